"""Seeded random convex quadratic programs, and Clarabel as their oracle and the benchmark's peer."""

import clarabel
import numpy as np
from scipy import sparse

from farkas import Status
from farkas.model import objective_sign
from tests.support.random_models import random_lp

STATUSES = {"Solved": Status.OPTIMAL, "PrimalInfeasible": Status.INFEASIBLE, "DualInfeasible": Status.UNBOUNDED}


def random_qp(kind, seed, size=20):
    """A random linear program, with a Q that is by turns diagonal, of low rank, sparse or dense."""
    model, rng = random_lp(kind, seed, size), np.random.default_rng(seed)
    columns = len(model.cost)
    rank, share = [(columns, 0), (2, 0.5), (columns, 1.5 / columns), (columns, 1)][seed % 4]
    root = rng.integers(-3, 4, (rank, columns)) * (rng.random((rank, columns)) < share)
    diagonal = rng.integers(0, 3, columns) * (seed % 4 == 0) + (np.arange(columns) == 0)
    return model.replace(quadratic=objective_sign(model) * (root.T @ root + np.diag(diagonal)))


def clarabel_arguments(model, **settings):
    """For `clarabel.DefaultSolver`, with one thread."""
    sign = objective_sign(model)
    rows = sparse.vstack([model.matrix, sparse.eye_array(len(model.cost))], format="csr")
    lower, upper = np.r_[model.row_lower, model.lower], np.r_[model.row_upper, model.upper]
    equal = lower == upper
    above, below = np.isfinite(upper) & ~equal, np.isfinite(lower) & ~equal
    matrix = sparse.vstack([rows[equal], rows[above], -rows[below]])
    cones = [clarabel.ZeroConeT(int(equal.sum())), clarabel.NonnegativeConeT(int(above.sum() + below.sum()))]
    chosen = clarabel.DefaultSettings()
    for name, value in {"verbose": False, "max_threads": 1, **settings}.items():
        setattr(chosen, name, value)
    hessian, limits = (
        sparse.csc_matrix(sparse.triu(sign * model.quadratic)),
        np.r_[upper[equal], upper[above], -lower[below]],
    )
    return hessian, sign * model.cost, sparse.csc_matrix(matrix), limits, cones, chosen


def clarabel_answer(model, solution):
    """The status, None where Clarabel is unsure, and the objective."""
    return STATUSES.get(str(solution.status)), objective_sign(model) * solution.obj_val + model.objective_constant


def solve_with_clarabel(model):
    return clarabel_answer(model, clarabel.DefaultSolver(*clarabel_arguments(model)).solve())

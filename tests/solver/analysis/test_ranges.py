"""A range is right when the old basis is still optimal just inside it, and no longer just outside."""

import numpy as np
import pytest

from farkas import Model, Status
from farkas.analysis.ranges import compute_ranges
from farkas.engine.lp import solve_lp
from farkas.engine.problem import as_problem
from farkas.model import objective_sign
from farkas.model.status import Basis
from farkas.monitor.monitor import Monitor
from tests.support.highs import solve_with_highs
from tests.support.random_models import random_lp

CASES = [(kind, seed) for kind in ("sparse", "degenerate", "free", "ranged") for seed in range(5)]


def ranged(model):
    problem, monitor = as_problem(model), Monitor()
    outcome = solve_lp(problem, monitor)
    return outcome.vertex, compute_ranges(problem, outcome, monitor)


def minimisation(kind, seed):
    model = random_lp(kind, seed, size=8)
    return model.replace(sense="minimize", cost=objective_sign(model) * model.cost, objective_constant=0)


def is_optimal(model, basis):
    """Dense algebra on the basis alone."""
    full = np.hstack([model.matrix.toarray(), -np.eye(len(model.row_lower))])
    lower, upper = np.r_[model.lower, model.row_lower], np.r_[model.upper, model.row_upper]
    cost, basic = np.r_[model.cost, np.zeros(len(full))], basis == Basis.BASIC
    z = np.select([basis == Basis.AT_LOWER, basis == Basis.AT_UPPER], [lower, upper])
    z[basic] = np.linalg.solve(full[:, basic], -full @ z)
    reduced = (cost - np.linalg.solve(full[:, basic].T, cost[basic]) @ full) * (lower < upper)
    wrong_sign = ((reduced > 1e-8) & (basis != Basis.AT_LOWER)) | ((reduced < -1e-8) & (basis != Basis.AT_UPPER))
    return bool(((lower - 1e-8 <= z) & (z <= upper + 1e-8)).all() and not wrong_sign.any())


def check_ends(start, ends, changed, basis, objective, slope):
    for end, way in zip(ends, (-1, 1), strict=True):
        inside = start + way * 50 if np.isinf(end) else start + 0.999 * (end - start)
        assert is_optimal(changed(inside), basis)
        expected = pytest.approx(objective + slope * (inside - start), abs=1e-5)
        assert solve_with_highs(changed(inside)) == (Status.OPTIMAL, expected)
        assert np.isinf(end) or not is_optimal(changed(end + way * 0.01 * (1 + abs(end))), basis)


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_cost_ranges(kind, seed):
    model = minimisation(kind, seed)
    vertex, ranges = ranged(model)
    for j, cost in enumerate(model.cost):

        def changed(value, j=j):
            return model.replace(cost=np.where(np.arange(len(model.cost)) == j, value, model.cost))

        ends = ranges.costs[j]
        check_ends(cost, ends, changed, vertex.basis, model.cost @ vertex.x, vertex.x[j])


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_right_hand_side_ranges(kind, seed):
    model = minimisation(kind, seed)
    vertex, ranges = ranged(model)
    for i, activity in enumerate(vertex.activities):
        limits = np.array([model.row_lower[i], model.row_upper[i]])
        if np.isinf(limits).all():
            assert tuple(ranges.limits[i]) == (-np.inf, np.inf)
            continue
        start = limits[1] if limits[1] - activity <= activity - limits[0] else limits[0]

        def changed(value, i=i, moving=limits == start, limits=limits):
            lower, upper = model.row_lower.copy(), model.row_upper.copy()
            lower[i], upper[i] = np.where(moving, value, limits)
            return model.replace(row_lower=lower, row_upper=upper)

        ends = ranges.limits[i]
        check_ends(start, ends, changed, vertex.basis, model.cost @ vertex.x, vertex.duals[i])


def test_the_brewery():
    _, ranges = ranged(Model(cost=[-13, -23], matrix=[[5, 15], [4, 4], [35, 20]], row_upper=[480, 160, 1190]))
    assert ranges.costs[:, 0] == pytest.approx([-23, -39])
    assert ranges.costs[:, 1] == pytest.approx([-23 / 3, -13])
    assert ranges.limits[:, 0] == pytest.approx([340, 128, 980])
    assert ranges.limits[:, 1] == pytest.approx([600, 160 + 336 / 17, np.inf])

"""Branch-and-cut without the checks and second tries that `farkas.solve` puts around it."""

import numpy as np
import pytest

from farkas import Model, Status
from farkas.engine.mip import solve_mip
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from farkas.schema.options import Options

CUT_SETTINGS = ("auto", "gomory", "none")


def search(model, monitor=None, start=None, **options):
    start = None if start is None else np.array(start, float)
    return solve_mip(as_problem(model), Options(**options), monitor or Monitor(), start)


def objective_at(model, x):
    """The objective of a point, which must be feasible and exactly whole."""
    assert (x[model.integer] == np.round(x[model.integer])).all()
    assert (x >= model.lower - 1e-9).all() and (x <= model.upper + 1e-9).all()
    activities = model.matrix @ x
    assert (activities >= model.row_lower - 1e-6).all() and (activities <= model.row_upper + 1e-6).all()
    return model.cost @ x + model.objective_constant


def assert_optimum(model, outcome, expected, note=None):
    """`expected` is None for a model with no solution."""
    if expected is None:
        assert outcome.status == Status.INFEASIBLE, note
        return
    assert outcome.status == Status.OPTIMAL, note
    assert objective_at(model, outcome.x) == pytest.approx(expected, rel=1e-6, abs=1e-5), note
    sign = 1 if model.sense == "minimize" else -1
    assert sign * outcome.bound == pytest.approx(expected, rel=1e-6, abs=1e-5), note


def market_split(rows, items, seed=0):
    """Its slacks give solutions at once, and its bound stays at 0 until nearly all the points have been listed."""
    weights = np.random.default_rng(seed).integers(0, 100, (rows, items))
    half, matrix = weights.sum(axis=1) // 2, np.hstack([weights, np.eye(rows)])
    is_slack = np.arange(items + rows) >= items
    upper = np.where(is_slack, np.inf, 1)
    return Model(cost=is_slack, matrix=matrix, row_lower=half, row_upper=half, upper=upper, integer=~is_slack)

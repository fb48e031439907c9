"""Branch-and-cut without the checks and second tries that `farkas.solve` puts around it."""

import numpy as np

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

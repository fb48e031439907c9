"""Iterative refinement of a linear program's answer whose values are large.

The simplex's tolerances grow with the values, so among billions it may overlook a whole unit. Seen from that answer as
the origin, the same problem has small values, and a few more pivots settle it.
"""

from dataclasses import replace

import numpy as np

from farkas.engine.lp import LpOutcome, solve_lp
from farkas.engine.problem import Problem
from farkas.engine.simplex.simplex import Simplex
from farkas.engine.translation import translate
from farkas.model.status import Basis
from farkas.monitor.monitor import Monitor
from farkas.parameters.simplex import LARGE_VALUE


def recentred(
    problem: Problem, first: LpOutcome, monitor: Monitor, iteration_limit: int | None = None
) -> LpOutcome | None:
    """None if the origin would not move. A small whole value moves it too, as its coefficients may be large."""
    x = first.simplex.vertex().x
    origin = np.where(((abs(x) >= LARGE_VALUE) | (x == np.rint(x))) & (abs(x) < 2**53), np.rint(x), 0.0)
    if not origin.any():
        return None
    near = translate(problem, origin).problem
    outcome = solve_lp(near, monitor, iteration_limit=iteration_limit, basis=first.basis)
    simplex = Simplex(problem, monitor)
    simplex.load_basis(outcome.basis)
    simplex.prepare()
    if (vertex := outcome.vertex) is not None:
        states = vertex.basis[: problem.columns]
        x = np.select(
            [states == Basis.AT_LOWER, states == Basis.AT_UPPER], [problem.lower, problem.upper], origin + vertex.x
        )
        activities = np.bincount(problem.index, problem.value * x[problem.entry_columns()], problem.rows)
        vertex = replace(vertex, x=x, activities=activities.astype(np.float64))
    return replace(outcome, simplex=simplex, vertex=vertex)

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
from farkas.parameters.analysis import CLEAN_RESIDUAL, LARGE_VALUE
from farkas.result.solution import Solution


def is_clean(solution: Solution) -> bool:
    """Whether the answer has passed its check, and refining it could change no more than its last digits."""
    if not solution.verification.passed:
        return False
    is_close = (solution.verification.primal_residual or 0.0) <= CLEAN_RESIDUAL
    return is_close or solution.x is None or abs(solution.x).max(initial=0.0) < LARGE_VALUE


def refined(problem: Problem, first: LpOutcome, monitor: Monitor, iteration_limit: int | None) -> LpOutcome | None:
    """None if the first outcome has no large values."""
    x = first.simplex.vertex().x
    origin = np.where((abs(x) >= LARGE_VALUE) & (abs(x) < 2**53), np.rint(x), 0.0)
    if not origin.any():
        return None
    if monitor.log:
        monitor.log.say("Refinement: solving again from the answer as the origin")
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

"""Sensitivity ranges: the values of each cost, and of each limit, between which the optimal basis stays optimal."""

from dataclasses import dataclass

import numpy as np

from farkas.analysis.ranges_sweep import RangeSweep
from farkas.arrays import Floats
from farkas.lp import LpOutcome
from farkas.monitor import Monitor
from farkas.outcome import Vertex
from farkas.problem import Problem
from farkas.status import Basis

_NO_STEP = 1e150  # The sweep's inverse steps are above this where there is no room at all.


@dataclass(frozen=True, eq=False, slots=True)
class Ranges:
    """As a minimisation sees them, with an infinity where there is no end."""

    cost_lower: Floats
    cost_upper: Floats
    rhs_lower: Floats
    rhs_upper: Floats


def compute_ranges(problem: Problem, outcome: LpOutcome, monitor: Monitor) -> Ranges | None:
    """None if time ran out. The outcome's simplex must still stand at its optimum."""
    assert outcome.vertex is not None
    sweep = RangeSweep(outcome.simplex)
    if monitor.should_stop() or not sweep.run():
        return None
    n, unit = problem.columns, np.asarray(outcome.simplex.unit)
    inverse = np.array((sweep.fall, sweep.rise))
    with np.errstate(divide="ignore", over="ignore"):
        steps = np.where(inverse > _NO_STEP, 0.0, 1.0 / abs(inverse))
        cost_steps, rhs_steps = steps[:, :n] * (outcome.simplex.cost_unit / unit[:n]), steps[:, n:] * unit[n:]
    return Ranges(*_cost_ranges(problem, outcome.vertex, cost_steps), *_rhs_ranges(problem, outcome.vertex, rhs_steps))


def _cost_ranges(problem: Problem, vertex: Vertex, steps: Floats) -> tuple[Floats, Floats]:
    """A nonbasic column stays put until its own reduced cost reaches zero, and a fixed one for ever."""
    status = vertex.basis[: problem.columns]
    basic, fixed = status == Basis.BASIC.value, problem.lower == problem.upper
    fall = np.where(fixed | (status == Basis.AT_UPPER.value), np.inf, np.maximum(vertex.reduced_costs, 0.0))
    rise = np.where(fixed | (status == Basis.AT_LOWER.value), np.inf, np.maximum(-vertex.reduced_costs, 0.0))
    return problem.cost - np.where(basic, steps[0], fall), problem.cost + np.where(basic, steps[1], rise)


def _rhs_ranges(problem: Problem, vertex: Vertex, steps: Floats) -> tuple[Floats, Floats]:
    status, activity = vertex.basis[problem.columns :], vertex.activities
    lower, upper = problem.row_lower, problem.row_upper
    equality, basic = lower == upper, status == Basis.BASIC.value

    # An active limit of a ranged row cannot pass the other one.
    low = np.maximum(activity - steps[0], np.where(~equality & (status == Basis.AT_UPPER.value), lower, -np.inf))
    high = np.minimum(activity + steps[1], np.where(~equality & (status == Basis.AT_LOWER.value), upper, np.inf))

    # With slack, the nearer limit may come up to the activity, and go away without end.
    within = np.minimum(np.maximum(activity, lower), upper)
    upper_is_nearer = upper - within <= within - lower
    low = np.where(basic, np.where(upper_is_nearer, within, -np.inf), low)
    high = np.where(basic, np.where(upper_is_nearer & ~equality, np.inf, within), high)

    unlimited = np.isinf(lower) & np.isinf(upper)
    low[unlimited], high[unlimited] = -np.inf, np.inf
    return low, high

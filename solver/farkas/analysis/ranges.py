"""Sensitivity ranges: the values of each cost, and of each limit, between which the optimal basis stays optimal."""

import cython
import numpy as np

from farkas.engine.lp import LpOutcome
from farkas.engine.problem import Problem
from farkas.engine.vertex import Vertex
from farkas.model.arrays import Floats
from farkas.monitor.monitor import Monitor
from farkas.parameters.analysis import WALK_NOISE

if not cython.compiled:
    from math import fabs
    from math import inf as INFINITY  # noqa: N812

    from farkas.analysis.ranges_sweep import RangeSweep
    from farkas.model.constants import AT_LOWER, AT_UPPER, BASIC

NO_STEP = 1e150  # The sweep's inverse steps are above this where there is no room at all.


def compute_ranges(problem: Problem, outcome: LpOutcome, monitor: Monitor) -> "Ranges | None":
    """None if time ran out. The outcome's simplex must still stand at its optimum."""
    assert outcome.vertex is not None
    sweep = RangeSweep(outcome.simplex)
    if monitor.should_stop() or not sweep.run():
        return None
    return Ranges(problem, outcome.vertex, sweep, outcome.simplex.cost_unit)


class Ranges:
    """The sensitivity ranges of one optimal basis.

    A row of `costs` or `limits` is a lower and an upper end, as a minimisation sees them; infinite for none.
    """

    def __init__(self, problem: Problem, vertex: Vertex, sweep: "RangeSweep", cost_unit: float) -> None:
        self.sweep, self.cost_unit, self.rounding = sweep, cost_unit, WALK_NOISE
        self.basis, self.columns = vertex.basis, problem.columns
        self.costs, self.limits = np.empty((problem.columns, 2)), np.empty((problem.rows, 2))
        self.find_costs(problem.cost, problem.lower, problem.upper, vertex.reduced_costs)
        self.find_limits(vertex.activities, problem.row_lower, problem.row_upper)

    def find_costs(self, cost: Floats, lower: Floats, upper: Floats, reduced_cost: Floats) -> None:
        """A nonbasic column stays put until its own reduced cost reaches zero, and a fixed one for ever."""
        out = self.costs
        for j in range(self.columns):
            if self.basis[j] == BASIC:
                unit = self.cost_unit / self.sweep.unit[j]
                fall, rise = step(self.sweep.fall[j]) * unit, step(self.sweep.rise[j]) * unit
            else:
                is_fixed = lower[j] == upper[j]
                fall = INFINITY if is_fixed or self.basis[j] == AT_UPPER else max(reduced_cost[j], 0.0)
                rise = INFINITY if is_fixed or self.basis[j] == AT_LOWER else max(-reduced_cost[j], 0.0)
            out[j, 0], out[j, 1] = self.tidy(cost[j] - fall, cost[j]), self.tidy(cost[j] + rise, cost[j])

    def find_limits(self, activity: Floats, lower: Floats, upper: Floats) -> None:
        out = self.limits
        for i in range(len(activity)):
            j, is_equation = self.columns + i, lower[i] == upper[i]
            if lower[i] == -INFINITY and upper[i] == INFINITY:
                low, high = -INFINITY, INFINITY
            elif self.basis[j] == BASIC:
                # With slack, the nearer limit may come up to the activity, and go away without end.
                within = min(max(activity[i], lower[i]), upper[i])
                upper_is_nearer = upper[i] - within <= within - lower[i]
                low = within if upper_is_nearer else -INFINITY
                high = INFINITY if upper_is_nearer and not is_equation else within
            else:
                low = activity[i] - step(self.sweep.fall[j]) * self.sweep.unit[j]
                high = activity[i] + step(self.sweep.rise[j]) * self.sweep.unit[j]
                # An active limit of a ranged row cannot pass the other one.
                if not is_equation and self.basis[j] == AT_UPPER:
                    low = max(low, lower[i])
                if not is_equation and self.basis[j] == AT_LOWER:
                    high = min(high, upper[i])
            out[i, 0], out[i, 1] = self.tidy(low, activity[i]), self.tidy(high, activity[i])

    def tidy(self, end: float, current: float) -> float:
        """An end that is only the rounding error of the step from the current value is zero."""
        return 0.0 if fabs(end) <= self.rounding * fabs(current) else end


def step(inverse: float) -> float:
    return 0.0 if inverse > NO_STEP else INFINITY if inverse == 0.0 else 1.0 / fabs(inverse)

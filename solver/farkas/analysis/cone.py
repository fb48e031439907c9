"""How an optimum starts to move when a constraint's limit does.

Near a vertex only the limits that it touches matter. Keep those alone, put the vertex at the origin, and move the one
limit by a unit: the optimum of that linear program is the direction in which the true optimum sets off, and its
objective is the true slope. If it is infeasible, so is any move that way. The vertex's basis is dual feasible for it,
and so is every basis that a dual simplex reaches from there, so each question takes a few pivots from the last.

Every limit of the cone is zero, so a proof that one of them cannot move in holds for each that it leans on.
"""

from typing import NamedTuple

import numpy as np

from farkas.analysis.corner import Corner, directions, move_limits, without_noise
from farkas.analysis.runs import NO_ITERATION_LIMIT, reached_optimum
from farkas.model.arrays import Floats, Mask
from farkas.model.status import Run
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import check_time
from farkas.parameters.analysis import CLEAR_MULTIPLIER


class MovingLimit(NamedTuple):
    """Which limits of a row's activity move: both of an equality, or else the nearer."""

    variable: int
    lower: bool
    upper: bool
    value: float


def moving_limit(corner: Corner, row: int) -> MovingLimit:
    k = corner.problem.columns + row
    return nearer_limit(k, corner.values[k], corner.lower[k], corner.upper[k])


def nearer_limit(variable: int, activity: float, lower: float, upper: float) -> MovingLimit:
    if upper - activity <= activity - lower:
        return MovingLimit(variable, lower=bool(lower == upper), upper=True, value=float(upper))
    return MovingLimit(variable, lower=True, upper=bool(lower == upper), value=float(lower))


class Cone:
    """The linear program of directions at an optimal vertex.

    `blocked[1]` flags the rows whose lower limit cannot move up, and `blocked[-1]` those whose upper cannot fall.
    """

    def __init__(self, corner: Corner, monitor: Monitor) -> None:
        self.corner, self.monitor = corner, monitor
        self.limits = directions(*corner.on_limits)
        self.simplex = corner.simplex(*self.limits, corner.problem.cost, monitor)
        self.blocked = {way: np.zeros(corner.problem.rows, bool) for way in (1, -1)}

    def move_to(self, on_lower: Mask, on_upper: Mask) -> None:
        """Become the cone of another point of the current basis."""
        limits = directions(on_lower, on_upper)
        move_limits(self.simplex, self.limits, limits)
        self.limits = limits
        for rows in self.blocked.values():
            rows[:] = False

    def slope(self, limit: MovingLimit, way: int, direction: Floats | None = None) -> float | None:
        """The objective's change per unit increase as a limit moves up (1) or down (−1); None if it cannot.

        `direction` receives each variable's change per unit of that move.
        """
        check_time(self.monitor)
        simplex, k = self.simplex, limit.variable
        # A step of the row's own size stays clear of the engine's tolerances.
        unit = simplex.unit[k]
        rest = self.limits[0][k], self.limits[1][k]
        lower, upper = rest[0] + way * unit * limit.lower, rest[1] + way * unit * limit.upper
        moves_in = limit.lower if way > 0 else limit.upper
        if lower > upper or (moves_in and self.blocked[way][k - simplex.columns]):
            return None
        simplex.set_bounds(k, lower, upper)
        run = simplex.resolve(NO_ITERATION_LIMIT, np.inf)
        if run not in (Run.OPTIMAL, Run.INFEASIBLE):
            run = simplex.optimize()
        slope = None
        if reached_optimum(run, otherwise=Run.INFEASIBLE):
            dual = simplex.reduced_cost(k)
            slope = dual if simplex.value(k) != 0 and abs(dual) > self.corner.price_tolerances[k] else 0.0
            if direction is not None:
                simplex.copy_values(direction)
                direction[:] = without_noise(direction, self.corner.units) / unit
        else:
            self.note_proof()
        simplex.set_bounds(k, *rest)
        return slope

    def note_proof(self) -> None:
        multipliers = np.zeros(self.simplex.rows)
        self.simplex.copy_multipliers(multipliers)
        multipliers *= np.asarray(self.simplex.unit)[self.simplex.columns :]
        for way, rows in self.blocked.items():
            rows |= way * multipliers > CLEAR_MULTIPLIER * abs(multipliers).max()

"""Parametric pivoting: the optimum followed as one limit or one cost moves, a straight leg at a time.

Each leg takes two steps. A few pivots find the basis that stays optimal just past the current value, which settles any
degeneracy. A ratio test then finds exactly how far that basis lasts. All is as a minimisation sees it.

- For a limit, dual pivots in the cone give the values' direction, and the leg ends where a variable meets a limit.
- For a cost, primal pivots find the optimal point where the variable is least (or greatest). Their reduced costs are
  the rates at which the true ones change, and the leg ends where one of those reaches zero.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from farkas.analysis.cone import Cone, MovingLimit
from farkas.analysis.corner import Corner, move_limits, without_noise
from farkas.analysis.runs import reached_optimum
from farkas.model import NO_LIMIT
from farkas.model.arrays import Floats
from farkas.model.status import Basis, Run
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import check_time
from farkas.parameters.analysis import TIGHT, WALK_NOISE


@dataclass(frozen=True, slots=True)
class Leg:
    """The optimal objective from `at` onwards, for `length`. A slope of None says that it has no optimum there."""

    at: float
    objective: float
    slope: float | None
    length: float = np.inf


def limit_legs(corner: Corner, limit: MovingLimit, way: int, monitor: Monitor) -> Iterator[Leg]:
    """The legs as a row's limit goes up (1) or down (−1), until one is endless."""
    check_time(monitor)  # Setting up the simplex takes a pass over the matrix, and a thousand curves may follow.
    problem, cone = corner.problem, Cone(corner, monitor)
    k = limit.variable
    values, lower, upper = corner.values.copy(), corner.lower.copy(), corner.upper.copy()
    on_lower, on_upper = corner.on_limits
    at, direction = limit.value, np.zeros(len(values))
    while True:
        objective = _objective(corner, problem.cost, values)
        if (slope := cone.slope(limit, way, direction)) is None:
            yield Leg(at, objective, None)
            return
        falls, rises = -direction, direction.copy()
        falls[k] += way * limit.lower
        rises[k] -= way * limit.upper
        to_lower = _steps(values - lower, np.where(on_lower, 0.0, falls))
        to_upper = _steps(upper - values, np.where(on_upper, 0.0, rises))
        length = min(to_lower.min(), to_upper.min())
        yield Leg(at, objective, slope, length)
        if length == np.inf:
            return
        at = net(at + way * length, limit.value)
        lower[k], upper[k] = at if limit.lower else lower[k], at if limit.upper else upper[k]
        tolerances = corner.value_tolerances + TIGHT * abs(length * direction)
        values += length * direction
        values[abs(values) <= WALK_NOISE * abs(corner.values)] = 0.0
        on_lower = (values - lower <= tolerances) | (to_lower == length) | (on_lower & (falls >= 0))
        on_upper = (upper - values <= tolerances) | (to_upper == length) | (on_upper & (rises >= 0))
        values = np.where(on_lower, lower, np.where(on_upper, upper, values))
        cone.move_to(on_lower, on_upper)


def cost_legs(corner: Corner, column: int, way: int, monitor: Monitor) -> Iterator[Leg]:
    """The legs as a column's cost goes up (1) or down (−1), until one is endless."""
    check_time(monitor)  # Setting up the simplex takes a pass over the matrix, and a thousand curves may follow.
    problem, size = corner.problem, len(corner.values)
    cost, values, prices = problem.cost.copy(), corner.values.copy(), corner.prices.copy()
    prices[corner.lower == corner.upper] = 0.0
    face = _optimal_face(corner, prices)
    simplex = corner.simplex(*face, way * (np.arange(problem.columns) == column).astype(np.float64), monitor)
    rates, basis = np.zeros(size), np.zeros(size, np.int8)
    while True:
        check_time(monitor)
        at, objective = cost[column], _objective(corner, cost, values)
        if not reached_optimum(simplex.optimize(primal=True), otherwise=Run.UNBOUNDED):
            yield Leg(at, objective, None)
            return
        simplex.copy_values(values)
        simplex.copy_reduced_costs(rates)
        simplex.copy_basis(basis)
        rates = without_noise(rates, 1 / corner.units)
        to_zero = _steps(abs(prices), -np.sign(prices) * rates)
        length = to_zero.min()
        slope = values[column] if abs(values[column]) > corner.value_tolerances[column] else 0.0
        yield Leg(at, objective, slope, length)
        if length == np.inf:
            return
        cost[column] = net(at + way * length, problem.cost[column])
        holds = (basis == np.where(rates > 0, Basis.AT_LOWER, Basis.AT_UPPER)) & (corner.lower < corner.upper)
        prices += length * np.where((prices != 0) | holds, rates, 0.0)
        prices[to_zero <= length * (1 + TIGHT)] = 0.0
        face, old_face = _optimal_face(corner, prices), face
        move_limits(simplex, old_face, face)


def _optimal_face(corner: Corner, prices: Floats) -> tuple[Floats, Floats]:
    """The limits that keep each priced variable where its price holds it."""
    return np.where(prices < 0, corner.upper, corner.lower), np.where(prices > 0, corner.lower, corner.upper)


def _steps(room: Floats, rates: Floats) -> Floats:
    """When each room is used up at its rate."""
    steps: Floats = np.divide(room, rates, out=np.full(len(room), np.inf), where=rates > 0)
    steps[steps >= NO_LIMIT] = np.inf
    return steps


def net(total: float, size: float) -> float:
    """A sum, or zero if it is only the rounding of terms of this size."""
    return float(total) if abs(total) > WALK_NOISE * abs(size) else 0.0


def _objective(corner: Corner, cost: Floats, values: Floats) -> float:
    x = values[: len(cost)]
    return net(np.dot(cost, x) + corner.problem.offset, np.dot(abs(cost) + abs(corner.problem.cost), abs(x)))

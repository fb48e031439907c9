"""What moving a binding constraint's limit does to the objective, in words that claim no more than is known.

The optimal objective is piecewise linear in the limit. The dual is its slope throughout the basis's range. At a
degenerate optimum that range may end at the limit itself, and then the slope on that side is the shadow price, for a
distance that is not known. Without a shadow price the dual still bounds the change, as the function is convex when
minimising and concave when maximising: the outcome is never better than the dual promises.
"""

import math

from farkas.formats.reports.document import figure
from farkas.formats.reports.limits import ROUNDING, Standing
from farkas.model import Sense

UP, DOWN = 1, -1


def explain(row: Standing, dual: float, sense: Sense) -> str:
    return " ".join(_move(row, dual, sense, way) for way in (UP, DOWN))


def _move(row: Standing, dual: float, sense: Sense, way: int) -> str:
    name, prices = row.constraint.name, row.constraint.shadow_price
    one_unit, any_amount = (f"One more unit of {name}", f"More {name}") if way == UP else ("One unit less", "Less")
    end = _end_of_range(row, way)
    if prices is None and end is None:
        return f"{one_unit} {_at_best(way * dual, sense)}."
    slope = dual if prices is None else prices.increase if way == UP else prices.decrease
    if slope is None:
        return f"Any {f'more {name}' if way == UP else 'less'} makes the model infeasible."
    rate = _effect(way * slope) + (" per unit" if slope else "")
    if end is None or not math.isclose(slope, dual, rel_tol=ROUNDING):
        return f"{any_amount} {rate} at first."
    reach = "without end" if math.isinf(end) else f"{'up' if way == UP else 'down'} to {figure(end)}"
    if abs(end - row.limit) < 1:
        return f"{any_amount} {rate}, {reach}."
    return f"{one_unit} {_effect(way * slope)}, {reach}."


def _end_of_range(row: Standing, way: int) -> float | None:
    """How far the basis holds that way; None if it is not known to hold at all."""
    known = row.constraint.rhs_range
    if known is None:
        return None
    end = known.upper if way == UP else known.lower
    if end is None:
        return way * math.inf
    return end if way * (end - row.limit) > ROUNDING * max(1.0, abs(row.limit)) else None


def _effect(change: float, qualifier: str = "") -> str:
    if change == 0:
        return "changes nothing"
    return f"{'adds' if change > 0 else 'takes off'} {qualifier}{figure(abs(change))}"


def _at_best(change: float, sense: Sense) -> str:
    """The effect where the dual is only a bound on it."""
    if change == 0:
        return "does not improve the objective"
    improves = (change > 0) == (sense == "maximize")
    return _effect(change, "at most " if improves else "at least ")

"""A linear program's optimum as a function of one limit or one cost, put together from the legs on both sides."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from farkas.analysis.cone import MovingLimit, moving_limit
from farkas.analysis.corner import Corner
from farkas.analysis.curves.parametric import Leg, cost_legs, limit_legs, net
from farkas.model import objective_sign
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.analysis import TIGHT
from farkas.result.solution import Solution
from farkas.schema.explanations import Beyond, Curve, CurveEnd, CurvePoint, Stretch
from farkas.schema.questions import CurveRequest


@dataclass(slots=True)
class _Side:
    """The curve on one side of the current value, going outwards, in the user's sense.

    `slopes[k]` holds past `knots[k]`. It is None if the model has no optimum there, or if nothing is known.
    """

    knots: list[tuple[float, float]] = field(default_factory=list)
    slopes: list[float | None] = field(default_factory=list)
    beyond: Beyond = "not_traced"
    finished: bool = True


def trace_curve(
    corner: Corner, solution: Solution, request: CurveRequest, index: int, monitor: Monitor
) -> tuple[Curve, UnfinishedError | None]:
    """The curve of the row or column `index`, and what kept it from being traced as far as asked, if anything."""
    assert solution.objective is not None
    moving = index if request.constraint is None else moving_limit(corner, index)
    current = moving.value if isinstance(moving, MovingLimit) else float(solution.model.cost[index])
    low, high = request.window
    line = polyline(corner, moving, (current, solution.objective), objective_sign(solution.model), (low, high), monitor)
    points, below, above = line.window(low, high)
    beyond = (low, min(high, line.ats[0])), (max(low, line.ats[-1]), high)
    unsettled = [
        Stretch.between(*ends)
        for ends, finished in zip(beyond, line.finished, strict=True)
        if not finished and ends[0] <= ends[1]
    ]
    curve = Curve(
        constraint=request.constraint,
        variable=request.variable,
        current=current + 0.0,
        integers=request.integers,
        points=points,
        below=below,
        above=above,
        unsettled=unsettled,
    )
    return curve, UnfinishedError() if unsettled else None


def polyline(
    corner: Corner,
    moving: MovingLimit | int,
    start: tuple[float, float],
    sign: float,
    window: tuple[float, float],
    monitor: Monitor,
) -> "Polyline":
    """The curve of a limit, or of a column's cost, from its `start` at the corner until it has left the window."""
    sides = []
    for way in (-1, 1):
        if isinstance(moving, MovingLimit):
            legs = _in_users_sense(limit_legs(corner, moving, way, monitor), 1.0, sign)
            sides.append(_walk(legs, start, way, window, "infeasible"))
        else:
            legs = _in_users_sense(cost_legs(corner, moving, int(sign) * way, monitor), sign, sign)
            sides.append(_walk(legs, start, way, window, "unbounded"))
    return Polyline(*sides)


def _in_users_sense(legs: Iterator[Leg], at_sign: float, objective_sign: float) -> Iterator[Leg]:
    for leg in legs:
        slope = None if leg.slope is None else at_sign * objective_sign * leg.slope
        yield Leg(at_sign * leg.at, objective_sign * leg.objective, slope, leg.length)


def _walk(
    legs: Iterator[Leg], start: tuple[float, float], way: int, window: tuple[float, float], blocked: Beyond
) -> _Side:
    """Follow legs until one goes past the window."""

    def snapped(at: float) -> float:
        return next((end for end in window if math.isclose(at, end, rel_tol=TIGHT)), at)

    side, reached = _Side(), start
    try:
        for leg in legs:
            side.knots.append((snapped(leg.at), leg.objective) if side.knots else start)
            side.slopes.append(leg.slope)
            if leg.slope is None or leg.length == math.inf:
                side.beyond = blocked if leg.slope is None else "linear"
                break
            reached = snapped(net(leg.at + way * leg.length, start[0])), leg.objective + leg.slope * way * leg.length
            if way * reached[0] > way * window[way > 0]:
                break
    except UnfinishedError:
        side.knots.append(reached)
        side.slopes.append(None)
        side.finished = False
    return side


class Polyline:
    """A piecewise-linear function.

    Knots in rising order. `slopes[k]` holds below `ats[k]`, and the last slope above the last knot.
    """

    def __init__(self, below: _Side, above: _Side) -> None:
        self.ats, self.objectives = zip(*below.knots[:0:-1], *above.knots, strict=True)
        self.slopes = below.slopes[::-1] + above.slopes
        self.beyond = below.beyond, above.beyond
        self.finished = below.finished, above.finished
        self.current = above.knots[0][0]
        self.bends = [at for k, at in enumerate(self.ats) if _differ(self.slopes[k], self.slopes[k + 1])]

    def window(self, low: float, high: float) -> tuple[list[CurvePoint], CurveEnd, CurveEnd]:
        first = max(low, self.ats[0]) if self.slopes[0] is None else low
        last = min(high, self.ats[-1]) if self.slopes[-1] is None else high
        if first > last:
            end = CurveEnd(kind=self.beyond[high > self.ats[-1]], slope=None)
            return [], end, end
        inside = {at for at in (first, *self.bends, last) if first <= at <= last and math.isfinite(at)}
        ats = sorted(inside) or [self.current]
        return (
            [CurvePoint(at=at + 0.0, objective=self.objective(at) + 0.0) for at in ats],
            _end(self.slopes[bisect_left(self.ats, ats[0])], self.beyond[0], any(at < ats[0] for at in self.bends)),
            _end(self.slopes[bisect_right(self.ats, ats[-1])], self.beyond[1], any(at > ats[-1] for at in self.bends)),
        )

    def straight_parts(self) -> list[tuple[float, float, float]]:
        """Each part's two ends and its slope. A function that is a single point has one part."""
        spans = pairwise([-math.inf, *self.bends, math.inf])
        parts = [(low, high, self.slopes[bisect_right(self.ats, low)]) for low, high in spans]
        return [(low, high, slope) for low, high, slope in parts if slope is not None] or [
            (self.current, self.current, 0.0)
        ]

    def objective(self, at: float) -> float:
        above = bisect_right(self.ats, at)
        anchor = max(above - 1, 0)
        objective = self.objectives[anchor]
        return net(objective + (self.slopes[above] or 0.0) * (at - self.ats[anchor]), objective)


def _differ(left: float | None, right: float | None) -> bool:
    return left is None or right is None or abs(left - right) > TIGHT * max(abs(left), abs(right))


def _end(slope: float | None, beyond: Beyond, bends_further: bool) -> CurveEnd:
    return CurveEnd(kind="not_traced" if bends_further else beyond, slope=None if slope is None else slope + 0.0)

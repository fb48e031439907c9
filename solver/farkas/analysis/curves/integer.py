"""The curve of an integer program with its integers free.

The searches work outwards from the model's own limit or cost, on each side in turn. So when time runs out, what is
settled is one stretch around that value, and only that stretch is given.
"""

import math
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np

from farkas.analysis.cone import nearer_limit
from farkas.analysis.curves.cost_search import CostSearch, bounded_costs
from farkas.analysis.curves.envelope import Segment
from farkas.analysis.curves.limit_search import LimitSearch
from farkas.analysis.curves.parametric import net
from farkas.analysis.curves.plans import PlanSearch
from farkas.model.arrays import Floats
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, check_time
from farkas.parameters.analysis import HORIZON_SHARE, MAX_ENDLESS_PIECES, MAX_ENDLESS_REACH, MIN_FAR_SEARCHES
from farkas.result.solution import Solution
from farkas.schema.explanations import Beyond, Curve, CurveEnd, CurvePiece, CurvePoint, Stretch
from farkas.schema.options import Options
from farkas.schema.questions import CurveRequest


def trace_integer_curve(
    solution: Solution, request: CurveRequest, index: int, options: Options, monitor: Monitor
) -> tuple[Curve, UnfinishedError | None]:
    """The curve of the row or column `index`, and what kept it from being traced as far as asked, if anything."""
    assert solution.x is not None and solution.activities is not None
    model, x, window = solution.model, solution.x, request.window
    limit = None
    if request.constraint is not None:
        limits = model.row_lower[index], model.row_upper[index]
        limit = nearer_limit(len(x) + index, solution.activities[index], *limits)
    current = float(model.cost[index]) if limit is None else limit.value
    unknown = CurveEnd(kind="not_traced", slope=None)
    curve = Curve(
        constraint=request.constraint,
        variable=request.variable,
        current=current + 0.0,
        integers="free",
        points=[],
        below=unknown,
        above=unknown,
    )

    walls: list[Beyond] = ["not_traced", "not_traced"]  # What lies past each end of the envelope, if it is infeasible.
    search: PlanSearch
    try:
        check_time(monitor)
        if limit is None:
            low, high = bounded_costs(model, index, monitor)
            if low > window[1] or high < window[0]:
                end = CurveEnd(kind="unbounded", slope=None)
                return curve.model_copy(update={"below": end, "above": end}), None
            walls = [
                "unbounded" if math.isfinite(low) and low >= window[0] else "not_traced",
                "unbounded" if math.isfinite(high) and high <= window[1] else "not_traced",
            ]
            search = CostSearch(model, index, x, (max(low, window[0]), min(high, window[1])), options, monitor)
        else:
            search = LimitSearch(solution, limit, window, options, monitor)
    except UnfinishedError as error:
        return curve.model_copy(update={"unsettled": [Stretch.between(*window)]}), error

    sides = [_Side(search, way) for way in (-1, 1)]
    while working := [side for side in sides if side.error is None and side.next_segment() is not None]:
        for side in working:
            side.advance()
        if not sides[0].settled() and any(side.error for side in sides):
            break  # Neither side can begin.
    cause = next((side.error for side in sides if side.error and side.next_segment() is not None), None)

    settled = [*sides[0].settled()[:0:-1], *sides[1].settled()]
    if not settled:
        return curve.model_copy(update={"unsettled": [Stretch.between(*window)]}), cause
    ends, unsettled = [], []
    for side, last, edge, wall in zip(sides, (settled[0], settled[-1]), window, walls, strict=True):
        reached = last.high if side.way > 0 else last.low
        if side.next_segment() is not None:
            unsettled.append(Stretch.between(*sorted((reached, edge))))
            ends.append(unknown)
        elif last.line is None:
            # An inequality that is too tight stays so. An equation may be feasible again further on.
            is_tight = limit is not None and limit.lower != limit.upper and limit.lower == (side.way > 0)
            ends.append(CurveEnd(kind="infeasible", slope=None) if is_tight or math.isinf(reached) else unknown)
        elif math.isinf(reached):
            ends.append(CurveEnd(kind="linear", slope=search.sign * last.line.slope + 0.0))
        else:
            ends.append(CurveEnd(kind=wall, slope=None))
    own_plan = x[model.integer] if limit is None else None  # A cost's curve tells how long the answer's plan lasts.
    pieces = [_piece(segment, solution, search) for segment in _merged(settled, own_plan) if segment.line is not None]
    corners = [corner for piece in pieces for corner in ((piece.from_, piece.start), (piece.to, piece.end))]
    points = [
        CurvePoint(at=at, objective=objective)
        for k, (at, objective) in enumerate(corners)
        if k == 0 or at != corners[k - 1][0] or net(objective - corners[k - 1][1], objective)
    ]
    found = {"pieces": pieces, "points": points, "below": ends[0], "above": ends[1], "unsettled": unsettled}
    return curve.model_copy(update=found), cause


@dataclass(slots=True)
class _Side:
    """The work on one side of the current value: below it if `way` is −1, and above it if 1.

    A search of a long segment tends to find the piece at its far end. That wastes nothing if the curve is finished, but
    leaves the near end open. So after some searches that settle nothing near, a `horizon` confines them for a while.
    """

    search: PlanSearch
    way: int
    horizon: float | None = None
    far_searches: int = 0
    error: UnfinishedError | None = None

    @property
    def origin(self) -> float:
        return min(max(self.search.current, self.search.envelope.low), self.search.envelope.high)

    def outwards(self) -> list[Segment]:
        envelope = self.search.envelope
        return envelope.segments[envelope.owner(self.origin) :: self.way]

    def settled(self) -> list[Segment]:
        return list(takewhile(lambda segment: segment.settled, self.outwards()))

    def next_segment(self) -> Segment | None:
        return next((segment for segment in self.outwards() if not segment.settled), None)

    def advance(self) -> None:
        if (segment := self.next_segment()) is None:
            return
        way, origin, pieces = self.way, self.origin, len(self.settled())
        near, far = (max(segment.low, origin), segment.high) if way > 0 else (min(segment.high, origin), segment.low)
        if near == far and segment.low < segment.high:
            return  # The segment lies on the other side, whose work it is.
        stride = max(abs(near - origin), abs(origin), 1.0)
        if self.horizon is not None and way * near >= way * self.horizon:
            self.horizon = None
        if self.horizon is not None:
            far = way * min(way * far, way * self.horizon)
        if self.far_searches >= max(MIN_FAR_SEARCHES, pieces):
            far = self.horizon = near + (way * stride if math.isinf(far) else HORIZON_SHARE * (far - near))
            self.far_searches = 0
        # The segment that holds the current value is searched on both sides at once, unless that has failed.
        behind = near if self.horizon is not None else segment.low if way > 0 else segment.high
        try:
            self.check_reach(near, pieces)
            self.search.probe(segment, *sorted((behind, far)))
        except UnfinishedError as error:
            if math.isfinite(far - behind) or self.error or self.search.monitor.should_stop():
                self.error = error
            self.horizon = near + way * stride  # An endless stretch may have no best plan, though each part has.
        self.far_searches = self.far_searches + 1 if len(self.settled()) == pieces else 0

    def check_reach(self, near: float, pieces: int) -> None:
        """A side with no end may have pieces without end."""
        check_time(self.search.monitor)
        envelope = self.search.envelope
        is_far = pieces > MAX_ENDLESS_PIECES or abs(near) > MAX_ENDLESS_REACH * max(abs(self.origin), 1.0)
        if is_far and math.isinf(envelope.high if self.way > 0 else envelope.low):
            self.error = UnfinishedError('the pieces may go on for ever, so say how far with "from" and "to"')
            raise self.error


def _merged(segments: list[Segment], lasting: Floats | None) -> list[Segment]:
    """Neighbours on one line become one, if the plan of either serves for both. A `lasting` plan never gives way."""
    merged: list[Segment] = []
    for segment in segments:
        while merged and (joined := _joined(merged[-1], segment, lasting)):
            merged.pop()
            segment = joined
        merged.append(segment)
    return merged


def _joined(left: Segment, right: Segment, lasting: Floats | None) -> Segment | None:
    for kept, other in ((left, right), (right, left)):
        if (
            kept.line is not None
            and other.line is not None
            and (lasting is None or (other.line.plan != lasting).any())
            and kept.line.low <= other.low
            and other.high <= kept.line.high
            and kept.line.coincides(other.line, other.low, other.high)
        ):
            return replace(kept, low=left.low, high=right.high)
    return None


def _piece(segment: Segment, solution: Solution, search: PlanSearch) -> CurvePiece:
    """An endless segment is cut off a unit past its other end, or at the current value if that is further."""
    model, line, low, high = solution.model, segment.line, segment.low, segment.high
    assert line is not None and solution.x is not None
    if math.isinf(low):
        low = min(search.current, high - 1.0)
    if math.isinf(high):
        high = max(search.current, low + 1.0)
    start, end = (search.sign * net(line(at), line.value) + model.objective_constant for at in (low, high))
    columns = np.flatnonzero(model.integer)
    moved = np.flatnonzero(line.plan != solution.x[columns]).tolist()
    changed = {model.variable_names[columns[k]]: float(line.plan[k]) + 0.0 for k in moved}
    ends = {"from": low + 0.0, "to": high + 0.0, "start": start + 0.0, "end": end + 0.0}
    return CurvePiece.model_validate(ends | {"changed": changed})

"""The lower envelope of some line segments, and which parts of it are proved to be the optimum.

All is as a minimisation sees it. The envelope may jump, and where two segments meet the lower one holds. A segment may
be a single point.
"""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace

from farkas.model.arrays import Floats
from farkas.parameters.analysis import TIGHT


@dataclass(frozen=True, eq=False, slots=True)
class Line:
    """The objective of one plan from `low` to `high`: `value` at `anchor`, with `slope`. It is known to within `noise`.

    `plan` holds the integer variables' values.
    """

    low: float
    high: float
    anchor: float
    value: float
    slope: float
    noise: float
    plan: Floats

    def __call__(self, at: float) -> float:
        return self.value + self.slope * (at - self.anchor)

    def noise_at(self, at: float) -> float:
        return self.noise + TIGHT * abs(self.slope * (at - self.anchor))

    def is_parallel(self, other: "Line") -> bool:
        return math.isclose(self.slope, other.slope, rel_tol=TIGHT)

    def compare(self, other: "Line", at: float) -> int:
        """−1 where this line is below the other by more than their noise, 1 where it is above, and otherwise 0."""
        if math.isinf(at):
            if not self.is_parallel(other):
                return -1 if (self.slope < other.slope) == (at > 0) else 1
            at = self.anchor
        excess = self(at) - other(at)
        return 0 if abs(excess) <= self.noise_at(at) + other.noise_at(at) else 1 if excess > 0 else -1

    def coincides(self, other: "Line", low: float, high: float) -> bool:
        return self.compare(other, low) == self.compare(other, high) == 0


@dataclass(frozen=True, slots=True)
class Segment:
    """A stretch of the envelope with one best line, or with none if no plan is known there."""

    low: float
    high: float
    line: Line | None = None
    settled: bool = False

    def value(self, at: float) -> float:
        return math.inf if self.line is None else self.line(at)


class Envelope:
    """Segments that cover a window in rising order. `scale` is the size of a small step along it."""

    def __init__(self, low: float, high: float, scale: float) -> None:
        self.segments = [Segment(low, high)]
        self.low, self.high, self.scale = low, high, scale

    def touching(self, low: float, high: float) -> range:
        """The indices of the segments that share a point with this stretch."""
        first = bisect_left(self.segments, low, key=lambda segment: segment.high)
        return range(first, bisect_right(self.segments, high, key=lambda segment: segment.low))

    def owner(self, at: float) -> int:
        """The index of the segment that holds at a point."""
        return min(self.touching(at, at), key=lambda k: self.segments[k].value(at))

    def is_below(self, line: Line | None, at: float) -> bool:
        """Whether the envelope is clearly lower than a line at a point. None is infinitely high."""
        best = self.segments[self.owner(at)].line if math.isfinite(at) else None
        return best is not None and (line is None or best.compare(line, at) < 0)

    def add(self, line: Line) -> bool:
        """Lay a line over the envelope, and tell whether it is lower anywhere. On a tie the older line stays."""
        line = replace(line, low=self._snapped(line.low), high=self._snapped(line.high))
        low, high = max(line.low, self.low), min(line.high, self.high)
        if low > high:
            return False
        places = self.touching(low, high)
        old = self.segments[places.start : places.stop]
        if low == high:
            if any(each.line is not None and line.compare(each.line, low) >= 0 for each in old):
                return False
            before = [replace(old[0], high=low)] if old[0].low < low else []
            after = [replace(old[-1], low=low)] if old[-1].high > low else []
            new = [*before, Segment(low, low, line), *after]
        else:
            new = []
            for part in (part for segment in old for part in self._overlaid(segment, line, low, high)):
                if new and new[-1].line is line and part.line is line:
                    new[-1] = replace(new[-1], high=part.high)
                else:
                    new.append(part)
        self.segments[places.start : places.stop] = new
        return any(segment.line is line for segment in new)

    def settle(self, low: float, high: float, bound: Line | None) -> bool:
        """Nothing lies below `bound` in this stretch, so settle what lies on it. Tell whether any more is settled."""
        places, new, has_grown = self.touching(low, high), [], False
        for segment in self.segments[places.start : places.stop]:
            start, end = max(segment.low, low), min(segment.high, high)
            if bound is None or segment.line is None:
                is_reached = bound is segment.line
            else:
                is_reached = bound.coincides(segment.line, start, end)
            if is_reached and not segment.settled and (start < end or segment.low == segment.high):
                new += _split(segment, Segment(start, end, segment.line, settled=True))
                has_grown = True
            else:
                new.append(segment)
        self.segments[places.start : places.stop] = new
        return has_grown

    def _overlaid(self, segment: Segment, line: Line, low: float, high: float) -> list[Segment]:
        start, end, old = max(segment.low, low), min(segment.high, high), segment.line
        if segment.low == segment.high:  # A point that is no lower than the line has no reason to stay.
            return [segment] if old is not None and old.compare(line, start) < 0 else []
        if start == end:
            return [segment]
        if old is not None:
            at_start, at_end = line.compare(old, start), line.compare(old, end)
            if min(at_start, at_end) >= 0:
                return [segment]
            if max(at_start, at_end) > 0:
                crossing = line.anchor + (old(line.anchor) - line.value) / (line.slope - old.slope)
                crossing = min(max(self._snapped(crossing, start, end), start), end)
                start, end = (start, crossing) if at_start < 0 else (crossing, end)
                if start == end:
                    return [segment]
        return _split(segment, Segment(start, end, line))

    def _snapped(self, at: float, *known: float) -> float:
        """A known place, if `at` differs from it by rounding alone."""
        inside = min(max(at, self.low), self.high)
        segment = self.segments[self.touching(inside, inside).start]
        nearest = min(segment.low, segment.high, 0.0, *known, key=lambda place: abs(place - at))
        return nearest if math.isclose(at, nearest, rel_tol=TIGHT, abs_tol=TIGHT * self.scale) else at


def _split(segment: Segment, middle: Segment) -> list[Segment]:
    """`middle`, between what is left of the segment on its two sides."""
    before = [replace(segment, high=middle.low)] if segment.low < middle.low else []
    after = [replace(segment, low=middle.high)] if middle.high < segment.high else []
    return [*before, middle, *after]

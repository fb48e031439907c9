"""The optimum of an integer program as a constraint's limit b moves: its value function.

With its integers fixed at one plan the model is a linear program, whose optimum is convex in b on a closed interval.
The value function is the least of these, so it is straight between breakpoints, and may jump at one.

One search tests a whole segment of the envelope. With s the segment's slope, it makes b a variable within the segment,
and minimises the objective less s·b. The result is a line of slope s that nothing lies below. Either the segment lies
on that line and is settled, or the search has found a better plan.

At a jump the better value holds, so the search of the worse segment must stop short of it. Where the row has only
integer variables, its activity is a multiple of a step, and stopping one step short misses nothing. Otherwise it stops
short by a little more than the feasibility tolerance.
"""

import math
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

import numpy as np
from scipy import sparse

from farkas.analysis.cone import MovingLimit
from farkas.analysis.curves.envelope import Envelope, Line, Segment
from farkas.analysis.curves.plans import PlanSearch, agrees
from farkas.model import Model
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.model.variants import variant
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.analysis import JUMP_MARGINS, SUM_NOISE, TIGHT
from farkas.result.solution import Solution
from farkas.schema.options import Options


class LimitSearch(PlanSearch):
    """The searches along a limit's curve, from the answer `base`. `limit` says which of the row's limits move.

    `loosening` is the way in which the limit relaxes an inequality, and 0 for an equation.
    """

    def __init__(
        self, base: Solution, limit: MovingLimit, window: tuple[float, float], options: Options, monitor: Monitor
    ) -> None:
        assert base.x is not None
        self.limit, self.row, self.loosening = limit, limit.variable - len(base.x), limit.upper - limit.lower
        self.terms: Floats = base.model.matrix.tocsr()[[self.row]].toarray()[0]
        self.unit = min(1.0, float(abs(self.terms).max())) or 1.0
        self.is_whole = not self.terms[~base.model.integer].any()
        self.step = _common_step(self.terms, JUMP_MARGINS[0] * self.unit) if self.is_whole else None
        super().__init__(base.model, limit.value, Envelope(*window, scale=self.unit), options, monitor)
        self.has_tied = False
        lines = self.lines(base.x, limit.value)
        is_proved = base.status == Status.OPTIMAL and base.gap == 0
        is_proved = is_proved and any(line.low <= limit.value <= line.high for line in lines)  # Without any tolerance.
        self.proved = replace(base, model=self.model, objective=float(self.model.cost @ base.x)) if is_proved else None
        for line in lines:
            self.envelope.add(line)

    def probe(self, segment: Segment, low: float, high: float) -> None:
        tight, loose = (low, high)[:: self.loosening or 1]
        plateau = self.plateau(loose)
        if plateau is not None and self.envelope.settle(low, high, plateau):
            return
        if self.has_tied and plateau is not None and math.isfinite(tight):
            # Plans that are as good as the last may follow at every step, so leap over them.
            leap = tight if segment.line is None else (tight + loose) / 2
            self.has_tied = False
            if self.try_margin(segment.line, min(tight, leap), max(tight, leap), JUMP_MARGINS[0]):
                return
        if not any(self.try_margin(segment.line, low, high, margin) for margin in JUMP_MARGINS):
            raise UnfinishedError
        self.has_tied = plateau is not None and any(
            each.line is not None and each.line is not plateau and each.line.compare(plateau, loose) == 0
            for each in (self.envelope.segments[k] for k in self.envelope.touching(low, high))
        )

    def plateau(self, at: float) -> Line | None:
        """The flat line of the optimum at this limit, if that is settled. No tighter limit does better."""
        if not self.loosening or not self.is_whole or math.isinf(at):
            return None
        segment = self.envelope.segments[self.envelope.owner(at)]
        return segment.line if segment.settled else None

    def try_margin(self, known: Line | None, low: float, high: float, margin: float) -> bool:
        """Whether a search made progress. It makes none if its plan reaches across a jump within the tolerances."""
        envelope = self.envelope
        jumps = {at: envelope.segments[envelope.owner(at)].line for at in (low, high) if envelope.is_below(known, at)}
        start = self.inside(low, 1, margin, at_jump=low in jumps)
        end = self.inside(high, -1, margin, at_jump=high in jumps)
        model = self.between(start, end, known.slope if known else 0.0)
        if model is None:
            return envelope.settle(low, high, known)
        found = self.proved if self.is_as_now(start, end) else None
        found = found or self.search(model, known, is_endless=math.isinf(high - low))
        if found.x is None:
            return known is None and envelope.settle(low, high, None)

        x, slope = found.x[: len(self.terms)], known.slope if known else 0.0
        lines = self.lines(x, self.roomiest(x, start, end))
        has_fallen = sum(map(envelope.add, lines)) > 0
        if any(envelope.is_below(line, at) for at, line in jumps.items()):
            return True  # The new plan now holds at a point that this search left out.
        bound = _lowest_parallel(lines, slope, *sorted((start, end)))
        if bound is None or not agrees(bound(0.0), found):
            return has_fallen
        if envelope.settle(low, high, bound) or has_fallen:
            return True
        return known is not None and agrees(known(0.0), found) and envelope.settle(low, high, known)

    def is_as_now(self, start: float, end: float) -> bool:
        """Whether these limits allow the same activities as the model's own, whose search need not be repeated."""
        own = [self.inside(self.current, way, 0.0, at_jump=False) for way in (1, -1)]
        return self.is_whole and (start == own[0] or not self.limit.lower) and (end == own[1] or not self.limit.upper)

    def inside(self, at: float, way: int, margin: float, *, at_jump: bool) -> float:
        """The end of what is searched, where a segment ends at `at` and lies on the side `way` of it."""
        if math.isinf(at):
            return at
        if self.step is not None:
            steps = way * Fraction(at) / self.step
            room = Fraction(SUM_NOISE) * (abs(steps) + 1)  # A limit this near to a multiple is that multiple.
            first = math.floor(steps + room) + 1 if at_jump else math.ceil(steps - room)
            return float(way * first * self.step)
        share = 2 * TIGHT if self.is_whole else margin  # The engine allows no slack for integer terms.
        return at + way * (margin * self.unit + share * abs(at)) if at_jump else at

    def between(self, start: float, end: float, slope: float) -> Model | None:
        """The model with its limit anywhere from `start` to `end`, and `slope` times that taken off its objective.

        None if there is no such limit. For a flat objective an inequality's limit may as well be at the loose end.
        """
        model = self.with_limits(start, end)
        if model.row_lower[self.row] > model.row_upper[self.row] or (slope != 0 and start > end):
            return None
        if slope == 0:
            return model
        return variant(
            self.lifted,
            cost=np.append(model.cost, -self.sign * slope),
            lower=np.append(model.lower, start),
            upper=np.append(model.upper, end),
            row_lower=np.append(model.row_lower, 0.0 if self.limit.lower else -np.inf),
            row_upper=np.append(model.row_upper, 0.0 if self.limit.upper else np.inf),
        )

    @cached_property
    def lifted(self) -> Model:
        """The matrix with a last column for the limit, and a last row for the activity less the limit."""
        model = self.model
        limit = sparse.csc_array(([-1.0], ([len(model.row_lower)], [0])), shape=(len(model.row_lower) + 1, 1))
        matrix = sparse.hstack([sparse.vstack([model.matrix, sparse.csc_array(self.terms[None])]), limit])
        integer = np.append(model.integer, False)
        return Model(cost=np.zeros(len(integer)), matrix=matrix, integer=integer, sense=model.sense)

    def with_limits(self, lower: float, upper: float) -> Model:
        """The model with those of the row's limits replaced that move."""
        row_lower, row_upper = self.model.row_lower.copy(), self.model.row_upper.copy()
        if self.limit.lower:
            row_lower[self.row] = lower
        if self.limit.upper:
            row_upper[self.row] = upper
        return variant(self.model, row_lower=row_lower, row_upper=row_upper)

    def roomiest(self, x: Floats, start: float, end: float) -> float:
        """A limit from `start` to `end` at which x is feasible, with room to spare if possible."""
        loose = math.nan if self.limit.lower and self.limit.upper else start if self.limit.lower else end
        return loose if math.isfinite(loose) else min(max(float(self.terms @ x), start), end)

    def lines(self, x: Floats, at: float) -> list[Line]:
        """The curve of x's plan, which is feasible with the limit at `at`."""
        model = self.model
        if not self.is_whole:
            return list(self.traced_lines(self.with_limits(at, at), x, self.limit._replace(value=at), at))
        activity = float(self.terms @ x)
        if self.step is not None:
            activity = float(round(Fraction(activity) / self.step) * self.step)
        low, high = activity if self.limit.upper else -math.inf, activity if self.limit.lower else math.inf
        noise = (SUM_NOISE if model.integer.all() else TIGHT) * float(abs(model.cost) @ abs(x))
        return [Line(low, high, activity, self.sign * float(model.cost @ x), 0.0, noise, x[model.integer])]


def _lowest_parallel(lines: list[Line], slope: float, start: float, end: float) -> Line | None:
    """The highest line of this slope that none of `lines` goes below, from `start` to `end`."""
    corners = [
        Line(-math.inf, math.inf, at, line(at), slope, line.noise_at(at), line.plan)
        for line in lines
        for low, high in [(max(line.low, start), min(line.high, end))]
        if low <= high or math.isclose(low, high, rel_tol=TIGHT)
        for at in ([place for place in (low, high) if math.isfinite(place)] or [line.anchor])
    ]
    return min(corners, key=lambda corner: corner(0.0), default=None)


def _common_step(terms: Floats, least: float) -> Fraction | None:
    """The largest number that divides each coefficient, read as the decimal that it spells; None if under `least`."""
    decimals = [Fraction(repr(value)) for value in np.unique(abs(terms[terms != 0])).tolist()] or [Fraction(1)]
    step = Fraction(
        math.gcd(*(each.numerator for each in decimals)), math.lcm(*(each.denominator for each in decimals))
    )
    return step if step >= least else None

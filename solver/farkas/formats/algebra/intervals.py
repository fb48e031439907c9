"""Bounds that every feasible point keeps, proved by passing intervals along the rows."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from math import inf

from farkas.formats.algebra.expressions import Algebra, Quantity, constant_of
from farkas.formats.algebra.program import Row, Variable

MAX_VISITS = 30  # For each row. Bounds can tighten for ever, by ever smaller steps.
MIN_GAIN = 1e-3  # A bound that moves by a smaller share of its size is not passed on.
ROUNDING = 1e-12  # Each new bound is loosened by this share of the terms that it came from.


class Intervals:
    """The least and greatest value of each variable. `rows` must include that a maximum is at least each argument."""

    def __init__(self, variables: Mapping[int, Variable], rows: Sequence[Row], algebra: Algebra) -> None:
        self.algebra = algebra
        self.lower = {number: variable.lower for number, variable in variables.items()}
        self.upper = {number: variable.upper for number, variable in variables.items()}
        maxima = [number for number in algebra.maxima if number in variables]
        watchers = defaultdict(list)
        for k, row in enumerate(rows):
            for number in row.terms:
                watchers[number].append(k)
        for k, maximum in enumerate(maxima, len(rows)):
            for number in {key for argument in algebra.maxima[maximum].arguments for key in algebra.terms(argument)}:
                watchers[number].append(k)

        visits = [0] * (len(rows) + len(maxima))
        queue, queued = deque(range(len(visits))), set(range(len(visits)))
        while queue:
            queued.remove(k := queue.popleft())
            visits[k] += 1
            for number in self._along_row(rows[k]) if k < len(rows) else self._cap(maxima[k - len(rows)]):
                algebra.spend(len(watchers[number]))
                woken = [other for other in watchers[number] if other not in queued and visits[other] < MAX_VISITS]
                queue.extend(woken)
                queued.update(woken)

    def greatest(self, quantity: Quantity, sign: float = 1.0) -> float:
        """An upper bound on the quantity times `sign`."""
        terms = [self._most(number, sign * value) for number, value in self.algebra.terms(quantity).items()]
        terms.append(sign * constant_of(quantity))
        self.algebra.spend(len(terms))
        return sum(terms) + ROUNDING * sum(map(abs, terms))

    def _most(self, number: int, coefficient: float) -> float:
        return coefficient * (self.upper if coefficient > 0 else self.lower)[number] if coefficient else 0.0

    def _cap(self, maximum: int) -> Iterator[int]:
        if self._tighten(maximum, -1.0, -max(map(self.greatest, self.algebra.maxima[maximum].arguments))):
            yield maximum

    def _along_row(self, row: Row) -> Iterator[int]:
        """On each side, a term must make up what the others at their most cannot."""
        self.algebra.spend(len(row.terms))
        for sign, limit in ((1.0, row.lower), (-1.0, -row.upper)):
            if limit == -inf:
                continue
            most = {number: self._most(number, sign * value) for number, value in row.terms.items() if value}
            endless = [number for number, size in most.items() if size == inf]
            if len(endless) > 1:
                continue
            finite = [size for size in most.values() if size != inf]
            shortfall = limit - sum(finite) - ROUNDING * (abs(limit) + sum(map(abs, finite)))
            for number in endless or most:
                if self._tighten(number, sign * row.terms[number], shortfall + (0.0 if endless else most[number])):
                    yield number

    def _tighten(self, number: int, coefficient: float, least: float) -> bool:
        """Take in that `coefficient` times the variable is at least `least`, and tell whether that is news."""
        bounds, bound = self.lower if coefficient > 0 else self.upper, least / coefficient
        gain = bound - bounds[number] if coefficient > 0 else bounds[number] - bound
        if not (abs(bound) < inf and gain > MIN_GAIN * max(abs(bound), 1.0)):
            return False
        bounds[number] = bound
        return True

"""Maxima and all-different as linear rows. A minimum and an absolute value are maxima in disguise.

A helper variable t stands for max(a₁, …, aₙ). Where the model would gain from a t that is too small, the rows t ≥ aₖ
prevent it. Where it would gain from a t that is too large, binaries choose one argument: t ≤ aₖ + Mₖ(1 − zₖ) and
Σ zₖ = 1. Each Mₖ comes from bounds that the model itself proves, so no feasible point is cut off.
"""

import itertools
from collections.abc import Iterator, Sequence
from math import ceil, inf

from farkas.formats.algebra.expressions import Algebra, Expression, Quantity, Terms, constant_of, weighted_sum
from farkas.formats.algebra.intervals import Intervals
from farkas.formats.algebra.program import Program, Row, Variable

HELPER = "helper: "  # Each added name starts so.
MAX_SWITCHED_GAP = 1e9  # With a larger M, a binary that is 0 within the tolerance would switch off a whole unit.


class NoBoundError(Exception):
    """The maximum at this place needs binaries, and the model proves no bound on its arguments."""


class Linearizer:
    """Adds to `program` the helpers that its rows and objective need. `switched` are the places that took binaries."""

    def __init__(self, program: Program, algebra: Algebra) -> None:
        self.program, self.algebra = program, algebra
        self.switched: list[str] = []
        self._numbers = itertools.count(algebra.variables + len(algebra.maxima))
        self._tempted_down: set[int] = set()
        self._tempted_up: set[int] = set()

    def all_different(self, numbers: Sequence[int], place: str) -> None:
        """The variables take the values 1 to n, each once."""
        values = range(1, len(numbers) + 1)
        self.algebra.spend(len(values) ** 2)
        picks = []
        for number in numbers:
            name = self.program.variables[number].name
            picks.append([self._binary(f"{name} is {value} in {place}") for value in values])
            self._exactly_one(f"{name} has one value in {place}", picks[-1])
            terms = {number: 1.0} | {pick: -float(value) for pick, value in zip(picks[-1], values, strict=True)}
            self.program.add_row(f"{HELPER}value of {name} in {place}", 0.0, terms, 0.0)
        for value, takers in zip(values, zip(*picks, strict=True), strict=True):
            self._exactly_one(f"{value} is taken once in {place}", takers)

    def maxima(self, minimized: Terms) -> None:
        """Raises NoBoundError."""
        if not self.algebra.maxima:
            return
        for row in self.program.rows:
            self._note(row.terms, limited_below=row.lower > -inf, limited_above=row.upper < inf)
        self._note(minimized, limited_below=False, limited_above=True)
        for key, coefficient in minimized.items():
            if isinstance(key, tuple):
                rises = key[0] == key[1] and coefficient > 0 and self._is_never_negative(key[0])
                self._note(dict.fromkeys(key, 1.0), limited_below=not rises, limited_above=True)
        used = []
        for number, maximum in reversed(self.algebra.maxima.items()):  # Outer ones pass their temptations inwards.
            down, up = number in self._tempted_down, number in self._tempted_up
            if down or up:
                used.append(number)
                for argument in maximum.arguments:
                    self._note(self.algebra.terms(argument), limited_below=up, limited_above=down)
        used.reverse()
        for number in used:
            self.program.add_variable(number, Variable(HELPER + self.algebra.maxima[number].place))
        floors = {number: list(self._floors(number)) for number in used}
        if switched := [number for number in used if number in self._tempted_up]:
            every_row = [*self.program.rows, *itertools.chain.from_iterable(floors.values())]
            intervals = Intervals(self.program.variables, every_row, self.algebra)
            for number in switched:
                self._ceilings(number, intervals)
        for number in used:
            for row in floors[number] if number in self._tempted_down else ():
                self.program.add_row(*row)

    def _note(self, terms: Terms, *, limited_below: bool, limited_above: bool) -> None:
        for key in terms.keys() & self.algebra.maxima.keys():
            if limited_above if terms[key] > 0 else limited_below:
                self._tempted_down.add(key)
            if limited_below if terms[key] > 0 else limited_above:
                self._tempted_up.add(key)

    def _is_never_negative(self, number: int) -> bool:
        """Whether this is a maximum such as max(a, 0) or max(a, −a), whose square then rises with it."""
        if number not in self.algebra.maxima:
            return False
        arguments = self.algebra.maxima[number].arguments
        candidates = arguments[-1], weighted_sum((1.0, argument) for argument in arguments)
        return any(not self.algebra.terms(each) and constant_of(each) >= 0 for each in candidates)

    def _excess(self, number: int, argument: Quantity) -> Quantity:
        return weighted_sum([(1.0, Expression({number: 1.0})), (-1.0, argument)])

    def _floors(self, number: int) -> Iterator[Row]:
        maximum = self.algebra.maxima[number]
        for k, argument in enumerate(maximum.arguments, 1):
            terms = self.algebra.terms(self._excess(number, argument))
            yield Row(f"{HELPER}{maximum.place}, case {k}", constant_of(argument), terms, inf)

    def _ceilings(self, number: int, intervals: Intervals) -> None:
        maximum = self.algebra.maxima[number]
        picks = []
        for k, argument in enumerate(maximum.arguments, 1):
            excess = self._excess(number, argument)
            gap = intervals.greatest(excess)
            if len(maximum.arguments) == 2:  # Then the difference of the two is cheap, and often has a closer bound.
                other = maximum.arguments[2 - k]
                gap = min(gap, intervals.greatest(weighted_sum([(1.0, other), (-1.0, argument)])))
            if not gap <= MAX_SWITCHED_GAP:
                raise NoBoundError(maximum.place)
            switch = float(ceil(max(gap, 0.0)))
            picks.append(self._binary(f"{maximum.place} takes case {k}"))
            terms = self.algebra.terms(excess) | {picks[-1]: switch}
            self.program.add_row(f"{HELPER}{maximum.place}, if case {k}", -inf, terms, constant_of(argument) + switch)
        self._exactly_one(f"{maximum.place} takes one case", picks)
        self.switched.append(maximum.place)

    def _binary(self, name: str) -> int:
        return self.program.add_variable(next(self._numbers), Variable(HELPER + name, 0.0, 1.0, integer=True))

    def _exactly_one(self, name: str, picks: Sequence[int]) -> None:
        self.program.add_row(HELPER + name, 1.0, dict.fromkeys(picks, 1.0), 1.0)

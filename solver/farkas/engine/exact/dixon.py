"""Exact solves with a sparse matrix of whole numbers, by Dixon's p-adic lifting.

The matrix is inverted once, modulo a prime p. Lifting then gives the solution modulo pᵏ at one sparse solve a digit,
and once pᵏ is past twice the product of numerator and denominator, Euclid's algorithm recovers the fraction. No bound
on k is used: lifting goes on until the fractions pass an exact multiplication by the matrix, so what is returned is
proved whatever happened on the way.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from flint import fmpz, fmpz_poly

from farkas.engine.exact.elimination import invert
from farkas.engine.exact.lifting import PRIME, Lifting, Longs
from farkas.engine.exact.program import Column, Whole, dot
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, check_time

FIRST_DIGITS = 6
MARGIN_BITS = 24  # A fraction this much smaller than the modulus allows is unlikely to be an accident.
LARGEST_WEIGHT = 1000  # Keeps a weighted sum of a million digits within 63 bits.


@dataclass(frozen=True, slots=True)
class Fractions:
    """A vector over one positive denominator, not in lowest terms."""

    numerators: list[Whole]
    denominator: Whole


class ExactBasis:
    """A square matrix, given by its columns."""

    def __init__(self, columns: Sequence[Column], monitor: Monitor) -> None:
        self.monitor = monitor
        self.steps, self.place = invert(columns, monitor)
        # From here on a column goes by the number of its pivot row, which is where the steps leave its result.
        self.columns: list[Column] = [[] for _ in columns]
        self.rows: list[Column] = [[] for _ in columns]
        for j, column in zip(self.place, columns, strict=True):
            self.columns[j] = column
            for i, value in column:
                self.rows[i].append((j, value))
        entries = [(i, j, *limb) for i, row in enumerate(self.rows) for j, value in row for limb in _limbs(value)]
        self.entries = np.array(entries, np.int64).reshape(-1, 4)
        self.weights = np.random.default_rng(0).integers(1, LARGEST_WEIGHT, len(columns))

    def solve(self, right_side: Sequence[Whole]) -> Fractions:
        solution = self._lift(self.steps, self.entries, self.rows, right_side)
        return Fractions([solution.numerators[j] for j in self.place], solution.denominator)

    def solve_transposed(self, right_side: Sequence[Whole]) -> Fractions:
        placed = [value for _, value in sorted(zip(self.place, right_side, strict=True))]
        steps, entries = self.steps[::-1].take([1, 0, 2], axis=1), self.entries.take([1, 0, 2, 3], axis=1)
        return self._lift(steps, entries, self.columns, placed)

    def _lift(self, steps: Longs, entries: Longs, equations: list[Column], right_side: Sequence[Whole]) -> Fractions:
        lifting = Lifting(steps, entries, _residual(right_side, int(entries[:, 2].max(initial=0)) + 2))
        digits = np.zeros((0, len(equations)), np.int64)
        while True:
            more = np.zeros((max(FIRST_DIGITS, len(digits) // 2), len(equations)), np.int64)
            if not lifting.fill(more, self.monitor):
                raise UnfinishedError
            digits = np.vstack([digits, more])
            found = self._recover(digits)
            if found is not None and self._satisfies(found, equations, right_side):
                return found

    def _recover(self, digits: Longs) -> Fractions | None:
        """A random sum of the entries has nearly all of their common denominator, so few need Euclid themselves."""
        modulus = fmpz(PRIME) ** len(digits)
        denominator = self._denominator(_assemble(digits @ self.weights) % modulus, modulus)
        if denominator is None:
            return None
        half, room = modulus >> 1, modulus.bit_length() - MARGIN_BITS
        numerators: list[Whole] = [0] * digits.shape[1]
        for j in np.flatnonzero(digits.any(axis=0)).tolist():
            check_time(self.monitor)
            numerators[j] = (_assemble(digits[:, j]) * denominator + half) % modulus - half
            if numerators[j].bit_length() > room:
                missing = self._denominator(numerators[j] % modulus, modulus)
                if missing is None:
                    return None
                denominator *= missing
                numerators = [(numerator * missing + half) % modulus - half for numerator in numerators]
        return Fractions(numerators, denominator)

    def _denominator(self, residue: fmpz, modulus: fmpz) -> fmpz | None:
        """The d of a fraction n/d that equals the residue, if there is one with |n|·d far below the modulus."""
        room = modulus.bit_length() - MARGIN_BITS
        previous, numerator, previous_factor, factor = modulus, residue, fmpz(0), fmpz(1)
        while numerator.bit_length() + factor.bit_length() > room:
            check_time(self.monitor)
            if not numerator:
                return None
            quotient, remainder = divmod(previous, numerator)
            previous, numerator = numerator, remainder
            previous_factor, factor = factor, previous_factor - quotient * factor
        return abs(factor)

    def _satisfies(self, found: Fractions, equations: list[Column], right_side: Sequence[Whole]) -> bool:
        for equation, value in zip(equations, right_side, strict=True):
            check_time(self.monitor)
            if dot(equation, found.numerators) != value * found.denominator:
                return False
        return True


def _limbs(value: Whole) -> Iterator[tuple[int, int]]:
    """Each power of the prime with its coefficient, which has the value's sign."""
    sign, rest, power = -1 if value < 0 else 1, abs(int(value)), 0
    while rest:
        rest, digit = divmod(rest, PRIME)
        yield power, sign * digit
        power += 1


def _residual(right_side: Sequence[Whole], least_limbs: int) -> Longs:
    limbs = [(power, i, digit) for i, value in enumerate(right_side) for power, digit in _limbs(value)]
    powers, rows, digits = np.array(limbs, np.int64).reshape(-1, 3).T
    residual = np.zeros((max(least_limbs, powers.max(initial=0) + 1), len(right_side)), np.int64)
    residual[powers, rows] = digits
    return residual


def _assemble(digits: Longs) -> fmpz:
    return fmpz(fmpz_poly(digits.tolist())(PRIME))

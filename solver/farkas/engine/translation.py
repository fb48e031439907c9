"""A problem seen from another origin: x = origin + x′.

Tolerances and rounding errors grow with the size of the values, so a model in Unix seconds is solved in seconds since
its own start. The new limits are differences of large numbers. They are summed without error, and what doubt there is
comes from the model's own decimals, which a double holds only to its last bit. Within that doubt, each is given the
shortest decimal that it can be.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from farkas.engine.problem import Problem
from farkas.model.arrays import Floats

HALF_ULP = 2.0**-53
SPLITTER = 2.0**27 + 1  # Dekker's: it cuts a double into halves whose products are exact.


@dataclass(frozen=True, eq=False, slots=True)
class Translation:
    """The problem in x′. `doubt` is how far each row's limits may be from what was meant."""

    problem: Problem
    origin: Floats
    doubt: Floats

    def widened(self) -> Problem:
        """The problem with every row given the benefit of its doubt."""
        problem = self.problem
        return replace(problem, row_lower=problem.row_lower - self.doubt, row_upper=problem.row_upper + self.doubt)


def translate(problem: Problem, origin: Floats) -> Translation:
    """`origin` must be whole numbers."""
    moved = np.flatnonzero(origin[problem.entry_columns()])
    moved = moved[np.argsort(problem.index[moved], kind="stable")]
    rows, values, shifts = problem.index[moved], problem.value[moved], origin[problem.entry_columns()[moved]]
    terms = np.column_stack(_exact_products(-values, shifts))
    is_exact = (values == np.rint(values)) | (_halves(values)[1] == 0)
    doubt = HALF_ULP * np.bincount(rows, np.where(is_exact, 0.0, abs(values * shifts)), problem.rows)
    touched, firsts = np.unique(rows, return_index=True)
    row_lower, row_upper = problem.row_lower.copy(), problem.row_upper.copy()
    for i, own in zip(touched.tolist(), np.split(terms, firsts[1:]), strict=False):
        parts = own.ravel().tolist()
        row_lower[i], row_upper[i] = math.fsum([row_lower[i], *parts]), math.fsum([row_upper[i], *parts])
    is_touched = np.bincount(rows, minlength=problem.rows) > 0
    doubt = doubt + is_touched * np.maximum(_doubt(problem.row_lower), _doubt(problem.row_upper))
    translated = replace(
        problem,
        lower=_shortest(problem.lower - origin, np.where(origin != 0, _doubt(problem.lower), 0.0)),
        upper=_shortest(problem.upper - origin, np.where(origin != 0, _doubt(problem.upper), 0.0)),
        row_lower=_shortest(row_lower, doubt),
        row_upper=_shortest(row_upper, doubt),
        offset=math.fsum([problem.offset, *np.concatenate(_exact_products(problem.cost, origin)).tolist()]),
    )
    return Translation(translated, origin, 2 * doubt)


def _halves(numbers: Floats) -> tuple[Floats, Floats]:
    spread = SPLITTER * numbers
    high = spread - (spread - numbers)
    return high, numbers - high


def _exact_products(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Each product, and what its rounding lost."""
    (a, b), (c, d), products = _halves(first), _halves(second), first * second
    return products, ((a * c - products) + a * d + b * c) + b * d


def _doubt(limits: Floats) -> Floats:
    """A whole number is taken as meant."""
    return np.where(limits == np.rint(limits), 0.0, HALF_ULP * abs(limits))


def _shortest(numbers: Floats, doubt: NDArray[np.floating]) -> Floats:
    """Each number with as few decimals as its doubt allows."""
    shortest, open_ones = numbers.copy(), np.flatnonzero((doubt > 0) & np.isfinite(numbers))
    for decimals in range(16):
        rounded = numbers[open_ones].round(decimals)
        fits = abs(rounded - numbers[open_ones]) <= doubt[open_ones]
        shortest[open_ones[fits]] = rounded[fits]
        open_ones = open_ones[~fits]
    return shortest

"""Arithmetic on a model's numbers as the decimals that they spell: 0.1 + 0.2 is 0.3.

An exact solve takes each float as its shortest decimal. So wherever a reader adds, it must give the float nearest
to the sum of the decimals, which float addition does not.
"""

from decimal import Context, Decimal
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from farkas.model.arrays import Floats
from farkas.model.columns import Columns

# Enough digits to add any floats without rounding. Without traps, ∞ − ∞ is NaN as it is for floats.
_EXACT = Context(prec=800, traps=[])
# Most numbers are whole millionths, and floats add whole numbers exactly while they have at most 15 digits.
_SCALE = 1e6
_LARGEST_WHOLE = 1e15


def sum_runs(values: Floats, starts: NDArray[np.intp]) -> Floats:
    """The sum of each run of `values`, from one of the increasing `starts` to the next."""
    with np.errstate(over="ignore", invalid="ignore"):
        scaled = np.rint(values * _SCALE)
        sizes = np.where(scaled / _SCALE == values, abs(scaled), np.inf)
        sums: Floats = np.add.reduceat(scaled, starts) / _SCALE
        easy = np.add.reduceat(sizes, starts) < _LARGEST_WHOLE
    ends = np.append(starts[1:], len(values))
    alone = ends - starts == 1
    sums[alone] = values[starts[alone]]
    for run in np.flatnonzero(~(easy | alone)):
        decimals = map(Decimal, map(repr, values[starts[run] : ends[run]].tolist()))
        sums[run] = float(reduce(_EXACT.add, decimals))
    return sums


def add(first: Floats, second: Floats) -> Floats:
    """The sums of two arrays, entry by entry."""
    with np.errstate(over="ignore", invalid="ignore"):
        sums = first + second
    inexact = np.flatnonzero((first != 0) & (second != 0) & np.isfinite(sums))
    if len(inexact):
        pairs = np.column_stack([first[inexact], second[inexact]])
        sums[inexact] = sum_runs(pairs.ravel(), np.arange(0, pairs.size, 2))
    return sums


def multiply(first: Floats, second: Floats) -> Floats:
    """The products of two finite arrays, entry by entry."""
    products = first * second
    whole = (first == np.rint(first)) & (second == np.rint(second)) & (abs(products) < _LARGEST_WHOLE)
    for k in np.flatnonzero(~whole & (products != 0)):
        products[k] = float(_EXACT.multiply(Decimal(repr(float(first[k]))), Decimal(repr(float(second[k])))))
    return products


def sum_by_key(keys: NDArray[np.int64], values: Floats) -> tuple[NDArray[np.int64], Floats, NDArray[np.int64]]:
    """The distinct keys in order, the sum of each one's values, and the keys that came more than once."""
    order = np.argsort(keys, kind="stable")
    distinct, starts, counts = np.unique(keys[order], return_index=True, return_counts=True)
    return distinct, sum_runs(values[order], starts), distinct[counts > 1]


def matrix_of_triplets(
    rows: NDArray[np.integer], columns: NDArray[np.integer], values: Floats, shape: tuple[int, int]
) -> tuple[Columns, NDArray[np.int64]]:
    """The matrix with repeated entries summed, and the row of each place that was repeated."""
    places = columns.astype(np.int64) * shape[0] + rows
    order = places.argsort()
    places, values = places[order], values[order]
    del order  # These arrays set the peak of memory in reading a large model.
    if (places[1:] != places[:-1]).all():
        return Columns.of_places(shape, places, values), np.empty(0, np.int64)
    distinct, sums, repeated = sum_by_key(places, values)
    return Columns.of_places(shape, distinct, sums), np.sort(repeated % shape[0])

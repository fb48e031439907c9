"""The steps from a parser's draft to a model that LP and MPS share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from farkas.formats.common.decimals import sum_by_key
from farkas.formats.common.draft import Catalog, Entries
from farkas.formats.common.wording import listed
from farkas.model.arrays import Floats, Mask


def filled(array: Any, owner: Catalog | Entries) -> NDArray[Any]:
    """The part of one of the owner's arrays that is in use."""
    return np.asarray(array)[: owner.count]


def given_or(limits: Floats, default: float | Floats) -> Floats:
    return np.where(np.isnan(limits), default, limits)


def totals(keys: NDArray[np.integer], values: Floats, size: int) -> tuple[Floats, NDArray[np.int64]]:
    """The sum of the values for each key below `size`, and the keys that came more than once."""
    sums = np.zeros(size)
    sums[keys] = values
    if np.count_nonzero(sums) == len(values):  # Then nothing was overwritten.
        return sums, np.empty(0, np.int64)
    distinct, sums_of_distinct, repeated = sum_by_key(keys.astype(np.int64), values)
    sums[distinct] = sums_of_distinct
    return sums, repeated


def among(names: Sequence[str], chosen: Mask | NDArray[np.integer]) -> str:
    """The chosen names for a warning, or nothing if there are none."""
    positions = chosen.nonzero()[0] if chosen.dtype == bool else chosen
    return listed([names[k] for k in dict.fromkeys(positions.tolist())])


def redefinition_warnings(columns: Catalog, names: Sequence[str]) -> list[str]:
    if columns.redefined < 0:
        return []
    return [
        f"line {columns.redefined_line}: a bound of {listed([names[columns.redefined]])} is given a second time. "
        "Wherever that happens the later one was taken; some solvers keep the first."
    ]


def repetition_warnings(row_names: Sequence[str], rows: NDArray[np.int64], costs: NDArray[np.int64]) -> list[str]:
    """`rows` had a variable more than once, and so had the objective if there are any `costs`."""
    places = (["the objective"] if len(costs) else []) + ([among(row_names, rows)] if len(rows) else [])
    if not places:
        return []
    return [
        f"A variable appears more than once in {' and in '.join(places)}. Its coefficients were added up; "
        "some solvers keep only one of them, or refuse the file."
    ]

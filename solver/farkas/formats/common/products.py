"""A quadratic objective as a sum of products, value·x·y, and as the symmetric Q of ½·xᵀQx."""

import numpy as np
from numpy.typing import NDArray

from farkas.model import Model, quadratic_of
from farkas.model.arrays import Floats
from farkas.model.columns import Columns


def quadratic_of_products(
    first: NDArray[np.integer], second: NDArray[np.integer], values: Floats, size: int
) -> Columns | None:
    """Products of the same two variables are added up, in whichever order they are named."""
    if not len(values):
        return None
    low, high = np.minimum(first, second).astype(np.int64), np.maximum(first, second).astype(np.int64)
    places, pair = np.unique(low * size + high, return_inverse=True)
    sums, (low, high) = np.bincount(pair, values), np.divmod(places, size)
    mixed = low != high
    places = np.concatenate((places, (high * size + low)[mixed]))
    order = places.argsort()
    return Columns.of_places(
        (size, size), places[order], np.concatenate((np.where(mixed, sums, 2 * sums), sums[mixed]))[order]
    )


def triangle_of(model: Model) -> tuple[list[str], list[str], Floats]:
    """The entries of Q on and below its diagonal: the names of each one's column and row, and the values."""
    if (quadratic := quadratic_of(model)) is None:
        return [], [], np.empty(0)
    columns, names = quadratic.entry_columns(), model.variable_names
    kept = quadratic.index >= columns
    first, second = ([names[j] for j in places[kept].tolist()] for places in (columns, quadratic.index))
    return first, second, quadratic.value[kept]


def products_of(model: Model) -> tuple[list[str], list[str], Floats]:
    """The two variables of each product, and its coefficient in the objective."""
    first, second, values = triangle_of(model)
    return first, second, values * [0.5 if x == y else 1.0 for x, y in zip(first, second, strict=True)]

"""A quadratic objective's matrix, or its refusal by the cell that multiplies."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from farkas.formats.algebra.expressions import Terms
from farkas.formats.common.products import quadratic_of_products
from farkas.model import NO_LIMIT
from farkas.model.columns import Columns
from farkas.model.errors import ModelError
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.interior import QUICK_CONVEXITY_ENTRIES

MULTIPLIES = "multiplies two changing cells, or values that depend on them"


def objective_matrix(
    products: Terms, columns: NDArray[np.int64], size: int, place: str, *, maximize: bool, has_integers: bool
) -> Columns | None:
    """`columns` gives each variable's column by its number."""
    from farkas.engine.interior.convexity import downward_direction  # Loads SciPy.

    if has_integers:
        raise ModelError(f"{place} {MULTIPLIES}; such an objective cannot be solved with integer or binary cells")
    pairs, values = columns[np.array(list(products))], np.array(list(products.values()))
    if not (abs(values) < NO_LIMIT).all():
        raise ModelError(f"{place} {MULTIPLIES}, by a factor of 1e20 or more")
    matrix = quadratic_of_products(pairs[:, 0], pairs[:, 1], values, size)
    if matrix is None or not len(matrix.value):
        return None
    hessian = replace(matrix, value=-matrix.value) if maximize else matrix
    with suppress(UnfinishedError):  # The solve makes the test that takes too long here.
        if downward_direction(hessian, Monitor(), QUICK_CONVEXITY_ENTRIES) is not None:
            shape, goal = ("concave", "maximised") if maximize else ("convex", "minimised")
            raise ModelError(f"{place} {MULTIPLIES}, and the objective is not {shape}, as it must be to be {goal}")
    return matrix

"""A model as the engine sees it: a minimisation over bare arrays."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from farkas.model import Model, columns_of, objective_sign
from farkas.model.arrays import Bytes, Floats, Ints, Mask

if TYPE_CHECKING:
    from scipy import sparse


@dataclass(frozen=True, eq=False, slots=True)
class Problem:
    """Minimise cost·x + offset, with lower ≤ x ≤ upper and row_lower ≤ Ax ≤ row_upper.

    A is stored by columns in `start`, `index` and `value`, with no zeros and no repeated entries. An absent limit is
    an infinity. `integer` holds 1 for each column that must be whole. Every array is contiguous, and nobody writes to
    one: problems share them, and `dataclasses.replace` makes a variant. Nothing is validated here; see `Model`.
    """

    start: Ints
    index: Ints
    value: Floats
    cost: Floats
    lower: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats
    integer: Bytes
    offset: float = 0.0

    @property
    def columns(self) -> int:
        return len(self.cost)

    @property
    def rows(self) -> int:
        return len(self.row_lower)

    @property
    def size(self) -> tuple[int, int, int]:
        """The rows, the columns and the nonzeros."""
        return self.rows, self.columns, len(self.value)

    def entry_columns(self) -> NDArray[np.intp]:
        """The column of each entry, as `index` is its row."""
        return np.repeat(np.arange(self.columns), self.start[1:] - self.start[:-1])

    def quantities(self) -> Mask:
        """Flags the continuous columns, and the integers that have more than two values."""
        flags: Mask = (self.integer == 0) | (self.upper - self.lower > 1)
        return flags

    def with_matrix(self, matrix: "sparse.csc_array[np.float64]") -> "Problem":
        """A variant with another A, which has no zeros. The caller sees to the rows' limits."""
        start, index = matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32)
        return replace(self, start=start, index=index, value=matrix.data)

    def matrix(self) -> "sparse.csc_array[np.float64]":
        """A view of A that shares these arrays."""
        from scipy import sparse

        return sparse.csc_array((self.value, self.index, self.start), shape=(self.rows, self.columns))


def as_problem(model: Model) -> Problem:
    sign, matrix = objective_sign(model), columns_of(model)
    return Problem(
        start=matrix.start,
        index=matrix.index,
        value=matrix.value,
        cost=sign * model.cost,
        lower=model.lower,
        upper=model.upper,
        row_lower=model.row_lower,
        row_upper=model.row_upper,
        integer=model.integer.view(np.int8),
        offset=sign * model.objective_constant,
    )

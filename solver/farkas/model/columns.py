"""A model's matrix as bare arrays. SciPy is loaded, and its matrix made, only when asked: each costs more than a
small solve.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from farkas.model.arrays import Floats, Ints
from farkas.model.errors import ModelError

if TYPE_CHECKING:
    from scipy import sparse

MAX_ENTRIES = 2**30


@dataclass(frozen=True, eq=False)
class Columns:
    """A sparse matrix in compressed sparse column form.

    Column j has the rows `index[start[j]:start[j + 1]]`, in rising order, and no zeros. Nobody writes to one.
    """

    rows: int
    start: Ints
    index: Ints
    value: Floats

    @classmethod
    def of_places(cls, shape: tuple[int, int], places: NDArray[np.int64], value: Floats) -> Self:
        """From the entries at rising places, where a place is column · rows + row. Zeros are dropped."""
        if not value.all():
            places, value = places[value != 0], value[value != 0]
        start = places.searchsorted(shape[0] * np.arange(shape[1] + 1))
        return cls(shape[0], start.astype(np.int32), (places % max(shape[0], 1)).astype(np.int32), value)

    @classmethod
    def of_matrix(cls, given: Any) -> Self:
        """A copy of a dense or a SciPy matrix."""
        if isinstance(given, np.ndarray) and given.size < MAX_ENTRIES:
            by_columns = given.T.ravel()
            places = np.flatnonzero(by_columns)
            return cls.of_places(given.shape, places, by_columns[places])
        from scipy import sparse

        try:
            if hasattr(given, "check_format"):
                given.check_format(full_check=True)
            matrix = sparse.csc_array(given, dtype=np.float64, copy=True)
        except ValueError as error:
            raise ModelError(f"matrix: {error}") from None
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        if max(matrix.nnz, sum(matrix.shape)) >= MAX_ENTRIES:
            raise ModelError("matrix: more than a billion nonzeros, rows or columns")
        start, index = (np.ascontiguousarray(part, np.int32) for part in (matrix.indptr, matrix.indices))
        return cls(matrix.shape[0], start, index, matrix.data)

    @classmethod
    def of_stored(cls, rows: int, start: Any, index: Any, value: Any) -> Self:
        """A copy of arrays that were once a `Columns`. The engine checks no index, so they are checked here."""
        start, index, value = np.array(start, np.int32), np.array(index, np.int32), np.array(value, np.float64)
        is_whole = len(start) and start[0] == 0 and start[-1] == len(index) == len(value)
        if not is_whole or (start[1:] < start[:-1]).any() or (index.view(np.uint32) >= rows).any():
            raise ModelError("matrix: the stored arrays are damaged")
        return cls(rows, start, index, value)

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, len(self.start) - 1

    def entry_columns(self) -> NDArray[np.intp]:
        """The column of each entry, as `index` is its row."""
        return np.repeat(np.arange(len(self.start) - 1), np.diff(self.start))

    def transposed_times(self, y: Floats) -> tuple[Floats, Floats]:
        """Aᵀy, and |A|ᵀ·|y|: the size of the terms in each of its sums."""
        terms, owners, columns = self.value * y[self.index], self.entry_columns(), len(self.start) - 1
        sums, sizes = (np.bincount(owners, each, columns).astype(np.float64) for each in (terms, abs(terms)))
        return sums, sizes

    def row_sizes(self, x: Floats) -> Floats:
        """|A|·|x|: the size of the terms in each row's activity."""
        terms = abs(self.value * np.repeat(x, np.diff(self.start)))
        return np.bincount(self.index, terms, self.rows).astype(np.float64)

    @cached_property
    def matrix(self) -> "sparse.csc_array[np.float64]":
        """A view that shares the arrays."""
        from scipy import sparse

        return sparse.csc_array((self.value, self.index, self.start), shape=self.shape)

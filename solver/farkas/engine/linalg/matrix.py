"""The constraint matrix [A −I], by columns and by rows.

Variable j < columns is a column of A. Variable columns + i is the activity of row i, whose column −eᵢ is not stored.
"""

import numpy as np

from farkas.engine.linalg.vector import SparseVector
from farkas.model.arrays import Floats, Ints

CANCELLED = 1e-100  # Stands for a sum that came to zero, so that its index is not listed twice.


class Matrix:
    """The constraint matrix, with its rows partitioned for pricing.

    Each row lists its live columns first, up to `live_end`: those that a pivot row has to price.

    `row_place` and `column_place` tie the two copies of an entry together, so that a column changes sides in time
    proportional to its own length. Every column starts live.
    """

    def __init__(self, rows: int, start: Ints, index: Ints, value: Floats) -> None:
        self.rows, self.columns, self.nonzeros = rows, len(start) - 1, len(index)
        self.start, self.index, self.value = start, index, value
        self.row_start = np.zeros(rows + 1, np.int32)
        self.live_end = np.zeros(rows, np.int32)
        self.row_index = np.empty(self.nonzeros, np.int32)
        self.row_value = np.empty(self.nonzeros)
        self.row_place = np.empty(self.nonzeros, np.int32)
        self.column_place = np.empty(self.nonzeros, np.int32)
        self.live = np.ones(self.columns, np.int8)
        self.copy_by_rows()

    def refill(self, start: Ints, index: Ints) -> None:
        """Take other entries, whose values are at the start of the same array. The columns stay live, or not."""
        self.start, self.index, self.nonzeros = start, index, len(index)
        self.copy_by_rows()

    def copy_by_rows(self) -> None:
        for i in range(self.rows + 1):
            self.row_start[i] = 0
        for p in range(self.nonzeros):
            self.row_start[self.index[p] + 1] += 1
        for i in range(self.rows):
            self.live_end[i] = self.row_start[i]
            self.row_start[i + 1] += self.row_start[i]
        # `live_end` serves as each row's cursor, and then steps back over the entries that are not live.
        for j in range(self.columns):
            if self.live[j]:
                self.copy_column(j)
        for j in range(self.columns):
            if not self.live[j]:
                self.copy_column(j)
        for j in range(self.columns):
            if not self.live[j]:
                for p in range(self.start[j], self.start[j + 1]):
                    self.live_end[self.index[p]] -= 1

    def copy_column(self, column: int) -> None:
        for p in range(self.start[column], self.start[column + 1]):
            q = self.live_end[self.index[p]]
            self.live_end[self.index[p]] = q + 1
            self.row_index[q] = column
            self.row_value[q] = self.value[p]
            self.row_place[p] = q
            self.column_place[q] = p

    def set_live(self, column: int, live: bool) -> None:
        if self.live[column] == live:
            return
        self.live[column] = live
        for p in range(self.start[column], self.start[column + 1]):
            i = self.index[p]
            edge = self.live_end[i] - 1 + live
            self.live_end[i] = edge + live
            q = self.row_place[p]
            other = self.column_place[edge]
            self.row_index[q] = self.row_index[edge]
            self.row_value[q] = self.row_value[edge]
            self.column_place[q] = other
            self.row_place[other] = q
            self.row_index[edge] = column
            self.row_value[edge] = self.value[p]
            self.column_place[edge] = p
            self.row_place[p] = edge

    def dot(self, variable: int, weights: Floats) -> float:
        total = 0.0
        if variable >= self.columns:
            total -= weights[variable - self.columns]
        else:
            for p in range(self.start[variable], self.start[variable + 1]):
                total += self.value[p] * weights[self.index[p]]
        return total

    def subtract_products(self, cost: Floats, duals: Floats, out: Floats) -> None:
        """Set out = cost − dualsᵀ·A for the live columns."""
        for j in range(self.columns):
            if self.live[j]:
                total = cost[j]
                for p in range(self.start[j], self.start[j + 1]):
                    total -= self.value[p] * duals[self.index[p]]
                out[j] = total

    def add_to(self, out: SparseVector, variable: int, multiple: float) -> None:
        """Add a multiple of the variable's column to `out`."""
        if variable >= self.columns:
            accumulate(out, variable - self.columns, -multiple)
            return
        for p in range(self.start[variable], self.start[variable + 1]):
            accumulate(out, self.index[p], multiple * self.value[p])

    def combine_rows(self, weights: SparseVector, out: SparseVector) -> int:
        """Set out = weightsᵀ·[A −I], over every variable, live or not. Returns the number of entries touched."""
        out.clear()
        touched = 0
        for k in range(weights.count):
            i = weights.index[k]
            weight = weights.value[i]
            for q in range(self.row_start[i], self.row_start[i + 1]):
                accumulate(out, self.row_index[q], weight * self.row_value[q])
            accumulate(out, self.columns + i, -weight)
            touched += self.row_start[i + 1] - self.row_start[i] + 1
        return touched


def accumulate(out: SparseVector, i: int, amount: float) -> None:
    before = out.value[i]
    out.index[out.count] = i
    out.count += before == 0.0
    total = before + amount
    out.value[i] = total if total != 0.0 else CANCELLED

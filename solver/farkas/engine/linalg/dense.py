"""Dense LU with partial pivoting, for the tail of an elimination that has filled in.

It is left-looking: a column takes all earlier pivots, four at a time so that it is read and written a quarter as
often, and then offers its largest remaining entry as the next pivot.
"""

import cython
import numpy as np

from farkas.engine.linalg.factors import Factors
from farkas.engine.linalg.lines import Lines
from farkas.parameters.linalg import CANCELLED

if not cython.compiled:
    from math import fabs

    from farkas.model.constants import NONE

PANEL_WIDTH = 4  # The columns eliminated together. The inner loop is written out for this many.


class DenseTail:
    """The dense LU factorisation of the last part of a kernel.

    `entries` is stored by columns. Its first `rank` columns hold U on and above the diagonal, and L below it.
    """

    def __init__(self, factors: Factors, pivot_rows: Lines) -> None:
        self.factors, self.pivot_rows = factors, pivot_rows
        self.entries = np.zeros(0)
        self.row_at, self.column_at = np.zeros(factors.size, np.int32), np.zeros(factors.size, np.int32)
        self.place = np.zeros(factors.size + 2, np.int32)
        self.size = self.rank = self.capacity = 0

    def eliminate(self, columns: Lines, size: int, singular: float) -> float:
        """Factor the `size` rows and columns that have no slot yet. Returns the work done."""
        self.size, self.rank = size, 0
        if self.size * self.size > self.capacity:
            self.grow(2 * self.size * self.size)
        self.gather(columns)
        for column in range(self.size):
            self.apply_pivots(column)
            if self.choose_pivot(column, singular):
                self.rank += 1
        self.store()
        return size * (4.0 + size / 16.0) * size

    def grow(self, entries: int) -> int:
        self.entries, self.capacity = np.empty(entries), entries
        return 0

    def gather(self, columns: Lines) -> None:
        """Copy the columns in, shortest first, which keeps what sparsity is left."""
        for length in range(self.size + 2):
            self.place[length] = 0
        for i in range(self.factors.size):
            if self.factors.position_slot[i] == NONE:
                self.place[columns.end[i] - columns.start[i] + 1] += 1
        for length in range(self.size):
            self.place[length + 1] += self.place[length]
        for i in range(self.factors.size):
            if self.factors.position_slot[i] == NONE:
                self.column_at[self.place[columns.end[i] - columns.start[i]]] = i
                self.place[columns.end[i] - columns.start[i]] += 1
        count = 0
        for i in range(self.factors.size):
            if self.factors.row_slot[i] == NONE:
                self.row_at[count] = i
                self.place[i] = count
                count += 1
        for k in range(self.size * self.size):
            self.entries[k] = 0.0
        for k in range(self.size):
            for p in range(columns.start[self.column_at[k]], columns.end[self.column_at[k]]):
                self.entries[k * self.size + self.place[columns.index[p]]] = columns.value[p]

    def apply_pivots(self, column: int) -> None:
        size = self.size
        target = column * size
        whole = self.rank - self.rank % PANEL_WIDTH
        for panel in range(whole // PANEL_WIDTH):
            k = panel * PANEL_WIDTH
            a, b, c, d = k * size, (k + 1) * size, (k + 2) * size, (k + 3) * size
            u0 = self.entries[target + k]
            u1 = self.entries[target + k + 1] - u0 * self.entries[a + k + 1]
            u2 = self.entries[target + k + 2] - u0 * self.entries[a + k + 2] - u1 * self.entries[b + k + 2]
            u3 = self.entries[target + k + 3] - u0 * self.entries[a + k + 3] - u1 * self.entries[b + k + 3]
            u3 -= u2 * self.entries[c + k + 3]
            if u0 == 0.0 and u1 == 0.0 and u2 == 0.0 and u3 == 0.0:
                self.entries[target + k + 1] = self.entries[target + k + 2] = self.entries[target + k + 3] = 0.0
                continue
            self.entries[target + k + 1], self.entries[target + k + 2], self.entries[target + k + 3] = u1, u2, u3
            for i in range(k + PANEL_WIDTH, size):
                self.entries[target + i] -= (u0 * self.entries[a + i] + u1 * self.entries[b + i]) + (
                    u2 * self.entries[c + i] + u3 * self.entries[d + i]
                )
        for k in range(whole, self.rank):
            u0 = self.entries[target + k]
            for i in range(k + 1, size):
                self.entries[target + i] -= u0 * self.entries[k * size + i]

    def choose_pivot(self, column: int, singular: float) -> bool:
        """Bring the column's largest remaining entry to the diagonal, and turn the rest into multipliers."""
        size, rank = self.size, self.rank
        best = rank
        for i in range(rank + 1, size):
            if fabs(self.entries[column * size + i]) > fabs(self.entries[column * size + best]):
                best = i
        if fabs(self.entries[column * size + best]) < singular:
            return False
        if column != rank:
            self.column_at[rank] = self.column_at[column]
            for i in range(size):
                self.entries[rank * size + i] = self.entries[column * size + i]
        if best != rank:
            self.row_at[rank], self.row_at[best] = self.row_at[best], self.row_at[rank]
            for j in range(size):
                held = self.entries[j * size + rank]
                self.entries[j * size + rank] = self.entries[j * size + best]
                self.entries[j * size + best] = held
        inverse = 1.0 / self.entries[rank * size + rank]
        for i in range(rank + 1, size):
            self.entries[rank * size + i] *= inverse
        return True

    def store(self) -> int:
        size = self.size
        for k in range(self.rank):
            slot = self.factors.pivots
            self.factors.add_pivot(self.row_at[k], self.column_at[k], 1.0 / self.entries[k * size + k])
            self.factors.lower.open(slot, size - k)
            p = self.factors.lower.start[slot]
            for i in range(k + 1, size):
                self.factors.lower.index[p] = self.row_at[i]
                self.factors.lower.value[p] = self.entries[k * size + i]
                p += fabs(self.entries[k * size + i]) > CANCELLED
            self.factors.lower.end[slot] = p
            self.pivot_rows.open(slot, size - k)
            p = self.pivot_rows.start[slot]
            for j in range(k + 1, self.rank):
                self.pivot_rows.index[p] = self.column_at[j]
                self.pivot_rows.value[p] = self.entries[j * size + k]
                p += fabs(self.entries[j * size + k]) > CANCELLED
            self.pivot_rows.end[slot] = p
        return 0

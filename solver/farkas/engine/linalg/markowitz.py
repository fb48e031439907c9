"""Sparse Gaussian elimination of the kernel: what is left of a basis once its singletons are gone.

Each pivot keeps (row length − 1)·(column length − 1), the most fill that it can cause, low among the entries that are
at least `threshold` times the largest of their column.
"""

import cython
import numpy as np

from farkas.engine.linalg.dense import DenseTail
from farkas.engine.linalg.factors import Factors
from farkas.engine.linalg.lines import Lines
from farkas.parameters.linalg import CANCELLED, DENSE_SHARE, MARKOWITZ_CANDIDATES, SINGULAR_PIVOT, SMALLEST_DENSE

if not cython.compiled:
    from math import fabs

    from farkas.model.constants import NONE


class Buckets:
    """Lines in doubly linked lists, one for each length. The first line's `before` is −2 − length."""

    def __init__(self, size: int) -> None:
        self.first = np.zeros(size + 1, np.int32)
        self.after, self.before = np.zeros(size, np.int32), np.zeros(size, np.int32)

    def clear(self, most: int) -> None:
        for length in range(most + 1):
            self.first[length] = NONE

    def add(self, line: int, length: int) -> None:
        after = self.first[length]
        self.after[line] = after
        self.before[line] = -2 - length
        self.first[length] = line
        if after != NONE:
            self.before[after] = line

    def remove(self, line: int) -> None:
        before = self.before[line]
        after = self.after[line]
        if before >= 0:
            self.after[before] = after
        else:
            self.first[-2 - before] = after
        if after != NONE:
            self.before[after] = before


class Markowitz:
    """Markowitz's elimination with threshold pivoting.

    The caller fills `columns`, by position. `rows` holds the same pattern without the values.

    Each pivot takes the next slot of `factors`. Its column of L (over rows) goes to `factors.lower`, and its row of U
    (over positions) to `pivot_rows`. `largest` caches the size of each column's largest entry, and is negative
    when stale. `multiplier` is zero between pivots.
    """

    def __init__(self, factors: Factors, capacity: int) -> None:
        self.factors = factors
        self.size = size = factors.size
        self.columns, self.rows, self.pivot_rows = Lines(size, capacity), Lines(size, capacity), Lines(size, capacity)
        self.column_buckets, self.row_buckets = Buckets(size), Buckets(size)
        self.tail = DenseTail(factors, self.pivot_rows)
        self.largest, self.multiplier = np.zeros(size), np.zeros(size)
        self.seen = np.zeros(size, np.int64)
        self.stamp = self.nonzeros = 0
        self.best_row = self.best_column = NONE
        self.best_merit = self.work = 0.0
        self.threshold = 0.1

    def prepare(self, remaining: int) -> int:
        """Make the rows and the buckets. Each row without a slot must be open, with room for its entries."""
        self.column_buckets.clear(remaining)
        self.row_buckets.clear(remaining)
        self.nonzeros = 0
        for j in range(self.size):
            if self.factors.position_slot[j] == NONE:
                for p in range(self.columns.start[j], self.columns.end[j]):
                    i = self.columns.index[p]
                    self.rows.index[self.rows.end[i]] = j
                    self.rows.end[i] += 1
                self.largest[j] = -1.0
                self.nonzeros += self.columns.end[j] - self.columns.start[j]
                self.column_buckets.add(j, self.columns.end[j] - self.columns.start[j])
        for i in range(self.size):
            if self.factors.row_slot[i] == NONE:
                self.row_buckets.add(i, self.rows.end[i] - self.rows.start[i])
        return 0

    def eliminate_all(self, remaining: int) -> int:
        """Pivot until the kernel, of `remaining` rows, is gone or what is left of it is singular."""
        self.pivot_rows.used = 0
        self.prepare(remaining)
        self.work = 4.0 * self.nonzeros
        while remaining > 0:
            if remaining >= SMALLEST_DENSE and self.nonzeros > DENSE_SHARE * remaining * remaining:
                self.work += self.tail.eliminate(self.columns, remaining, SINGULAR_PIVOT)
                break
            if not self.find_pivot(remaining):
                break
            self.eliminate(self.best_row, self.best_column)
            remaining -= 1
        return 0

    def find_pivot(self, remaining: int) -> bool:
        """Search the shortest lines first, until no longer line can do better or enough have been seen."""
        self.best_row = NONE
        self.best_merit = 1e30
        searched = 0
        for length in range(1, remaining + 1):
            line = self.column_buckets.first[length]
            while line != NONE:
                self.search_column(line)
                searched += 1
                if self.best_row != NONE and (
                    searched >= MARKOWITZ_CANDIDATES or self.best_merit <= (length - 1.0) ** 2
                ):
                    return True
                line = self.column_buckets.after[line]
            line = self.row_buckets.first[length]
            while line != NONE:
                self.search_row(line)
                searched += 1
                if self.best_row != NONE and (
                    searched >= MARKOWITZ_CANDIDATES or self.best_merit <= (length - 1.0) * length
                ):
                    return True
                line = self.row_buckets.after[line]
        found: bool = self.best_row != NONE
        return found

    def search_column(self, column: int) -> None:
        least = self.min_pivot(column)
        others = self.columns.end[column] - self.columns.start[column] - 1.0
        for p in range(self.columns.start[column], self.columns.end[column]):
            row = self.columns.index[p]
            merit = others * (self.rows.end[row] - self.rows.start[row] - 1)
            if merit < self.best_merit and fabs(self.columns.value[p]) >= least:
                self.best_merit, self.best_row, self.best_column = merit, row, column
        self.work += others + 4

    def search_row(self, row: int) -> None:
        others = self.rows.end[row] - self.rows.start[row] - 1.0
        for q in range(self.rows.start[row], self.rows.end[row]):
            column = self.rows.index[q]
            merit = others * (self.columns.end[column] - self.columns.start[column] - 1)
            if merit < self.best_merit:
                p = self.columns.start[column]
                while self.columns.index[p] != row:
                    p += 1
                if fabs(self.columns.value[p]) >= self.min_pivot(column):
                    self.best_merit, self.best_row, self.best_column = merit, row, column
        self.work += 3 * others + 4

    def min_pivot(self, column: int) -> float:
        if self.largest[column] < 0.0:
            largest = 0.0
            for p in range(self.columns.start[column], self.columns.end[column]):
                largest = max(largest, fabs(self.columns.value[p]))
            self.largest[column] = largest
        least: float = max(self.threshold * self.largest[column], SINGULAR_PIVOT)
        return least

    def eliminate(self, row: int, column: int) -> int:
        slot = self.factors.pivots
        self.column_buckets.remove(column)
        self.row_buckets.remove(row)
        inverse = 1.0 / self.columns.remove(column, row)
        self.rows.remove(row, column)
        self.factors.add_pivot(row, column, inverse)
        height = self.columns.end[column] - self.columns.start[column]
        width = self.rows.end[row] - self.rows.start[row]
        self.nonzeros -= height + width + 1

        self.factors.lower.open(slot, height)
        q = self.factors.lower.start[slot]
        for p in range(self.columns.start[column], self.columns.end[column]):
            i = self.columns.index[p]
            self.multiplier[i] = self.factors.lower.value[q] = self.columns.value[p] * inverse
            self.factors.lower.index[q] = i
            q += 1
            self.row_buckets.remove(i)
            self.rows.remove(i, column)
        self.factors.lower.end[slot] = q

        self.pivot_rows.open(slot, width)
        for k in range(width):
            j = self.rows.index[self.rows.start[row] + k]
            entry = self.columns.remove(j, row)
            self.pivot_rows.index[self.pivot_rows.start[slot] + k] = j
            self.pivot_rows.value[self.pivot_rows.start[slot] + k] = entry
            self.largest[j] = -1.0
            if height > 0:
                self.update_column(j, slot, entry)
            self.column_buckets.remove(j)
            self.column_buckets.add(j, self.columns.end[j] - self.columns.start[j])
        self.pivot_rows.end[slot] += width

        for q in range(self.factors.lower.start[slot], self.factors.lower.end[slot]):
            i = self.factors.lower.index[q]
            self.multiplier[i] = 0.0
            self.row_buckets.add(i, self.rows.end[i] - self.rows.start[i])
        self.work += 20 * (height + width + 2)
        return 0

    def update_column(self, column: int, slot: int, factor: float) -> int:
        """Subtract `factor` times the slot's column of L."""
        self.stamp += 1
        stamp = self.stamp
        fill = self.factors.lower.end[slot] - self.factors.lower.start[slot]
        self.work += fill + 2 * (self.columns.end[column] - self.columns.start[column])
        cancelled = 0
        for p in range(self.columns.start[column], self.columns.end[column]):
            i = self.columns.index[p]
            self.seen[i] = stamp
            fill -= self.multiplier[i] != 0.0
            self.columns.value[p] -= factor * self.multiplier[i]
            cancelled += fabs(self.columns.value[p]) < CANCELLED
        if fill > 0:
            self.columns.make_room(column, fill)
            p = self.columns.end[column]
            for k in range(self.factors.lower.start[slot], self.factors.lower.end[slot]):
                i = self.factors.lower.index[k]
                if self.seen[i] != stamp:
                    self.columns.index[p] = i
                    self.columns.value[p] = -factor * self.multiplier[i]
                    cancelled += fabs(self.columns.value[p]) < CANCELLED
                    p += 1
                    if self.rows.end[i] == self.rows.limit[i]:
                        self.rows.make_room(i, 1)
                    self.rows.index[self.rows.end[i]] = column
                    self.rows.end[i] += 1
            self.nonzeros += p - self.columns.end[column]
            self.columns.end[column] = p
        if cancelled:
            self.drop_cancelled(column)
        return 0

    def drop_cancelled(self, column: int) -> None:
        """Only rows of the pivot column may lose an entry: they alone are out of their buckets."""
        for p in range(self.columns.end[column] - 1, self.columns.start[column] - 1, -1):
            i = self.columns.index[p]
            if fabs(self.columns.value[p]) < CANCELLED and self.multiplier[i] != 0.0:
                last = self.columns.end[column] - 1
                self.columns.index[p] = self.columns.index[last]
                self.columns.value[p] = self.columns.value[last]
                self.columns.end[column] = last
                self.rows.remove(i, column)
                self.nonzeros -= 1

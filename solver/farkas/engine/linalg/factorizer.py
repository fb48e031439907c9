"""Factor a basis: row variables and singletons first, then the kernel.

Those first pivots change no other entry, so their parts of L and U are read straight from the matrix at the end.
"""

import cython
import numpy as np

from farkas.engine.linalg.factors import Factors
from farkas.engine.linalg.markowitz import Markowitz
from farkas.engine.linalg.matrix import Matrix
from farkas.model.arrays import Ints
from farkas.parameters.linalg import SMALLEST_SINGLETON, SPARE_ENTRIES

if not cython.compiled:
    from math import fabs

    from farkas.engine.linalg.bits import bit
    from farkas.model.constants import NONE


class Factorizer:
    """The LU factorisation of a basis (INVERT).

    Fills `factors` from the variables in `basic`, which it shares with its owner.

    `row_length` and `column_length` count the entries whose row and column both still lack a slot.
    """

    def __init__(self, matrix: Matrix, basic: Ints, factors: Factors) -> None:
        self.matrix, self.basic, self.factors = matrix, basic, factors
        self.size = size = matrix.rows
        self.kernel = Markowitz(factors, factors.lower.capacity)
        self.row_start = np.zeros(size + 1, np.int32)
        self.row_positions = np.empty(matrix.nonzeros, np.int32)
        self.row_length, self.column_length = np.zeros(size, np.int32), np.zeros(size, np.int32)
        self.queue, self.ejected = np.zeros(size + 1, np.int32), np.zeros(size, np.int32)
        self.singletons = self.entries = 0
        self.work = 0.0

    def factorize(self) -> int:
        """Returns how many dependent variables gave way to row variables; they are listed in `ejected`."""
        self.factors.clear()
        self.take_logicals()
        self.count_entries()
        self.take_column_singletons()
        self.take_row_singletons()
        self.singletons = self.factors.pivots
        self.kernel.work = 0.0
        if self.singletons < self.size:
            self.load_kernel()
            self.kernel.eliminate_all(self.size - self.singletons)
        rank = self.factors.pivots
        ejected = self.mend()
        self.assemble_upper(rank)
        self.assemble_lower()
        self.factors.fresh_entries = self.factors.upper.used
        filled = self.factors.lower.used + self.factors.upper.used
        self.work = 20.0 * self.size + 8.0 * self.entries + 4.0 * filled + self.kernel.work
        return ejected

    def take_logicals(self) -> None:
        for position in range(self.size):
            self.factors.row_slot[position] = self.factors.position_slot[position] = NONE
        for position in range(self.size):
            if self.basic[position] >= self.matrix.columns:
                self.factors.add_pivot(self.basic[position] - self.matrix.columns, position, -1.0)
        self.factors.logicals = self.factors.pivots

    def count_entries(self) -> None:
        """Count what is left, and list its positions row by row."""
        for i in range(self.size):
            self.row_length[i] = 0
        self.entries = 0
        for position in range(self.size):
            variable = self.basic[position]
            length = 0
            if variable < self.matrix.columns:
                self.entries += self.matrix.start[variable + 1] - self.matrix.start[variable]
                for p in range(self.matrix.start[variable], self.matrix.start[variable + 1]):
                    i = self.matrix.index[p]
                    self.row_length[i] += 1
                    length += self.factors.row_slot[i] == NONE
            self.column_length[position] = length
        total = 0
        for i in range(self.size):
            total += self.row_length[i]
            self.row_start[i] = total
        self.row_start[self.size] = total
        for position in range(self.size):
            variable = self.basic[position]
            if variable < self.matrix.columns:
                for p in range(self.matrix.start[variable], self.matrix.start[variable + 1]):
                    i = self.matrix.index[p]
                    self.row_start[i] -= 1
                    self.row_positions[self.row_start[i]] = position

    def take_column_singletons(self) -> None:
        count = 0
        for position in range(self.size):
            self.queue[count] = position
            count += self.column_length[position] == 1
        while count > 0:
            count -= 1
            position = self.queue[count]
            if self.column_length[position] != 1:
                continue
            p = self.matrix.start[self.basic[position]]
            while self.factors.row_slot[self.matrix.index[p]] != NONE:
                p += 1
            if fabs(self.matrix.value[p]) < SMALLEST_SINGLETON:
                continue
            row = self.matrix.index[p]
            self.factors.add_pivot(row, position, 1.0 / self.matrix.value[p])
            for q in range(self.row_start[row], self.row_start[row + 1]):
                other = self.row_positions[q]
                self.column_length[other] -= 1
                self.queue[count] = other
                count += self.column_length[other] == 1

    def take_row_singletons(self) -> None:
        """A column singleton has no entry in a row that is left, so the rows' counts still hold."""
        count = 0
        for row in range(self.size):
            self.queue[count] = row
            count += (self.row_length[row] == 1) & (self.factors.row_slot[row] == NONE)
        while count > 0:
            count -= 1
            row = self.queue[count]
            if self.row_length[row] != 1:
                continue
            q = self.row_start[row]
            while self.factors.position_slot[self.row_positions[q]] != NONE:
                q += 1
            variable = self.basic[self.row_positions[q]]
            p = self.matrix.start[variable]
            while self.matrix.index[p] != row:
                p += 1
            if fabs(self.matrix.value[p]) < SMALLEST_SINGLETON:
                continue
            self.factors.add_pivot(row, self.row_positions[q], 1.0 / self.matrix.value[p])
            for p in range(self.matrix.start[variable], self.matrix.start[variable + 1]):
                other = self.matrix.index[p]
                self.row_length[other] -= 1
                self.queue[count] = other
                count += (self.row_length[other] == 1) & (self.factors.row_slot[other] == NONE)

    def load_kernel(self) -> int:
        self.kernel.columns.used = self.kernel.rows.used = 0
        for position in range(self.size):
            if self.factors.position_slot[position] != NONE:
                continue
            variable = self.basic[position]
            self.kernel.columns.open(position, 2 * self.column_length[position] + 2)
            q = self.kernel.columns.start[position]
            for p in range(self.matrix.start[variable], self.matrix.start[variable + 1]):
                self.kernel.columns.index[q] = self.matrix.index[p]
                self.kernel.columns.value[q] = self.matrix.value[p]
                q += self.factors.row_slot[self.matrix.index[p]] == NONE
            self.kernel.columns.end[position] = q
        for i in range(self.size):
            if self.factors.row_slot[i] == NONE:
                self.kernel.rows.open(i, 2 * self.row_length[i] + 2)
        return 0

    def mend(self) -> int:
        """Give each row without a pivot its own variable, in the place of a column without one."""
        count = row = position = 0
        while self.factors.pivots < self.size:
            while self.factors.row_slot[row] != NONE:
                row += 1
            while self.factors.position_slot[position] != NONE:
                position += 1
            self.ejected[count] = self.basic[position]
            count += 1
            self.basic[position] = self.matrix.columns + row
            self.factors.lower.open(self.factors.pivots, 0)
            self.factors.add_pivot(row, position, -1.0)
        return count

    def assemble_upper(self, rank: int) -> int:
        """U is the matrix's own entries in the rows of earlier singletons, and the kernel's pivot rows."""
        for slot in range(self.size):
            self.column_length[slot] = 0
        for slot in range(self.singletons, rank):
            for p in range(self.kernel.pivot_rows.start[slot], self.kernel.pivot_rows.end[slot]):
                self.column_length[self.kernel.pivot_rows.index[p]] += 1
        for slot in range(self.size):
            position = self.factors.slot_position[slot]
            variable = self.basic[position]
            if variable >= self.matrix.columns:
                self.factors.upper.start[slot] = self.factors.upper.end[slot] = 0
                continue
            length = self.matrix.start[variable + 1] - self.matrix.start[variable]
            self.factors.upper.open(slot, length + self.column_length[position])
            q = self.factors.upper.start[slot]
            earlier = min(slot, self.singletons)
            for p in range(self.matrix.start[variable], self.matrix.start[variable + 1]):
                self.factors.upper.index[q] = self.factors.row_slot[self.matrix.index[p]]
                self.factors.upper.value[q] = self.matrix.value[p]
                q += self.factors.upper.index[q] < earlier
            self.factors.upper.end[slot] = q
            self.factors.upper.used = q + self.column_length[position]
        for slot in range(self.singletons, rank):
            for p in range(self.kernel.pivot_rows.start[slot], self.kernel.pivot_rows.end[slot]):
                column = self.factors.position_slot[self.kernel.pivot_rows.index[p]]
                if column < rank:
                    q = self.factors.upper.end[column]
                    self.factors.upper.index[q] = slot
                    self.factors.upper.value[q] = self.kernel.pivot_rows.value[p]
                    self.factors.upper.end[column] = q + 1
        self.factors.upper_rows.transpose_from(self.factors.upper, self.size, SPARE_ENTRIES)
        return 0

    def assemble_lower(self) -> int:
        """L is the kernel's multipliers, renumbered by slot, and the rest of each row singleton's column."""
        for slot in range(self.singletons, self.size):
            for p in range(self.factors.lower.start[slot], self.factors.lower.end[slot]):
                self.factors.lower.index[p] = self.factors.row_slot[self.factors.lower.index[p]]
        for slot in range(self.singletons):
            self.factors.lower.start[slot] = self.factors.lower.end[slot] = 0
        for slot in range(self.factors.logicals, self.singletons):
            variable = self.basic[self.factors.slot_position[slot]]
            length = self.matrix.start[variable + 1] - self.matrix.start[variable]
            if length == self.factors.upper.end[slot] - self.factors.upper.start[slot] + 1:
                continue
            self.factors.lower.open(slot, length)
            q = self.factors.lower.start[slot]
            for p in range(self.matrix.start[variable], self.matrix.start[variable + 1]):
                self.factors.lower.index[q] = self.factors.row_slot[self.matrix.index[p]]
                self.factors.lower.value[q] = self.matrix.value[p] * self.factors.inverse_pivot[slot]
                q += self.factors.lower.index[q] > slot
            self.factors.lower.end[slot] = self.factors.lower.used = q
        self.factors.lower_rows.transpose_from(self.factors.lower, self.size, 0)

        for w in range((self.size >> 6) + 1):
            self.factors.has_lower[w] = 0
        self.factors.lower_count = 0
        for slot in range(self.factors.logicals, self.size):
            if self.factors.lower.end[slot] > self.factors.lower.start[slot]:
                self.factors.lower_slots[self.factors.lower_count] = slot
                self.factors.lower_count += 1
                self.factors.has_lower[slot >> 6] |= bit(slot)
        return 0

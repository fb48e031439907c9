"""Zero-half cuts: halve a sum of whole rows whose coefficients are even and whose limit is odd, and round down.

Such a cut is violated if the slacks of the rows, and the values of the columns whose coefficients stay odd, come to
less than 1. Sums are sought by Gaussian elimination modulo 2, taking out the largest columns with the tightest rows.
"""

import cython
import numpy as np

from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.cuts.kinds import cut_kind
from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.engine.mip.cuts.mir import Mir
from farkas.parameters.cuts import ZERO_HALF_COLUMNS, ZERO_HALF_CUTS, ZERO_HALF_LOSS, ZERO_HALF_ROWS
from farkas.parameters.propagation import INTEGRALITY

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, floor
    from farkas.engine.support.ordering import sort_by
    from farkas.model.constants import NONE


ZERO_HALF = cut_kind("zero_half")


def is_odd(value: float) -> bool:
    return value != 2.0 * floor(0.5 * value)


class ZeroHalf:
    """The separator of {0, ½}-Chvátal–Gomory cuts.

    Each line of `parity` is a sum of rows: a flag for each listed column, one for the limit, one for each row.
    """

    def __init__(self, mir: Mir) -> None:
        self.mir = mir
        self.knapsack: Knapsack = mir.knapsack
        self.lp: Relaxation = mir.knapsack.lp
        self.column, self.key = np.zeros(self.lp.columns, np.int32), np.zeros(self.lp.columns)
        self.place = np.full(self.lp.columns, NONE, np.int32)
        self.row, self.slack = np.zeros(self.lp.rows.capacity, np.int32), np.zeros(self.lp.rows.capacity)
        self.loss, self.is_pivot = np.zeros(ZERO_HALF_ROWS), np.zeros(ZERO_HALF_ROWS, np.int8)
        self.parity = np.zeros((0, 0), np.int32)
        self.columns = self.rows = self.words = 0

    def separate(self, work: float) -> None:
        self.list_columns()
        self.list_rows()
        self.words = (self.columns + 1 + self.rows + 15) >> 4
        self.parity = np.zeros((self.rows, self.words), np.int32)
        with cython.nogil:
            for line in range(self.rows):
                self.fill(line)
            for place in range(self.columns):
                self.eliminate(place)
            self.cut_lines(self.knapsack.pool.work + work)

    def list_columns(self) -> None:
        count = 0
        for k in range(self.lp.integer_count):
            j = self.lp.integers[k]
            self.place[j] = NONE
            if self.knapsack.room(j) > INTEGRALITY:
                self.column[count], self.key[count] = j, -self.knapsack.room(j)
                count += 1
        sort_by(self.key, self.column, count)
        self.columns = min(count, ZERO_HALF_COLUMNS)
        for place in range(self.columns):
            self.place[self.column[place]] = place

    def list_rows(self) -> None:
        count = 0
        for i in range(self.lp.rows.count):
            slack = self.knapsack.room(self.lp.columns + i)
            if self.knapsack.is_whole[self.lp.columns + i] and slack < ZERO_HALF_LOSS and self.has_odd_column(i):
                self.row[count], self.slack[count] = i, slack + 1e-9 * self.lp.rows.length(i)
                count += 1
        sort_by(self.slack, self.row, count)
        self.rows = min(count, ZERO_HALF_ROWS)
        self.knapsack.pool.work += 3 * self.lp.rows.filled

    def has_odd_column(self, row: int) -> bool:
        for k in range(self.lp.rows.start[row], self.lp.rows.start[row + 1]):
            if self.place[self.lp.rows.index[k]] != NONE and is_odd(self.lp.rows.value[k]):
                return True
        return False

    def flag(self, line: int, place: int) -> bool:
        return bool(self.parity[line, place >> 4] >> (place & 15) & 1)

    def flip(self, line: int, place: int) -> None:
        self.parity[line, place >> 4] ^= 1 << (place & 15)

    def is_odd_at_bound(self, variable: int) -> bool:
        literal = 2 * variable + (self.knapsack.distance[2 * variable + 1] < self.knapsack.distance[2 * variable])
        return self.knapsack.base[literal] > -INFINITY and is_odd(self.knapsack.base[literal])

    def fill(self, line: int) -> None:
        row = self.row[line]
        self.loss[line], self.is_pivot[line] = self.slack[line], 0
        self.flip(line, self.columns + 1 + line)
        if self.is_odd_at_bound(self.lp.columns + row):
            self.flip(line, self.columns)
        for k in range(self.lp.rows.start[row], self.lp.rows.start[row + 1]):
            j = self.lp.rows.index[k]
            if is_odd(self.lp.rows.value[k]):
                if self.place[j] != NONE:
                    self.flip(line, self.place[j])
                if self.is_odd_at_bound(j):
                    self.flip(line, self.columns)

    def eliminate(self, place: int) -> None:
        pivot = NONE
        for line in range(self.rows):
            if not self.is_pivot[line] and self.flag(line, place):  # noqa: SIM102
                if pivot == NONE or self.loss[line] < self.loss[pivot]:
                    pivot = line
        self.knapsack.pool.work += 2 * self.rows
        if pivot == NONE or self.loss[pivot] >= -self.key[place]:
            return
        self.is_pivot[pivot] = 1
        for line in range(self.rows):
            if line != pivot and self.flag(line, place):
                for word in range(self.words):
                    self.parity[line, word] ^= self.parity[pivot, word]
                self.loss[line] += self.loss[pivot]
                self.knapsack.pool.work += self.words

    def true_loss(self, line: int) -> float:
        loss = 0.0
        for place in range(self.columns):
            if self.flag(line, place):
                loss -= self.key[place]
        for other in range(self.rows):
            if self.flag(line, self.columns + 1 + other):
                loss += self.slack[other]
        self.knapsack.pool.work += self.columns + self.rows
        return loss

    def cut_lines(self, work_limit: float) -> None:
        cuts = 0
        for line in range(self.rows):
            if cuts == ZERO_HALF_CUTS or self.knapsack.pool.work > work_limit:
                return
            if not self.flag(line, self.columns) or self.true_loss(line) >= ZERO_HALF_LOSS:
                continue
            self.knapsack.sum.clear()
            for other in range(self.rows):
                if self.flag(line, self.columns + 1 + other):
                    slack = self.lp.columns + self.row[other]
                    at_upper = self.knapsack.distance[2 * slack + 1] <= self.knapsack.distance[2 * slack]
                    self.knapsack.add_row(self.row[other], 1.0 if at_upper else -1.0)
            if self.knapsack.build(1.0, is_plain=False) and self.mir.start() and self.mir.consider(2.0):
                cuts += self.mir.submit(ZERO_HALF)

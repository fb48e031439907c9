"""Rounding and cover cuts from the relaxation's rows, alone or summed along a path.

A continuous column that lies far from its bounds weakens any cut that it is in. So, after Marchand and Wolsey, such a
column is eliminated with another tight row, and the sum is tried again. Along the balance rows of a network or a
production plan, this finds the cut-set inequalities. Earlier cuts are rows too, which gives cuts of a higher rank.
"""

import cython
import numpy as np

from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.cuts.covers import Covers
from farkas.engine.mip.cuts.kinds import cut_kind
from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.engine.mip.cuts.mir import Mir
from farkas.engine.support.ordering import Random
from farkas.parameters.cuts import (
    LONGEST_LATTICE_PATH,
    LONGEST_PATH,
    LONGEST_ROUNDED_PATH,
    MULTIPLIER_RANGE,
    NEGLIGIBLE_COEFFICIENT,
)
from farkas.parameters.propagation import INTEGRALITY

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY
    from farkas.model.constants import NONE


MIR = cut_kind("mir")


class Aggregation:
    """The aggregation separator, for c-MIR and cover cuts.

    `start`, `index` and `value` hold the tight rows by columns. Each round starts where the last one stopped.
    """

    def __init__(self, mir: Mir, random: Random) -> None:
        self.mir, self.random = mir, random
        self.knapsack: Knapsack = mir.knapsack
        self.lp: Relaxation = mir.knapsack.lp
        self.covers = Covers(mir.knapsack)
        self.path = np.zeros(LONGEST_PATH, np.int32)
        self.length = self.next_row = 0
        self.has_lattice = False

    def list_tight_rows(self) -> None:
        """Take in a new optimum, after the knapsack has."""
        rows = self.lp.rows
        self.start = np.zeros(self.lp.columns + 2, np.int32)
        self.index, self.value = np.empty(rows.filled, np.int32), np.empty(rows.filled)
        for row in range(rows.count):
            if self.is_tight(row):
                for k in range(rows.start[row], rows.start[row + 1]):
                    self.start[rows.index[k] + 2] += 1
        for j in range(self.lp.columns):
            self.start[j + 2] += self.start[j + 1]
        for row in range(rows.count):
            if self.is_tight(row):
                for k in range(rows.start[row], rows.start[row + 1]):
                    place = self.start[rows.index[k] + 1]
                    self.start[rows.index[k] + 1] += 1
                    self.index[place], self.value[place] = row, rows.value[k]

    def separate(self, work: float) -> None:
        with cython.nogil:
            self.cut_rows(self.knapsack.pool.work + work)

    def cut_rows(self, work_limit: float) -> None:
        for _ in range(self.lp.rows.count):
            self.next_row = (self.next_row + 1) % self.lp.rows.count
            row = self.next_row
            if self.knapsack.room(self.lp.columns + row) < self.lp.rows.largest(row):
                self.follow_path(row)
            if self.knapsack.pool.work > work_limit or (row & 31 == 0 and self.lp.should_stop()):
                return

    def is_tight(self, row: int) -> bool:
        return self.knapsack.room(self.lp.columns + row) <= INTEGRALITY

    def begin_path(self, row: int, sign: float) -> None:
        self.knapsack.sum.clear()
        self.knapsack.add_row(row, sign)
        self.path[0], self.length = row, 1

    def follow_path(self, row: int) -> None:
        self.begin_path(row, 1.0)
        longest = LONGEST_ROUNDED_PATH if self.is_tight(row) else 1
        while True:
            if self.length == 1:
                found = self.cut_side(2 * (self.lp.columns + row) + 1) | self.cut_side(2 * (self.lp.columns + row))
            else:
                found = self.cut(1.0) | self.cut(-1.0)
            is_done = found and not (self.has_lattice and self.length < LONGEST_LATTICE_PATH)
            if is_done or self.length == longest or not self.extend():
                return

    def cut_side(self, literal: int) -> bool:
        """Cut a single row by the limit on this literal of its activity, even if the other limit is nearer."""
        other = self.knapsack.distance[literal ^ 1]
        if self.knapsack.distance[literal] > max(other, self.lp.rows.largest((literal >> 1) - self.lp.columns)):
            return False
        if other < INFINITY and self.knapsack.base[literal] + self.knapsack.base[literal ^ 1] < 0.0:
            # Presolve shrinks no big M in a row with two limits, but the pool does so in either side alone.
            self.knapsack.pool.cut.clear()
            self.knapsack.add_to_cut(literal, -1.0)
            self.knapsack.pool.add(-self.knapsack.base[literal], MIR)
        self.knapsack.distance[literal ^ 1] = INFINITY
        found = self.cut(1.0 if literal & 1 else -1.0)
        self.knapsack.distance[literal ^ 1] = other
        return found

    def cut(self, sign: float) -> bool:
        """A variable bound may cancel the very integer that was to be rounded, so plain bounds get a try too."""
        return self.cut_with(sign, plain_bounds=False) or (
            self.knapsack.has_tie and self.cut_with(sign, plain_bounds=True)
        )

    def cut_with(self, sign: float, plain_bounds: bool) -> bool:
        if not (self.knapsack.build(sign, plain_bounds) and self.mir.start()):
            return False
        self.has_lattice = self.length <= LONGEST_LATTICE_PATH and self.mir.round_to_lattice()
        self.mir.search()
        found = self.mir.submit(MIR)
        return self.covers.separate(0.99 * self.mir.best if found else 0.0) or found

    def extend(self) -> bool:
        """Eliminate the continuous column furthest from its bounds, among those that another tight row holds."""
        entry, column, furthest = NONE, NONE, INTEGRALITY
        for k in range(self.knapsack.sum.count):
            j = self.knapsack.sum.member[k]
            if (
                j >= self.lp.columns
                or self.knapsack.is_whole[j]
                or abs(self.knapsack.sum.value[j]) < NEGLIGIBLE_COEFFICIENT
            ):
                continue
            if self.knapsack.room(j) > furthest:
                found = self.partner(j, wants_balance=False)
                if found != NONE:
                    entry, column, furthest = found, j, self.knapsack.room(j)
        return self.eliminate(column, entry)

    def eliminate(self, column: int, entry: int) -> bool:
        """Add the row of this entry to the path, so that the column cancels. False if there is no entry."""
        if entry == NONE:
            return False
        self.knapsack.add_row(self.index[entry], -self.knapsack.sum.value[column] / self.value[entry])
        self.knapsack.sum.value[column] = 0.0
        self.path[self.length] = self.index[entry]
        self.length += 1
        return True

    def partner(self, column: int, wants_balance: bool) -> int:
        """The column's entry in a tight row off the path. Short rows are likelier, or the model's equations."""
        best, least = NONE, INFINITY
        for k in range(self.start[column], self.start[column + 1]):
            row = self.index[k]
            multiplier = abs(self.knapsack.sum.value[column] / self.value[k])
            if wants_balance and row >= self.lp.model_rows:
                break
            if 1.0 / MULTIPLIER_RANGE <= multiplier <= MULTIPLIER_RANGE:
                score = self.lp.rows.length(row) * (0.5 + self.random.fraction())
                if wants_balance and self.lp.rows.lower[row] < self.lp.rows.upper[row]:
                    score = INFINITY if self.lp.rows.length(row) == 2 else 100.0 * score
                if score < least and not self.is_on_path(row):
                    best, least = k, score
        self.knapsack.pool.work += 3 * (self.start[column + 1] - self.start[column])
        return best

    def is_on_path(self, row: int) -> bool:
        for k in range(self.length):
            if self.path[k] == row:
                return True
        return False

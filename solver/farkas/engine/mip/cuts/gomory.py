"""Gomory's mixed-integer cuts, from the tableau rows of fractional basic integers.

The tableau row itself is not trusted. Its row of the inverse only supplies multipliers, the rows are summed again with
them, and the sum is rounded: so an inexact factorisation can weaken a cut, but never make it wrong.
"""

import cython
import numpy as np

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.cuts.kinds import cut_kind
from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.engine.mip.cuts.mir import Mir
from farkas.engine.support.ordering import Random
from farkas.parameters.cuts import MAX_GOMORY_ROWS, MIN_FRACTION, SMALLEST_MULTIPLIER

if not cython.compiled:
    from farkas.engine.support.floats import floor
    from farkas.engine.support.ordering import sort_by


GOMORY = cut_kind("gomory")


class Gomory:
    """The separator of Gomory mixed-integer (GMI) cuts."""

    def __init__(self, mir: Mir, random: Random) -> None:
        self.mir, self.random = mir, random
        self.knapsack: Knapsack = mir.knapsack
        self.lp: Relaxation = mir.knapsack.lp
        self.multipliers = SparseVector(0)
        self.order, self.key = np.zeros(self.lp.rows.capacity, np.int32), np.zeros(self.lp.rows.capacity)

    def separate(self, work: float) -> None:
        self.multipliers = SparseVector(self.lp.rows.count)
        with cython.nogil:
            self.cut_rows(self.knapsack.pool.work + work)

    def cut_rows(self, work_limit: float) -> int:
        for k in range(min(self.rank_rows(), MAX_GOMORY_ROWS)):
            if self.knapsack.pool.work > work_limit or self.lp.should_stop():
                return 0
            self.sum_rows(self.order[k])
            found = self.round_sum(1.0, plain_bounds=False)
            if not (self.round_sum(-1.0, plain_bounds=False) or found) and self.knapsack.has_tie:
                self.round_sum(1.0, plain_bounds=True)
        return 0

    def rank_rows(self) -> int:
        """The positions of the basic integers, rows' activities among them, roughly the most fractional first."""
        count = 0
        for position in range(self.lp.rows.count):
            variable = self.lp.simplex.basic_variable(position)
            fraction = abs(self.lp.x[variable] - floor(self.lp.x[variable] + 0.5))
            if self.knapsack.is_whole[variable] and fraction >= MIN_FRACTION:
                preference = 1.0 if variable < self.lp.columns else 0.3
                self.order[count], self.key[count] = position, -preference * fraction * (1.0 + self.random.fraction())
                count += 1
        sort_by(self.key, self.order, count)
        return count

    def sum_rows(self, position: int) -> int:
        self.lp.simplex.inverse_row(position, self.multipliers)
        largest = 0.0
        for k in range(self.multipliers.count):
            largest = max(largest, abs(self.multipliers.value[self.multipliers.index[k]]))
        self.knapsack.sum.clear()
        for k in range(self.multipliers.count):
            row = self.multipliers.index[k]
            if abs(self.multipliers.value[row]) > SMALLEST_MULTIPLIER * largest:
                self.knapsack.add_row(row, self.multipliers.value[row])
        return 0

    def round_sum(self, sign: float, plain_bounds: bool) -> bool:
        if not (self.knapsack.build(sign, plain_bounds) and self.mir.start()):
            return False
        self.mir.consider(1.0)
        self.mir.search()
        return self.mir.submit(GOMORY)

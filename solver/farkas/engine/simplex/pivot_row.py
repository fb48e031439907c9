"""The pivot row: α = ρᵀ·[A −I], where ρ is the leaving position's row of B⁻¹.

It says that (the leaving variable) + Σ αⱼ·zⱼ = 0 over the nonbasic variables.
"""

import cython
import numpy as np

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex.state import State
from farkas.parameters.simplex import ROW_NOISE, SPARSE_SHARE

if not cython.compiled:
    from math import fabs


class PivotRow:
    """The pivot row (BTRAN and PRICE).

    `multipliers` is ρ. α is packed in `index` and `value`, for the live columns and for the rows' variables.

    `sums` is zero between calls.
    """

    def __init__(self, state: State) -> None:
        self.state, self.matrix = state, state.matrix
        self.multipliers = SparseVector(state.rows)
        self.index, self.value = np.zeros(state.variables + 1, np.int32), np.zeros(state.variables + 1)
        self.sums = np.zeros(state.columns)
        self.count = 0

    def solve(self, position: int) -> None:
        self.multipliers.set_unit(position)
        self.state.factors.btran(self.multipliers)

    def price(self, weights: SparseVector) -> None:
        """Pack weightsᵀ·[A −I], touching only the rows that have a weight."""
        entries = 0
        for k in range(weights.count):
            entries += self.matrix.live_end[weights.index[k]] - self.matrix.row_start[weights.index[k]]
        if entries < SPARSE_SHARE * self.matrix.columns:
            count = self.price_sparse(weights)
        else:
            count = self.price_dense(weights)
        for k in range(weights.count):
            self.index[count + k] = self.matrix.columns + weights.index[k]
            self.value[count + k] = -weights.value[weights.index[k]]
        self.count = count + weights.count
        self.state.own_work += 1.5 * entries + 4 * self.count

    def price_sparse(self, weights: SparseVector) -> int:
        """A column whose sum passes through zero is listed twice. Packing zeroes it, so the second is dropped."""
        listed = 0
        for k in range(weights.count):
            i = weights.index[k]
            weight = weights.value[i]
            for q in range(self.matrix.row_start[i], self.matrix.live_end[i]):
                j = self.matrix.row_index[q]
                before = self.sums[j]
                self.index[listed] = j
                listed += before == 0.0
                self.sums[j] = before + weight * self.matrix.row_value[q]
        count = 0
        for k in range(listed):
            count += pack(self, self.index[k], count)
        return count

    def price_dense(self, weights: SparseVector) -> int:
        for k in range(weights.count):
            i = weights.index[k]
            weight = weights.value[i]
            for q in range(self.matrix.row_start[i], self.matrix.live_end[i]):
                self.sums[self.matrix.row_index[q]] += weight * self.matrix.row_value[q]
        count = 0
        for j in range(self.matrix.columns):
            count += pack(self, j, count)
        return count

    def subtract_from_reduced_costs(self, step: float) -> None:
        for k in range(self.count):
            self.state.reduced_cost[self.index[k]] -= step * self.value[k]


def pack(row: PivotRow, column: int, place: int) -> bool:
    """Move a column's sum to this place, and say whether it is to stay. Writing it anyway spares a branch."""
    total = row.sums[column]
    row.sums[column] = 0.0
    row.index[place], row.value[place] = column, total
    return fabs(total) > ROW_NOISE

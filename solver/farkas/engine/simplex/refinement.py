"""One step of iterative refinement: find a solve's residual in extended precision, and solve for its error.

Unless the basis is ill-conditioned, each entry is then right to its last digit, so that 12 is not 11.999999999999998.
"""

import cython
import numpy as np

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex.state import State
from farkas.model.arrays import Floats
from farkas.parameters.simplex import REFINED_AWAY, RESIDUAL_MAGNIFICATION

if not cython.compiled:
    from math import fabs


class Refinement:
    """Iterative refinement of the basic values, the duals and rows of the inverse."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.error = SparseVector(state.rows)
        self.error.density = 1.0
        self.sums = np.zeros(state.rows, np.longdouble)

    def refine_values(self) -> None:
        for i in range(self.state.rows):
            self.sums[i] = 0.0
        for j in range(self.state.variables):
            position = self.state.position[j]
            level = self.state.basic_value[position] if position >= 0 else self.state.value[j]
            if j >= self.state.columns:
                self.sums[j - self.state.columns] += level
            elif level != 0.0:
                for p in range(self.state.matrix.start[j], self.state.matrix.start[j + 1]):
                    self.sums[self.state.matrix.index[p]] -= level * self.state.matrix.value[p]
        for i in range(self.state.rows):
            self.error.value[i] = RESIDUAL_MAGNIFICATION * self.sums[i]
        self.error.reindex()
        self.state.factors.ftran(self.error, for_update=False)
        self.correct(self.state.basic_value)

    def refine_duals(self) -> None:
        """The reduced costs are out of date afterwards."""
        for i in range(self.state.rows):
            j = self.state.basic[i]
            self.error.value[i] = self.shortfall(self.state.cost[j], j, self.state.duals)
        self.error.reindex()
        self.state.factors.btran(self.error)
        self.correct(self.state.duals)

    def refine_row(self, row: SparseVector, position: int) -> None:
        """For that position's row of B⁻¹."""
        for i in range(self.state.rows):
            self.error.value[i] = self.shortfall(1.0 if i == position else 0.0, self.state.basic[i], row.value)
        self.error.reindex()
        self.state.factors.btran(self.error)
        self.correct(row.value)
        row.reindex()

    def shortfall(self, target: float, variable: int, weights: Floats) -> float:
        """The magnified target − weightsᵀ·(the variable's column)."""
        total = target
        if variable >= self.state.columns:
            total += weights[variable - self.state.columns]
        else:
            for p in range(self.state.matrix.start[variable], self.state.matrix.start[variable + 1]):
                entry = self.state.matrix.value[p]
                total -= entry * weights[self.state.matrix.index[p]]
        return RESIDUAL_MAGNIFICATION * total

    def correct(self, solution: Floats) -> None:
        for k in range(self.error.count):
            i = self.error.index[k]
            corrected = solution[i] + self.error.value[i] / RESIDUAL_MAGNIFICATION
            solution[i] = corrected if fabs(corrected) > REFINED_AWAY * fabs(solution[i]) else 0.0
        self.error.clear()
        self.state.own_work += self.state.matrix.nonzeros + self.state.variables

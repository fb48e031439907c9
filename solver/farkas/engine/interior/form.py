"""A problem as the interior-point method sees it.

    minimise cost·z + ½·zᵀHz   with   B·z = 0,   lower ≤ z ≤ upper

As in the simplex, z is the columns followed by the rows' activities, and B = [A −I].
"""

from typing import TypeAlias

import numpy as np
from scipy import sparse

from farkas.engine.problem import Problem
from farkas.model.arrays import Floats
from farkas.model.columns import Columns
from farkas.parameters.interior import SCALING_PASSES

Sparse: TypeAlias = "sparse.csc_array[np.float64]"


class Form:
    """The scaled problem. `unit` is what one scaled unit of each variable is in the problem's units.

    Each finite bound of a variable that is not fixed is one inequality, side·(z[owner] − bound) ≥ 0. `hessian` is None
    for a linear program.
    """

    def __init__(self, problem: Problem, hessian: Columns | None = None) -> None:
        self.rows, self.columns = rows, columns = problem.rows, problem.columns
        self.size = size = rows + columns
        owners = problem.entry_columns()
        row_factor, column_factor = _equilibrate(problem)
        self.unit = np.concatenate((column_factor, 1.0 / row_factor))
        value = np.concatenate((problem.value * row_factor[problem.index] * column_factor[owners], np.full(rows, -1.0)))
        index = np.concatenate((problem.index, np.arange(rows, dtype=np.int32)))
        start = np.concatenate((problem.start, problem.start[-1] + np.arange(1, rows + 1, dtype=np.int32)))
        self.matrix: Sparse = sparse.csc_array((value, index, start), shape=(rows, size))
        self.transpose = self.matrix.T
        self.cost = np.concatenate((problem.cost * column_factor, np.zeros(rows)))
        self.offset = problem.offset
        self.hessian: Sparse | None = None
        if hessian is not None:
            value = hessian.value * column_factor[hessian.index] * column_factor[hessian.entry_columns()]
            start = np.concatenate((hessian.start, np.full(rows, hessian.start[-1])))
            self.hessian = sparse.csc_array((value, hessian.index, start), shape=(size, size))
        self.lower = np.concatenate((problem.lower, problem.row_lower)) / self.unit
        self.upper = np.concatenate((problem.upper, problem.row_upper)) / self.unit
        self.moves = self.lower < self.upper
        below, above = (np.flatnonzero(self.moves & np.isfinite(limit)) for limit in (self.lower, self.upper))
        self.owner = np.concatenate((below, above))
        self.side = np.concatenate((np.ones(len(below)), np.full(len(above), -1.0)))
        self.bound = np.concatenate((self.lower[below], self.upper[above]))

    def times(self, z: Floats) -> Floats:
        """B·z"""
        return np.asarray(self.matrix @ z)

    def transposed_times(self, y: Floats) -> Floats:
        """Bᵀ·y"""
        return np.asarray(self.transpose @ y)

    def bend(self, z: Floats) -> Floats:
        """H·z"""
        return np.zeros(self.size) if self.hessian is None else np.asarray(self.hessian @ z)

    def gradient(self, z: Floats) -> Floats:
        return self.cost if self.hessian is None else self.cost + self.bend(z)

    def room(self, z: Floats) -> Floats:
        """How far z is inside each bound."""
        room: Floats = self.side * (z[self.owner] - self.bound)
        return room

    def by_variable(self, values: Floats) -> Floats:
        """From one number for each bound, their sum for each variable."""
        return np.bincount(self.owner, values, self.size).astype(np.float64, copy=False)


def _equilibrate(problem: Problem) -> tuple[Floats, Floats]:
    """Ruiz's scaling: factors, all powers of two, that bring the largest entry of each row and column near one."""
    row, column = np.ones(problem.rows), np.ones(problem.columns)
    owners, sizes = problem.entry_columns(), abs(problem.value)
    for _ in range(SCALING_PASSES):
        scaled = sizes * row[problem.index] * column[owners]
        in_row, in_column = np.zeros(problem.rows), np.zeros(problem.columns)
        np.maximum.at(in_row, problem.index, scaled)
        np.maximum.at(in_column, owners, scaled)
        row /= np.sqrt(np.where(in_row > 0, in_row, 1.0))
        column /= np.sqrt(np.where(in_column > 0, in_column, 1.0))
    return np.exp2(np.log2(row).round().clip(-100, 100)), np.exp2(np.log2(column).round().clip(-100, 100))

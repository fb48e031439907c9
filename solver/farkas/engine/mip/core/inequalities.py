"""The rows as propagation sees them.

A literal is a column with a sign: 2j stands for x_j and 2j + 1 for −x_j, so `literal ^ 1` is its opposite. Every bound
is then a lower bound on a literal, and each side of a row reads Σ weight·literal ≤ limit with positive weights.
Inequality 0 is the objective, whose limit is the cutoff. The model's follow, and then those learned from conflicts.
"""

import cython
import numpy as np

from farkas.engine.mip.core.rows import Rows, rows_of
from farkas.engine.problem import Problem
from farkas.parameters.propagation import FEASIBILITY, LEARNED_ROWS, MAX_LEARNED_ENTRIES, MIN_LEARNED_ENTRIES

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY
    from farkas.model.constants import NONE


class Inequalities:
    """The inequalities that propagation works on.

    The model's inequalities that hold a literal are listed in `holder`, from `first_holder[literal]` on.

    The learned ones are chained instead: `latest_entry[literal]`, then `earlier_entry` of each. `uses` counts what an
    inequality has deduced of late. Other threads know of the first `told`.
    """

    def __init__(self, problem: Problem) -> None:
        rows = rows_of(problem, 0, 0)
        self.columns = problem.columns
        self.capacity: int = 1 + 2 * problem.rows + LEARNED_ROWS
        entries = problem.columns + 2 * rows.filled + MAX_LEARNED_ENTRIES
        self.start, self.uses = np.zeros(self.capacity + 1, np.int32), np.zeros(self.capacity, np.int32)
        self.limit, self.tolerance = np.empty(self.capacity), np.empty(self.capacity)
        self.literal, self.weight = np.empty(entries, np.int32), np.empty(entries)
        self.owner, self.earlier_entry = np.empty(entries, np.int32), np.empty(entries, np.int32)
        self.latest_entry = np.full(2 * problem.columns, NONE, np.int32)
        self.count = self.filled = 0

        self.cost = problem.cost
        self.add_model(rows)
        self.model_count: int = self.count
        self.told: int = self.count
        self.entry_limit: int = self.filled + min(max(2 * self.filled, MIN_LEARNED_ENTRIES), MAX_LEARNED_ENTRIES)
        self.first_holder = np.zeros(2 * problem.columns + 2, np.int32)
        self.holder, self.holder_weight = np.empty(self.filled, np.int32), np.empty(self.filled)
        self.locks = np.zeros(2 * problem.columns, np.int32)  # How many rows may break as the literal rises.
        self.index_model()

    def add_model(self, rows: Rows) -> None:
        for j in range(self.columns):
            if self.cost[j] != 0.0:
                self.push(j, self.cost[j])
        self.close(INFINITY)
        for i in range(rows.count):
            if rows.upper[i] < INFINITY:
                self.add_side(rows, i, 1.0, rows.upper[i])
            if rows.lower[i] > -INFINITY:
                self.add_side(rows, i, -1.0, -rows.lower[i])

    def add_side(self, rows: Rows, row: int, sign: float, limit: float) -> None:
        for k in range(rows.start[row], rows.start[row + 1]):
            self.push(rows.index[k], sign * rows.value[k])
        self.close(limit)

    def index_model(self) -> None:
        for k in range(self.filled):
            self.first_holder[self.literal[k] + 2] += 1
            self.locks[self.literal[k]] += self.owner[k] > 0
        for literal in range(2 * self.columns):
            self.first_holder[literal + 2] += self.first_holder[literal + 1]
        for k in range(self.filled):
            place = self.first_holder[self.literal[k] + 1]
            self.first_holder[self.literal[k] + 1] += 1
            self.holder[place], self.holder_weight[place] = self.owner[k], self.weight[k]

    def has_room(self, length: int) -> bool:
        return self.count < self.model_count + LEARNED_ROWS and self.filled + length <= self.entry_limit

    def push(self, column: int, coefficient: float) -> None:
        self.literal[self.filled] = 2 * column + (coefficient < 0.0)
        self.weight[self.filled] = abs(coefficient)
        self.filled += 1

    def close(self, limit: float) -> None:
        largest = 0.0
        for k in range(self.start[self.count], self.filled):
            self.owner[k] = self.count
            largest = max(largest, self.weight[k])
        self.limit[self.count] = limit
        self.tolerance[self.count] = FEASIBILITY * (min(largest, 1.0) if largest > 0.0 else 1.0)
        self.uses[self.count] = 0
        self.count += 1
        self.start[self.count] = self.filled

    def close_learned(self, limit: float) -> None:
        for k in range(self.start[self.count], self.filled):
            self.earlier_entry[k] = self.latest_entry[self.literal[k]]
            self.latest_entry[self.literal[k]] = k
        self.close(limit)

    def forget(self) -> None:
        """Keep the learned inequalities that were used most, in at most half of the room."""
        least_uses = 1
        while not self.fit_in_half(least_uses):
            least_uses *= 2
        count, begin = self.count, self.start[self.model_count]
        for k in range(begin, self.filled):
            self.latest_entry[self.literal[k]] = NONE
        self.count, self.filled = self.model_count, begin
        for row in range(self.model_count, count):
            end, uses = self.start[row + 1], self.uses[row]
            if uses >= least_uses:
                for k in range(begin, end):
                    self.literal[self.filled], self.weight[self.filled] = self.literal[k], self.weight[k]
                    self.filled += 1
                self.close_learned(self.limit[row])
                self.uses[self.count - 1] = uses >> 1
            begin = end
        self.told = self.count

    def fit_in_half(self, least_uses: int) -> bool:
        rows = entries = 0
        for row in range(self.model_count, self.count):
            if self.uses[row] >= least_uses:
                rows += 1
                entries += self.start[row + 1] - self.start[row]
        return bool(2 * rows <= LEARNED_ROWS and 2 * entries <= self.entry_limit - self.start[self.model_count])

"""A saved basic solution to come back to, for trials such as strong branching."""

import cython
import numpy as np

from farkas.engine.simplex.driver import Driver

if not cython.compiled:
    from farkas.engine.linalg.updates import undo_updates
    from farkas.model.constants import BASIC


class Checkpoint:
    """A saved state of the simplex.

    Bounds are saved only as they change, and the factors not at all: their later updates are undone.
    """

    def __init__(self, driver: Driver) -> None:
        self.driver, self.state = driver, driver.state
        self.lower, self.upper, self.cost, self.reduced_cost = np.zeros((4, self.state.variables))
        self.basic_value, self.weight = np.zeros((2, self.state.rows))
        self.status = np.zeros(self.state.variables, np.int8)
        self.basic = np.zeros(self.state.rows, np.int32)
        self.touched, self.is_touched = np.zeros((2, self.state.variables), np.int32)
        self.touched_count = self.factorizations = 0
        self.cost_shift = self.bound = 0.0
        self.current = False

    def save(self) -> int:
        self.release()
        if not self.driver.apply_changes():
            self.driver.current = False
        crowded = 2 * self.state.factors.updates > self.state.factors.max_updates
        if (crowded or not self.state.factored) and self.state.factorize():
            self.driver.current = False
        for j in range(self.state.variables):
            self.status[j] = self.state.status[j]
        for j in range(self.state.variables):
            self.reduced_cost[j] = self.state.reduced_cost[j]
            self.cost[j] = self.state.cost[j]
        for j in range(self.state.rows):
            self.basic[j] = self.state.basic[j]
            self.basic_value[j] = self.state.basic_value[j]
            self.weight[j] = self.state.weight[j]
        self.cost_shift, self.bound, self.current = self.state.cost_shift, self.driver.bound, self.driver.current
        self.factorizations = self.state.factorizations
        self.state.factors.undo_to = self.state.factors.updates
        self.state.own_work += self.state.variables
        return 0

    def note_bounds(self, variable: int) -> None:
        """Called before the variable's bounds change."""
        if not self.is_touched[variable]:
            self.is_touched[variable] = 1
            self.touched[self.touched_count] = variable
            self.touched_count += 1
            self.lower[variable] = self.state.true_lower[variable]
            self.upper[variable] = self.state.true_upper[variable]

    def restore(self) -> int:
        for k in range(self.driver.changed_count):
            self.driver.is_changed[self.driver.changed[k]] = 0
        self.driver.changed_count = 0
        for k in range(self.touched_count):
            j = self.touched[k]
            self.is_touched[j] = 0
            self.state.true_lower[j], self.state.true_upper[j] = self.lower[j], self.upper[j]
            self.state.set_working_bounds(j, self.lower[j], self.upper[j])
            if j < self.state.columns and self.lower[j] == self.upper[j]:
                self.state.matrix.set_live(j, live=False)  # Its saved reduced cost may be stale.
        self.touched_count = 0
        for j in range(self.state.variables):
            if self.state.status[j] != self.status[j] and self.status[j] != BASIC:
                self.state.place(j, self.status[j])
        for k in range(self.state.rows):
            if self.state.basic[k] != self.basic[k]:
                self.state.make_basic(self.basic[k], k)
            self.state.basic_value[k] = self.basic_value[k]
            self.state.weight[k] = self.weight[k]
        for j in range(self.state.variables):
            self.state.reduced_cost[j] = self.reduced_cost[j]
        if self.state.cost_shift != 0.0 or self.cost_shift != 0.0:
            for j in range(self.state.variables):
                self.state.cost[j] = self.cost[j]
        self.state.cost_shift, self.driver.bound, self.driver.current = self.cost_shift, self.bound, self.current
        self.state.own_work += self.state.variables + self.state.rows

        if self.state.factored and self.state.factorizations == self.factorizations:
            undo_updates(self.state.factors)
        elif self.state.factorize():
            self.driver.current = False
        else:
            self.factorizations = self.state.factorizations
            self.state.factors.undo_to = 0
        return 0

    def release(self) -> None:
        for k in range(self.touched_count):
            self.is_touched[self.touched[k]] = 0
        self.touched_count = 0
        self.state.factors.undo_to = -1

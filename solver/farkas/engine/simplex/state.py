"""A basis of the scaled problem and its basic solution: what the dual and the primal simplex share.

    minimise cost·z   with   [A −I]·z = 0,   lower ≤ z ≤ upper

z is the columns followed by the rows' activities. One variable is basic at each *position*; every other rests on a
bound, or at zero if it has none. The duals y solve Bᵀy = the basic costs, and a reduced cost is cost − yᵀ·column,
so that of a row's variable is the row's dual.
"""

from collections.abc import Callable

import cython
import numpy as np

from farkas.engine.linalg.factorizer import Factorizer
from farkas.engine.linalg.factors import Factors
from farkas.engine.linalg.matrix import Matrix
from farkas.engine.linalg.vector import SparseVector
from farkas.model.arrays import Floats
from farkas.monitor.monitor import Monitor
from farkas.parameters.simplex import FEASIBILITY, WORK_BETWEEN_POLLS

if not cython.compiled:
    from math import fabs, inf

    from farkas.engine.linalg.updates import update
    from farkas.model.constants import AT_LOWER, AT_UPPER, BASIC, CONTINUE, FREE, ITERATION_LIMIT, NONE, STOPPED


class State:
    """A basis and its basic solution.

    `lower`, `upper` and `cost` are working copies of the true ones, which the methods shift and perturb.

    `value` is zero for a basic variable, whose value and bounds are kept by position. `move` is the way in which a
    nonbasic variable can leave its bound: +1, −1, or 0 if it is fixed, free or basic. Fixed columns are not priced,
    so their reduced costs are stale; `priced` gives the current one. `cost_shift` is the largest change to a cost.
    """

    def __init__(self, matrix: Matrix, cost: Floats, lower: Floats, upper: Floats, monitor: Monitor) -> None:
        rows = matrix.rows
        self.matrix, self.monitor = matrix, monitor
        self.rows, self.columns, self.variables = rows, matrix.columns, rows + matrix.columns
        self.true_cost, self.true_lower, self.true_upper = cost, lower, upper
        self.cost, self.lower, self.upper = cost.copy(), lower.copy(), upper.copy()
        self.value, self.reduced_cost, self.move = np.zeros((3, self.variables))
        self.basic_value, self.basic_lower, self.basic_upper, self.duals = np.zeros((4, rows))
        self.weight = np.ones(rows)
        self.status = np.zeros(self.variables, np.int8)
        self.basic, self.position = np.zeros(rows, np.int32), np.zeros(self.variables, np.int32)
        self.factors = Factors(rows, 100 + rows // 5, min(matrix.nonzeros, 8 * rows) + rows + 64)
        self.factorizer = Factorizer(matrix, self.basic, self.factors)
        self.residual = SparseVector(rows)
        self.residual.density = 1.0
        self.primal_tolerance = self.dual_tolerance = FEASIBILITY
        self.objective = self.cost_shift = self.own_work = self.next_poll = 0.0
        self.factored = self.bounds_shifted = self.has_free = False
        self.iterations = self.factorizations = 0
        self.last_iteration = -1
        self.reviewer: Callable[[float], float] | None = None
        self.next_review = inf
        self.seed = 20260101
        for j in range(self.columns):
            self.place(j, AT_LOWER if fabs(self.lower[j]) <= fabs(self.upper[j]) else AT_UPPER)
        for i in range(self.rows):
            self.make_basic(self.columns + i, i)

    def place(self, variable: int, side: int) -> None:
        """Make the variable nonbasic: on that side if it has a bound there, and else where it can be."""
        lower, upper = self.lower[variable], self.upper[variable]
        if upper < inf and (side == AT_UPPER or lower == -inf):
            self.status[variable] = AT_UPPER
            self.value[variable] = upper
            self.move[variable] = -1.0 if lower < upper else 0.0
        elif lower > -inf:
            self.status[variable] = AT_LOWER
            self.value[variable] = lower
            self.move[variable] = 1.0 if lower < upper else 0.0
        else:
            self.status[variable] = FREE
            self.value[variable] = self.move[variable] = 0.0
            self.has_free = True
        self.position[variable] = NONE
        # A column that is fixed only for a trial stays live: it would come back before leaving had paid.
        live = lower < upper
        if variable < self.columns and self.matrix.live[variable] != live and (live or self.factors.undo_to < 0):
            self.matrix.set_live(variable, live)

    def make_basic(self, variable: int, position: int) -> None:
        self.status[variable] = BASIC
        self.basic[position] = variable
        self.position[variable] = position
        self.value[variable] = self.move[variable] = self.reduced_cost[variable] = 0.0
        self.basic_lower[position] = self.lower[variable]
        self.basic_upper[position] = self.upper[variable]
        if variable < self.columns:
            self.matrix.set_live(variable, live=False)

    def set_working_bounds(self, variable: int, lower: float, upper: float) -> None:
        """If the variable is nonbasic, the basic values are out of date afterwards."""
        self.lower[variable], self.upper[variable] = lower, upper
        if self.status[variable] == BASIC:
            self.basic_lower[self.position[variable]] = lower
            self.basic_upper[self.position[variable]] = upper
        else:
            self.place(variable, self.status[variable])

    def exchange(self, position: int, entering: int, leaving_side: int, pivot: float) -> int:
        """Change the basis and its factors. The caller updates the values and the reduced costs."""
        leaving = self.basic[position]
        self.make_basic(entering, position)
        self.place(leaving, leaving_side)
        update(self.factors, position, pivot)
        self.iterations += 1
        self.monitor.iterations += 1
        return 0

    def factorize(self) -> int:
        """Factor the basis, and mend it if it is singular. Returns how many variables had to leave."""
        ejected = self.factorizer.factorize()
        if ejected:
            for k in range(ejected):
                self.place(self.factorizer.ejected[k], AT_LOWER)
            for k in range(self.rows):
                if self.position[self.basic[k]] != k:
                    self.make_basic(self.basic[k], k)
                    self.weight[k] = 1.0
        self.factored = True
        self.factorizations += 1
        self.own_work += self.factorizer.work
        return ejected

    def wants_refactoring(self) -> bool:
        """Whether the updates have by now cost the solves more than starting anew would."""
        renewal = self.factorizer.work + 1.5 * self.matrix.nonzeros + 10.0 * self.variables
        worn: bool = self.factors.update_work > renewal and self.factors.undo_to < 0
        return worn or self.factors.updates == self.factors.max_updates

    def factor_more_carefully(self) -> bool:
        """Ask for larger pivots in later factors. False if they are already as large as they get."""
        if self.factorizer.kernel.threshold >= 0.9:
            return False
        self.factorizer.kernel.threshold += 0.4
        return True

    def compute_values(self) -> None:
        for i in range(self.rows):
            self.residual.value[i] = self.value[self.columns + i]
        for j in range(self.columns):
            level = self.value[j]
            if level != 0.0:
                for p in range(self.matrix.start[j], self.matrix.start[j + 1]):
                    self.residual.value[self.matrix.index[p]] -= level * self.matrix.value[p]
        self.residual.reindex()
        self.factors.ftran(self.residual, for_update=False)
        for i in range(self.rows):
            self.basic_value[i] = self.residual.value[i]
        self.own_work += self.variables + 4 * self.rows

    def compute_reduced_costs(self) -> None:
        self.compute_duals()
        self.price_all()

    def compute_duals(self) -> None:
        for i in range(self.rows):
            self.residual.value[i] = self.cost[self.basic[i]]
        self.residual.reindex()
        self.factors.btran(self.residual)
        for i in range(self.rows):
            self.duals[i] = self.residual.value[i]

    def price_all(self) -> None:
        for i in range(self.rows):
            if self.status[self.columns + i] == BASIC:
                self.duals[i] = -self.cost[self.columns + i]
            self.reduced_cost[self.columns + i] = self.cost[self.columns + i] + self.duals[i]
        self.matrix.subtract_products(self.cost, self.duals, self.reduced_cost)
        self.own_work += self.matrix.nonzeros + 3 * self.variables

    def priced(self, variable: int) -> float:
        """The variable's reduced cost now, from those of the rows, which are always kept."""
        if variable >= self.columns or self.matrix.live[variable] or self.status[variable] == BASIC:
            return self.reduced_cost[variable]  # type: ignore[no-any-return]
        total: float = self.cost[variable]
        for p in range(self.matrix.start[variable], self.matrix.start[variable + 1]):
            row = self.columns + self.matrix.index[p]
            total -= self.matrix.value[p] * (self.reduced_cost[row] - self.cost[row])
        return total

    def compute_objective(self, cost: Floats) -> float:
        total = 0.0
        for j in range(self.variables):
            total += cost[j] * self.value[j]
        for j in range(self.rows):
            total += cost[self.basic[j]] * self.basic_value[j]
        self.own_work += self.variables
        return total

    def dual_violation(self, variable: int) -> float:
        """Positive when moving the variable off its bound would lower the objective."""
        if self.status[variable] == FREE:
            return fabs(self.reduced_cost[variable])
        violation: float = -self.move[variable] * self.reduced_cost[variable]
        return violation

    def primal_violation(self, position: int) -> float:
        """Positive when the basic variable is outside its bounds."""
        value = self.basic_value[position]
        violation: float = max(self.basic_lower[position] - value, value - self.basic_upper[position])
        return violation

    def is_dual_feasible(self) -> bool:
        for j in range(self.variables):
            if not self.dual_violation(j) <= self.dual_tolerance:
                return False
        return True

    def is_primal_feasible(self) -> bool:
        for i in range(self.rows):
            if not self.primal_violation(i) <= self.primal_tolerance:
                return False
        return True

    def random(self) -> float:
        """The next of a fixed sequence in (0, 1), by Park and Miller's generator."""
        self.seed = self.seed * 48271 % 2147483647
        return self.seed / 2147483647.0

    def work(self) -> float:
        return self.own_work + self.factors.work

    def check_limits(self) -> int:
        if 0 <= self.last_iteration <= self.iterations:
            return ITERATION_LIMIT
        self.own_work += 100.0
        if self.work() >= self.next_poll:
            if self.monitor.should_stop() or (self.work() >= self.next_review and not self.review()):
                return STOPPED
            self.monitor.work += self.work() - self.next_poll + WORK_BETWEEN_POLLS
            self.next_poll = self.work() + WORK_BETWEEN_POLLS
        return CONTINUE

    def review(self) -> bool:
        """Show the reviewer the work so far. It answers with the work at which to ask again, or with zero to stop."""
        self.next_review = inf if self.reviewer is None else self.reviewer(self.work())
        return self.next_review > 0.0

"""The revised primal simplex with Devex pricing.

In each iteration one nonbasic variable whose reduced cost has the wrong sign moves until a basic variable reaches a
bound. While some basic variables are outside their bounds (phase one), the costs are −1 for those below, +1 for those
above, and zero for all others, so that the objective is the total infeasibility.

A Devex weight estimates the squared length of a variable's edge, measured on the *reference* variables: those that
were nonbasic when the weights were last reset to one.
"""

import cython
import numpy as np

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex import perturbation
from farkas.engine.simplex.farkas_proof import InfeasibilityProof
from farkas.engine.simplex.pivot_row import PivotRow
from farkas.engine.simplex.pricing import CandidateList
from farkas.engine.simplex.primal_ratio import PrimalRatioTest
from farkas.engine.simplex.state import State
from farkas.parameters.simplex import (
    CAREFUL_FLOOR,
    DEVEX_ERROR,
    FRESH_PIVOT,
    HOPELESS_DISAGREEMENT,
    LAST_RESORT_PIVOT,
    MAX_SETBACKS,
    PIVOT_DISAGREEMENT,
    SMALL_VIOLATION,
    STALL,
    STALL_STEP,
    UPDATED_PIVOT,
)

if not cython.compiled:
    from math import fabs, inf

    from farkas.model.constants import (
        AT_LOWER,
        AT_UPPER,
        BASIC,
        CONTINUE,
        FREE,
        INFEASIBLE,
        NONE,
        OPTIMAL,
        REFRESH,
        TROUBLE,
        UNBOUNDED,
    )


class PrimalSimplex:
    """The primal simplex iteration.

    `infeasible` counts the basic variables outside their bounds, and `direction` is the way the entering one moves.

    After UNBOUNDED, `ray` is a direction over the columns.
    """

    def __init__(self, state: State, row: PivotRow, proof: InfeasibilityProof) -> None:
        self.state, self.row, self.proof = state, row, proof
        self.ratio_test = PrimalRatioTest(state)
        self.weight, self.in_reference = np.ones((2, state.variables))
        self.pricing = CandidateList(self.weight)
        self.column, self.cost_changes = SparseVector(state.rows), SparseVector(state.rows)
        self.ray = np.zeros(state.columns)
        self.direction = self.perturbation_size = self.dual_tolerance = 1.0
        self.infeasible = self.stalled = self.setbacks = self.set_aside = 0

    def run(self) -> int:
        """Iterate from a state whose values are up to date. It may leave bounds shifted, and phase one's costs."""
        self.stalled = self.setbacks = 0
        self.perturbation_size, self.dual_tolerance = 1.0, self.state.dual_tolerance
        self.reset_reference()
        self.choose_phase(was_feasible=False)
        status = CONTINUE
        while status == CONTINUE:
            status = self.iterate()
            if status == REFRESH:
                status = self.refresh()
        self.state.dual_tolerance = self.dual_tolerance
        self.state.own_work += self.pricing.work
        self.pricing.work = 0.0
        return status

    def iterate(self) -> int:
        """Make one basis change or bound flip, lowering the objective of the present phase."""
        entering = self.pricing.best()
        if entering == NONE:
            return self.explain_no_entering()
        status = self.state.check_limits()
        if status != CONTINUE:
            return status
        self.direction = 1.0 if self.state.reduced_cost[entering] < 0.0 else -1.0
        self.column.clear()
        self.state.matrix.add_to(self.column, entering, 1.0)
        self.state.factors.ftran(self.column, for_update=True)
        slope = self.check_entering(entering)
        if slope <= 0.5 * self.state.dual_tolerance:
            return self.put_aside(entering)
        span = self.state.upper[entering] - self.state.lower[entering]
        min_pivot = UPDATED_PIVOT if self.state.factors.updates else FRESH_PIVOT
        position = self.ratio_test.choose(self.column, self.direction, slope, span, min_pivot)
        if position == NONE and span == inf and not self.state.factors.updates:
            position = self.ratio_test.choose(self.column, self.direction, slope, span, LAST_RESORT_PIVOT)
        if position == NONE and span == inf:
            return self.explain_no_leaving(entering)
        if position == NONE:
            self.flip(entering)
        elif self.pivots_agree(position, entering):
            self.exchange(position, entering)
        else:
            return self.put_aside(entering)
        return self.watch_progress(self.ratio_test.step)

    def refresh(self) -> int:
        """Factor anew, and recompute all that the updates have let drift."""
        if self.state.factorize():
            self.setbacks += 1
            self.state.factor_more_carefully()
        self.state.compute_values()
        self.choose_phase(self.infeasible == 0)
        finite = fabs(self.state.compute_objective(self.state.true_cost)) < inf
        return CONTINUE if finite and self.setbacks < MAX_SETBACKS else TROUBLE

    def choose_phase(self, was_feasible: bool) -> None:
        """Set the costs that the present values call for, and price every variable under them."""
        self.infeasible = 0
        for i in range(self.state.rows):
            if was_feasible and self.state.primal_tolerance < self.state.primal_violation(i) < SMALL_VIOLATION:
                j, value = self.state.basic[i], self.state.basic_value[i]
                self.state.set_working_bounds(j, min(self.state.lower[j], value), max(self.state.upper[j], value))
                self.state.bounds_shifted = True
            self.infeasible += self.phase_one_cost(i) != 0.0
        perturbation.restore_costs(self.state)
        if self.infeasible:
            for j in range(self.state.variables):
                self.state.cost[j] = 0.0
            for i in range(self.state.rows):
                self.state.cost[self.state.basic[i]] = self.phase_one_cost(i)
            self.state.cost_shift = inf
        else:
            self.state.dual_tolerance = self.dual_tolerance
        self.state.compute_reduced_costs()
        for j in range(self.state.variables):
            self.note_violation(j)
        self.pricing.reset()
        self.set_aside = 0

    def phase_one_cost(self, position: int) -> float:
        if self.state.basic_value[position] < self.state.basic_lower[position] - self.state.primal_tolerance:
            return -1.0
        if self.state.basic_value[position] > self.state.basic_upper[position] + self.state.primal_tolerance:
            return 1.0
        return 0.0

    def explain_no_entering(self) -> int:
        if not self.infeasible:
            return TROUBLE if self.set_aside else OPTIMAL
        if self.state.factors.updates:
            return REFRESH
        self.state.compute_duals()
        if self.proof.find_in_duals():
            return INFEASIBLE
        # Reduced costs within the tolerance have spoilt the proof.
        self.state.dual_tolerance *= 0.01
        return REFRESH if self.state.dual_tolerance > CAREFUL_FLOOR else TROUBLE

    def explain_no_leaving(self, entering: int) -> int:
        if self.infeasible or self.state.factors.updates:
            return self.put_aside(entering)
        for j in range(self.state.columns):
            self.ray[j] = self.direction if j == entering else 0.0
        for k in range(self.column.count):
            j = self.state.basic[self.column.index[k]]
            if j < self.state.columns:
                self.ray[j] = -self.direction * self.column.value[self.column.index[k]]
        return UNBOUNDED

    def check_entering(self, entering: int) -> float:
        """Take its reduced cost and weight from its column, which is more exact. Returns the objective's slope."""
        reduced_cost = self.state.cost[entering]
        weight = self.in_reference[entering]
        for k in range(self.column.count):
            i = self.column.index[k]
            reduced_cost -= self.state.cost[self.state.basic[i]] * self.column.value[i]
            weight += self.in_reference[self.state.basic[i]] * self.column.value[i] * self.column.value[i]
        self.state.reduced_cost[entering] = reduced_cost
        weight = max(weight, 1.0)
        if self.weight[entering] > DEVEX_ERROR * weight:
            self.reset_reference()
        else:
            self.weight[entering] = weight
        slope: float = -self.direction * reduced_cost
        return slope

    def pivots_agree(self, position: int, entering: int) -> bool:
        """Compute the pivot row, and compare its pivot with the column's."""
        self.row.solve(position)
        self.row.price(self.row.multipliers)
        from_row = self.state.matrix.dot(entering, self.row.multipliers.value)
        allowed = PIVOT_DISAGREEMENT if self.state.factors.updates else HOPELESS_DISAGREEMENT
        return fabs(from_row - self.column.value[position]) <= allowed * fabs(from_row)

    def put_aside(self, entering: int) -> int:
        """Blame the updates first. With fresh factors, leave the variable alone until its reduced cost changes."""
        if self.state.factors.updates:
            return REFRESH
        self.pricing.violation[entering] = 0.0
        self.set_aside += self.state.dual_violation(entering) > self.state.dual_tolerance
        self.setbacks += 1
        return CONTINUE if self.setbacks < MAX_SETBACKS else TROUBLE

    def flip(self, entering: int) -> None:
        self.move_basics(self.direction * self.ratio_test.step)
        self.state.place(entering, AT_UPPER if self.direction > 0.0 else AT_LOWER)
        self.pricing.violation[entering] = 0.0
        self.state.iterations += 1
        self.state.monitor.iterations += 1

    def exchange(self, position: int, entering: int) -> int:
        leaving, pivot = self.state.basic[position], self.column.value[position]
        step = self.direction * self.ratio_test.step
        if self.ratio_test.step < 0.0 and self.state.lower[leaving] < self.state.upper[leaving]:
            # Harris's test let it pass its bound. The bound gives way, so that the step does not go backwards.
            value, step = self.state.basic_value[position], 0.0
            lower, upper = min(self.state.lower[leaving], value), max(self.state.upper[leaving], value)
            self.state.set_working_bounds(leaving, lower, upper)
            self.state.bounds_shifted = True
        self.move_basics(step)
        self.state.basic_value[position] = self.state.value[entering] + step

        dual_step = self.state.reduced_cost[entering] / pivot
        scaled_weight = self.weight[entering] / (pivot * pivot)
        self.update_along_row(dual_step, scaled_weight)
        self.state.reduced_cost[leaving] = -dual_step
        if self.infeasible:
            self.infeasible -= self.state.cost[leaving] != 0.0
            self.state.reduced_cost[leaving] -= self.state.cost[leaving]
            self.state.cost[leaving] = 0.0
        self.weight[leaving] = max(scaled_weight, 1.0)

        self.state.exchange(position, entering, self.ratio_test.leaving_side, pivot)
        self.note_violation(entering)
        self.note_violation(leaving)
        return 0

    def move_basics(self, step: float) -> None:
        for k in range(self.column.count):
            self.state.basic_value[self.column.index[k]] -= step * self.column.value[self.column.index[k]]

    def watch_progress(self, step: float) -> int:
        """End an iteration: follow the changes of phase one's costs, and perturb the bounds at a stall."""
        if self.state.cost_shift == inf:
            self.update_phase_one_costs()
            if not self.infeasible:
                return REFRESH
        self.stalled = 0 if step > STALL_STEP else self.stalled + 1
        if self.stalled >= STALL:
            perturbation.perturb_bounds(self.state, self.perturbation_size)
            self.perturbation_size = min(1.5 * self.perturbation_size, 1e2)
            self.stalled = 0
            return REFRESH
        return REFRESH if self.state.wants_refactoring() else CONTINUE

    def update_phase_one_costs(self) -> None:
        self.cost_changes.clear()
        for k in range(self.column.count):
            i = self.column.index[k]
            old, new = self.state.cost[self.state.basic[i]], self.phase_one_cost(i)
            if old != new:
                self.infeasible += (1 if new != 0.0 else 0) - (1 if old != 0.0 else 0)
                self.state.cost[self.state.basic[i]] = new
                self.cost_changes.index[self.cost_changes.count] = i
                self.cost_changes.value[i] = new - old
                self.cost_changes.count += 1
        if self.cost_changes.count and self.infeasible:
            self.state.factors.btran(self.cost_changes)
            self.row.price(self.cost_changes)
            self.update_along_row(1.0, 0.0)

    def reset_reference(self) -> None:
        for j in range(self.state.variables):
            self.weight[j] = 1.0
            self.in_reference[j] = self.state.status[j] != BASIC
        self.pricing.reset()
        self.state.own_work += self.state.variables

    def update_along_row(self, step: float, scaled_weight: float) -> None:
        """Subtract step·row from the reduced costs, raise the weights, and keep the pricing list true, in one pass."""
        tolerance, cutoff, count = self.state.dual_tolerance, self.pricing.cutoff, self.pricing.count
        for k in range(self.row.count):
            j, entry = self.row.index[k], self.row.value[k]
            reduced_cost = self.state.reduced_cost[j] - step * entry
            weight = max(self.weight[j], scaled_weight * entry * entry)
            violation = fabs(reduced_cost) if self.state.status[j] == FREE else -self.state.move[j] * reduced_cost
            violation *= violation * (violation > tolerance)
            self.state.reduced_cost[j], self.weight[j], self.pricing.violation[j] = reduced_cost, weight, violation
            joins = (violation > cutoff * weight) & (self.pricing.listed[j] == 0)
            self.pricing.members[count] = j
            self.pricing.listed[j] |= joins
            count += joins
        self.pricing.count = count
        self.state.own_work += 6 * self.row.count

    def note_violation(self, variable: int) -> None:
        reduced_cost = self.state.reduced_cost[variable]
        violation = -self.state.move[variable] * reduced_cost
        if self.state.status[variable] == FREE:
            violation = fabs(reduced_cost)
        violation *= violation * (violation > self.state.dual_tolerance)
        self.pricing.violation[variable] = violation
        joins = (violation > self.pricing.cutoff * self.weight[variable]) & (self.pricing.listed[variable] == 0)
        self.pricing.members[self.pricing.count] = variable
        self.pricing.listed[variable] |= joins
        self.pricing.count += joins

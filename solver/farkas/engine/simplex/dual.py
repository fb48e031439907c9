"""The bounded dual simplex with dual steepest-edge (DSE) pricing.

It keeps the reduced costs feasible, and in each iteration sends one basic variable that is outside its bounds to the
bound that it violates. It picks the largest violation² / weight, where a position's weight is ‖ρ‖², the squared norm
of its row of B⁻¹. With a the entering column, p its pivot position and τ = B⁻¹ρₚ, Forrest and Goldfarb's update is

    wᵢ ← wᵢ − 2·(aᵢ/aₚ)·τᵢ + (aᵢ/aₚ)²·wₚ,      wₚ ← wₚ / aₚ²
"""

import cython

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex import perturbation
from farkas.engine.simplex.dual_ratio import DualRatioTest
from farkas.engine.simplex.farkas_proof import InfeasibilityProof
from farkas.engine.simplex.pivot_row import PivotRow
from farkas.engine.simplex.pricing import CandidateList
from farkas.engine.simplex.state import State
from farkas.parameters.simplex import (
    CUTOFF_INTERVAL,
    FRESH_PIVOT,
    HOPELESS_DISAGREEMENT,
    LAST_RESORT_PIVOT,
    MAX_SETBACKS,
    MIN_WEIGHT,
    PIVOT_DISAGREEMENT,
    STALL_GAIN,
    UPDATED_PIVOT,
    WEIGHT_ERROR,
)

if not cython.compiled:
    from math import fabs, inf

    from farkas.model.constants import (
        AT_LOWER,
        AT_UPPER,
        CONTINUE,
        CUT_OFF,
        INFEASIBLE,
        NONE,
        OPTIMAL,
        REFRESH,
        TROUBLE,
    )


class DualSimplex:
    """The dual simplex iteration.

    `direction` is +1 when the leaving variable is above its upper bound, and −1 when below its lower.
    """

    def __init__(self, state: State, row: PivotRow, proof: InfeasibilityProof) -> None:
        self.state, self.row, self.proof = state, row, proof
        self.ratio_test = DualRatioTest(state, row)
        self.pricing = CandidateList(state.weight)
        self.column, self.edge = SparseVector(state.rows), SparseVector(state.rows)
        self.flipped = SparseVector(state.rows)
        self.direction = self.perturbation_size = 1.0
        self.cutoff = inf
        self.patience = self.stalled = self.setbacks = self.set_aside = self.next_cutoff_check = 0

    def run(self, cutoff: float, patience: int) -> int:
        """Iterate from a dual feasible, current state. Costs are perturbed after `patience` steps without progress."""
        self.cutoff, self.patience, self.perturbation_size = cutoff, patience, 1.0
        self.stalled = self.setbacks = self.next_cutoff_check = 0
        self.list_violations()
        status = CONTINUE
        while status == CONTINUE:
            status = self.iterate()
            if status == REFRESH:
                status = self.refresh()
        self.state.own_work += self.pricing.work
        self.pricing.work = 0.0
        return status

    def iterate(self) -> int:
        """Make one basis change, keeping the reduced costs feasible."""
        if self.state.objective > self.cutoff and self.is_cut_off():
            return CUT_OFF
        position = self.most_infeasible_row()
        if position == NONE:
            return TROUBLE if self.set_aside else OPTIMAL
        status = self.state.check_limits()
        if status != CONTINUE:
            return status
        self.row.price(self.row.multipliers)
        entering = self.choose_entering(position, UPDATED_PIVOT)
        if entering == NONE:
            return self.explain_no_entering(position)
        return self.pivot(position, entering)

    def refresh(self) -> int:
        """Factor anew, and recompute all that the updates have let drift."""
        if self.state.factorize():
            self.setbacks += 1
            self.state.factor_more_carefully()
        self.state.compute_reduced_costs()
        perturbation.flip_to_dual_feasible(self.state)
        perturbation.shift_to_dual_feasible(self.state)
        self.state.compute_values()
        self.state.objective = self.state.compute_objective(self.state.cost)
        self.list_violations()
        return CONTINUE if self.setbacks < MAX_SETBACKS and fabs(self.state.objective) < inf else TROUBLE

    def list_violations(self) -> None:
        tolerance = self.state.primal_tolerance
        for i in range(self.state.rows):
            value = self.state.basic_value[i]
            violation = max(self.state.basic_lower[i] - value, value - self.state.basic_upper[i])
            self.pricing.violation[i] = violation * violation * (violation > tolerance) if violation > 0.0 else 0.0
        self.pricing.reset()
        self.set_aside = 0
        self.state.own_work += self.state.rows

    def most_infeasible_row(self) -> int:
        """Choose the leaving position and solve for its ρ, which also gives its exact weight."""
        while True:
            position = self.pricing.best()
            if position == NONE:
                return NONE
            self.row.solve(position)
            assumed = self.state.weight[position]
            self.state.weight[position] = max(self.row.multipliers.squared_norm(), 1e-30)
            if not assumed * WEIGHT_ERROR < self.state.weight[position]:
                return position

    def choose_entering(self, position: int, min_pivot: float) -> int:
        self.direction = 1.0 if self.state.basic_value[position] > self.state.basic_upper[position] else -1.0
        return self.ratio_test.choose(self.direction, self.state.primal_violation(position), min_pivot)

    def explain_no_entering(self, position: int) -> int:
        """The row should prove infeasibility. If it does not, its pivots are tiny: they wait for fresh factors."""
        if self.proof.find(self.row.multipliers, self.direction):
            return INFEASIBLE
        if self.state.factors.updates:
            return REFRESH
        if self.proof.find_in_refined_row(self.row.multipliers, position, self.direction):
            return INFEASIBLE
        self.row.solve(position)
        entering = self.choose_entering(position, FRESH_PIVOT)
        if entering == NONE:
            entering = self.choose_entering(position, LAST_RESORT_PIVOT)
        return self.put_aside(position) if entering == NONE else self.pivot(position, entering)

    def pivot(self, position: int, entering: int) -> int:
        self.column.clear()
        self.state.matrix.add_to(self.column, entering, 1.0)
        self.state.factors.ftran(self.column, for_update=True)
        if not self.pivots_agree(position):
            blame_factors = self.state.factors.updates > 0 or self.state.factor_more_carefully()
            return REFRESH if blame_factors else self.put_aside(position)
        self.exchange(position, entering)
        return REFRESH if self.state.wants_refactoring() else CONTINUE

    def pivots_agree(self, position: int) -> bool:
        """Whether the pivot is the same seen from its row and from its column."""
        allowed = PIVOT_DISAGREEMENT if self.state.factors.updates else HOPELESS_DISAGREEMENT
        return fabs(self.column.value[position] - self.ratio_test.pivot) <= allowed * fabs(self.ratio_test.pivot)

    def put_aside(self, position: int) -> int:
        """Leave a row that gives neither a pivot nor a proof alone until its value next changes."""
        self.pricing.violation[position] = 0.0
        self.set_aside += 1
        self.setbacks += 1
        return CONTINUE if self.setbacks < MAX_SETBACKS else TROUBLE

    def exchange(self, position: int, entering: int) -> int:
        before = self.state.objective
        if self.ratio_test.flips:
            self.flip_bounds()
        pivot = self.column.value[position]
        target = self.state.basic_upper[position] if self.direction > 0.0 else self.state.basic_lower[position]
        step = (self.state.basic_value[position] - target) / pivot
        if self.state.reduced_cost[entering] * self.direction * pivot < 0.0:
            # Harris's test let it pass zero. Taking it as it is would step backwards.
            perturbation.shift_cost(self.state, entering, -self.state.reduced_cost[entering])
            before = self.state.objective
        self.state.objective += self.state.reduced_cost[entering] * step
        self.update_reduced_costs(position, entering)
        self.update_weights(position)
        self.move_basics(self.column, step)
        self.state.basic_value[position] = self.state.value[entering] + step
        self.state.exchange(position, entering, AT_UPPER if self.direction > 0.0 else AT_LOWER, pivot)
        self.note_violation(position)
        self.watch_progress(self.state.objective - before)
        return 0

    def flip_bounds(self) -> None:
        self.flipped.clear()
        for k in range(self.ratio_test.flips):
            j = self.ratio_test.variable[k]
            change = self.state.move[j] * (self.state.upper[j] - self.state.lower[j])
            self.state.objective += self.state.reduced_cost[j] * change
            self.state.place(j, AT_UPPER if change > 0.0 else AT_LOWER)
            self.state.matrix.add_to(self.flipped, j, change)
        self.state.factors.ftran(self.flipped, for_update=False)
        self.move_basics(self.flipped, 1.0)

    def update_reduced_costs(self, position: int, entering: int) -> None:
        step = self.state.reduced_cost[entering] / self.ratio_test.pivot
        if step != 0.0:
            self.row.subtract_from_reduced_costs(step)
        self.state.reduced_cost[self.state.basic[position]] = -step

    def update_weights(self, position: int) -> None:
        self.edge.copy_from(self.row.multipliers)
        self.state.factors.ftran(self.edge, for_update=False)
        pivot = self.column.value[position]
        new_weight = self.state.weight[position] / (pivot * pivot)
        cross = -2.0 / pivot
        least = MIN_WEIGHT
        for k in range(self.column.count):
            i = self.column.index[k]
            entry = self.column.value[i]
            weight = self.state.weight[i] + entry * (entry * new_weight + cross * self.edge.value[i])
            self.state.weight[i] = max(least, weight)
        self.state.weight[position] = max(least, new_weight)

    def move_basics(self, along: SparseVector, step: float) -> None:
        """Subtract step·along from the basic values, and keep the pricing list true."""
        tolerance, cutoff = self.state.primal_tolerance, self.pricing.cutoff
        count = self.pricing.count
        for k in range(along.count):
            i = along.index[k]
            value = self.state.basic_value[i] - step * along.value[i]
            self.state.basic_value[i] = value
            violation = max(max(self.state.basic_lower[i] - value, value - self.state.basic_upper[i]), 0.0)
            violation *= violation * (violation > tolerance)
            self.pricing.violation[i] = violation
            joins = (violation > cutoff * self.state.weight[i]) & (self.pricing.listed[i] == 0)
            self.pricing.members[count] = i
            self.pricing.listed[i] |= joins
            count += joins
        self.pricing.count = count
        self.state.own_work += 6 * along.count

    def note_violation(self, position: int) -> None:
        """For the pivot's position, which is still listed."""
        violation = self.state.primal_violation(position)
        self.pricing.violation[position] = violation * violation if violation > self.state.primal_tolerance else 0.0

    def watch_progress(self, gain: float) -> None:
        self.stalled = 0 if gain > STALL_GAIN * (1.0 + fabs(self.state.objective)) else self.stalled + 1
        if self.stalled >= self.patience:
            perturbation.perturb_costs(self.state, self.perturbation_size)
            self.perturbation_size = min(2.0 * self.perturbation_size, 1e3)
            self.stalled = 0

    def is_cut_off(self) -> bool:
        if self.state.cost_shift <= self.state.dual_tolerance:
            return True
        if self.state.iterations < self.next_cutoff_check:
            return False
        self.next_cutoff_check = self.state.iterations + CUTOFF_INTERVAL
        return perturbation.true_dual_bound(self.state) > self.cutoff

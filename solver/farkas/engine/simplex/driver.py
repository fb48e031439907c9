"""Which method runs when.

Each method may shift data to get on: the dual its costs, the primal its bounds. Taking the dual's shifts back leaves
the basis primal feasible, and taking the primal's back leaves it dual feasible, so each cleans up after the other
until a basis is optimal for the true data.
"""

import cython
import numpy as np

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex import perturbation
from farkas.engine.simplex.dual import DualSimplex
from farkas.engine.simplex.farkas_proof import InfeasibilityProof
from farkas.engine.simplex.pivot_row import PivotRow
from farkas.engine.simplex.primal import PrimalSimplex
from farkas.engine.simplex.refinement import Refinement
from farkas.engine.simplex.state import State
from farkas.parameters.simplex import MAX_ROUNDS, PATIENT_ROUNDS, ROUNDING, STALL, WARM_STALL

if not cython.compiled:
    from math import fabs, inf

    from farkas.model.constants import (
        AT_LOWER,
        AT_UPPER,
        BASIC,
        CONTINUE,
        CUT_OFF,
        INFEASIBLE,
        ITERATION_LIMIT,
        OPTIMAL,
        STOPPED,
        TROUBLE,
        UNBOUNDED,
    )


class Driver:
    """The control of the dual and primal methods.

    `current` says that the state is dual feasible and up to date, but for the bounds listed in `changed`.

    `bound` is the objective of the last run's basic solution, or a lower bound if the dual simplex was cut short.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.row = PivotRow(state)
        self.refinement = Refinement(state)
        self.proof = InfeasibilityProof(state, self.refinement)
        self.dual = DualSimplex(state, self.row, self.proof)
        self.primal: PrimalSimplex = None  # type: ignore[assignment]  # Made when first needed.
        self.displaced = SparseVector(state.rows)
        self.changed, self.is_changed = np.zeros((2, state.variables), np.int32)
        self.changed_count = 0
        self.current = self.is_warm = self.ran_primal = False
        self.bound = -inf

    def optimize(self, primal_first: bool, refine: bool) -> int:
        """Solve from any basis. With `refine`, the last word is said on fresh factors and refined solves."""
        is_stale = self.changed_count > 0  # The first basis is then unlikely to be the last, and is not refined.
        self.apply_changes()
        status, has_ray = CONTINUE, False
        for round_ in range(MAX_ROUNDS):
            stuck = status == TROUBLE
            self.recompute((refine and not is_stale) or stuck)
            if refine and is_stale and self.state.is_dual_feasible() and self.state.is_primal_feasible():
                self.recompute(refine=True)
            feasible, is_stale = self.state.is_primal_feasible(), False
            done = feasible and (has_ray or self.state.is_dual_feasible())
            if done or ((stuck or round_ >= PATIENT_ROUNDS) and self.only_rounding_left(has_ray)):
                status = UNBOUNDED if has_ray else OPTIMAL
                break
            # From the basis of the rows' variables the dual is quicker, even where that basis is feasible.
            use_primal = feasible and (round_ > 0 or self.is_warm)
            if stuck:
                use_primal = not self.ran_primal
            self.ran_primal = use_primal or (primal_first and round_ == 0)
            status = self.run_primal() if self.ran_primal else self.run_dual(round_ == 0)
            if status == INFEASIBLE or status == ITERATION_LIMIT or status == STOPPED:
                break
            has_ray = has_ray or status == UNBOUNDED
        else:
            status = TROUBLE
        if status != OPTIMAL and status != UNBOUNDED:
            self.recompute(refine=False)
        self.bound = self.state.compute_objective(self.state.true_cost)
        self.current, self.is_warm = status == OPTIMAL, True
        return status

    def only_rounding_left(self, has_ray: bool) -> bool:
        """Among very large values or duals, no basis may meet the absolute tolerances."""
        largest_value, largest_dual, worst_primal, worst_dual = 0.0, 0.0, 0.0, 0.0
        for i in range(self.state.rows):
            largest_value = max(largest_value, fabs(self.state.basic_value[i]))
            largest_dual = max(largest_dual, fabs(self.state.duals[i]))
            worst_primal = max(worst_primal, self.state.primal_violation(i))
        for j in range(self.state.variables):
            largest_value = max(largest_value, fabs(self.state.value[j]))
            worst_dual = max(worst_dual, self.state.dual_violation(j))
        if not worst_primal <= max(self.state.primal_tolerance, ROUNDING * largest_value) < inf:
            return False
        return has_ray or worst_dual <= max(self.state.dual_tolerance, ROUNDING * largest_dual) < inf

    def recompute(self, refine: bool) -> int:
        """Take every shift back, and compute the basic solution of the true data."""
        perturbation.restore_costs(self.state)
        perturbation.restore_bounds(self.state)
        worn = self.state.factors.updates > 0 and (
            refine or self.state.factors.updates == self.state.factors.max_updates
        )
        if worn or not self.state.factored:
            self.state.factorize()
        self.state.compute_values()
        self.state.compute_duals()
        if refine:
            self.refinement.refine_values()
            self.refinement.refine_duals()
        self.state.price_all()
        return 0

    def run_dual(self, first: bool) -> int:
        """Reach primal feasibility. Where no basis is dual feasible, it does so under shifted costs."""
        moved = perturbation.flip_to_dual_feasible(self.state)
        if first and not self.state.is_dual_feasible():
            status = self.dual_phase_one()
            if status == ITERATION_LIMIT or status == STOPPED:
                return status
            moved = True
        perturbation.shift_to_dual_feasible(self.state)
        if first:
            perturbation.perturb_costs(self.state, 1.0)
        if moved:
            self.state.compute_values()
        self.state.objective = self.state.compute_objective(self.state.cost)
        return self.dual.run(inf, STALL)

    def dual_phase_one(self) -> int:
        perturbation.box_for_phase_one(self.state)
        perturbation.flip_to_dual_feasible(self.state)
        perturbation.perturb_costs(self.state, 1.0)
        self.state.compute_values()
        self.state.objective = self.state.compute_objective(self.state.cost)
        status = self.dual.run(inf, STALL)
        perturbation.restore_bounds(self.state)
        perturbation.restore_costs(self.state)
        self.state.compute_reduced_costs()
        perturbation.flip_to_dual_feasible(self.state)
        return status

    def run_primal(self) -> int:
        if self.primal is None:
            self.make_primal()
        before = self.state.iterations
        status = self.primal.run()
        if self.state.iterations - before > self.state.rows:
            for i in range(self.state.rows):
                self.state.weight[i] = 1.0  # The primal does not keep the dual's weights.
        return status

    def make_primal(self) -> int:
        self.primal = PrimalSimplex(self.state, self.row, self.proof)
        return 0

    def reoptimize(self, cutoff: float) -> int:
        """Follow changed bounds with the dual simplex, recomputing as little as possible."""
        if not self.current:
            self.apply_changes()
            self.recompute(refine=False)
            if perturbation.flip_to_dual_feasible(self.state):
                self.state.compute_values()
            if not self.state.is_dual_feasible():
                return self.optimize(primal_first=False, refine=False)
            self.current = True
        elif not self.apply_changes():
            return self.optimize(primal_first=False, refine=False)
        self.state.objective = self.state.compute_objective(self.state.cost)
        start = self.state.objective if self.state.cost_shift <= self.state.dual_tolerance else -inf
        status = self.dual.run(cutoff, WARM_STALL)
        shifted = self.state.cost_shift > self.state.dual_tolerance
        if status == TROUBLE or (status == OPTIMAL and shifted):
            status = self.optimize(primal_first=False, refine=status == TROUBLE)
        elif shifted and status != INFEASIBLE:
            self.bound = max(start, perturbation.true_dual_bound(self.state))
        elif self.state.cost_shift > 0.0 and status == OPTIMAL:
            self.bound = self.state.compute_objective(self.state.true_cost)
        else:
            self.bound = self.state.objective
        return CUT_OFF if status == OPTIMAL and self.bound > cutoff else status

    def change_bounds(self, variable: int, lower: float, upper: float) -> None:
        self.state.true_lower[variable], self.state.true_upper[variable] = lower, upper
        if not self.is_changed[variable]:
            self.is_changed[variable] = 1
            self.changed[self.changed_count] = variable
            self.changed_count += 1

    def apply_changes(self) -> bool:
        """Make the changed bounds the working ones, and move the basic values with them. True if dual feasible."""
        feasible = True
        self.displaced.clear()
        for k in range(self.changed_count):
            j = self.changed[k]
            self.is_changed[j] = 0
            lower, upper = self.state.true_lower[j], self.state.true_upper[j]
            if self.state.status[j] == BASIC or not self.current:
                self.state.set_working_bounds(j, lower, upper)
                continue
            if lower < upper:
                self.state.reduced_cost[j] = self.state.priced(j)
            before = self.state.value[j]
            side = self.state.status[j]
            if self.state.lower[j] == self.state.upper[j]:
                side = AT_UPPER if before >= upper else AT_LOWER
            if self.state.reduced_cost[j] > self.state.dual_tolerance:
                side = AT_LOWER
            elif self.state.reduced_cost[j] < -self.state.dual_tolerance:
                side = AT_UPPER
            self.state.lower[j], self.state.upper[j] = lower, upper
            self.state.place(j, side)
            feasible = feasible and self.state.dual_violation(j) <= 10.0 * self.state.dual_tolerance
            if self.state.value[j] != before:
                self.state.matrix.add_to(self.displaced, j, self.state.value[j] - before)
        self.state.own_work += 20 * self.changed_count
        self.changed_count = 0
        if self.displaced.count:
            self.state.factors.ftran(self.displaced, for_update=False)
            for k in range(self.displaced.count):
                self.state.basic_value[self.displaced.index[k]] -= self.displaced.value[self.displaced.index[k]]
        return feasible

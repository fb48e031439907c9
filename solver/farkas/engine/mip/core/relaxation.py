"""The linear relaxation at the current node: the model's rows, the cuts, and the domain's bounds on integers.

Bounds deduced for continuous columns stay out of it. The rows imply them, so they would only add degeneracy.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.rows import Rows, rows_of
from farkas.engine.mip.core.safe_bound import SafeBound
from farkas.engine.problem import Problem
from farkas.engine.simplex.simplex import Simplex
from farkas.model.arrays import Bytes, Mask
from farkas.model.status import Basis
from farkas.monitor.monitor import Monitor
from farkas.parameters.propagation import INTEGRALITY
from farkas.parameters.search import BOUND_LOSS, MAX_COLUMN_CUTS, SPARE_ENTRIES, SPARE_ROWS

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, floor
    from farkas.model.constants import BASIC, CUT_OFF, INFEASIBLE, ITERATION_LIMIT, OPTIMAL, STOPPED, TROUBLE, UNBOUNDED


def _refuse(work: float) -> float:
    return 0.0


class Relaxation:
    """The LP relaxation.

    After a solve that ends OPTIMAL, `x` holds the columns and then the rows' activities, `objective` their value,
    and `fractional[:fractional_count]` the integer columns that are not whole. The first `model_rows` rows stay.

    `objective` only guides. Whatever prunes or fixes goes by `bound`, which `solve_safely` sets.
    """

    def __init__(self, problem: Problem, domain: Domain, monitor: Monitor, iteration_limit: int) -> None:
        self.domain, self.monitor, self.iteration_limit = domain, monitor, iteration_limit
        self.simplex = Simplex(problem, monitor)
        # As many cuts as there are columns can be tight at once, and the slack ones leave only after some rounds.
        spare_rows = problem.rows + min(2 * problem.columns, MAX_COLUMN_CUTS) + SPARE_ROWS
        self.rows: Rows = rows_of(problem, spare_rows, len(problem.value) + SPARE_ENTRIES)
        self.columns, self.model_rows = problem.columns, problem.rows
        self.cost, self.offset = problem.cost, problem.offset
        self.variables: int = problem.columns + self.rows.capacity
        self.x = np.zeros(self.variables)
        self.basis = np.zeros(self.variables, np.int8)
        self.integers = np.flatnonzero(problem.integer).astype(np.int32)
        self.integer_count = len(self.integers)
        self.fractional = np.zeros(self.integer_count + 1, np.int32)
        self.fractional_count = 0
        self.safe = SafeBound(self.simplex, self.rows, domain, problem)
        self.is_summed = False
        self.bound = -INFINITY
        self.objective = self.own_work = self.told_work = 0.0
        for k in range(self.integer_count):
            self.pass_bounds(self.integers[k])

    def work(self) -> float:
        """All counted work on this relaxation and its domain."""
        return self.simplex.work + self.domain.work + self.safe.work + self.own_work

    def pass_bounds(self, column: int) -> None:
        self.simplex.set_bounds(column, self.domain.bound[2 * column], -self.domain.bound[2 * column + 1])

    def follow_domain(self) -> None:
        for k in range(self.domain.changed_count):
            self.domain.is_changed[self.domain.changed[k]] = 0
            self.pass_bounds(self.domain.changed[k])
        self.domain.changed_count = 0

    def iterations_left(self) -> int:
        left = self.iteration_limit - self.monitor.iterations
        return max(0, min(left, 1 << 30))

    def should_stop(self) -> bool:
        work = self.work() - self.simplex.work  # The simplex tells the monitor of its own.
        self.monitor.work += work - self.told_work
        self.told_work = work
        return self.iterations_left() == 0 or self.monitor.should_stop()

    def limit_simplex(self, work: float) -> None:
        """For a heuristic: solves end as STOPPED after this much more work, until the rows change."""
        self.simplex.state.reviewer, self.simplex.state.next_review = _refuse, self.simplex.work + work

    def solve_root(self, primal: bool) -> int:
        with cython.nogil:
            self.follow_domain()
            status = self.secure(self.solve_thoroughly(primal), INFINITY)
        return status

    def solve_without_gil(self, cutoff: float) -> int:
        """`solve_safely` for a caller that holds the GIL."""
        with cython.nogil:
            status = self.solve_safely(cutoff)
        return status

    def solve_safely(self, cutoff: float) -> int:
        """Like `solve`, but INFEASIBLE and CUT_OFF are borne out by the safe bound, and OPTIMAL comes with one."""
        status = self.secure(self.run(cutoff), cutoff)
        if status == TROUBLE or (status == OPTIMAL and self.has_weak_bound(cutoff)):
            status = self.secure(self.solve_thoroughly(primal=False), cutoff)
        return status

    def secure(self, status: int, cutoff: float) -> int:
        """Set `bound`, and give the status that it supports."""
        if status != OPTIMAL and status != CUT_OFF and status != INFEASIBLE:
            return status
        self.bound = self.safe_bound(status)
        if self.bound >= cutoff:
            return INFEASIBLE if status == INFEASIBLE else CUT_OFF
        return OPTIMAL if status == OPTIMAL else TROUBLE

    def has_weak_bound(self, cutoff: float) -> bool:
        """Whether shifted costs or inexact duals have cost the safe bound enough to be worth a thorough solve."""
        return self.objective >= cutoff or self.bound < self.objective - BOUND_LOSS * max(1.0, abs(self.objective))

    def safe_bound(self, status: int) -> float:
        """The lower bound that the last run proves: infinite if it proves that there is no point."""
        self.sum_duals(status)
        if status == INFEASIBLE:
            return INFINITY if self.safe.total() > 0.0 else -INFINITY
        return self.safe.total() + self.offset

    def sum_duals(self, status: int) -> None:
        if not self.is_summed:
            self.safe.sum_rows(is_infeasible=status == INFEASIBLE)
        self.is_summed = True

    def solve(self, cutoff: float) -> int:
        """Solve from the current basis, for a heuristic: nothing is proved. A limit of any kind gives STOPPED."""
        status = self.run(cutoff)
        return CUT_OFF if status == OPTIMAL and self.objective >= cutoff else status

    def run(self, cutoff: float) -> int:
        status = self.estimate(self.iterations_left(), cutoff)
        if status == TROUBLE or status == UNBOUNDED:
            return self.solve_thoroughly(primal=False)
        return self.conclude(status)

    def solve_thoroughly(self, primal: bool) -> int:
        self.is_summed = False
        return self.conclude(self.simplex.solve(primal, self.iterations_left()))

    def estimate(self, iterations: int, cutoff: float) -> int:
        """Take a few dual iterations, and leave `x` and `objective` as they are."""
        self.follow_domain()
        self.is_summed = False
        return self.simplex.resolve(min(iterations, self.iterations_left()), cutoff)

    def conclude(self, status: int) -> int:
        if status != OPTIMAL:
            return STOPPED if status == ITERATION_LIMIT else status
        self.objective = self.simplex.objective()
        self.simplex.copy_values(self.x)
        count = 0
        for k in range(self.integer_count):
            j = self.integers[k]
            value = self.x[j]
            if self.domain.bound[2 * j] + INTEGRALITY < value < -self.domain.bound[2 * j + 1] - INTEGRALITY:
                self.fractional[count] = j
                count += abs(value - floor(value + 0.5)) > INTEGRALITY
        self.fractional_count = count
        self.own_work += 100 + self.columns + self.rows.count
        return OPTIMAL

    def literal_value(self, literal: int) -> float:
        return float(-self.x[literal >> 1] if literal & 1 else self.x[literal >> 1])

    def is_within_domain(self, first_change: int) -> bool:
        """Whether x meets the bounds on integers that the trail holds from this place on."""
        for k in range(first_change, self.domain.size):
            literal = self.domain.trail_literal[k]
            below = self.domain.bound[literal] - self.literal_value(literal)
            if self.domain.integer[literal >> 1] and below > INTEGRALITY:
                return False
        return True

    def adopt_continuous_bounds(self) -> int:
        """At the root, pass on the deduced bounds that x violates, and count them."""
        count = 0
        for literal in range(2 * self.columns):
            bound = self.domain.bound[literal]
            if bound - self.literal_value(literal) > 1e2 * INTEGRALITY * max(1.0, abs(bound)):
                self.pass_bounds(literal >> 1)
                count += 1
        return count

    def keep_basis(self) -> None:
        self.simplex.copy_basis(self.basis)

    def restore_basis(self) -> None:
        self.follow_domain()
        self.simplex.load_basis(self.basis)

    def load_new_rows(self) -> None:
        """Give the simplex the rows that were appended to `rows`."""
        first, count = self.simplex.rows, self.rows.count
        begin, end = self.rows.start[first], self.rows.filled
        start = np.asarray(self.rows.start)[first : count + 1] - np.int32(begin)
        index, value = self.rows.index[begin:end], self.rows.value[begin:end]
        lower, upper = self.rows.lower[first:count], self.rows.upper[first:count]
        self.simplex.add_rows(count - first, start, index, value, lower, upper)

    def age_cuts(self) -> None:
        """Count, for each cut, the solves in a row at which it has not held the optimum in place."""
        for i in range(self.model_rows, self.rows.count):
            self.rows.age[i] = self.rows.age[i] + 1 if self.simplex.status(self.columns + i) == BASIC else 0

    def slack_rows(self) -> Mask:
        return np.equal(self.simplex.state.status[self.columns :], Basis.BASIC)

    def copy_cuts(self, chosen: Mask) -> Rows:
        cuts = Rows(self.rows.count - self.model_rows, self.rows.filled - self.rows.start[self.model_rows])
        for row in (self.model_rows + np.flatnonzero(chosen)).tolist():
            cuts.copy_row(self.rows, row)
        return cuts

    def delete_cuts(self, remove: Bytes) -> None:
        self.simplex.delete_rows(remove)
        self.rows.delete(self.model_rows, remove)

"""A linear program that can be solved, changed and solved again, in its own units."""

import cython
import numpy as np

from farkas.engine.linalg.matrix import Matrix
from farkas.engine.linalg.vector import SparseVector
from farkas.engine.problem import Problem
from farkas.engine.simplex import polish
from farkas.engine.simplex.checkpoint import Checkpoint
from farkas.engine.simplex.driver import Driver
from farkas.engine.simplex.scaled import Scaled, scale, with_rows, with_variables
from farkas.engine.simplex.state import State
from farkas.engine.vertex import Vertex
from farkas.model.arrays import Bytes, Floats, Ints
from farkas.monitor.monitor import Monitor
from farkas.parameters.simplex import CAREFUL_FLOOR, FEASIBILITY, ROW_NOISE, TOLERANCE_FLOOR

if not cython.compiled:
    from farkas.model.constants import AT_LOWER, AT_UPPER, BASIC, INFEASIBLE, OPTIMAL, UNBOUNDED


class Simplex:
    """The simplex solver.

    Variable j < columns is a column, and variable columns + i is row i's activity, so [A −I]·(x, r) = 0.

    Scaling stays inside. The basis and its pricing weights survive every change, and the factors survive changes of
    bounds and costs. Runs return the statuses of `model.constants`. `work` counts the entries touched so far.
    """

    def __init__(self, problem: Problem, monitor: Monitor, careful: bool = False) -> None:
        self.monitor, self.offset = monitor, problem.offset
        self.iterations = 0
        self.work = self.earlier_work = 0.0
        self.tolerance_floor = CAREFUL_FLOOR if careful else TOLERANCE_FLOOR
        self.adopt(scale(problem))
        while careful and self.state.factor_more_carefully():
            pass

    def adopt(self, scaled: Scaled) -> None:
        """Start from the basis of the rows' variables. The state keeps the cost and bounds of `scaled` current."""
        self.scaled, self.unit, self.cost_unit = scaled, scaled.unit, scaled.cost_unit
        self.rows, self.columns = scaled.rows, scaled.columns
        matrix = Matrix(scaled.rows, scaled.start, scaled.index, scaled.value)
        self.state = State(matrix, scaled.cost, scaled.lower, scaled.upper, self.monitor)
        self.state.iterations, self.earlier_work = self.iterations, self.work + 4.0 * matrix.nonzeros
        self.driver = Driver(self.state)
        self.checkpoint: Checkpoint = None  # type: ignore[assignment]  # Made when first needed.
        self.scratch = SparseVector(self.rows)
        self.weight_of = np.ones(self.columns + self.rows)
        self.kept_basis = np.zeros(self.columns + self.rows, np.int8)
        self.marked, self.crossed = False, True

    def set_bounds(self, variable: int, lower: float, upper: float) -> None:
        lower, upper = lower / self.unit[variable], upper / self.unit[variable]
        if lower == self.state.true_lower[variable] and upper == self.state.true_upper[variable]:
            return
        if self.marked:
            self.checkpoint.note_bounds(variable)
        self.driver.change_bounds(variable, lower, upper)
        self.crossed = self.crossed or lower > upper

    def set_cost(self, column: int, cost: float) -> None:
        """`rewind` does not take this back."""
        self.state.true_cost[column] = self.state.cost[column] = cost * self.unit[column] / self.cost_unit
        self.driver.current = False

    def add_rows(self, count: int, start: Ints, index: Ints, value: Floats, lower: Floats, upper: Floats) -> None:
        """Append `count` rows, given by rows. Their variables enter the basis."""
        first, last = start[0], start[count]
        scaled = with_rows(
            self.scaled,
            np.asarray(start)[: count + 1] - first,
            np.asarray(index)[first:last],
            np.asarray(value)[first:last],
            np.asarray(lower)[:count],
            np.asarray(upper)[:count],
        )
        basis, weights = self.basis_and_weights()
        self.carry_over(scaled, np.append(basis, np.full(count, BASIC, np.int8)), np.append(weights, np.ones(count)))

    def delete_rows(self, remove: Bytes) -> None:
        """Delete the flagged rows; later rows move down."""
        kept = np.concatenate((np.ones(self.columns, bool), np.asarray(remove)[: self.rows] == 0))
        basis, weights = self.basis_and_weights()
        self.carry_over(with_variables(self.scaled, kept), basis[kept], weights[kept])

    def basis_and_weights(self) -> tuple[Bytes, Floats]:
        weights = np.ones(self.columns + self.rows)
        weights[np.asarray(self.state.basic)] = self.state.weight
        return np.asarray(self.state.status), weights

    def carry_over(self, scaled: Scaled, basis: Bytes, weights: Floats) -> None:
        self.adopt(scaled)
        self.load_basis(basis)
        np.asarray(self.state.weight)[:] = weights[np.asarray(self.state.basic)]

    def load_basis(self, basis: Bytes) -> None:
        """Start from these statuses. Too many or too few basic variables, or dependent ones, are mended."""
        self.driver.current, self.driver.is_warm = False, True
        self.driver.apply_changes()
        same = True
        for j in range(self.state.variables):
            if (basis[j] == BASIC) != (self.state.status[j] == BASIC):
                same = False
            self.weight_of[j] = self.state.weight[self.state.position[j]] if self.state.status[j] == BASIC else 1.0
        count = 0
        for j in range(self.state.variables - 1, -1, -1):
            if basis[j] != BASIC or count == self.rows:
                if basis[j] != self.state.status[j] or basis[j] == BASIC:
                    self.state.place(j, basis[j])
                continue
            if not same:
                self.state.make_basic(j, count)
            count += 1
        j = self.columns
        while count < self.rows:
            if self.state.status[j] != BASIC:
                self.state.make_basic(j, count)
                count += 1
            j += 1
        if not same:
            self.state.factored = False
            for position in range(self.rows):
                self.state.weight[position] = self.weight_of[self.state.basic[position]]
        self.state.own_work += 4 * self.state.variables

    def copy_basis(self, out: Bytes) -> None:
        for j in range(self.state.variables):
            out[j] = self.state.status[j]

    def solve(self, primal: bool, iteration_limit: int) -> int:
        """Solve thoroughly: it ends on fresh factors, checked in the problem's units. A negative limit is none."""
        if not self.begin(iteration_limit):
            return self.end(INFEASIBLE)
        status = self.driver.optimize(primal_first=primal, refine=True)
        if status == OPTIMAL or status == UNBOUNDED:
            status = self.polish(status)
        return self.end(status)

    def optimize(self, *, primal: bool = False, iteration_limit: int = -1, polish: bool = True) -> int:
        """`solve` for Python callers, who keep their other threads running. It leaves out the polish if told to."""
        use_primal, limit = cython.declare(cython.bint, primal), cython.declare(cython.longlong, iteration_limit)
        is_thorough, status = cython.declare(cython.bint, polish), cython.declare(cython.int, INFEASIBLE)
        with cython.nogil:
            if is_thorough:
                status = self.solve(use_primal, limit)
            elif self.begin(limit):
                status = self.driver.optimize(primal_first=use_primal, refine=False)
        return self.end(status)

    def resolve(self, iteration_limit: int, cutoff: float) -> int:
        """Solve again after small changes, with the dual simplex. CUT_OFF if the objective passes `cutoff`.

        Costs may be shifted within the tolerance, so that is a reason to stop, and no proof: see `SafeBound`.
        """
        if not self.begin(iteration_limit):
            return self.end(INFEASIBLE)
        return self.end(self.driver.reoptimize((cutoff - self.offset) / self.cost_unit))

    def polish(self, status: int) -> int:
        """Pivot on under tighter tolerances while violations matter. If that fails, the first answer stands."""
        for _ in range(3):
            primal_tolerance = polish.primal_tolerance_needed(self.state, self.unit, self.tolerance_floor)
            dual_tolerance = polish.dual_tolerance_needed(self.state, self.tolerance_floor)
            if primal_tolerance == self.state.primal_tolerance and dual_tolerance == self.state.dual_tolerance:
                break
            self.copy_basis(self.kept_basis)
            limit = self.state.last_iteration
            enough = self.state.iterations + 1000 + self.rows
            self.state.last_iteration = enough if limit < 0 else min(limit, enough)
            self.state.primal_tolerance, self.state.dual_tolerance = primal_tolerance, dual_tolerance
            polished = self.driver.optimize(primal_first=False, refine=True)
            self.state.last_iteration = limit
            if polished == OPTIMAL or polished == UNBOUNDED:
                status = polished
                continue
            if polished == INFEASIBLE and self.tolerance_floor == CAREFUL_FLOOR:
                status = polished
                break
            self.load_basis(self.kept_basis)
            self.driver.recompute(refine=True)
            self.driver.bound = self.state.compute_objective(self.state.true_cost)
            break
        self.state.primal_tolerance = self.state.dual_tolerance = FEASIBILITY
        return status

    def begin(self, iteration_limit: int) -> bool:
        """False if some variable's bounds cross, which leaves nothing to solve and no multipliers."""
        self.state.last_iteration = -1 if iteration_limit < 0 else self.state.iterations + iteration_limit
        if self.crossed:
            for k in range(self.state.variables):
                if self.state.true_lower[k] > self.state.true_upper[k]:
                    self.driver.proof.multipliers.clear()
                    return False
        self.crossed = False
        return True

    def end(self, status: int) -> int:
        self.iterations, self.work = self.state.iterations, self.earlier_work + self.state.work()
        return status

    def mark(self) -> int:
        """Remember the present bounds, basis and solution, for `rewind`. Adding or deleting rows forgets them."""
        if self.checkpoint is None:
            self.make_checkpoint()
        self.marked = True
        return self.checkpoint.save()

    def make_checkpoint(self) -> int:
        self.checkpoint = Checkpoint(self.driver)
        return 0

    def rewind(self) -> int:
        return self.checkpoint.restore()

    def unmark(self) -> None:
        if self.marked:
            self.checkpoint.release()
        self.marked = False

    def objective(self) -> float:
        """With the offset. After `resolve` was cut short, it is the dual objective that was reached."""
        return self.driver.bound * self.cost_unit + self.offset

    def value(self, variable: int) -> float:
        basic = self.state.status[variable] == BASIC
        scaled = self.state.basic_value[self.state.position[variable]] if basic else self.state.value[variable]
        value: float = scaled * self.unit[variable]
        return value

    def reduced_cost(self, variable: int) -> float:
        shift = self.state.cost[variable] - self.state.true_cost[variable]
        reduced_cost: float = (self.state.priced(variable) - shift) * self.cost_unit / self.unit[variable]
        return reduced_cost

    def lower(self, variable: int) -> float:
        lower: float = self.state.true_lower[variable] * self.unit[variable]
        return lower

    def upper(self, variable: int) -> float:
        upper: float = self.state.true_upper[variable] * self.unit[variable]
        return upper

    def status(self, variable: int) -> int:
        status: int = self.state.status[variable]
        return status

    def copy_values(self, out: Floats) -> None:
        for j in range(self.state.variables):
            out[j] = self.state.value[j] * self.unit[j]
        for j in range(self.rows):
            out[self.state.basic[j]] = self.state.basic_value[j] * self.unit[self.state.basic[j]]

    def copy_reduced_costs(self, out: Floats) -> None:
        for j in range(self.state.variables):
            out[j] = self.reduced_cost(j)

    def copy_duals(self, out: Floats) -> None:
        """The rows' duals under the working costs, which may be shifted."""
        for i in range(self.rows):
            row = self.columns + i
            out[i] = (self.state.reduced_cost[row] - self.state.cost[row]) * self.cost_unit / self.unit[row]

    def basic_variable(self, position: int) -> int:
        variable: int = self.state.basic[position]
        return variable

    def position_of(self, variable: int) -> int:
        position: int = self.state.position[variable]
        return position

    def prepare(self) -> int:
        """Compute the factors and the basic solution of a basis that was loaded, or whose rows have changed."""
        if not self.state.factored:
            self.driver.apply_changes()
            self.driver.recompute(refine=False)
            self.driver.bound = self.state.compute_objective(self.state.true_cost)
        return 0

    def inverse_row(self, position: int, out: SparseVector) -> int:
        """The row multipliers u for which uᵀ·[A −I] is 1 on this position's variable and 0 on the other basic ones."""
        self.prepare()
        out.set_unit(position)
        self.state.factors.btran(out)
        for k in range(out.count):
            out.value[out.index[k]] *= self.unit[self.state.basic[position]] / self.unit[self.columns + out.index[k]]
        return self.end(0)

    def tableau_row(self, position: int, out: SparseVector) -> int:
        """The nonbasic coefficients of (this position's variable) + Σ out[j]·zⱼ = 0."""
        self.prepare()
        self.scratch.set_unit(position)
        self.state.factors.btran(self.scratch)
        self.state.own_work += 2 * self.state.matrix.combine_rows(self.scratch, out)
        count = 0
        for k in range(out.count):
            j = out.index[k]
            if self.state.status[j] == BASIC or -ROW_NOISE < out.value[j] < ROW_NOISE:
                out.value[j] = 0.0
            else:
                out.value[j] *= self.unit[self.state.basic[position]] / self.unit[j]
                out.index[count] = j
                count += 1
        out.count = count
        return self.end(0)

    def tableau_column(self, variable: int, out: SparseVector) -> int:
        """By position, how far each basic variable falls for a unit rise of this one."""
        self.prepare()
        out.clear()
        self.state.matrix.add_to(out, variable, 1.0)
        self.state.factors.ftran(out, for_update=False)
        for k in range(out.count):
            out.value[out.index[k]] *= self.unit[self.state.basic[out.index[k]]] / self.unit[variable]
        return self.end(0)

    def copy_multipliers(self, out: Floats) -> None:
        """After INFEASIBLE, the Farkas certificate. It is zero if a variable's own bounds cross."""
        for i in range(self.rows):
            out[i] = self.driver.proof.multipliers.value[i] / self.unit[self.columns + i]

    def copy_ray(self, out: Floats) -> None:
        """After UNBOUNDED, the direction."""
        for j in range(self.columns):
            out[j] = self.driver.primal.ray[j] * self.unit[j]

    def is_feasible(self) -> bool:
        return self.state.is_primal_feasible()

    def vertex(self) -> Vertex:
        """The basic solution. A fixed variable is put on the side that its reduced cost leans on."""
        self.prepare()
        values, reduced_costs = np.empty(self.state.variables), np.empty(self.state.variables)
        basis = np.empty(self.state.variables, np.int8)
        self.copy_vertex(values, reduced_costs, basis)
        n = self.columns
        return Vertex(values[:n], values[n:], reduced_costs[n:], reduced_costs[:n], basis)

    def copy_vertex(self, values: Floats, reduced_costs: Floats, basis: Bytes) -> None:
        self.copy_values(values)
        self.copy_reduced_costs(reduced_costs)
        self.copy_basis(basis)
        for j in range(self.state.variables):
            if self.state.true_lower[j] == self.state.true_upper[j] and basis[j] != BASIC:
                basis[j] = AT_UPPER if reduced_costs[j] < 0.0 else AT_LOWER

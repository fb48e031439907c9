"""A simplex that lives from one solve to the next, while its model changes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from farkas.engine.problem import Problem, as_problem
from farkas.engine.simplex.scaled import Scaled
from farkas.engine.simplex.simplex import Simplex
from farkas.model import Model
from farkas.model.arrays import Bytes, Floats
from farkas.model.status import Basis, Run, Status
from farkas.monitor.monitor import Monitor
from farkas.result.solution import Solution
from farkas.runner.linear import linear_solution
from farkas.runner.noise import clear_noise
from farkas.runner.retry import is_clean
from farkas.schema.options import Options


class Moves:
    """Where a model's columns and rows, in that order, were before a change. Those that are new come last of each."""

    def __init__(self, columns: NDArray[np.intp], rows: NDArray[np.intp], before: Model, now: Model) -> None:
        self.kept_columns, self.kept_rows = len(columns), len(rows)
        self._columns, self._size = len(now.cost), len(now.cost) + len(now.row_lower)
        self._origins = columns, rows + len(before.cost)

    def carried(self, values: NDArray[Any], new_column: float, new_row: float) -> NDArray[Any]:
        carried = np.empty(self._size, values.dtype)
        columns, rows = carried[: self._columns], carried[self._columns :]
        columns[: self.kept_columns], columns[self.kept_columns :] = values[self._origins[0]], new_column
        rows[: self.kept_rows], rows[self.kept_rows :] = values[self._origins[1]], new_row
        return carried

    def basis(self, basis: Bytes) -> Bytes:
        """New columns are nonbasic and new rows basic. The simplex mends what removals leave."""
        return self.carried(basis, Basis.AT_LOWER, Basis.BASIC)


class WarmSimplex:
    """The simplex at a linear model's last basis.

    New costs, bounds and limits keep its factors. Any change to the matrix keeps the basis, the scaling and the
    pricing weights, and costs one factorisation.
    """

    def __init__(self, model: Model, basis: Bytes) -> None:
        self.monitor, self._problem = Monitor(), as_problem(model)
        self._simplex = Simplex(self._problem, self.monitor)
        self._simplex.load_basis(basis.copy())
        self._scaled_entries = len(self._problem.value)

    @property
    def basis(self) -> Bytes:
        return np.array(self._simplex.state.status)

    @property
    def is_outgrown(self) -> bool:
        """Whether the scaling was made for less than half of the present matrix."""
        return len(self._problem.value) > 2 * self._scaled_entries

    def follow(self, model: Model, moves: Moves) -> None:
        before, problem, simplex = self._problem, as_problem(model), self._simplex
        self._problem = problem
        if problem.value is not before.value:
            basis, weights = simplex.basis_and_weights()
            scaled = _scaled(problem, moves.carried(np.asarray(simplex.unit), 1.0, 1.0), moves, simplex.cost_unit)
            simplex.carry_over(scaled, moves.basis(basis), moves.carried(weights, 1.0, 1.0))
            return
        for j in (problem.cost != before.cost).nonzero()[0].tolist():
            simplex.set_cost(j, problem.cost[j])
        for j in ((problem.lower != before.lower) | (problem.upper != before.upper)).nonzero()[0].tolist():
            simplex.set_bounds(j, problem.lower[j], problem.upper[j])
        for i in (
            ((problem.row_lower != before.row_lower) | (problem.row_upper != before.row_upper)).nonzero()[0].tolist()
        ):
            simplex.set_bounds(problem.columns + i, problem.row_lower[i], problem.row_upper[i])

    def optimum(self, model: Model, options: Options) -> Solution | None:
        """The checked optimum of the model that was last followed. None leaves any other end to the usual solve."""
        Monitor.__init__(self.monitor, options.time_limit)  # The simplex keeps one monitor for life.
        limit = -1 if options.iteration_limit is None else options.iteration_limit
        end = self._simplex.optimize(primal=options.method == "primal", iteration_limit=limit)
        self.monitor.raise_if_failed()
        if end != Run.OPTIMAL:
            return None
        vertex = self._simplex.vertex()
        clear_noise(self._problem, vertex)
        solution = linear_solution(model, Status.OPTIMAL, vertex)
        solution.basis = vertex.basis
        return solution if is_clean(solution) else None


def _scaled(problem: Problem, unit: Floats, moves: Moves, cost_unit: float) -> Scaled:
    """The problem in the earlier units. Each new row, and then each new column, gets a largest entry of about one."""
    column_unit, row_unit = unit[: problem.columns], unit[problem.columns :]
    lengths = problem.start[1:] - problem.start[:-1]
    first_new = problem.start[moves.kept_columns]
    if moves.kept_rows < problem.rows:
        sizes = abs(problem.value[:first_new]) * column_unit.repeat(lengths)[:first_new]
        row_unit[moves.kept_rows :] = _units(problem.index[:first_new], sizes, problem.rows)[moves.kept_rows :]
    value = problem.value / row_unit.take(problem.index)
    if count := problem.columns - moves.kept_columns:
        owners = np.arange(count).repeat(lengths[moves.kept_columns :])
        column_unit[moves.kept_columns :] = 1 / _units(owners, abs(value[first_new:]), count)
    value *= column_unit.repeat(lengths)
    return Scaled(
        start=problem.start,
        index=problem.index,
        value=value,
        cost=np.concatenate((problem.cost * column_unit / cost_unit, np.zeros(problem.rows))),
        lower=np.concatenate((problem.lower, problem.row_lower)) / unit,
        upper=np.concatenate((problem.upper, problem.row_upper)) / unit,
        unit=unit,
        cost_unit=cost_unit,
    )


def _units(owners: NDArray[np.integer], sizes: Floats, count: int) -> Floats:
    """For each owner, the power of two that is nearest to its largest size; 1 if it has none."""
    largest = np.zeros(count)
    np.maximum.at(largest, owners, sizes)
    units: Floats = np.ldexp(1.0, np.frexp(largest * 0.5**0.5)[1])
    return units

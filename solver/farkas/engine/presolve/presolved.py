"""The way into presolve, and the way back from the reduced problem."""

from dataclasses import dataclass

import numpy as np

from farkas.engine.presolve.postsolve import PostsolveStack, redo, undo
from farkas.engine.presolve.reducer import Reducer, multiply
from farkas.engine.problem import Problem
from farkas.engine.vertex import Vertex
from farkas.model.arrays import Floats, Ints
from farkas.model.status import Basis, Status
from farkas.monitor.monitor import Monitor

AT_LOWER, AT_UPPER = np.int8(Basis.AT_LOWER), np.int8(Basis.AT_UPPER)


@dataclass(frozen=True, eq=False, slots=True)
class Presolved:
    """A reduced problem with the same optimum as the original. It may have no rows, or no columns either.

    `status` is None, or a hint that comes with no certificate: INFEASIBLE, or UNBOUNDED if feasible at all.
    With a hint, or when no rule applied, `problem` is the original itself and there is no `stack`.
    """

    status: Status | None
    original: Problem
    problem: Problem
    kept_columns: Ints
    kept_rows: Ints
    stack: PostsolveStack | None = None

    def restore(self, vertex: Vertex) -> Vertex:
        """The original's optimal vertex, from the reduced problem's. Any other vertex gives a basis to start from.

        Only a linear presolve keeps what this needs.
        """
        if self.stack is None:
            return vertex
        original, reduced = self.original, self.problem
        columns, kept = original.columns, np.concatenate((self.kept_columns, original.columns + self.kept_rows))
        multipliers, basis = np.zeros(columns + original.rows), np.zeros(columns + original.rows, np.int8)
        multipliers[kept] = np.concatenate((vertex.reduced_costs, vertex.duals))
        basis[kept] = vertex.basis
        # Either side suits an equation, but the undos need the one that its dual leans on.
        is_fixed = np.concatenate((reduced.lower == reduced.upper, reduced.row_lower == reduced.row_upper))
        held = kept[is_fixed & vertex.basis.astype(bool)]
        basis[held] = np.where(multipliers[held] >= 0, AT_LOWER, AT_UPPER)

        x, activities = self._spread(vertex.x), np.zeros(original.rows)
        undo(self.stack, x, multipliers, basis, has_basis=True)
        multiply(original.start, original.index, original.value, x, activities)
        return Vertex(x, activities, multipliers[columns:], multipliers[:columns], basis)

    def restore_point(self, x: Floats) -> Floats:
        """A feasible point of the original with the same objective, from any feasible point of the reduced problem."""
        point = self._spread(x)
        if self.stack is not None:
            size = self.original.columns + self.original.rows
            undo(self.stack, point, np.zeros(size), np.zeros(size, np.int8), has_basis=False)
        return point

    def reduce_point(self, x: Floats) -> Floats:
        """A point of the original in the reduced columns. It may be one that presolve has cut off."""
        point = np.array(x, np.float64)
        if self.stack is not None:
            redo(self.stack, point)
        return point[self.kept_columns]

    def _spread(self, x: Floats) -> Floats:
        point = np.zeros(self.original.columns)
        point[self.kept_columns] = x
        return point


def presolve(
    problem: Problem, monitor: Monitor, *, integer: bool = False, probe: bool = True, substitute: bool = True
) -> Presolved:
    """Reduce a problem. If the monitor says stop, the reductions made so far stand.

    Without `integer` the problem is taken as linear. With it, at least one optimal integer solution is kept, and
    `probe=False` leaves out the costly rules. `substitute=False` keeps implied-free columns and slacks.
    """
    reducer = Reducer(problem, monitor, integer=integer, probe=probe, substitute=substitute)
    status = reducer.reduce()
    if status is None and reducer.has_changes():
        return Presolved(None, problem, *reducer.reduced())
    every_column, every_row = np.arange(problem.columns, dtype=np.int32), np.arange(problem.rows, dtype=np.int32)
    return Presolved(status, problem, problem, every_column, every_row)

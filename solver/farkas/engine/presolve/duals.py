"""Dominated columns and tight rows, found from bounds on the duals.

A row with one limit gives its dual y_i a sign. A continuous column with no upper bound must have d_j = c_j − a_j·y ≥ 0,
and the reverse with no lower bound; these constraints bound the duals as rows bound columns. If d_j ≥ 0 all over the
resulting box, the column may be fixed at its lower bound, and if y_i > 0 there, the row is tight at its lower limit.

Fixing a column removes its constraint on the duals, and so does making a row an equation. Each is therefore done only
if no bound rests on that constraint. The duals of the reduced problem then lie in the box too, which makes weak
dominance safe and leaves nothing to undo but the fixing itself.
"""

import cython
import numpy as np

from farkas.parameters.presolve import DUAL_BOUND_GAIN, DUAL_SWEEPS, NOISE

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.engine.presolve.columns import fix_column
    from farkas.engine.presolve.matrix import LOWER, UPPER
    from farkas.engine.presolve.rows import make_tight
    from farkas.engine.presolve.rule import Rule
    from farkas.engine.presolve.workspace import Workspace, limit_side
    from farkas.model.constants import NONE


class DualBounds(Rule):
    """The rule of bounds on the duals.

    `source` names the constraint behind each bound: a column, or `columns.count + row` for a row's sign.

    `uses` counts the bounds that rest on each constraint. `gap`, `size` and `unbounded` are the last `measure`.
    """

    def __init__(self, work: Workspace) -> None:
        self.work = work
        self.bound = np.empty((2, self.work.rows.count))
        self.source = np.empty((2, self.work.rows.count), np.int32)
        self.uses = np.empty(self.work.columns.count + self.work.rows.count, np.int32)

    def reduce(self) -> None:
        self.start_from_signs()
        for column in range(self.work.columns.count):
            if self.work.columns.end[column] - self.work.columns.start[column] == 1:
                self.visit(column, may_fix=False)
        for _ in range(DUAL_SWEEPS):
            self.improved = False
            for column in range(self.work.columns.count):
                if self.work.columns.end[column] - self.work.columns.start[column] > 0 and self.work.running():
                    self.visit(column, may_fix=True)
            if not self.improved:
                break
        self.tighten_rows()

    def start_from_signs(self) -> None:
        for constraint in range(self.uses.shape[0]):
            self.uses[constraint] = 0
        for row in range(self.work.rows.count):
            for side in range(2):
                # A dual below zero leans on the upper limit, and one above zero on the lower.
                has_limit = abs(self.work.rows.bound[1 - side, row]) < INFINITY
                self.bound[side, row] = (2 * side - 1) * INFINITY if has_limit else 0.0
                self.source[side, row] = self.work.columns.count + row

    def visit(self, column: int, may_fix: bool) -> bool:
        """Fix the column if it is dominated, or else take what bounds it gives."""
        for side in range(2):
            can_stay = abs(self.work.columns.bound[side, column]) < INFINITY
            if can_stay and may_fix and self.uses[column] == 0:
                self.measure(column, side, 0)
                if self.unbounded == 0 and self.gap >= -NOISE * self.size:
                    fix_column(self.work, column, side)
                    return True
        if not self.work.integer[column]:
            for side in range(2):
                if abs(self.work.columns.bound[side, column]) == INFINITY:
                    self.derive(column, side)
        return False

    def measure(self, column: int, side: int, max_unbounded: int) -> None:
        """Find the least rate, over the box, at which the objective rises as the column leaves `side`."""
        outwards = 2 * side - 1
        total = self.work.cost[column]
        size, unbounded = abs(total), 0
        for k in range(self.work.columns.start[column], self.work.columns.end[column]):
            value = self.work.columns.value[k]
            term = value * self.bound[limit_side(value, 1 - side), self.work.columns.index[k]]
            if abs(term) < INFINITY:
                total -= term
                size += abs(term)
            else:
                unbounded += 1
                if unbounded > max_unbounded:
                    break
        self.work.effort += self.work.columns.end[column] - self.work.columns.start[column]
        self.gap, self.size, self.unbounded = -outwards * total, size, unbounded

    def derive(self, column: int, side: int) -> None:
        """Bound the duals by the fact that nothing is gained as the column moves towards its infinite `side`."""
        self.measure(column, side, 1)
        if self.unbounded > 1:
            return
        found, last_found = 0, NONE
        for k in range(self.work.columns.start[column], self.work.columns.end[column]):
            row, value = self.work.columns.index[k], self.work.columns.value[k]
            end = limit_side(value, side)
            own = self.bound[1 - end, row]
            if self.unbounded > (abs(own) == INFINITY):
                continue
            bound = (own if abs(own) < INFINITY else 0.0) - (2 * side - 1) * self.gap / value
            margin = self.size / abs(value)
            if abs(bound) <= NOISE * margin:
                bound = 0.0
            gain, width = (2 * end - 1) * (self.bound[end, row] - bound), (2 * end - 1) * (bound - own)
            if gain > DUAL_BOUND_GAIN * margin and width >= 0.0:
                if self.source[end, row] < self.work.columns.count:
                    self.uses[self.source[end, row]] -= 1
                self.bound[end, row], self.source[end, row] = bound, column
                self.uses[column] += 1
                found, last_found = found + 1, k
        if found == 0:
            return
        self.improved = True
        for k in range(self.work.columns.start[column], self.work.columns.end[column]):
            if found > 1 or k != last_found:
                end = limit_side(self.work.columns.value[k], 1 - side)
                self.uses[self.source[end, self.work.columns.index[k]]] += 1

    def tighten_rows(self) -> None:
        for row in range(self.work.rows.count):
            if self.work.rows.alive[row] and not self.work.is_equation(row):
                if self.uses[self.work.columns.count + row] > 0:
                    continue
                if self.bound[LOWER, row] > 0.0:
                    make_tight(self.work, row, LOWER)
                elif self.bound[UPPER, row] < 0.0:
                    make_tight(self.work, row, UPPER)

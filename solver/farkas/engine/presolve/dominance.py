"""Columns that another column can replace, in an integer program.

Column j *dominates* k if it costs no more, and raising x_j while lowering x_k by as much harms no row. Some optimum
then has x_j at its upper bound or x_k at its lower. So x_k can be fixed at its lower bound if x_j has no upper bound
in its way, or if x_j at its upper bound leaves x_k either no room or no use. The second case needs columns of one
kind, since an integer cannot give way by the fraction that takes a continuous column to its bound.
"""

# NumPy types an array's element as Any; the .pxd has the true types.
# mypy: no-warn-return-any

import cython
import numpy as np

from farkas.parameters.presolve import DOMINANCE_LONGEST_ROW, DOMINANCE_PATIENCE, DOMINANCE_REWARD

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.engine.presolve.columns import fix_column
    from farkas.engine.presolve.matrix import LOWER, UPPER
    from farkas.engine.presolve.rule import Rule
    from farkas.engine.presolve.workspace import Workspace, limit_side
    from farkas.model.constants import NONE

MASK_BITS = 63


class Dominance(Rule):
    """The dominated columns rule.

    `blockers[side, column]` has a bit for each row in the way of the column's move to that side.

    Rows share bits, so the masks can only rule a pair out.
    """

    def __init__(self, work: Workspace) -> None:
        self.work = work
        self.blockers = np.empty((2, self.work.columns.count), np.longlong)
        self.next_column = 0

    def reduce(self) -> None:
        """Try each column once, or as many as pay. The next pass goes on where this one ends."""
        for column in range(self.work.columns.count):
            self.describe(column)
        deadline = self.work.effort + DOMINANCE_PATIENCE
        for _ in range(self.work.columns.count):
            if self.work.effort > deadline or not self.work.running():
                break
            column = self.next_column
            self.next_column = (column + 1) % self.work.columns.count
            k = self.shortest_blocker(column)
            if k != NONE and self.work.columns.lower[column] > -INFINITY and self.is_replaceable(column, k):
                fix_column(self.work, column, LOWER)
                deadline += DOMINANCE_REWARD

    def describe(self, column: int) -> None:
        self.blockers[LOWER, column] = self.blockers[UPPER, column] = 0
        for k in range(self.work.columns.start[column], self.work.columns.end[column]):
            row, bit = self.work.columns.index[k], 1
            for side in range(2):
                if abs(self.work.rows.bound[limit_side(self.work.columns.value[k], side), row]) < INFINITY:
                    self.blockers[side, column] |= bit << (row % MASK_BITS)

    def shortest_blocker(self, column: int) -> int:
        """The column's entry in the shortest row that needs it. Whatever dominates it is in that row too."""
        best, shortest = NONE, DOMINANCE_LONGEST_ROW
        for k in range(self.work.columns.start[column], self.work.columns.end[column]):
            row = self.work.columns.index[k]
            length = self.work.rows.end[row] - self.work.rows.start[row]
            if length < shortest and self.work.blocks(k, LOWER):
                best, shortest = k, length
        return best

    def is_replaceable(self, column: int, k: int) -> bool:
        row, cost = self.work.columns.index[k], self.work.cost[column]
        needed, allowed = self.blockers[LOWER, column], self.blockers[UPPER, column]
        self.work.effort += self.work.rows.length(row)
        self.work.columns.scatter(self.work.rows, column)
        for entry in range(self.work.rows.start[row], self.work.rows.end[row]):
            better = self.work.rows.index[entry]
            if needed & ~self.blockers[LOWER, better] or self.blockers[UPPER, better] & ~allowed:
                continue
            if better == column or self.work.cost[better] > cost:
                continue
            if self.work.integer[better] > self.work.integer[column] or not self.dominates(better, column):
                continue
            if self.work.bound_is_implied(better, UPPER) or self.excludes(better, column):
                return True
        return False

    def dominates(self, better: int, column: int) -> bool:
        """Whether trading the scattered column for the better one harms no row."""
        unmatched = 0
        self.work.effort += self.work.columns.length(column) + self.work.columns.length(better)
        for k in range(self.work.columns.start[column], self.work.columns.end[column]):
            unmatched += self.work.blocks(k, LOWER)
        for k in range(self.work.columns.start[better], self.work.columns.end[better]):
            row, change = self.work.columns.index[k], self.work.columns.value[k]
            place = self.work.columns.scattered(self.work.rows, column, row)
            if place != NONE:
                change -= self.work.columns.value[place]
                unmatched -= self.work.blocks(place, LOWER)
            if change != 0.0 and abs(self.work.rows.bound[limit_side(change, UPPER), row]) < INFINITY:
                return False
        return unmatched == 0

    def excludes(self, better: int, column: int) -> bool:
        """Whether the better column at its upper bound leaves the scattered one no room to rise, or no reason to."""
        width = self.work.columns.upper[better] - self.work.columns.lower[better]
        if width == INFINITY or self.work.integer[better] != self.work.integer[column]:
            return False
        useless = self.work.cost[column] >= 0.0
        for k in range(self.work.columns.start[better], self.work.columns.end[better]):
            row, value = self.work.columns.index[k], self.work.columns.value[k]
            place = self.work.columns.scattered(self.work.rows, column, row)
            if place == NONE or value * self.work.columns.value[place] < 0.0:
                continue
            side = limit_side(value, UPPER)
            if self.work.integer[column] and self.work.blocks(k, UPPER):
                both = abs(value) * width + abs(self.work.columns.value[place])
                if both > self.work.slack(row, side) + self.work.tolerance(row, side):
                    return True
            if self.work.blocks(k, LOWER) and abs(value) * width < self.work.excess(row, 1 - side):
                useless = False
        return useless

"""Sparsifying: a multiple of an equation is added to another row, where that cancels more entries than it brings.

Every point meets the new row just as it met the old, so in an integer program, which keeps no duals, there is nothing
to undo. An equation that is a sum of others often ends empty this way. Equations with continuous columns are left
alone: they are mostly balances of flow, whose pattern the cuts on networks need.
"""

# NumPy types an array's element as Any; the .pxd has the true types.
# mypy: no-warn-return-any

import cython

from farkas.parameters.presolve import (
    LARGEST_MULTIPLE,
    MIN_SPARSIFYING_EFFORT,
    NEARLY_CANCELLED,
    SPARSIFYING_EFFORT_PER_ENTRY,
    SPARSIFYING_GAIN,
    SPARSIFYING_REWARD,
)

if not cython.compiled:
    from farkas.engine.presolve.matrix import FOR_SPARSIFYING
    from farkas.engine.presolve.rule import Rule
    from farkas.engine.presolve.substitution import add_multiple
    from farkas.engine.presolve.workspace import Workspace, is_whole
    from farkas.model.constants import NONE


class Sparsifier(Rule):
    """The sparsifying rule. It tries each equation on the rows of its shortest column."""

    def __init__(self, work: Workspace) -> None:
        self.work = work
        self.budget = SPARSIFYING_EFFORT_PER_ENTRY * self.work.entries + MIN_SPARSIFYING_EFFORT

    def reduce(self) -> None:
        entries = self.work.entries + 1
        while self.work.entries < entries:
            entries = self.work.entries
            for row in range(self.work.rows.count):
                if self.budget < 0 or not self.work.running():
                    break
                if self.work.rows.take_change(row, FOR_SPARSIFYING) and self.is_source(row):
                    effort, before = self.work.effort, self.work.entries
                    self.cancel_with(row)
                    self.budget += SPARSIFYING_REWARD * (before - self.work.entries) - (self.work.effort - effort)

    def is_source(self, row: int) -> bool:
        return self.work.is_equation(row) and self.work.rows.length(row) > 2 and self.work.continuous[row] == 0

    def cancel_with(self, source: int) -> None:
        pivot = self.entry_in_shortest_column(source)
        column = self.work.rows.index[pivot]
        # Backwards, because a cancelled entry's place is taken by the column's last.
        for k in range(self.work.columns.end[column] - 1, self.work.columns.start[column] - 1, -1):
            target, factor = self.work.columns.index[k], -self.work.columns.value[k] / self.work.rows.value[pivot]
            if target != source and self.work.running() and self.pays(target, source, factor):
                add_multiple(self.work, target, source, factor)

    def entry_in_shortest_column(self, row: int) -> int:
        """Of those that the row shares with another, if there is one."""
        best, shortest = self.work.rows.start[row], self.work.rows.count + 1
        for k in range(self.work.rows.start[row], self.work.rows.end[row]):
            length = self.work.columns.length(self.work.rows.index[k])
            if 1 < length < shortest:
                best, shortest = k, length
        self.work.effort += self.work.rows.length(row)
        return best

    def pays(self, target: int, source: int, factor: float) -> bool:
        """Whether the sum is sparser by enough, keeps whole numbers whole, and has nothing that nearly cancels."""
        if not (is_whole(factor) and 0.0 < abs(factor) <= LARGEST_MULTIPLE):
            return False
        length = self.work.rows.length(source)
        spare = (1.0 - SPARSIFYING_GAIN) * length
        for k in range(self.work.rows.start[source], self.work.rows.end[source]):
            column, change = self.work.rows.index[k], factor * self.work.rows.value[k]
            place = self.work.rows.find(self.work.columns, target, column)
            self.work.effort += min(self.work.rows.length(target), self.work.columns.length(column))
            if place == NONE:
                spare -= 2.0
            elif self.work.rows.value[place] + change != 0.0:
                if abs(self.work.rows.value[place] + change) < NEARLY_CANCELLED * abs(change):
                    return False
                spare -= 1.0
            if spare < 0.0:
                return False
        return True

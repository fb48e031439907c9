"""Clique merging: rows that allow at most one of some binaries are made as long as they can be.

A *literal* says that a binary is at one of its bounds, and is numbered 2·column + side. Two literals *conflict* if
together they take more than some row's slack. A clique row takes in each literal that conflicts with all of its own,
which tightens the relaxation, and the clique rows that it then contains are dropped. If the row is an equation, one
of its own literals holds, so such a literal is false instead. None of this needs an undo.
"""

# NumPy types an array's element as Any; the .pxd has the true types.
# mypy: no-warn-return-any

import cython
import numpy as np

from farkas.parameters.presolve import CLIQUE_EFFORT_PER_ENTRY, MIN_CLIQUE_EFFORT

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.engine.presolve.matrix import FOR_CLIQUES, LOWER, UPPER
    from farkas.engine.presolve.rule import Rule
    from farkas.engine.presolve.workspace import Workspace, limit_side
    from farkas.model.constants import NONE


class CliqueMerger(Rule):
    """The clique merging rule.

    Conflicts are read from the rows themselves, so there is no graph to build.

    Where `marked[side, row]` is the present `tick`, `room` is the slack that the last marked literal leaves there.
    `candidates[:count]` are the literals that conflict with every member looked at so far.
    """

    def __init__(self, work: Workspace) -> None:
        self.work = work
        rows, columns = self.work.rows.count, self.work.columns.count
        self.room, self.marked = np.empty((2, rows)), np.zeros((2, rows), np.int32)
        self.candidates, self.seen = np.empty(2 * columns, np.int32), np.zeros(2 * columns, np.int32)
        self.hits = np.zeros(rows, np.int32)
        self.count = self.tick = 0
        self.budget = CLIQUE_EFFORT_PER_ENTRY * self.work.entries + MIN_CLIQUE_EFFORT

    def reduce(self) -> None:
        for row in range(self.work.rows.count):
            if self.budget < 0 or not self.work.running():
                break
            side = self.clique_side(row) if self.work.rows.take_change(row, FOR_CLIQUES) else NONE
            if side == NONE:
                continue
            before = self.work.effort
            self.find_candidates(row, side)
            if self.work.is_equation(row):
                for place in range(self.count):
                    column, way = self.candidates[place] >> 1, self.candidates[place] & 1
                    self.work.tighten_bound(column, way, 1 - way, 0.0)
            else:
                self.extend(row, side)
            self.drop_contained(row, side)
            self.budget -= self.work.effort - before

    def clique_side(self, row: int) -> int:
        """The side on which an equation, or a row of one limit, lets exactly one literal hold. Otherwise NONE."""
        if self.work.rows.upper[row] - self.work.rows.lower[row] < INFINITY and not self.work.is_equation(row):
            return NONE
        side = UPPER if self.work.slack(row, UPPER) == 1.0 else LOWER
        if self.work.slack(row, side) != 1.0 or self.work.rows.length(row) < 2:
            return NONE
        for k in range(self.work.rows.start[row], self.work.rows.end[row]):
            if abs(self.work.rows.value[k]) != 1.0 or not self.work.is_binary(self.work.rows.index[k]):
                return NONE
        return side

    def literal(self, k: int, side: int) -> int:
        """The literal by which the row entry k takes up slack on this side."""
        return 2 * self.work.rows.index[k] + limit_side(self.work.rows.value[k], side)

    def find_candidates(self, row: int, side: int) -> None:
        first = self.loneliest_member(row, side)
        self.mark(first)
        for k in range(self.work.rows.start[row], self.work.rows.end[row]):
            self.seen[2 * self.work.rows.index[k]] = self.seen[2 * self.work.rows.index[k] + 1] = self.tick
        self.count = 0
        for k in range(self.work.columns.start[first >> 1], self.work.columns.end[first >> 1]):
            other, way = self.work.columns.index[k], limit_side(self.work.columns.value[k], first & 1)
            if other == row or self.marked[way, other] != self.tick:
                continue
            self.work.effort += self.work.rows.length(other)
            for entry in range(self.work.rows.start[other], self.work.rows.end[other]):
                if abs(self.work.rows.value[entry]) > self.room[way, other]:
                    literal = self.literal(entry, way)
                    if self.seen[literal] != self.tick and self.work.is_binary(literal >> 1):
                        self.seen[literal], self.candidates[self.count] = self.tick, literal
                        self.count += 1
        # Neighbours in a row tend to be alike, so the members are taken from both ends in turn.
        for step in range(self.work.rows.length(row)):
            k = self.work.rows.end[row] - 1 - step // 2 if step & 1 else self.work.rows.start[row] + step // 2
            if self.count > 0 and self.literal(k, side) != first:
                self.keep_conflicting(self.literal(k, side))

    def loneliest_member(self, row: int, side: int) -> int:
        """The literal of the row whose column has the fewest neighbours."""
        best, fewest = NONE, 0
        for k in range(self.work.rows.start[row], self.work.rows.end[row]):
            column, reach = self.work.rows.index[k], 0
            for entry in range(self.work.columns.start[column], self.work.columns.end[column]):
                other = self.work.columns.index[entry]
                reach += self.work.rows.end[other] - self.work.rows.start[other]
            self.work.effort += self.work.columns.length(column)
            if best == NONE or reach < fewest:
                best, fewest = self.literal(k, side), reach
        return best

    def mark(self, literal: int) -> None:
        self.tick += 1
        self.work.effort += self.work.columns.length(literal >> 1)
        for k in range(self.work.columns.start[literal >> 1], self.work.columns.end[literal >> 1]):
            row, value = self.work.columns.index[k], self.work.columns.value[k]
            side = limit_side(value, literal & 1)
            slack = self.work.slack(row, side)
            if slack < INFINITY:
                self.marked[side, row] = self.tick
                self.room[side, row] = slack - abs(value) + self.work.tolerance(row, side)

    def keep_conflicting(self, literal: int) -> None:
        self.mark(literal)
        kept = 0
        for place in range(self.count):
            candidate = self.candidates[place]
            if candidate >> 1 == literal >> 1:
                continue
            for k in range(self.work.columns.start[candidate >> 1], self.work.columns.end[candidate >> 1]):
                row, value = self.work.columns.index[k], self.work.columns.value[k]
                side = candidate & 1 if value > 0.0 else 1 - (candidate & 1)
                self.work.effort += 1
                if self.marked[side, row] == self.tick and abs(value) > self.room[side, row]:
                    self.candidates[kept] = candidate
                    kept += 1
                    break
        self.count = kept

    def extend(self, row: int, side: int) -> None:
        outwards = 2 * side - 1
        while self.count > 0:
            literal = self.candidates[0]
            self.keep_conflicting(literal)
            if literal & 1 == UPPER:
                self.work.add_entry(row, literal >> 1, NONE, outwards)
            else:
                self.work.add_entry(row, literal >> 1, NONE, -outwards)
                self.work.shift_limits(row, -outwards)

    def drop_contained(self, row: int, side: int) -> None:
        """Drop each inequality that is a clique of this row's literals."""
        self.tick += 1
        for k in range(self.work.rows.start[row], self.work.rows.end[row]):
            column, way = self.work.rows.index[k], self.literal(k, side) & 1
            self.work.effort += self.work.columns.length(column)
            # Backwards, because a dropped row's place is taken by the column's last entry.
            for entry in range(self.work.columns.end[column] - 1, self.work.columns.start[column] - 1, -1):
                other, limit = self.work.columns.index[entry], limit_side(self.work.columns.value[entry], way)
                if other == row or abs(self.work.rows.bound[1 - limit, other]) < INFINITY:
                    continue
                self.hits[other] = self.hits[other] + 1 if self.marked[limit, other] == self.tick else 1
                self.marked[limit, other] = self.tick
                if self.hits[other] == self.work.rows.length(other) and self.clique_side(other) == limit:
                    self.work.drop_row(other)

"""Probing: set a binary x to 0 and to 1, propagate each through the rows, and keep what both cases teach.

- If one value fails, x takes the other.
- A bound that holds in both cases holds.
- A column that is fixed in both, at p and at q, is p + (q − p)·x, and is substituted.
- If one value leaves a row of x with slack that nothing can use, the coefficient of x takes that slack up.

Each of these holds for every feasible point, so they cannot undo one another.
"""

import cython
import numpy as np

from farkas.engine.presolve.postsolve import record_kind
from farkas.parameters.presolve import (
    LARGEST_BOUND,
    LONGEST_STRENGTHENED,
    MAX_PROBING_MOVES,
    PROBED_ENTRIES,
    PROBING_BLUR,
    PROBING_EFFORT,
    PROBING_PATIENCE,
    PROBING_PATIENCE_PER_ENTRY,
    PROBING_REWARD,
    PROBING_SHRINKAGE,
    STRENGTHENING,
)

if not cython.compiled:
    from math import floor
    from math import inf as INFINITY  # noqa: N812

    from farkas.engine.presolve.matrix import LOWER, UPPER
    from farkas.engine.presolve.postsolve import Postsolve
    from farkas.engine.presolve.rule import Rule
    from farkas.engine.presolve.workspace import Workspace, cancel
    from farkas.model.constants import INFEASIBLE, NONE


class Trial:
    """Bounds and slacks that can be tightened and put back. Between trials they are the workspace's.

    A limit is numbered 2·row + side; its `state` is 1 once `touched`, and 2 while in the `queue` too. A slack that
    starts infinite stays so. `margin` is a limit's tolerance, and `widest` the most that one column can move its row.
    """

    def __init__(self, work: Workspace) -> None:
        self.work = work
        rows, columns = self.work.rows.count, self.work.columns.count
        self.bound, self.widest = np.empty((2, columns)), np.empty(rows)
        self.slack, self.margin = np.empty((2, rows)), np.empty((2, rows))
        self.moves, self.moved = np.zeros(columns, np.int32), np.empty(columns, np.int32)
        self.state, self.touched, self.queue = np.zeros((3, 2 * rows), np.int32)
        self.moved_count = self.touched_count = self.waiting = 0
        self.failed = False

    def load(self) -> None:
        for column in range(self.work.columns.count):
            for side in range(2):
                self.bound[side, column] = self.work.columns.bound[side, column]
        for row in range(self.work.rows.count):
            self.measure_row(row)

    def measure_row(self, row: int) -> None:
        for side in range(2):
            self.slack[side, row], self.margin[side, row] = self.work.slack(row, side), self.work.tolerance(row, side)
        widest = 0.0
        for k in range(self.work.rows.start[row], self.work.rows.end[row]):
            column = self.work.rows.index[k]
            widest = max(widest, abs(self.work.rows.value[k]) * (self.bound[UPPER, column] - self.bound[LOWER, column]))
        self.widest[row] = widest
        self.work.effort += self.work.rows.length(row)

    def move(self, column: int, side: int, bound: float) -> None:
        distance = abs(bound - self.bound[side, column])
        self.bound[side, column] = bound
        if self.moves[column] == 0:
            self.moved[self.moved_count] = column
            self.moved_count += 1
        self.moves[column] += 1
        self.work.effort += self.work.columns.end[column] - self.work.columns.start[column]
        for k in range(self.work.columns.start[column], self.work.columns.end[column]):
            row, value = self.work.columns.index[k], self.work.columns.value[k]
            way = 1 - side if value > 0.0 else side
            if self.slack[way, row] == INFINITY:
                continue
            self.slack[way, row] -= abs(value) * distance
            slack, limit = self.slack[way, row] + self.margin[way, row], 2 * row + way
            if self.state[limit] == 0:
                self.state[limit], self.touched[self.touched_count] = 1, limit
                self.touched_count += 1
            if slack < 0.0:
                self.failed = True
            elif slack < self.widest[row] and self.state[limit] == 1:
                self.state[limit], self.queue[self.waiting] = 2, limit
                self.waiting += 1

    def propagate(self) -> bool:
        """Follow up every move. False if a row cannot be met."""
        while self.waiting > 0 and not self.failed:
            self.waiting -= 1
            limit = self.queue[self.waiting]
            self.state[limit] = 1
            self.propagate_limit(limit >> 1, limit & 1)
        return not self.failed

    def propagate_limit(self, row: int, side: int) -> None:
        slack, margin = self.slack[side, row], self.margin[side, row]
        self.work.effort += self.work.rows.end[row] - self.work.rows.start[row]
        for k in range(self.work.rows.start[row], self.work.rows.end[row]):
            column, size = self.work.rows.index[k], abs(self.work.rows.value[k])
            width = self.bound[UPPER, column] - self.bound[LOWER, column]
            if size * width <= slack + margin or self.moves[column] >= MAX_PROBING_MOVES:
                continue
            if self.work.integer[column]:
                reach = floor((slack + margin) / size)
            else:
                reach = slack / size if slack > PROBING_BLUR * margin else 0.0
                if reach > PROBING_SHRINKAGE * width or margin > PROBING_BLUR * size:
                    continue
            way = side if self.work.rows.value[k] > 0.0 else 1 - side
            bound = self.bound[1 - way, column] + (2 * way - 1) * reach
            if abs(bound) <= LARGEST_BOUND:
                self.move(column, way, bound)
            if self.failed:
                break

    def backtrack(self) -> None:
        for place in range(self.moved_count):
            column = self.moved[place]
            self.bound[LOWER, column] = self.work.columns.lower[column]
            self.bound[UPPER, column] = self.work.columns.upper[column]
            self.moves[column] = 0
        for place in range(self.touched_count):
            limit = self.touched[place]
            self.slack[limit & 1, limit >> 1], self.state[limit] = self.work.slack(limit >> 1, limit & 1), 0
        self.moved_count = self.touched_count = self.waiting = 0
        self.failed = False

    def commit(self) -> None:
        """The moves so far are known to be true: make them, and what follows from them, the workspace's."""
        if not self.propagate():
            self.work.status = INFEASIBLE
        for place in range(self.moved_count):
            for side in range(2):
                self.work.tighten_bound(self.moved[place], side, self.bound[side, self.moved[place]], 0.0)
        self.backtrack()


class Prober(Rule):
    """The probing rule.

    `if_zero` holds the bounds under x = 0 of each column whose `probed_by` is x.

    Each column in `found` waits to be replaced by its `partner`, between the two values in `line`.
    """

    def __init__(self, work: Workspace) -> None:
        self.work, self.trial = work, Trial(work)
        columns = self.work.columns.count
        self.if_zero, self.line = np.empty((2, columns)), np.empty((2, columns))
        self.rest = np.empty(self.work.rows.count)
        self.probed_by, self.partner, self.found, self.common = np.empty((4, columns), np.int32)
        self.found_count = self.next_column = 0
        self.budget = PROBING_EFFORT

    def reduce(self) -> None:
        """Probe each binary once, or as many as pay. The next pass goes on where this one ends."""
        self.trial.load()
        for column in range(self.work.columns.count):
            self.probed_by[column] = self.partner[column] = NONE
        started = self.work.effort
        deadline = started + PROBING_PATIENCE + PROBING_PATIENCE_PER_ENTRY * min(self.work.entries, PROBED_ENTRIES)
        for _ in range(self.work.columns.count):
            if self.work.effort > min(deadline, started + self.budget) or not self.work.running():
                break
            column, gains = self.next_column, self.work.edits + self.found_count
            self.next_column = (column + 1) % self.work.columns.count
            if self.work.columns.alive[column] and self.work.is_binary(column) and self.partner[column] == NONE:
                self.probe(column)
                deadline += PROBING_REWARD * (self.work.edits + self.found_count - gains)
        self.budget -= self.work.effort - started
        for place in range(self.found_count):
            column = self.found[place]
            replace_column(self.work, column, self.partner[column], self.line[0, column], self.line[1, column])
        self.found_count = 0

    def probe(self, column: int) -> None:
        if not self.try_value(column, 0):
            return
        for place in range(self.trial.moved_count):
            other = self.trial.moved[place]
            self.probed_by[other] = column
            self.if_zero[LOWER, other] = self.trial.bound[LOWER, other]
            self.if_zero[UPPER, other] = self.trial.bound[UPPER, other]
        self.strengthen(column, 0)
        if not self.try_value(column, 1):
            return
        count = self.compare_branches(column)
        self.strengthen(column, 1)
        for place in range(count):
            other = self.common[place]
            for side in range(2):
                if (2 * side - 1) * self.if_zero[side, other] < (2 * side - 1) * self.trial.bound[side, other]:
                    self.trial.move(other, side, self.if_zero[side, other])
        self.trial.commit()

    def try_value(self, column: int, value: int) -> bool:
        """Leave the trial standing at this value, or else fix the binary at the other one."""
        self.trial.move(column, 1 - value, value)
        if self.trial.propagate():
            return True
        self.trial.backtrack()
        self.trial.move(column, value, 1 - value)
        self.trial.commit()
        return False

    def compare_branches(self, column: int) -> int:
        """List in `common` the columns that moved in both cases, and widen their `if_zero` to cover both."""
        count = 0
        for place in range(1, self.trial.moved_count):
            other = self.trial.moved[place]
            if self.probed_by[other] != column:
                continue
            lower, upper = self.trial.bound[LOWER, other], self.trial.bound[UPPER, other]
            fixed_at = self.if_zero[LOWER, other]
            if lower == upper != fixed_at == self.if_zero[UPPER, other] and self.partner[other] == NONE:
                self.partner[other], self.line[0, other], self.line[1, other] = column, fixed_at, lower
                self.found[self.found_count] = other
                self.found_count += 1
            self.if_zero[LOWER, other] = min(lower, self.if_zero[LOWER, other])
            self.if_zero[UPPER, other] = max(upper, self.if_zero[UPPER, other])
            self.common[count] = other
            count += 1
        return count

    def strengthen(self, column: int, value: int) -> None:
        """End the trial, and make each inequality of the binary as tight at this value as the trial allows."""
        for k in range(self.work.columns.start[column], self.work.columns.end[column]):
            row = self.work.columns.index[k]
            side = UPPER if self.work.rows.lower[row] == -INFINITY else LOWER
            self.rest[row] = self.rest_of_row(row, column, side)
        self.trial.backtrack()
        # Backwards, because an entry that becomes zero has its place taken by the last.
        for k in range(self.work.columns.end[column] - 1, self.work.columns.start[column] - 1, -1):
            row, entry = self.work.columns.index[k], self.work.columns.value[k]
            side = UPPER if self.work.rows.lower[row] == -INFINITY else LOWER
            limit, rest = self.work.rows.bound[side, row], self.rest[row]
            unused = (2 * side - 1) * (limit - entry * value - rest)
            if unused > STRENGTHENING * abs(entry) + self.trial.margin[side, row]:
                # At the other value of the binary the row must say what it said before.
                changed = limit - rest if value == 1 else entry - limit + rest
                self.work.set_entry(row, self.work.columns.twin[k], cancel(changed, abs(rest) + abs(limit)))
                if value == 0:
                    self.work.set_limit(row, side, rest)
                self.trial.measure_row(row)

    def rest_of_row(self, row: int, column: int, side: int) -> float:
        """How far the other columns can take the row towards its only limit in this trial; infinite if not known."""
        if abs(self.work.rows.bound[1 - side, row]) < INFINITY or self.trial.moved_count == 1:
            return (2 * side - 1) * INFINITY
        if self.work.rows.length(row) > LONGEST_STRENGTHENED:
            return (2 * side - 1) * INFINITY
        total = 0.0
        self.work.effort += self.work.rows.length(row)
        for k in range(self.work.rows.start[row], self.work.rows.end[row]):
            other, value = self.work.rows.index[k], self.work.rows.value[k]
            if other != column:
                total += value * self.trial.bound[side if value > 0.0 else 1 - side, other]
        return total


def replace_column(work: Workspace, column: int, binary: int, if_zero: float, if_one: float) -> bool:
    """Substitute a column whose value the binary decides."""
    lower, upper = work.columns.lower[column], work.columns.upper[column]
    if not (lower <= min(if_zero, if_one) and max(if_zero, if_one) <= upper):
        return False  # A later finding has cut one value off; its bound must stay.
    slope = if_one - if_zero
    work.stack.begin(EQUIVALENCE, NONE, column)
    work.stack.write(binary)
    work.stack.write(if_zero)
    work.stack.write(slope)
    for k in range(work.columns.start[column], work.columns.end[column]):
        row = work.columns.index[k]
        work.add_entry(row, binary, work.rows.find(work.columns, row, binary), slope * work.columns.value[k])
    work.add_cost(binary, slope * work.cost[column])
    work.drop_column(column, if_zero)
    return True


def undo_equivalence(postsolve: Postsolve) -> None:
    binary, if_zero, slope = postsolve.read_int(), postsolve.read(), postsolve.read()
    postsolve.x[postsolve.column] = if_zero + slope * postsolve.x[binary]


EQUIVALENCE = record_kind(undo_equivalence)

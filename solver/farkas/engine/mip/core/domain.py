"""Domain propagation: the bounds at the current node, and what the rows deduce from them.

With every literal at its lower bound, Σ weight·literal ≤ limit has some slack, and no literal can rise by more than
slack / weight: a lower bound on its opposite. Slacks are kept up to date as bounds move, but only to decide which
inequalities to look at. A deduction sums its inequality afresh, so rounding errors never build up into a wrong one.
"""

import cython
import numpy as np

from farkas.engine.mip.core.inequalities import Inequalities
from farkas.engine.problem import Problem
from farkas.engine.support.ordering import enlarged
from farkas.parameters.propagation import INTEGRALITY, LARGEST_BOUND, LONG_ROW, MIN_SHRINK, ROUNDING, WIDE_RANGE

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, ceil
    from farkas.model.constants import NONE


class Domain:
    """The columns' bounds, with activity-based bound propagation.

    `bound[literal]` holds at this node, and `root[literal]` wherever a better solution may be.

    The trail lists each change since the root: its literal, the bound before it, the inequality that forced it (NONE
    for an assumption), and that literal's change before it. Deductions stop when the trail reaches `deduction_limit`,
    which leaves the rest to assumptions. `changed` lists the integer columns that the relaxation has yet to hear of.
    """

    def __init__(self, problem: Problem) -> None:
        columns = problem.columns
        self.columns, self.integer = columns, problem.integer
        self.rows = Inequalities(problem)
        bound = np.column_stack([problem.lower, -problem.upper])
        whole = problem.integer != 0
        bound[whole] = np.ceil(bound[whole] - INTEGRALITY)
        self.bound, self.root = np.ravel(bound), np.array(bound.ravel())

        capacity = self.rows.capacity
        self.slack, self.reach = np.zeros(capacity), np.zeros(capacity)
        self.unbounded = np.zeros(capacity, np.int32)  # Literals with no bound, which the slack leaves out.
        self.queue, self.queued = np.zeros(capacity + 1, np.int32), np.zeros(capacity, np.int32)
        self.head = self.tail = 0

        self.deduction_limit: int = 8 * columns + 1000
        room = 2 * self.deduction_limit
        self.trail_literal, self.trail_old = np.empty(room, np.int32), np.empty(room)
        self.trail_reason, self.trail_earlier = np.empty(room, np.int32), np.empty(room, np.int32)
        self.latest = np.full(2 * columns, NONE, np.int32)
        self.size = 0
        self.changed, self.is_changed = np.zeros(columns + 1, np.int32), np.zeros(columns, np.int32)
        self.changed_count = 0
        self.failed_row = NONE
        self.work = self.error = 0.0
        self.measure_all()
        for row in range(self.rows.count):
            self.enqueue(row)

    def make_room(self, assumptions: int) -> None:
        room = 2 * self.deduction_limit + assumptions
        if room > len(self.trail_old):
            self.trail_literal, self.trail_old = enlarged(self.trail_literal, room), enlarged(self.trail_old, room)
            self.trail_reason = enlarged(self.trail_reason, room)
            self.trail_earlier = enlarged(self.trail_earlier, room)

    def is_fixed(self, column: int) -> bool:
        return bool(self.bound[2 * column] + self.bound[2 * column + 1] >= 0.0)

    def is_binary(self, column: int) -> bool:
        """Whether the column has just two values at the root, whichever they are."""
        return bool(self.integer[column] != 0 and self.root[2 * column] + self.root[2 * column + 1] == -1.0)

    def is_crossed(self) -> bool:
        for j in range(self.columns):
            if self.bound[2 * j] + self.bound[2 * j + 1] > 0.0:
                return True
        return False

    def is_full(self) -> bool:
        return self.size >= self.deduction_limit

    def assume(self, literal: int, value: float) -> bool:
        """Raise a bound without propagating it. False if that would cross the opposite bound."""
        if value > -self.bound[literal ^ 1]:
            self.failed_row = NONE
            return False
        if value > self.bound[literal]:
            self.tighten(literal, value, NONE)
        return True

    def tighten(self, literal: int, value: float, reason: int) -> None:
        old = self.bound[literal]
        self.trail_literal[self.size], self.trail_old[self.size] = literal, old
        self.trail_reason[self.size], self.trail_earlier[self.size] = reason, self.latest[literal]
        self.latest[literal] = self.size
        self.size += 1
        self.move(literal, value)

    def backtrack(self, size: int) -> None:
        while self.size > size:
            self.size -= 1
            literal = self.trail_literal[self.size]
            self.latest[literal] = self.trail_earlier[self.size]
            self.move(literal, self.trail_old[self.size])
        self.clear_queue()

    def move(self, literal: int, value: float) -> None:
        """Set a bound, and with it the slacks of the inequalities that hold its literal."""
        old, column = self.bound[literal], literal >> 1
        self.bound[literal] = value
        if self.integer[column] and not self.is_changed[column]:
            self.is_changed[column] = 1
            self.changed[self.changed_count] = column
            self.changed_count += 1
        opened = (1 if value == -INFINITY else 0) - (1 if old == -INFINITY else 0)
        rise = (0.0 if value == -INFINITY else value) - (0.0 if old == -INFINITY else old)
        tighter = value > old
        begin, end = self.rows.first_holder[literal], self.rows.first_holder[literal + 1]
        for k in range(begin, end):
            self.shift(self.rows.holder[k], self.rows.holder_weight[k] * rise, opened, tighter)
        entry, visited = self.rows.latest_entry[literal], end - begin
        while entry != NONE:
            self.shift(self.rows.owner[entry], self.rows.weight[entry] * rise, opened, tighter)
            entry = self.rows.earlier_entry[entry]
            visited += 1
        self.work += 4 + visited

    def shift(self, row: int, used: float, opened: int, tighter: bool) -> None:
        self.slack[row] -= used
        if opened != 0:
            self.unbounded[row] += opened
        if tighter and self.slack[row] < self.reach[row] and self.unbounded[row] <= 1:
            self.enqueue(row)

    def enqueue(self, row: int) -> None:
        if not self.queued[row]:
            self.queued[row] = 1
            self.queue[self.tail] = row
            self.tail = self.tail + 1 if self.tail < self.rows.capacity else 0

    def dequeue(self) -> int:
        row = self.queue[self.head]
        self.head = self.head + 1 if self.head < self.rows.capacity else 0
        self.queued[row] = 0
        return int(row)

    def clear_queue(self) -> None:
        while self.head != self.tail:
            self.dequeue()

    def propagate(self) -> bool:
        """Deduce all that follows. False if an inequality, then `failed_row`, cannot hold."""
        while self.head != self.tail:
            row = self.dequeue()
            if not self.propagate_row(row):
                self.rows.uses[row] += 1
                self.failed_row = row
                self.clear_queue()
                return False
        return True

    def propagate_row(self, row: int) -> bool:
        if self.rows.limit[row] == INFINITY:
            return True
        self.sum_up(row)
        slack, unbounded = self.slack[row], self.unbounded[row]
        generous = slack + self.rows.tolerance[row] + self.error
        if unbounded == 0 and generous < 0.0:
            return False
        if unbounded > 1:
            return True
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            literal, weight = self.rows.literal[k], self.rows.weight[k]
            base = self.bound[literal]
            if unbounded == 1:
                if base > -INFINITY:
                    continue
                base = 0.0
            elif weight * (base + self.bound[literal ^ 1]) >= -generous:
                continue
            if self.integer[literal >> 1]:
                self.deduce(literal ^ 1, ceil(-base - generous / weight), row)
            else:
                self.deduce(literal ^ 1, -base - (slack + self.error) / weight, row)
        return True

    def deduce(self, literal: int, value: float, row: int) -> None:
        old, top = self.bound[literal], -self.bound[literal ^ 1]
        value = min(value, top)
        if value <= old or abs(value) > LARGEST_BOUND or self.is_full():
            return
        if old > -INFINITY and not (self.integer[literal >> 1] and top - old <= WIDE_RANGE):
            width = top - old if top < INFINITY else max(abs(old), 1.0)
            if value - old < max(MIN_SHRINK * width, 1e3 * INTEGRALITY):
                return
        self.rows.uses[row] += 1
        self.tighten(literal, value, row)

    def sum_up(self, row: int) -> None:
        """Compute the slack afresh, and set `error` to the most that rounding may have moved it."""
        total, size, unbounded = 0.0, 0.0, 0
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            term = self.rows.weight[k] * self.bound[self.rows.literal[k]]
            if term == -INFINITY:
                unbounded += 1
            else:
                total += term
                size += abs(term)
        self.slack[row], self.unbounded[row] = self.rows.limit[row] - total, unbounded
        self.error = ROUNDING * size
        self.work += 4 + 2 * (self.rows.start[row + 1] - self.rows.start[row])

    def measure(self, row: int) -> None:
        """Find the slack, and the reach: the slack at and above which nothing follows."""
        self.sum_up(row)
        reach = 0.0
        continuous_share = 1.0 - MIN_SHRINK if self.rows.start[row + 1] - self.rows.start[row] <= LONG_ROW else 0.0
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            literal = self.rows.literal[k]
            span = -self.rows.weight[k] * (self.root[literal] + self.root[literal ^ 1])
            if self.integer[literal >> 1]:
                reach = max(reach, span)
            elif continuous_share > 0.0:
                reach = max(reach, continuous_share * span)
        self.reach[row] = reach - self.rows.tolerance[row]

    def measure_all(self) -> None:
        for row in range(self.rows.count):
            self.measure(row)

    def limit_objective(self, limit: float) -> None:
        """Require cost·x ≤ limit from now on."""
        if limit < self.rows.limit[0]:
            self.rows.limit[0] = limit
            self.sum_up(0)
        if self.slack[0] < self.reach[0]:
            self.enqueue(0)

    def commit(self) -> bool:
        """Propagate, and make the result the root. Every assumption on the trail must hold for the whole tree."""
        if not self.propagate():
            return False
        for k in range(self.size):
            literal = self.trail_literal[k]
            self.root[literal], self.latest[literal] = self.bound[literal], NONE
        self.size = 0
        return True

    def revisit(self) -> bool:
        """At the root, look at every inequality again: some are new, and reaches have shrunk."""
        self.measure_all()
        for row in range(self.rows.count):
            if self.slack[row] < self.reach[row]:
                self.enqueue(row)
        return self.commit()

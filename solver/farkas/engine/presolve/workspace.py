"""The problem while it is being reduced: what the rules may ask of it, and the edits they may make.

Over the bounds l ≤ x ≤ u, a row's activity a·x has a least and a greatest value: its LOWER and UPPER *ends*. Against
the row's upper limit U, the *slack* is U − least and the *excess* is greatest − U; the lower limit mirrors this.
A negative slack proves infeasibility, no slack forces every column to a bound, and a limit with no excess is redundant.

No reduction rests on an absolute tolerance. Two numbers are equal when they differ by the rounding error of the terms
that they were summed from, so the same rules fire however a row, a column or the objective is scaled.
"""

# NumPy types an array's element as Any; the .pxd has the true types.
# mypy: no-warn-return-any

import cython
import numpy as np

from farkas.engine.problem import Problem
from farkas.model.arrays import Bytes, Floats
from farkas.parameters.presolve import (
    EFFORT_PER_ENTRY,
    FEASIBILITY,
    LARGEST_ENTRY,
    LARGEST_NOISE,
    LONG_COLUMN,
    MIN_EFFORT,
    MIN_NOISE,
    MIN_UNIT,
    NEGLIGIBLE,
    NOISE,
    POLL_EFFORT,
    ROUNDING,
    SMALLEST_ENTRY,
    STACK_EFFORT,
    WHOLE,
)

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812
    from math import sqrt

    from numpy import ceil, floor, rint

    from farkas.engine.presolve.matrix import LOWER, UPPER, Lines, load_matrix
    from farkas.engine.presolve.postsolve import PostsolveStack
    from farkas.model.constants import CONTINUE, INFEASIBLE, NONE, STOPPED
    from farkas.monitor.monitor import Monitor


def noise_of(size: float) -> float:
    """What may be only rounding error, in a sum of terms of this size."""
    return max(min(NOISE * size, LARGEST_NOISE), MIN_NOISE * size)


def cancel(total: float, size: float) -> float:
    return 0.0 if abs(total) <= noise_of(size) and size < INFINITY else total


def is_whole(number: float) -> bool:
    return abs(number - rint(number)) <= min(ROUNDING * abs(number), LARGEST_NOISE)


def limit_side(coefficient: float, side: int) -> int:
    """The side towards which a product moves when its variable moves towards `side`."""
    return side if coefficient > 0.0 else 1 - side


class Workspace:
    """The problem under reduction.

    Every edit goes through these methods, which keep the activities and the work lists up to date.

    An end of a row's activity is `activity + correction`, a compensated sum that a big-M term can enter and leave
    without a trace. It leaves out the `unbounded` infinite terms, and `magnitude` sums the sizes of the others.
    `continuous` counts a row's entries in continuous columns, and `unit` scales its tolerance.
    `span` is the ratio in scale between a column and those it has replaced.
    `status` is CONTINUE until there is a verdict or a reason to stop. `effort` counts the entries touched.
    """

    def __init__(self, problem: Problem, monitor: Monitor, integer_mode: bool) -> None:
        rows, columns, entries = problem.rows, problem.columns, len(problem.value)
        self.rows, self.columns = Lines(rows, entries), Lines(columns, entries)
        self.stack = PostsolveStack(2 * entries + 8 * columns + 64)
        self.monitor, self.integer_mode, self.offset = monitor, integer_mode, problem.offset
        self.cost, self.span, self.integer = np.empty(columns), np.zeros(columns), np.zeros(columns, np.int32)
        sums = cython.declare(cython.double[:, ::1], np.zeros((7, rows)))
        self.activity, self.correction, self.magnitude, self.unit = sums[0:2], sums[2:4], sums[4:6], sums[6]
        self.unbounded = np.zeros((3, rows), np.int32)
        self.continuous = self.unbounded[2]
        self.status, self.entries = CONTINUE, entries
        self.edits = self.effort = self.next_poll = 0
        self.effort_limit = EFFORT_PER_ENTRY * (self.entries + self.rows.count + self.columns.count) + MIN_EFFORT
        load_matrix(self.rows, self.columns, problem.start, problem.index, problem.value)
        self.load_columns(problem.cost, problem.lower, problem.upper, problem.integer)
        self.load_rows(problem.row_lower, problem.row_upper)

    def load_columns(self, cost: Floats, lower: Floats, upper: Floats, integer: Bytes) -> None:
        for column in range(self.columns.count):
            least, most = lower[column], upper[column]
            if self.integer_mode and integer[column]:
                self.integer[column] = True
                least, most = ceil(least - WHOLE) + 0.0, floor(most + WHOLE)
                self.edits += least != lower[column] or most != upper[column]
            if least > most:
                self.status = INFEASIBLE
            self.cost[column], self.columns.lower[column], self.columns.upper[column] = cost[column], least, most

    def load_rows(self, lower: Floats, upper: Floats) -> None:
        for row in range(self.rows.count):
            if lower[row] > upper[row]:
                self.status = INFEASIBLE
            self.rows.lower[row], self.rows.upper[row] = lower[row], upper[row]
            smallest, largest = INFINITY, 0.0
            for k in range(self.rows.start[row], self.rows.end[row]):
                value = self.rows.value[k]
                smallest, largest = min(smallest, abs(value)), max(largest, abs(value))
                self.count_entry(row, self.rows.index[k], value, 1)
            # A row of small numbers gets a small tolerance, and a big M does not buy a large one.
            self.unit[row] = min(1.0, max(sqrt(smallest * largest), MIN_UNIT * largest)) if largest > 0.0 else 0.0

    def running(self) -> bool:
        """Whether to go on. Every long loop asks, between one reduction and the next."""
        if self.effort >= self.next_poll and self.status == CONTINUE:
            self.next_poll = self.effort + POLL_EFFORT
            if self.effort + STACK_EFFORT * self.stack.used > self.effort_limit or self.monitor.should_stop():
                self.status = STOPPED
        return self.status == CONTINUE

    def count_term(self, row: int, side: int, term: float, sign: int) -> None:
        if abs(term) == INFINITY:
            self.unbounded[side, row] += sign
        elif term != 0.0:
            self.magnitude[side, row] += sign * abs(term)
            before, added = self.activity[side, row], sign * term
            after = before + added
            absorbed = after - before
            self.activity[side, row] = after
            self.correction[side, row] += (before - (after - absorbed)) + (added - absorbed)

    def count_entry(self, row: int, column: int, value: float, sign: int) -> None:
        """Add an entry to both ends of its row's activity, or take it out if the sign is −1."""
        self.continuous[row] += 0 if self.integer[column] else sign
        self.count_term(row, limit_side(value, LOWER), value * self.columns.lower[column], sign)
        self.count_term(row, limit_side(value, UPPER), value * self.columns.upper[column], sign)

    def slack(self, row: int, side: int) -> float:
        if self.unbounded[1 - side, row]:
            return INFINITY
        gap = self.rows.bound[side, row] - self.activity[1 - side, row] - self.correction[1 - side, row]
        return (2 * side - 1) * gap

    def excess(self, row: int, side: int) -> float:
        if self.unbounded[side, row]:
            return INFINITY
        return (2 * side - 1) * (self.activity[side, row] - self.rows.bound[side, row] + self.correction[side, row])

    def scale(self, row: int, side: int, end: int) -> float:
        """The size of the terms in the difference between a finite limit and an end of the activity."""
        return abs(self.rows.bound[side, row]) + self.rows.size[row] + abs(self.magnitude[end, row])

    def noise(self, row: int, side: int, end: int) -> float:
        return noise_of(self.scale(row, side, end))

    def tolerance(self, row: int, side: int) -> float:
        """How far a finite limit may be broken."""
        return FEASIBILITY * self.unit[row] + ROUNDING * self.scale(row, side, 1 - side)

    def negligible(self, row: int, side: int) -> float:
        """An entry below this may not bound its column in an integer program, where nothing would mend an error."""
        return NEGLIGIBLE * self.tolerance(row, side) if self.integer_mode else 0.0

    def implied_bound(self, row: int, column: int, value: float, side: int) -> float:
        """The bound that the row and the bounds of its other columns put on this one. `value` is its entry."""
        limit = limit_side(value, side)
        end = 1 - limit
        own = value * self.columns.bound[1 - side, column]
        is_unbounded = abs(own) == INFINITY
        if self.unbounded[end, row] > is_unbounded or abs(self.rows.bound[limit, row]) == INFINITY:
            return (2 * side - 1) * INFINITY
        others = self.activity[end, row] - (0.0 if is_unbounded else own) + self.correction[end, row]
        return cancel(self.rows.bound[limit, row] - others, abs(others)) / value

    def row_implies_bound(self, row: int, column: int, value: float, side: int) -> bool:
        bound = self.columns.bound[side, column]
        if abs(bound) == INFINITY:
            return True
        limit = limit_side(value, side)
        if self.unbounded[1 - limit, row] > 1:
            return False
        beyond = (2 * side - 1) * (self.implied_bound(row, column, value, side) - bound)
        if beyond > LARGEST_NOISE:
            return False
        return beyond * abs(value) <= self.noise(row, limit, 1 - limit)

    def bound_is_implied(self, column: int, side: int) -> bool:
        """Whether this bound could be taken away without letting in a new point."""
        if abs(self.columns.bound[side, column]) == INFINITY:
            return True
        for k in range(self.columns.start[column], self.columns.end[column]):
            self.effort += 1
            if self.row_implies_bound(self.columns.index[k], column, self.columns.value[k], side):
                return True
        return False

    def is_equation(self, row: int) -> bool:
        return self.rows.lower[row] == self.rows.upper[row]

    def is_binary(self, column: int) -> bool:
        return self.integer[column] != 0 and self.columns.lower[column] == 0.0 and self.columns.upper[column] == 1.0

    def blocks(self, k: int, side: int) -> bool:
        """Whether the row of the column entry k has a limit in the way of its column's move towards `side`."""
        return abs(self.rows.bound[limit_side(self.columns.value[k], side), self.columns.index[k]]) < INFINITY

    def moves_in_steps(self, row: int, column: int, step: float) -> bool:
        """Whether the row's finite limits, and its terms in all columns but this one, are whole multiples of `step`."""
        for side in range(2):
            limit = self.rows.bound[side, row]
            if abs(limit) < INFINITY and not is_whole(limit / step):
                return False
        return self.terms_move_in_steps(row, column, step)

    def terms_move_in_steps(self, row: int, column: int, step: float) -> bool:
        if self.continuous[row] > (column != NONE and not self.integer[column]):
            return False
        for k in range(self.rows.start[row], self.rows.end[row]):
            self.effort += 1
            if not is_whole(self.rows.value[k] / step):
                return False
        return True

    def set_bound(self, column: int, side: int, bound: float) -> None:
        old = self.columns.bound[side, column]
        self.columns.bound[side, column] = bound
        for k in range(self.columns.start[column], self.columns.end[column]):
            row, value = self.columns.index[k], self.columns.value[k]
            self.count_term(row, limit_side(value, side), value * old, -1)
            self.count_term(row, limit_side(value, side), value * bound, 1)
            self.rows.touch(row)
        if self.columns.length(column) > LONG_COLUMN:
            self.rows.stir(self.effort)
        self.columns.touch(column)
        self.effort += self.columns.length(column)
        self.edits += 1

    def tighten_bound(self, column: int, side: int, bound: float, tolerance: float) -> bool:
        """Take a bound if it is tighter, rounded for an integer. It is known to within the tolerance."""
        outwards = 2 * side - 1
        if self.integer[column]:
            bound = outwards * floor(outwards * bound + min(tolerance, 0.5)) + 0.0
        if abs(bound) == INFINITY or cancel(outwards * (self.columns.bound[side, column] - bound), abs(bound)) <= 0.0:
            return False
        opposite = self.columns.bound[1 - side, column]
        width = cancel(outwards * (bound - opposite), abs(bound))
        if width < (0.0 if self.integer[column] else -tolerance):
            self.status = INFEASIBLE
            return False
        self.set_bound(column, side, bound if width > 0.0 else opposite)
        return True

    def make_integer(self, column: int) -> None:
        self.integer[column] = True
        for k in range(self.columns.start[column], self.columns.end[column]):
            self.continuous[self.columns.index[k]] -= 1

    def set_limit(self, row: int, side: int, limit: float) -> None:
        if abs(limit) == INFINITY and abs(self.rows.bound[side, row]) < INFINITY:
            for k in range(self.rows.start[row], self.rows.end[row]):
                self.columns.touch(self.rows.index[k])
            self.effort += self.rows.length(row)
        self.rows.bound[side, row] = limit
        self.rows.touch(row)
        self.edits += 1

    def shift_limits(self, row: int, shift: float) -> None:
        if shift != 0.0:
            size = self.rows.size[row] = max(self.rows.size[row], abs(shift))
            self.rows.lower[row] = cancel(self.rows.lower[row] + shift, size)
            self.rows.upper[row] = cancel(self.rows.upper[row] + shift, size)

    def add_cost(self, column: int, change: float) -> None:
        size = self.columns.size[column] = max(self.columns.size[column], abs(change))
        self.cost[column] = cancel(self.cost[column] + change, size)
        self.columns.touch(column)

    def set_entry(self, row: int, k: int, value: float) -> None:
        """Change the row entry k. A zero removes it, and the last entries of its row and column take its places."""
        column, twin = self.rows.index[k], self.rows.twin[k]
        self.count_entry(row, column, self.rows.value[k], -1)
        self.edits += 1
        if value == 0.0:
            self.rows.unlink(self.columns, row, k)
            self.columns.unlink(self.rows, column, twin)
            self.entries -= 1
        else:
            self.rows.value[k] = self.columns.value[twin] = value
            self.count_entry(row, column, value, 1)
            self.rows.touch(row)
            self.columns.touch(column)

    def add_entry(self, row: int, column: int, k: int, change: float) -> None:
        """Add to the row entry k, or make a new entry if k is NONE."""
        if not SMALLEST_ENTRY < abs(change) < LARGEST_ENTRY and self.status == CONTINUE:
            self.status = STOPPED
        if k != NONE:
            total = self.rows.value[k] + change
            self.set_entry(row, k, total if abs(total) > NOISE * abs(change) else 0.0)
        else:
            k = self.rows.append(self.columns, row, column, change)
            twin = self.columns.append(self.rows, column, row, change)
            self.rows.twin[k], self.columns.twin[twin] = twin, k
            self.count_entry(row, column, change, 1)
            self.entries += 1
            self.edits += 1

    def drop_row(self, row: int) -> None:
        for k in range(self.rows.start[row], self.rows.end[row]):
            self.columns.unlink(self.rows, self.rows.index[k], self.rows.twin[k])
        self.entries -= self.rows.length(row)
        self.effort += self.rows.length(row)
        self.rows.retire(row)
        self.edits += 1

    def drop_column(self, column: int, value: float) -> None:
        """Remove a column, and move what it adds at this value into the limits and the offset."""
        for k in range(self.columns.start[column], self.columns.end[column]):
            row = self.columns.index[k]
            self.count_entry(row, column, self.columns.value[k], -1)
            self.shift_limits(row, -self.columns.value[k] * value)
            self.rows.unlink(self.columns, row, self.columns.twin[k])
        self.offset += self.cost[column] * value
        self.entries -= self.columns.length(column)
        self.effort += self.columns.length(column)
        self.columns.retire(column)
        self.edits += 1

"""The dual ratio test, with bound flipping and Harris's tolerance.

As the dual step grows, candidate j's reduced cost uses up its `room` at its `rate`, and reaches zero at the
breakpoint room / rate. The dual objective rises with a slope that starts at the leaving variable's violation. A
boxed candidate may be passed, by flipping it to its other bound, which lowers the slope by rate·(upper − lower).
The step goes on while the slope is positive. Breakpoints within the tolerance of each other form a group, and the
entering variable is a large pivot from the last group that has one.
"""

import cython
import numpy as np

from farkas.engine.simplex.pivot_row import PivotRow
from farkas.engine.simplex.state import State
from farkas.parameters.simplex import PIVOT_SHARE, SCANNED_GROUPS

if not cython.compiled:
    from math import inf

    from farkas.model.constants import FREE, NONE


class DualRatioTest:
    """The bound-flipping ratio test (CHUZC).

    After `choose`, `pivot` is the entering variable's entry of the row, and `variable[:flips]` are to be flipped.

    `harris_step` is the longest step that keeps the candidates not yet passed within the tolerance.
    """

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state, self.row = state, row
        self.variable, self.group_end = np.zeros((2, state.variables + 1), np.int32)
        self.rate, self.room = np.zeros((2, state.variables + 1))
        self.count = self.groups = self.flips = 0
        self.pivot = self.harris_step = 0.0

    def choose(self, direction: float, violation: float, min_pivot: float) -> int:
        """The entering variable, or NONE if the step has no end. `direction` is +1 when above the upper bound."""
        if self.state.has_free:
            self.aim_free_variables(direction)
        self.collect(direction, min_pivot)
        first_step = self.harris_step
        entering = NONE
        if self.narrow(violation):
            self.harris_step = first_step
            self.form_groups(violation)
            best = self.largest_late_pivot()
            entering = self.variable[best]
            self.pivot = self.rate[best] * direction * self.state.move[entering]
        if self.state.has_free:
            self.aim_free_variables(0.0)
        return entering

    def aim_free_variables(self, direction: float) -> None:
        """A free variable can move either way: give it the one that makes it a candidate, or take that back."""
        for k in range(self.row.count):
            if self.state.status[self.row.index[k]] == FREE:
                self.state.move[self.row.index[k]] = direction if self.row.value[k] > 0.0 else -direction

    def collect(self, direction: float, min_pivot: float) -> None:
        count = 0
        for k in range(self.row.count):
            j = self.row.index[k]
            rate = direction * self.row.value[k] * self.state.move[j]
            self.variable[count] = j
            self.rate[count] = rate
            count += rate > min_pivot
        step, tolerance = inf, self.state.dual_tolerance
        for k in range(count):
            j = self.variable[k]
            room = self.state.move[j] * self.state.reduced_cost[j]
            self.room[k] = room
            if room + tolerance < step * self.rate[k]:
                step = (room + tolerance) / self.rate[k]
        self.count, self.harris_step = count, step
        self.state.own_work += self.row.count + 2 * count

    def narrow(self, slope: float) -> bool:
        """In a few growing steps, keep only enough candidates to use up the slope. False if all of them do not."""
        passed = 0
        step = self.harris_step
        while passed < self.count and slope > 0.0:
            first = passed
            passed = self.take_up_to(step, first)
            slope -= self.slope_used(first, passed)
            step = 4.0 * self.harris_step if self.harris_step > 0.0 else self.harris_step
        self.count = passed
        return passed > 0 and slope <= self.state.primal_tolerance

    def form_groups(self, slope: float) -> None:
        passed = self.groups = 0
        while passed < self.count and slope > 0.0:
            first = passed
            if self.groups == SCANNED_GROUPS:
                for place in range((self.count - first) // 2 - 1, -1, -1):
                    self.sift_down(place, self.count - first)
            if self.groups < SCANNED_GROUPS:
                passed = self.take_up_to(self.harris_step, first)
            else:
                passed = self.take_from_heap(first)
            slope -= self.slope_used(first, passed)
            self.group_end[self.groups] = passed
            self.groups += 1

    def take_up_to(self, step: float, first: int) -> int:
        """Of the candidates from `first` on, put those with breakpoints up to `step` first. Returns their end."""
        step = max(step, 0.0) * (1.0 + 1e-12)
        following, tolerance = inf, self.state.dual_tolerance
        for k in range(first, self.count):
            rate, room = self.rate[k], self.room[k]
            if room <= step * rate:
                self.swap(k, first)
                first += 1
            elif room + tolerance < following * rate:
                following = (room + tolerance) / rate
        self.harris_step = following
        self.state.own_work += self.count
        return first

    def take_from_heap(self, first: int) -> int:
        """The next group, like `take_up_to`, from a heap that runs backwards from the last candidate to `first`."""
        root, step = self.count - 1, inf
        while first < self.count and self.room[root] <= step * self.rate[root]:
            step = min(step, (self.room[root] + self.state.dual_tolerance) / self.rate[root])
            self.swap(root, first)
            first += 1
            self.sift_down(0, self.count - first)
        return first

    def sift_down(self, place: int, size: int) -> None:
        root = self.count - 1
        while 2 * place + 1 < size:
            child = 2 * place + 1
            if child + 1 < size and self.is_earlier(root - child - 1, root - child):
                child += 1
            if not self.is_earlier(root - child, root - place):
                break
            self.swap(root - child, root - place)
            place = child
            self.state.own_work += 6

    def is_earlier(self, a: int, b: int) -> bool:
        earlier: bool = self.room[a] * self.rate[b] < self.room[b] * self.rate[a]
        return earlier

    def swap(self, a: int, b: int) -> None:
        self.variable[a], self.variable[b] = self.variable[b], self.variable[a]
        self.rate[a], self.rate[b] = self.rate[b], self.rate[a]
        self.room[a], self.room[b] = self.room[b], self.room[a]

    def slope_used(self, first: int, last: int) -> float:
        total = 0.0
        for k in range(first, last):
            total += self.rate[k] * (self.state.upper[self.variable[k]] - self.state.lower[self.variable[k]])
        return total

    def largest_late_pivot(self) -> int:
        largest = 0.0
        for k in range(self.group_end[self.groups - 1]):
            largest = max(largest, self.rate[k])
        enough = min(PIVOT_SHARE * largest, 1.0)
        best = 0
        for group in range(self.groups - 1, -1, -1):
            self.flips = best = first = self.group_end[group - 1] if group > 0 else 0
            for k in range(first + 1, self.group_end[group]):
                if self.rate[k] > self.rate[best]:
                    best = k
            if self.rate[best] >= enough:
                break
        return best

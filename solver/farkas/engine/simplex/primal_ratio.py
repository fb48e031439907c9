"""The primal ratio test: Harris's two passes, with long steps while the point is infeasible.

As the entering variable moves, each basic variable uses up its `room` at its `rate`. A *wall* is a bound that must
not be passed. A *breakpoint* is where an infeasible variable becomes feasible: the step may pass it for as long as
the total infeasibility still falls, and each one that it passes takes its rate off that slope.
"""

import cython
import numpy as np

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex.state import State
from farkas.parameters.simplex import PIVOT_SHARE

if not cython.compiled:
    from math import fabs, inf

    from farkas.model.constants import AT_LOWER, AT_UPPER, NONE


class PrimalRatioTest:
    """The primal ratio test (CHUZR).

    Walls fill the arrays from the front, up to `walls`, and breakpoints from the back, down to `breakpoints`.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.capacity = 2 * state.rows
        self.position, self.side = np.zeros((2, self.capacity), np.int32)
        self.rate, self.room = np.zeros((2, self.capacity))
        self.distance = np.zeros(2)
        self.walls = self.breakpoints = self.leaving_side = 0
        self.step = 0.0

    def choose(self, column: SparseVector, direction: float, slope: float, span: float, min_pivot: float) -> int:
        """The leaving position, with `step` and `leaving_side` set.

        NONE if the entering variable can cross its whole `span`, which may be infinite.
        """
        to_wall = self.collect(column, direction, min_pivot)
        longest = min(to_wall, span)
        end = self.where_slope_ends(slope, longest)
        if end < longest or longest == inf:
            best = self.late_breakpoint(end, 0.0)
        elif span <= to_wall:
            best = NONE
        else:
            best = self.largest_wall(longest)
            steadier = self.late_breakpoint(longest, self.rate[best])
            if steadier != NONE and self.rate[best] < PIVOT_SHARE * self.rate[steadier]:
                best = steadier
        if best == NONE:
            self.step = span
            return NONE
        self.step = self.room[best] / self.rate[best]
        self.leaving_side = self.side[best]
        position: int = self.position[best]
        return position

    def collect(self, column: SparseVector, direction: float, min_pivot: float) -> float:
        """Returns the longest step that passes no wall by more than the tolerance."""
        self.walls, self.breakpoints = 0, self.capacity
        longest, tolerance = inf, self.state.primal_tolerance
        for k in range(column.count):
            i = column.index[k]
            rate = fabs(column.value[i])
            if rate <= min_pivot:
                continue
            # Indexing by the direction spares a branch that no processor could predict.
            self.distance[0] = self.state.basic_upper[i] - self.state.basic_value[i]
            self.distance[1] = self.state.basic_value[i] - self.state.basic_lower[i]
            falling = 1 if direction * column.value[i] > 0.0 else 0
            ahead, behind = self.distance[falling], self.distance[1 - falling]
            if behind < -tolerance:
                self.breakpoints -= 1
                self.put(self.breakpoints, i, AT_UPPER if falling else AT_LOWER, rate, -behind)
            if -tolerance <= ahead <= longest * rate and ahead < inf:
                self.put(self.walls, i, AT_LOWER if falling else AT_UPPER, rate, ahead)
                self.walls += 1
                longest = min(longest, (ahead + 0.99 * tolerance) / rate)
        self.state.own_work += 5 * column.count
        return max(longest, 0.0)

    def put(self, entry: int, position: int, side: int, rate: float, room: float) -> None:
        self.position[entry], self.side[entry], self.rate[entry], self.room[entry] = position, side, rate, room

    def swap(self, a: int, b: int) -> None:
        position, side, rate, room = self.position[a], self.side[a], self.rate[a], self.room[a]
        self.put(a, self.position[b], self.side[b], self.rate[b], self.room[b])
        self.put(b, position, side, rate, room)

    def where_slope_ends(self, slope: float, longest: float) -> float:
        """The first breakpoint at which the slope is used up, found as quickselect would; at most `longest`."""
        first, last = self.breakpoints, self.capacity
        end = longest
        while first < last:
            self.swap((first + last) >> 1, last - 1)
            middle = self.room[last - 1] / self.rate[last - 1]
            edge = first
            used = 0.0
            for k in range(first, last - 1):
                if self.room[k] < middle * self.rate[k] or (self.room[k] == middle * self.rate[k] and k & 1):
                    used += self.rate[k]
                    self.swap(k, edge)
                    edge += 1
            self.swap(edge, last - 1)
            used += self.rate[edge]
            if used >= slope or middle > longest:
                end = min(end, middle)
                last = edge
            else:
                slope -= used
                first = edge + 1
        return end

    def largest_wall(self, longest: float) -> int:
        best = NONE
        for k in range(self.walls):
            if self.room[k] <= longest * self.rate[k] * (1.0 + 1e-12) and (
                best == NONE or self.rate[k] > self.rate[best]
            ):
                best = k
        return best

    def late_breakpoint(self, longest: float, rival: float) -> int:
        """The last breakpoint within the step whose pivot is not small beside the others'."""
        longest *= 1.0 + 1e-12
        largest = rival
        for k in range(self.breakpoints, self.capacity):
            if self.room[k] <= longest * self.rate[k]:
                largest = max(largest, self.rate[k])
        best, latest = NONE, -1.0
        for k in range(self.breakpoints, self.capacity):
            step = self.room[k] / self.rate[k]
            if latest < step <= longest and self.rate[k] >= PIVOT_SHARE * largest:
                best, latest = k, step
        return best

"""Probing: what follows from each value of a binary column, found by assuming it and propagating.

Binaries that follow form the conflict graph, from which cliques are cut. For any other literal, with bound b₀ when the
binary is at its lower value and b₁ at its upper, the line between the two is a variable bound. A row of just two
entries, one of them integer, is a variable bound as it stands.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.parameters.propagation import MAX_IMPLIED, MAX_PROBED_BOUNDS

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY
    from farkas.model.constants import NONE


class Implications:
    """The implication graph and the variable bounds.

    A binary literal at its upper value raises the binary literals `implied[first[literal]:last[literal]]` to theirs.

    Variable bound k says that `bounded[k]` ≥ `constant[k]` + `slope[k]`·x[`control[k]`].
    """

    def __init__(self, lp: Relaxation) -> None:
        self.lp = lp
        self.domain: Domain = lp.domain
        literals = 2 * lp.columns
        self.is_probed = np.zeros(lp.columns, np.int8)
        self.first, self.last = np.zeros(literals, np.int32), np.zeros(literals, np.int32)
        self.implied = np.empty(min(MAX_IMPLIED, literals * literals), np.int32)
        self.capacity: int = 4 * lp.model_rows + min(MAX_PROBED_BOUNDS, literals * literals)
        self.bounded, self.control = np.empty(self.capacity, np.int32), np.empty(self.capacity, np.int32)
        self.constant, self.slope = np.empty(self.capacity), np.empty(self.capacity)
        self.implied_count = self.count = 0
        # What the first side of a probe reached, while the second is tried.
        self.moved, self.reached = np.zeros(literals, np.int32), np.full(literals, -INFINITY)
        self.moved_count = 0
        self.read_rows()

    def read_rows(self) -> None:
        for row in range(1, self.domain.rows.model_count):
            k = self.domain.rows.start[row]
            if self.domain.rows.start[row + 1] == k + 2:
                self.read_pair(k, k + 1, self.domain.rows.limit[row])
                self.read_pair(k + 1, k, self.domain.rows.limit[row])

    def read_pair(self, entry: int, other: int, limit: float) -> None:
        literal, control = self.domain.rows.literal[entry], self.domain.rows.literal[other]
        if self.domain.integer[control >> 1] and not self.domain.integer[literal >> 1]:
            weight = self.domain.rows.weight[entry]
            slope = self.domain.rows.weight[other] / weight
            self.add_bound(literal ^ 1, control >> 1, -limit / weight, -slope if control & 1 else slope)

    def add_bound(self, literal: int, control: int, constant: float, slope: float) -> None:
        if self.count < self.capacity:
            self.bounded[self.count], self.control[self.count] = literal, control
            self.constant[self.count], self.slope[self.count] = constant, slope
            self.count += 1

    def bound_value(self, k: int) -> float:
        return float(self.constant[k] + self.slope[k] * self.lp.x[self.control[k]])

    def probe_some(self, work: float) -> bool:
        """At the root, probe the fractional binaries, and then others. False if no better solution is left."""
        with cython.nogil:
            feasible = self.probe_until(self.domain.work + work)
        return feasible

    def probe_until(self, work_limit: float) -> bool:
        fractional = self.lp.fractional_count
        for k in range(fractional + self.lp.integer_count):
            j = self.lp.fractional[k] if k < fractional else self.lp.integers[k - fractional]
            if self.is_probed[j] or not self.domain.is_binary(j):
                continue
            if k >= fractional and self.lp.integer_count == self.lp.columns:
                break  # The others would give variable bounds, and there is nothing to bound.
            if self.domain.work > work_limit or self.lp.should_stop():
                break
            if not self.probe(j):
                return False
        return True

    def probe(self, column: int) -> bool:
        self.is_probed[column] = 1
        lower = self.domain.root[2 * column]
        if not self.follow(2 * column + 1, -lower):
            return self.fix(2 * column, lower + 1.0)
        self.moved_count = 0
        for k in range(1, self.domain.size):
            self.note(self.domain.trail_literal[k])
        self.domain.backtrack(0)
        feasible = self.follow(2 * column, lower + 1.0)
        if feasible:
            self.join_sides(column)
        self.domain.backtrack(0)
        consistent = True
        for k in range(self.moved_count):
            literal = self.moved[k]
            if feasible and self.domain.integer[literal >> 1]:
                consistent = consistent and self.domain.assume(literal, self.reached[literal])
            self.reached[literal] = -INFINITY
        return consistent and self.domain.commit() if feasible else self.fix(2 * column + 1, -lower)

    def note(self, literal: int) -> None:
        if self.reached[literal] == -INFINITY:
            self.moved[self.moved_count] = literal
            self.moved_count += 1
            self.reached[literal] = self.domain.bound[literal]

    def follow(self, literal: int, value: float) -> bool:
        if not (self.domain.assume(literal, value) and self.domain.propagate()):
            return False
        self.first[literal] = self.implied_count
        for k in range(1, self.domain.size):
            if self.implied_count < MAX_IMPLIED and self.domain.is_binary(self.domain.trail_literal[k] >> 1):
                self.implied[self.implied_count] = self.domain.trail_literal[k]
                self.implied_count += 1
        self.last[literal] = self.implied_count
        return True

    def fix(self, literal: int, value: float) -> bool:
        self.domain.backtrack(0)
        return self.domain.assume(literal, value) and self.domain.commit()

    def join_sides(self, column: int) -> None:
        """With the domain on the upper side, store the variable bounds, and leave what both share in `reached`."""
        for k in range(1, self.domain.size):
            literal = self.domain.trail_literal[k]
            if self.reached[literal] == -INFINITY and self.domain.trail_earlier[k] == NONE:
                self.add_line(literal, column, self.domain.root[literal])
        for k in range(self.moved_count):
            literal = self.moved[k]
            self.add_line(literal, column, self.reached[literal])
            self.reached[literal] = min(self.reached[literal], self.domain.bound[literal])

    def add_line(self, literal: int, column: int, at_lower: float) -> None:
        at_upper = self.domain.bound[literal]
        if min(at_lower, at_upper) > -INFINITY and at_lower != at_upper and not self.domain.is_binary(literal >> 1):
            slope = at_upper - at_lower
            self.add_bound(literal, column, at_lower - slope * self.domain.root[2 * column], slope)

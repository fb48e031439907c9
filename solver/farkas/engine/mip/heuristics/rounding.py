"""Rounding the relaxation's optimum: where no row objects, or one column at a time with propagation."""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.model.arrays import Floats
from farkas.parameters.heuristics import POLL_WORK, ROUNDING_WORK_PER_ENTRY
from farkas.parameters.propagation import INTEGRALITY

if not cython.compiled:
    from farkas.engine.support.floats import ceil, floor
    from farkas.engine.support.ordering import sort_by
    from farkas.model.constants import OPTIMAL


class Rounding:
    """Simple rounding, and fix-and-propagate."""

    def __init__(self, lp: Relaxation, incumbent: Incumbent) -> None:
        self.lp, self.incumbent = lp, incumbent
        self.domain: Domain = lp.domain
        self.point = np.zeros(lp.columns)
        self.order, self.key = np.zeros(lp.integer_count, np.int32), np.zeros(lp.integer_count)

    def round_freely(self) -> bool:
        """Move each fractional column in a direction that can break no row, if each has one."""
        objective = self.lp.objective
        for k in range(self.lp.fractional_count):
            j = self.lp.fractional[k]
            if self.domain.rows.locks[2 * j] > 0 and self.domain.rows.locks[2 * j + 1] > 0:
                return False
            objective += self.lp.cost[j] * (self.rounded(j, self.lp.x[j]) - self.lp.x[j])
        if objective >= self.incumbent.cutoff:
            return False
        for j in range(self.lp.columns):
            self.point[j] = self.rounded(j, self.lp.x[j]) if self.domain.integer[j] else self.lp.x[j]
        return self.incumbent.offer(self.point)

    def rounded(self, column: int, value: float) -> float:
        """The way that no row objects to; a whole value stays."""
        if self.domain.rows.locks[2 * column + 1] == 0:
            return floor(value + INTEGRALITY)
        return ceil(value - INTEGRALITY)

    def round_and_propagate(self, target: Floats, threshold: float) -> None:
        """Round the target up from this fraction, and solve for the rest. The caller restores the basis."""
        with cython.nogil:
            mark = self.domain.size
            if self.fix_all(target, threshold):
                self.complete()
            self.domain.backtrack(mark)

    def fix_all(self, target: Floats, threshold: float) -> bool:
        """Large values go first: they are the decisions, and the zeros mostly follow from them."""
        for k in range(self.lp.integer_count):
            j = self.lp.integers[k]
            self.order[k], self.key[k] = j, -min(target[j] - self.domain.bound[2 * j], 1.0)
        sort_by(self.key, self.order, self.lp.integer_count)
        work_limit = self.domain.work + ROUNDING_WORK_PER_ENTRY * self.domain.rows.filled
        asked_at = self.domain.work
        for k in range(self.lp.integer_count):
            j = self.order[k]
            if self.domain.is_fixed(j):
                continue
            lower, upper = self.domain.bound[2 * j], -self.domain.bound[2 * j + 1]
            value = max(lower, min(floor(target[j] + 1.0 - threshold), upper))
            other = value + 1.0 if value == lower or (value < target[j] and value < upper) else value - 1.0
            if self.domain.is_full() or not (self.fix(j, value) or self.fix(j, other)):
                return False
            if self.domain.work > asked_at + POLL_WORK:
                asked_at = self.domain.work
                if asked_at > work_limit or self.lp.should_stop():
                    return False
        return True

    def fix(self, column: int, value: float) -> bool:
        mark = self.domain.size
        if self.domain.assume(2 * column, value) and self.domain.assume(2 * column + 1, -value):  # noqa: SIM102
            if self.domain.propagate():
                return True
        self.domain.backtrack(mark)
        return False

    def complete(self) -> int:
        if self.lp.integer_count == self.lp.columns:
            for j in range(self.lp.columns):
                self.point[j] = self.domain.bound[2 * j]
            self.incumbent.offer(self.point)
        elif self.lp.solve(self.incumbent.cutoff) == OPTIMAL:
            self.incumbent.offer(self.lp.x)
        return 0

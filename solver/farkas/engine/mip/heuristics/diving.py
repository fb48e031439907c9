"""Diving: round one column, propagate, solve again, and so on down to an integer point.

A step that fails is taken the other way. If that fails too while there is no solution at all, the dive backs up and
goes on with what its conflicts have taught it. The rules differ in which column goes first, and which way.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.heuristics.rounding import Rounding
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.engine.support.ordering import Random
from farkas.parameters.heuristics import BATCH_SHARE, MAX_RETREATS, TOKEN_STEP

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, ceil
    from farkas.engine.support.ordering import sort_by
    from farkas.model.constants import CUT_OFF, INFEASIBLE, OPTIMAL

LARGEST, VECTOR_LENGTH, LOCKS, GUIDED, PSEUDOCOST, NEAREST, RULES = range(7)


class Diving:
    """The diving heuristics. Each dive takes the next rule in turn."""

    def __init__(self, conflicts: ConflictAnalysis, rounding: Rounding, random: Random) -> None:
        self.conflicts, self.rounding, self.random = conflicts, rounding, random
        self.lp: Relaxation = conflicts.lp
        self.domain: Domain = conflicts.domain
        self.incumbent: Incumbent = conflicts.incumbent
        self.pseudocosts: Pseudocosts = conflicts.pseudocosts
        self.max_steps: int = 2 * self.lp.integer_count + 10  # General integers could otherwise lead on for ever.
        self.mark = np.zeros(self.max_steps, np.int32)
        self.order, self.key = np.zeros(self.lp.integer_count, np.int32), np.zeros(self.lp.integer_count)
        self.dives = 0

    def dive(self, work: float) -> None:
        """Dive from the relaxation's optimum. The caller restores the basis."""
        with cython.nogil:
            mark = self.domain.size
            self.descend(self.dives % RULES, self.lp.work() + work)
            self.domain.backtrack(mark)
        self.dives += 1

    def descend(self, rule: int, work_limit: float) -> int:
        depth = retreats = steps = 0
        first_work, most = self.lp.work(), BATCH_SHARE
        while self.lp.fractional_count > 0:
            self.rounding.round_freely()
            is_spent = depth == self.max_steps or self.lp.work() >= work_limit or self.domain.is_full()
            if is_spent or self.lp.should_stop():
                return 0
            self.rank(rule)
            self.mark[depth] = self.domain.size
            share = min(most, 2.0 * (self.lp.work() - first_work) / (steps + 1) / (work_limit - self.lp.work()))
            steps += 1
            if share * self.lp.fractional_count >= 2.0:
                if self.leap(share):
                    depth += 1
                    continue
                most = 0.5 * share
            literal = self.order[0]
            value = ceil(self.lp.literal_value(literal))
            if self.step(literal, value) or self.step(literal ^ 1, 1.0 - value):
                depth += 1
                continue
            retreats += 1
            if retreats > min(depth, MAX_RETREATS) or self.incumbent.value < INFINITY:
                return 0
            depth -= retreats
            self.domain.backtrack(self.mark[depth])
            if self.lp.solve(INFINITY) != OPTIMAL:
                return 0
        self.incumbent.offer(self.lp.x)
        return 0

    def step(self, literal: int, value: float) -> bool:
        mark = self.domain.size
        if self.domain.assume(literal, value) and self.domain.propagate():
            status = self.lp.solve(self.incumbent.cutoff)
            if status == OPTIMAL:
                return True
            if status == INFEASIBLE or status == CUT_OFF:
                self.conflicts.learn_from_relaxation(status, mark)
        else:
            self.conflicts.learn_from_row(mark)
        self.domain.backtrack(mark)
        return False

    def leap(self, share: float) -> bool:
        """Round this share of the fractional columns, as far as propagation lets it, before solving again."""
        first = self.domain.size
        sort_by(self.key, self.order, self.lp.fractional_count)
        for k in range(self.lp.fractional_count):
            if k > share * self.lp.fractional_count or self.domain.is_full():
                break
            mark, literal = self.domain.size, self.order[k]
            if not (self.domain.assume(literal, ceil(self.lp.literal_value(literal))) and self.domain.propagate()):
                self.domain.backtrack(mark)
        if self.domain.size > first and self.lp.solve(self.incumbent.cutoff) == OPTIMAL:
            return True
        self.domain.backtrack(first)
        return False

    def rank(self, rule: int) -> None:
        """List each fractional column's literal to round up, with its penalty. The least comes first."""
        for k in range(self.lp.fractional_count):
            up = 2 * self.lp.fractional[k]
            rising, falling = self.blurred_penalty(rule, up), self.blurred_penalty(rule, up + 1)
            self.order[k], self.key[k] = up + (falling < rising), min(rising, falling)
            if self.key[k] < self.key[0]:
                self.order[0], self.order[k] = self.order[k], self.order[0]
                self.key[0], self.key[k] = self.key[k], self.key[0]
        self.lp.own_work += 20 * self.lp.fractional_count

    def blurred_penalty(self, rule: int, literal: int) -> float:
        value = self.lp.literal_value(literal)
        distance = ceil(value) - value
        penalty = self.penalty(rule, literal, distance) * (1.0 + 0.05 * self.random.fraction())
        return 1e3 * (penalty + 1.0) if distance < TOKEN_STEP and literal & 1 else penalty

    def penalty(self, rule: int, literal: int, distance: float) -> float:
        column, locks = literal >> 1, self.domain.rows.locks[literal]
        if rule == LARGEST:
            return distance + (literal & 1)
        if rule == VECTOR_LENGTH:
            cost = -self.lp.cost[column] if literal & 1 else self.lp.cost[column]
            if cost < 0.0 or (cost == 0.0 and literal & 1):
                return INFINITY
            return float(distance * (cost + self.incumbent.min_gain) / (1 + self.domain.rows.locks[literal ^ 1]))
        if rule == LOCKS:
            # Columns that can be rounded freely wait until the end.
            return float(locks + distance + (1e6 if locks == 0 or self.domain.rows.locks[literal ^ 1] == 0 else 0.0))
        if rule == GUIDED and self.incumbent.has_point:
            is_above = self.incumbent.point[column] > self.lp.x[column]
            return distance + (0.0 if is_above == (literal & 1 == 0) else 1e6)
        if rule == PSEUDOCOST:
            least = self.incumbent.min_gain
            other = (1.0 - distance) * (self.pseudocosts.unit_gain(literal ^ 1) + least)
            return distance * (self.pseudocosts.unit_gain(literal) + least) / other
        return distance

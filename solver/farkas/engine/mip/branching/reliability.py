"""Reliability branching: pseudocosts choose the column, and strong branching stands in until they can be trusted."""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.parameters.branching import (
    LOOKAHEAD,
    MAX_TRIAL_ITERATIONS,
    MAX_TRIALS,
    MIN_TRIAL_ITERATIONS,
    RELIABLE_SAMPLES,
    STRONG_NODE_SHARE,
    STRONG_WORK_SHARE,
)

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, ceil, floor
    from farkas.engine.support.ordering import sort_by
    from farkas.model.constants import CUT_OFF, INFEASIBLE, ITERATION_LIMIT, NONE, OPTIMAL


class ReliabilityBranching:
    """The choice of the column to branch on.

    After `choose`, `column` is the choice, and `down_bound` and `up_bound` are lower bounds on its two children.

    A bound is infinite where strong branching has ruled the child out. `estimate` is the objective that the best
    solution below the node is expected to have.
    """

    def __init__(self, conflicts: ConflictAnalysis, allowance: float) -> None:
        self.conflicts, self.allowance = conflicts, allowance
        self.lp: Relaxation = conflicts.lp
        self.domain: Domain = conflicts.domain
        self.incumbent: Incumbent = conflicts.incumbent
        self.pseudocosts: Pseudocosts = conflicts.pseudocosts
        self.order, self.key = np.zeros(self.lp.integer_count, np.int32), np.zeros(self.lp.integer_count)
        self.column = NONE
        self.down_bound = self.up_bound = self.estimate = self.best_score = self.work = 0.0

    def choose(self, node_iterations: int) -> int:
        """`node_iterations` is what an average node has taken."""
        budget = self.allowance + STRONG_WORK_SHARE * self.lp.work()
        share = self.work / budget
        count = self.rank(RELIABLE_SAMPLES if share < 1.0 else 1.0 if share < 2.0 else 0.0)
        if count == 0:
            return 0
        sort_by(self.key, self.order, count)
        if self.column != NONE and self.best_score > -self.key[0] and share >= 1.0:
            return 0
        before = self.lp.work()
        self.lp.follow_domain()
        self.lp.simplex.mark()
        iterations = max(MIN_TRIAL_ITERATIONS, min(2 * node_iterations, MAX_TRIAL_ITERATIONS))
        self.try_candidates(min(count, MAX_TRIALS), iterations, before + STRONG_NODE_SHARE * budget)
        self.lp.simplex.unmark()
        self.work += self.lp.work() - before
        return 0

    def rank(self, reliable: float) -> int:
        """Choose among the reliable columns, and list the others with their scores."""
        self.column, self.best_score = NONE, -1.0
        self.down_bound = self.up_bound = self.lp.bound
        self.estimate = self.lp.objective
        count = 0
        for k in range(self.lp.fractional_count):
            j = self.lp.fractional[k]
            fraction = self.lp.x[j] - floor(self.lp.x[j])
            down = fraction * self.pseudocosts.unit_gain(2 * j + 1)
            up = (1.0 - fraction) * self.pseudocosts.unit_gain(2 * j)
            self.estimate += min(down, up)
            score = self.pseudocosts.score(j, down, up) + 1e-9 * fraction * (1.0 - fraction)
            if self.pseudocosts.samples(j) < reliable:
                self.order[count], self.key[count] = j, -score
                count += 1
            elif score > self.best_score:
                self.column, self.best_score = j, score
        self.lp.own_work += 30 * self.lp.fractional_count
        return count

    def try_candidates(self, count: int, iterations: int, work_limit: float) -> int:
        idle = 0
        best_down = best_up = 0.0
        if self.column != NONE:
            fraction = self.lp.x[self.column] - floor(self.lp.x[self.column])
            best_down = fraction * self.pseudocosts.unit_gain(2 * self.column + 1)
            best_up = (1.0 - fraction) * self.pseudocosts.unit_gain(2 * self.column)
        for k in range(count):
            j = self.order[k]
            up = self.try_side(2 * j, iterations)
            down = self.lp.bound if up == INFINITY else self.try_side(2 * j + 1, iterations)
            if max(down, up) == INFINITY:
                self.column, self.down_bound, self.up_bound = j, down, up
                return 0
            # Trials move the average that scores are measured against, so the best is scored again.
            best = -1.0 if self.column == NONE else self.pseudocosts.score(self.column, best_down, best_up)
            down_gain, up_gain = max(down - self.lp.objective, 0.0), max(up - self.lp.objective, 0.0)
            idle += 1
            if self.pseudocosts.score(j, down_gain, up_gain) > best:
                self.column, self.down_bound, self.up_bound = j, down, up
                best_down, best_up, idle = down_gain, up_gain, 0
            if idle >= LOOKAHEAD or self.lp.work() > work_limit or self.lp.should_stop():
                return 0
        return 0

    def try_side(self, literal: int, iterations: int) -> float:
        """A safe bound on the child in which this literal is rounded up."""
        value, mark = self.lp.literal_value(literal), self.domain.size
        bound = INFINITY
        feasible = self.domain.assume(literal, ceil(value)) and self.domain.propagate()
        self.pseudocosts.record_branching(literal, self.domain.size - mark)
        if feasible:
            status = self.lp.estimate(iterations, self.incumbent.cutoff)
            bound = self.lp.bound
            if status == OPTIMAL or status == ITERATION_LIMIT or status == CUT_OFF:
                gain = self.lp.simplex.objective() - self.lp.objective
                self.pseudocosts.record_gain(literal, ceil(value) - value, gain)
            if status == OPTIMAL or status == ITERATION_LIMIT or status == CUT_OFF or status == INFEASIBLE:
                bound = max(bound, self.lp.safe_bound(status))
            if bound >= self.incumbent.cutoff:
                bound = INFINITY
                self.conflicts.learn_from_relaxation(status, mark)
            self.lp.simplex.rewind()
        else:
            self.conflicts.learn_from_row(mark)
        if bound == INFINITY:
            self.pseudocosts.record_cutoff(literal)
        self.domain.backtrack(mark)
        return bound

    def choose_among_whole_values(self) -> bool:
        """Where no column is fractional and yet the node is not settled: take the unfixed one furthest from whole."""
        self.column, furthest = NONE, -1.0
        for k in range(self.lp.integer_count):
            j = self.lp.integers[k]
            distance = abs(self.lp.x[j] - floor(self.lp.x[j] + 0.5))
            if distance > furthest and not self.domain.is_fixed(j):
                self.column, furthest = j, distance
        self.down_bound = self.up_bound = self.estimate = -INFINITY
        return self.column != NONE

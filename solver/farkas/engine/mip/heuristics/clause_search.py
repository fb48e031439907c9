"""A search without the simplex, as in a SAT solver: decide, propagate, learn a clause from each failure, and jump back.

Where the relaxation says little, as in timetables and puzzles, a node here is far cheaper than one in the tree. The
next decision is on the column most active in recent conflicts, at the value that it last had. The search restarts by
Luby's sequence, and keeps its clauses. The cutoff is one of its rows, so a failure at the root ends the whole search.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.engine.support.ordering import Heap, Random
from farkas.model.arrays import Floats
from farkas.parameters.heuristics import ACTIVITY_GROWTH, POLL_WORK, RESTART_CONFLICTS

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY
    from farkas.model.constants import CUT_OFF, INFEASIBLE, NONE, OPTIMAL


class ClauseSearch:
    """Conflict-driven clause learning, on a domain and a relaxation of its own.

    `mark[k]` is the trail's size before decision k. `order` holds every unfixed integer, the binaries first, by their
    activity. Only binaries can stand in a clause, so a failure that another decision has a part in brings a restart.
    """

    def __init__(self, conflicts: ConflictAnalysis, guide: Floats, random: Random) -> None:
        """The columns that are largest in `guide` are decided first, and at its rounded values."""
        self.conflicts, self.random = conflicts, random
        self.lp: Relaxation = conflicts.lp
        self.domain: Domain = conflicts.domain
        self.incumbent: Incumbent = conflicts.incumbent
        columns, root = self.lp.columns, np.asarray(self.domain.root)
        self.phase = np.ceil(np.asarray(guide) - 1e-3)
        self.activity = 1e-3 * np.clip(guide - root[0::2], 0.0, 1.0)
        self.order, self.is_listed = Heap(columns), np.zeros(columns, np.int8)
        self.mark, self.point = np.zeros(2 * self.lp.integer_count + 1, np.int32), np.zeros(columns)
        self.depth = self.failures = self.lessons = 0
        self.luby_index = self.luby_term = 1
        self.bump, self.own_work = 1.0, 0.0
        self.is_exhausted = False
        for k in range(self.lp.integer_count):
            self.enlist(self.lp.integers[k])

    def work(self) -> float:
        return self.lp.work() + self.conflicts.work + self.own_work

    def run(self, root: Floats, work: float) -> None:
        """Search on for about this much work, within the bounds that the main search has at its root."""
        work_limit = self.work() + work
        self.lp.limit_simplex(work)
        with cython.nogil:
            self.retreat(0)
            for literal in range(2 * self.lp.columns):
                if self.domain.integer[literal >> 1] and not self.domain.assume(literal, root[literal]):
                    self.is_exhausted = True
            self.restart()
            while not self.is_exhausted and self.work() < work_limit and not self.lp.should_stop():
                self.search(min(work_limit, self.work() + POLL_WORK))

    def search(self, work_limit: float) -> int:
        while not self.is_exhausted and self.work() < work_limit:
            self.conflicts.clause_length = 0
            if self.depth == 0 and not self.domain.commit():
                self.is_exhausted = True
            elif not self.domain.propagate():
                self.conflicts.learn_from_row(self.mark[self.depth - 1])
                self.jump_back()
            elif self.domain.is_full():
                self.restart()
            elif not self.decide():
                self.complete()
        return 0

    def decide(self) -> bool:
        """False if every integer is fixed."""
        while self.order.count > 0:
            column = self.order.item[0]
            self.order.remove(column)
            self.is_listed[column] = 0
            self.own_work += 40
            if not self.domain.is_fixed(column):
                lower, upper = self.domain.bound[2 * column], -self.domain.bound[2 * column + 1]
                value = max(lower, min(self.phase[column], upper))
                self.mark[self.depth] = self.domain.size
                self.depth += 1
                self.domain.assume(2 * column, value)
                self.domain.assume(2 * column + 1, -value)
                return True
        return False

    def complete(self) -> int:
        """With every integer fixed, solve for the other columns, and learn why if that gives nothing better."""
        if self.lp.integer_count == self.lp.columns:
            objective = self.lp.offset
            for j in range(self.lp.columns):
                self.point[j] = self.domain.bound[2 * j]
                objective += self.lp.cost[j] * self.point[j]
            self.incumbent.offer(self.point)
            # Propagation lets the cutoff be passed by its tolerance, and so may not rule out a tie.
            if objective >= self.incumbent.cutoff and self.depth == 0:
                self.is_exhausted = True
            elif objective >= self.incumbent.cutoff:
                self.conflicts.learn_from_assumptions(self.mark[self.depth - 1])
        else:
            status = self.lp.solve(self.incumbent.cutoff)
            if status == OPTIMAL:
                self.incumbent.offer(self.lp.x)
            elif (status == INFEASIBLE or status == CUT_OFF) and self.depth > 0:
                self.conflicts.learn_from_relaxation(status, self.mark[self.depth - 1])
        self.own_work += 10 * self.lp.columns
        self.jump_back()
        return 0

    def jump_back(self) -> None:
        """To the earliest decision under which the new clause leaves one choice."""
        for k in range(self.conflicts.traced_count):
            self.activate(self.conflicts.traced[k] >> 1)
        self.conflicts.traced_count = 0
        self.bump *= ACTIVITY_GROWTH
        self.failures += 1
        if self.conflicts.clause_length == 0:
            self.swerve()
            return
        self.lessons += 1
        depth = self.depth - 1
        place = self.domain.latest[self.conflicts.clause[1]] if self.conflicts.clause_length > 1 else NONE
        while depth > 0 and self.mark[depth - 1] > place:
            depth -= 1
        self.retreat(depth)
        self.domain.enqueue(self.conflicts.clause_row)
        self.domain.limit_objective(self.incumbent.cutoff - self.lp.offset)
        if self.failures >= RESTART_CONFLICTS * self.luby_term and depth > 0:
            self.restart()

    def swerve(self) -> None:
        """With no clause to keep the search from the same failure, it restarts with a random decision changed."""
        literal = self.domain.trail_literal[self.mark[self.random.below(self.depth)]] if self.depth > 0 else NONE
        self.restart()
        if literal != NONE:
            self.phase[literal >> 1] += 1.0 if literal & 1 else -1.0

    def restart(self) -> None:
        self.retreat(0)
        self.failures = 0
        if self.luby_index & -self.luby_index == self.luby_term:
            self.luby_index, self.luby_term = self.luby_index + 1, 1
        else:
            self.luby_term *= 2
        if self.conflicts.is_crowded:
            self.is_exhausted = self.is_exhausted or not self.domain.revisit()
            self.conflicts.make_room()
        self.domain.limit_objective(self.incumbent.cutoff - self.lp.offset)
        if self.bump > 1e50:
            for j in range(self.lp.columns):
                self.activity[j] /= self.bump
                self.order.key[j] /= self.bump
            self.bump = 1.0
        self.own_work += 1000

    def retreat(self, depth: int) -> None:
        """Take back the decisions from this one on, and remember the values that they led to."""
        if depth < self.depth:
            for place in range(self.mark[depth], self.domain.size):
                column = self.domain.trail_literal[place] >> 1
                if self.domain.integer[column]:
                    if self.domain.is_fixed(column):
                        self.phase[column] = self.domain.bound[2 * column]
                    self.enlist(column)
            self.domain.backtrack(self.mark[depth])
            self.depth = depth

    def enlist(self, column: int) -> None:
        if not self.is_listed[column]:
            self.is_listed[column] = 1
            self.order.push(column, -self.activity[column] if self.domain.is_binary(column) else INFINITY, column)
            self.own_work += 20

    def activate(self, column: int) -> None:
        self.activity[column] += self.bump
        if self.is_listed[column]:
            self.order.remove(column)
            self.is_listed[column] = 0
            self.enlist(column)

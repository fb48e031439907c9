"""The floating-point side of a proof: the engine's propagation, relaxation and branching, one node at a time."""

import cython
import numpy as np

from farkas.engine.mip.branching.reliability import ReliabilityBranching
from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.engine.mip.settings import Settings
from farkas.engine.problem import Problem
from farkas.model.arrays import Bytes, Floats, Ints
from farkas.monitor.monitor import Monitor
from farkas.parameters.proof import LONGEST_PROPAGATED, SMALLEST_FRACTION, STRONG_WORK
from farkas.schema.options import LARGEST_COUNT, Options

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, floor
    from farkas.model.constants import CUT_OFF, NONE, OPTIMAL


class Guide:
    """The source of hints. A node is worth trying to close once its relaxation reaches `cutoff`.

    Nothing is committed to the domain's root, and nothing is learned, so every bound on the trail has one of the
    problem's own rows as its reason. `limit` is the most that the objective may be, for propagation.
    """

    def __init__(self, problem: Problem, monitor: Monitor, cutoff: float, limit: float) -> None:
        self.domain = Domain(problem)
        self.lp = Relaxation(problem, self.domain, monitor, LARGEST_COUNT)
        incumbent = cython.declare(Incumbent, Incumbent(problem, np.sum, Settings(Options(mip_gap=0.0)), step=0.0))
        incumbent.cutoff = self.cutoff = cutoff
        self.pseudocosts = Pseudocosts(problem.columns)
        conflicts = cython.declare(ConflictAnalysis, ConflictAnalysis(self.lp, incumbent, self.pseudocosts))
        conflicts.work = INFINITY
        self.branching = ReliabilityBranching(conflicts, STRONG_WORK)
        self.domain.limit_objective(limit)
        self.nodes = self.node_iterations = 0

    def start(self) -> bool:
        """Propagate at the root. From then on long rows deduce nothing, as each of their steps would be as long."""
        feasible = self.domain.propagate()
        for row in range(self.domain.rows.count):
            if self.domain.rows.start[row + 1] - self.domain.rows.start[row] > LONGEST_PROPAGATED:
                self.domain.rows.limit[row] = INFINITY
        return feasible

    def assume(self, literal: int, value: float, depth: int) -> bool:
        """Raise a bound, and propagate. False if `failed_row` cannot hold."""
        self.domain.make_room(2 * depth)
        mark = self.domain.size
        feasible = self.domain.assume(literal, value) and self.domain.propagate()
        self.pseudocosts.record_branching(literal, self.domain.size - mark)
        return feasible

    def solve(self, to_the_end: bool) -> int:
        before = self.lp.simplex.iterations
        with cython.nogil:
            if to_the_end or self.nodes == 0:
                self.lp.follow_domain()
                status = self.lp.secure(self.lp.solve_thoroughly(primal=False), self.cutoff)
            else:
                status = self.lp.solve_safely(self.cutoff)
        self.nodes += 1
        self.node_iterations += self.lp.simplex.iterations - before
        return status

    def record(self, literal: int, distance: float, parent_objective: float, status: int) -> None:
        """Learn from the solve of a child."""
        if distance > SMALLEST_FRACTION and (status == OPTIMAL or status == CUT_OFF):
            self.pseudocosts.record_gain(literal, distance, self.lp.simplex.objective() - parent_objective)
        if status != OPTIMAL:
            self.pseudocosts.record_cutoff(literal)

    def choose(self) -> int:
        """The column to branch on, or NONE if all are whole. A big M can make the least fraction matter."""
        if self.lp.fractional_count > 0:
            with cython.nogil:
                self.branching.choose(self.node_iterations // self.nodes)
            return self.branching.column
        if not self.branching.choose_among_whole_values():
            return NONE
        column = self.branching.column
        value = self.lp.x[column]
        is_inside = self.domain.bound[2 * column] < value < -self.domain.bound[2 * column + 1]
        return column if is_inside and abs(value - floor(value + 0.5)) > SMALLEST_FRACTION * abs(value) else NONE

    def prefers_up(self) -> bool:
        """Whether the upper child of the last choice looks the quicker to close."""
        return self.branching.up_bound >= self.branching.down_bound

    def backtrack(self, size: int) -> None:
        self.domain.backtrack(size)

    def basis(self) -> Bytes:
        self.lp.keep_basis()
        return np.array(self.lp.basis[: self.lp.columns + self.lp.rows.count])

    def trail_size(self) -> int:
        return self.domain.size

    def failed_row(self) -> int:
        return self.domain.failed_row

    def latest_changes(self) -> Ints:
        """For each literal, the place of its last change on the trail, or NONE. A view."""
        return np.asarray(self.domain.latest)

    def bounds(self) -> Floats:
        """Each literal's lower bound. A view."""
        return np.asarray(self.domain.bound)

    def change_before(self, literal: int, place: int) -> int:
        change: int = self.domain.latest[literal]
        while change >= place:
            change = self.domain.trail_earlier[change]
        return change

    def deduction(self, place: int) -> tuple[int, int]:
        """The literal that rose at this place on the trail, and the inequality that made it."""
        return self.domain.trail_literal[place], self.domain.trail_reason[place]

"""Branch-and-cut from start to end: presolve, the root and the tree, and all again whenever much has been fixed."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from farkas.engine.mip.branching.even_presolve import evenly_presolved
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.solution_store import SolutionStore
from farkas.engine.mip.heuristics.heuristic import Context, Record, SubMipResult
from farkas.engine.mip.heuristics.schedule import Schedule
from farkas.engine.mip.reformulation.implied_integers import Rescaled, with_implied_integers
from farkas.engine.mip.reformulation.lattice import has_no_integer_point
from farkas.engine.mip.reformulation.parts import with_parts_settled
from farkas.engine.mip.search.branching_phase import BranchingPhase
from farkas.engine.mip.search.root import Root
from farkas.engine.mip.search.team.member import Member, Message
from farkas.engine.mip.search.team.snapshot import Snapshot
from farkas.engine.mip.search.tree import announce_solution
from farkas.engine.mip.settings import Settings, Termination
from farkas.engine.mip.stage import Stage
from farkas.engine.presolve import Presolved, presolve
from farkas.engine.problem import Problem
from farkas.engine.support.ordering import Random
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.parameters.reformulation import PARTS_GROWTH, PARTS_SHARE
from farkas.parameters.search import (
    ENTRY_WORK,
    MAX_RESTARTS,
    STAGE_WORK,
)
from farkas.schema.options import LARGEST_COUNT, NO_GAP


class BranchAndCut:
    """One search, with its restarts.

    The best solution is `solutions.x`, and `bound` is a true lower bound on all that are better than it was at first.
    `member` is its link to the other threads, if it has any. `parts_due_at` is the work from which it may look for
    independent parts again.
    """

    def __init__(self, problem: Problem, settings: Settings, monitor: Monitor, to_beat: float = math.inf) -> None:
        self.problem, self.settings, self.monitor = problem, settings, monitor
        self.solutions = SolutionStore(problem, monitor, min(to_beat, settings.ceiling))
        self.reductions: list[Presolved | Rescaled] = []
        self.pseudocosts: Pseudocosts | None = None
        self.random = Random(settings.options.seed)
        self.records: dict[str, Record] = {}
        self.bound = -math.inf
        self.root_bounds: list[float] = []
        self.cuts: Counter[str] = Counter()
        self.log = monitor.log if settings.reports else None
        self.nodes = self.found = 0
        self.work = self.parts_due_at = 0.0
        self.stage: Stage | None = None
        self.member: Member | None = None

    def run(self) -> Termination:
        termination = Termination.STOPPED if self.settings.node_limit == 0 else self.solve(self.problem)
        self.stage = None  # It refers back to this search, and would outlive it until the next collection.
        return termination

    def run_from(self, reductions: list[Presolved | Rescaled], snapshot: Snapshot) -> bool:
        """Start at another thread's root. With no tree yet, search all of it; else the nodes that the others send.

        False if it has given up, with nodes that are still to be searched.
        """
        self.reductions, self.pseudocosts = list(reductions), None
        stage = self.new_stage(snapshot.problem)
        self.records = snapshot.load_into(stage)
        if snapshot.symmetries is None:
            if self.solve_stage(stage) is Termination.RESTART:
                self.solve(self.restarted(stage))
            return True
        root = self.new_root(stage, may_restart=False)
        root.schedule.context.relaxation_work = snapshot.relaxation_work
        if root.join() not in (Termination.EXHAUSTED, Termination.STOPPED):
            BranchingPhase(root, self.monitor.work, math.inf, is_guest=True).run(LARGEST_COUNT)
        self.raise_bound(root.lower_bound())
        return self.bound >= stage.incumbent.good_enough

    def solve(self, problem: Problem) -> Termination:
        while True:
            self.enter("presolve")
            reduced = self.reduce(problem)
            if reduced is None or reduced.columns == 0:
                return self.end_without_stage(reduced)
            stage = self.new_stage(reduced)
            termination = self.solve_stage(stage)
            if termination is not Termination.RESTART:
                return termination
            problem = self.restarted(stage)
            del stage  # Or it would be in memory beside the next.

    def restarted(self, stage: Stage) -> Problem:
        if self.log:
            cause = "independent parts" if stage.has_parts else f"{stage.fixed_share():.0%} of the integers are fixed"
            self.log.say(f"Restart: {cause}")
        self.pseudocosts, self.stage = stage.pseudocosts, None
        if not stage.has_parts:
            return stage.strengthened()
        self.parts_due_at = PARTS_GROWTH * self.work
        return with_parts_settled(stage.strengthened(), self.solve_part)

    def solve_part(self, part: Problem, share: float) -> Floats | None:
        """The optimum of an independent part, if its share of the work is enough to prove it."""
        if self.monitor.should_stop():
            return None
        options = self.settings.options.model_copy(update=NO_GAP)
        work = STAGE_WORK + share * PARTS_SHARE * self.work
        settings = Settings(options, iteration_limit=self.settings.iteration_limit, work_limit=work, is_main=False)
        search = BranchAndCut(part, settings, self.monitor)
        return search.solutions.x if search.run() is Termination.EXHAUSTED else None

    def end_without_stage(self, reduced: Problem | None) -> Termination:
        """Presolve has left no solution, or just one."""
        self.bound = self.solutions.value
        if reduced is None or (reduced.row_lower > 0).any() or (reduced.row_upper < 0).any():
            return Termination.EXHAUSTED
        incumbent = Incumbent(reduced, self.submit, self.settings, step=0.0)
        incumbent.improve_to(self.submit(np.zeros(0)))
        self.bound = incumbent.value if reduced.offset >= incumbent.cutoff else reduced.offset
        if reduced.offset >= incumbent.good_enough:
            return Termination.EXHAUSTED
        # The presolved problem is feasible, but its point failed the check on the original, or was worth less there.
        return Termination.STOPPED if self.monitor.should_stop() else Termination.TROUBLE

    def enter(self, phase: str) -> None:
        if self.settings.is_main:
            self.monitor.enter(phase)

    def reduce(self, problem: Problem) -> Problem | None:
        """None if it has no solution."""
        work = STAGE_WORK + ENTRY_WORK * len(problem.value)
        self.work += work
        self.monitor.work += work
        is_first = self.settings.is_main and self.nodes == 0
        if self.settings.options.presolve:
            presolved = presolve(problem, self.monitor, integer=True, probe=self.settings.is_main)
            if presolved.status == Status.INFEASIBLE:
                return None
            if is_first:
                presolved = evenly_presolved(presolved, self.monitor)
            if self.log:
                self.log.presolve(problem.size, presolved.problem.size)
            self.reductions.append(with_implied_integers(presolved) if is_first else presolved)
            problem = self.reductions[-1].problem
        return None if is_first and has_no_integer_point(problem, self.monitor) else problem

    def submit(self, x: Floats) -> float:
        """Check a point of the last presolved problem, and return the best objective so far."""
        for reduction in reversed(self.reductions):
            x = reduction.restore_point(x)
        if self.solutions.consider(x):
            self.announce()
            if self.member is not None:
                self.member.tell(Message(x=self.solutions.x))
        return self.solutions.value

    def adopt(self, x: Floats) -> None:
        """Take a solution that another thread has checked, if it is better."""
        if (value := self.solutions.objective(x)) < self.solutions.value and not self.has_enough_solutions():
            self.solutions.x, self.solutions.value = x, value
            self.bound = min(self.bound, value)
            self.announce()
            if self.stage is not None:
                self.pass_solution(self.stage)

    def announce(self) -> None:
        if self.settings.reports:
            if (relay := self.monitor.relay()) and (x := self.solutions.x) is not None:
                relay.offer(x if self.settings.origin is None else x + self.settings.origin)
            announce_solution(self.monitor, self.solutions.value)
            self.found += 1
            if self.has_enough_solutions():
                self.monitor.halt()

    def has_enough_solutions(self) -> bool:
        return self.found >= (self.settings.options.solution_limit or math.inf)

    def new_stage(self, problem: Problem) -> Stage:
        settings = replace(self.settings, work_limit=self.settings.work_limit - self.work)
        stage = self.stage = Stage(problem, settings, self.monitor, self.submit, self.random)
        self.pass_solution(stage)
        if self.pseudocosts is not None and self.reductions:
            stage.pseudocosts.inherit(self.pseudocosts, self.reductions[-1].kept_columns)
        return stage

    def pass_solution(self, stage: Stage) -> None:
        stage.incumbent.improve_to(self.solutions.value)
        if (x := self.solutions.x) is not None:
            for reduction in self.reductions:
                x = reduction.reduce_point(x)
            stage.incumbent.point, stage.incumbent.has_point = x, True

    def new_root(self, stage: Stage, may_restart: bool) -> Root:
        context = Context(stage, self.records, solve_sub_mip)
        return Root(stage, Schedule(context), may_restart, min(self.root_bounds, default=math.inf), self.member)

    def solve_stage(self, stage: Stage) -> Termination:
        self.enter("root")
        if self.nodes == 0:
            self.nodes = 1
            self.monitor.nodes += self.settings.is_main
        root = self.new_root(stage, 0 < len(self.reductions) <= (MAX_RESTARTS if self.settings.is_main else 1))
        termination = root.solve()
        self.raise_bound(root.lower_bound())
        if self.nodes == 1:
            self.root_bounds += root.bounds
        if termination is None:
            self.enter("branching")
            phase = BranchingPhase(root, self.work, self.parts_due_at)
            termination = phase.run(self.settings.node_limit - self.nodes)
            self.nodes += phase.nodes()
            self.raise_bound(phase.lower_bound())
        self.work += stage.work() + root.schedule.context.outside_work
        if stage.separation:
            self.cuts.update(stage.separation.counts())
            if self.log:
                self.log.tree_cuts(stage.separation.counts() - root.cuts)
        return termination

    def raise_bound(self, bound: float) -> None:
        self.bound = min(max(self.bound, bound), self.solutions.value)


def solve_sub_mip(stage: Stage, problem: Problem, settings: Settings) -> SubMipResult:
    """Search a part of the stage's problem for a heuristic."""
    search = BranchAndCut(problem, settings, stage.monitor, stage.incumbent.value)
    search.pseudocosts = stage.pseudocosts
    termination = search.run()
    return SubMipResult(search.solutions.x, search.bound, termination is Termination.EXHAUSTED, search.work)

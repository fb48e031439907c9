"""The root node: its relaxation, rounds of cuts, the first heuristics, and the fixings that they all bring."""

import math
from collections import Counter
from collections.abc import Callable
from functools import partial

from farkas.engine.handover import solve_cold
from farkas.engine.mip.cuts.separation import Separation
from farkas.engine.mip.heuristics.schedule import Schedule
from farkas.engine.mip.search.team.member import LEADER, Member
from farkas.engine.mip.settings import Termination
from farkas.engine.mip.stage import Stage
from farkas.model.status import Run
from farkas.parameters.interior import ROOT_CRAWL_FACTOR
from farkas.parameters.search import (
    EARLY_RESTART_SHARE,
    IDLE_ROUNDS,
    MAX_CUT_ROUNDS,
    PATIENT_ROOTS,
    PATIENT_WORK,
    PLENTIFUL_PATIENCE,
    RESTART_SHARE,
    RETURN_CUT_ROUNDS,
    RETURN_EFFORT,
    RETURN_STALL_ROUNDS,
    RETURN_STALL_SHARE,
    STALL_DOUBLINGS,
    STALL_GAP_SHARE,
    STALL_NOISE,
    STALL_ROUNDS,
    STALL_SHARE,
    SUB_MIP_CUT_ROUNDS,
)


class Root:
    """The processing of the root node.

    `bounds` lists the relaxation's optimum before the cuts and after each round, and `first_bound` is the first
    stage's, or infinite. `member` is the link to other threads. Steps return None to go on.
    """

    def __init__(
        self,
        stage: Stage,
        schedule: Schedule,
        may_restart: bool,
        first_bound: float = math.inf,
        member: Member | None = None,
    ) -> None:
        self.stage, self.lp, self.schedule, self.may_restart = stage, stage.lp, schedule, may_restart
        self.bound, self.first_bound = -math.inf, first_bound
        self.bounds: list[float] = []
        self.member, self.cuts = member, Counter[str]()

    def solve(self) -> Termination | None:
        """None if the root is to be branched on."""
        is_helper = self.member is not None and self.member.seat != LEADER
        rounds = MAX_CUT_ROUNDS if self.stage.settings.is_main and not is_helper else SUB_MIP_CUT_ROUNDS
        termination = self.relax() or self.improve() or self.cut(rounds, 1.0, self.has_stalled) or self.search_nearby()
        # With no cuts to blame, a second try would fail alike, and the tree can branch without an optimum.
        return None if termination is Termination.TROUBLE and self.stage.separation is None else termination

    def join(self) -> Termination | None:
        """Get ready to search a part of another thread's tree, whose root this stage is a copy of.

        That thread has left the root's heuristics to this one.
        """
        termination = self.relax() or self.tighten()
        if termination is None and self.stage.separation and not self.stage.separation.probe():
            return self.nothing_better()
        return termination or self.search_nearby()

    def revisit(self, work: float, doubling: float) -> Termination | None:
        """Cut with more patience, for at most this much work. A rise of the bound by `doubling` halves the tree."""
        separation = self.stage.separation
        assert separation is not None
        if not self.stage.domain.revisit():
            return self.nothing_better()
        separation.wake()
        has_ended = partial(self.has_crawled, len(self.bounds), self.stage.work() + work, doubling)
        return self.resolve() or self.tighten() or self.cut(RETURN_CUT_ROUNDS, RETURN_EFFORT, has_ended)

    def relax(self) -> Termination | None:
        stage = self.stage
        if stage.domain.is_crossed() or not stage.domain.commit():
            return self.nothing_better()
        self.schedule.before_relaxation()
        settings = stage.settings
        self.lp.limit_simplex(settings.work_limit)
        end = solve_cold(
            self.lp.simplex,
            self.lp.solve_root,
            stage.monitor,
            method=settings.options.method if settings.is_main else "dual",
            primal=settings.options.method == "primal",
            offset=stage.problem.offset + settings.constant,
            last_iteration=settings.iteration_limit,
            crawl_factor=ROOT_CRAWL_FACTOR,
        )
        termination = self.settle(end)
        self.bounds.append(self.bound if termination else self.lp.objective)
        if stage.log and termination is None:
            stage.log.relaxation(self.lp.objective + stage.settings.constant, self.lp.simplex.iterations)
        return termination

    def improve(self) -> Termination | None:
        self.schedule.before_cuts(delegates=self.delegates())
        return self.resolve() or self.tighten() or self.restart(EARLY_RESTART_SHARE)

    def search_nearby(self) -> Termination | None:
        for heuristic in () if self.delegates() else self.schedule.after_cuts():
            heuristic()
            if termination := self.resolve() or self.tighten() or self.restart(EARLY_RESTART_SHARE):
                return termination
        return self.restart(RESTART_SHARE)

    def delegates(self) -> bool:
        return self.member is not None and self.member.has_helpers()

    def cut(self, rounds: int, effort: float, has_ended: Callable[[], bool]) -> Termination | None:
        separation, termination = self.stage.separation, None
        if separation is None:
            return None
        earlier = separation.counts()
        for _ in range(rounds):
            rows = separation.counts().total()
            termination = self.cut_once(separation, effort)
            self.bounds.append(self.bound)
            if termination or separation.counts().total() == rows or has_ended():
                break
        added = separation.counts() - earlier
        self.cuts += added
        if self.stage.log:
            self.stage.log.cuts(len(self.bounds) - 1, self.lower_bound() + self.stage.settings.constant, added)
        separation.remove_idle_cuts(1 if termination in (None, Termination.RESTART) else IDLE_ROUNDS)
        return termination or self.resolve()

    def cut_once(self, separation: Separation, effort: float) -> Termination | None:
        if not separation.probe():
            return self.nothing_better()
        self.lp.adopt_continuous_bounds()
        if termination := self.resolve():
            return termination
        if self.lp.fractional_count == 0 or separation.add_cuts(effort) == 0:
            return None
        if termination := self.resolve():
            return termination
        self.lp.age_cuts()
        separation.remove_idle_cuts(IDLE_ROUNDS)
        return self.resolve() or self.tighten() or self.restart(EARLY_RESTART_SHARE)

    def has_stalled(self) -> bool:
        if self.stage.work() > self.stage.settings.work_limit / 2:
            return True
        if len(self.bounds) <= STALL_ROUNDS:
            return False
        lately, in_all = self.bound - self.bounds[-1 - STALL_ROUNDS], self.closed()
        gap = self.stage.incumbent.cutoff - self.bound
        impatience = max(
            1.0, self.stage.work() / (PATIENT_WORK + PATIENT_ROOTS * self.schedule.context.relaxation_work)
        )
        if self.stage.separation and self.stage.separation.were_plentiful and impatience < PLENTIFUL_PATIENCE:
            return False
        return lately <= max(
            STALL_NOISE * abs(self.bound), impatience**2 * min(STALL_SHARE * in_all, STALL_GAP_SHARE * gap)
        )

    def has_crawled(self, first_round: int, last_work: float, doubling: float) -> bool:
        if len(self.bounds) - first_round < RETURN_STALL_ROUNDS or self.stage.work() > last_work:
            return self.stage.work() > last_work
        lately = self.bound - self.bounds[-1 - RETURN_STALL_ROUNDS]
        return lately <= max(STALL_NOISE * abs(self.bound), RETURN_STALL_SHARE * self.gap(), STALL_DOUBLINGS * doubling)

    def closed(self) -> float:
        """How far the bound has risen, in this stage and those before."""
        return self.bound - min(self.first_bound, self.bounds[0])

    def gap(self) -> float:
        """What is left to close. A poor solution, or none, tells less of that than what the cuts have closed."""
        return min(self.stage.incumbent.cutoff - self.bound, self.closed())

    def resolve(self) -> Termination | None:
        return self.settle(self.lp.solve_without_gil(self.stage.incumbent.cutoff))

    def settle(self, status: int) -> Termination | None:
        """Draw what follows from a solve of the relaxation."""
        stage, incumbent = self.stage, self.stage.incumbent
        if status in (Run.INFEASIBLE, Run.CUT_OFF):
            return self.nothing_better()
        if status != Run.OPTIMAL:
            return Termination[Run(status).name]
        self.bound = max(self.bound, self.lp.bound)
        stage.fixing.remember_root()
        if self.lp.fractional_count == 0:
            incumbent.offer(self.lp.x)
        else:
            self.schedule.context.rounding.round_freely()
        if stage.settings.reports:
            stage.monitor.bound = max(stage.monitor.bound, self.lower_bound())
        if self.member is not None:
            self.member.meet_at_root(self.schedule.context)
        if self.lower_bound() >= incumbent.good_enough:
            return Termination.EXHAUSTED
        return Termination.STOPPED if self.lp.should_stop() else None

    def tighten(self) -> Termination | None:
        return self.resolve() if self.stage.fixing.fix_at_root() else self.nothing_better()

    def restart(self, share: float) -> Termination | None:
        return Termination.RESTART if self.may_restart and self.stage.is_worth_restart(share) else None

    def nothing_better(self) -> Termination:
        self.bound = max(self.bound, self.stage.incumbent.cutoff)
        return Termination.EXHAUSTED

    def lower_bound(self) -> float:
        incumbent = self.stage.incumbent
        bound = max(incumbent.rounded_up(self.bound), self.stage.proved)
        return incumbent.value if bound >= incumbent.cutoff else bound

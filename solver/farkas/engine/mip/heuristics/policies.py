"""When the compiled heuristics run, and for how much work. Each has a share of it, which grows with its successes."""

from collections.abc import Iterator

import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.heuristics.clause_search import ClauseSearch
from farkas.engine.mip.heuristics.diving import Diving
from farkas.engine.mip.heuristics.feasibility_jump import FeasibilityJump
from farkas.engine.mip.heuristics.heuristic import Context, Heuristic, Step
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.model.arrays import Floats
from farkas.model.status import Run
from farkas.parameters.heuristics import (
    BOLDNESS,
    CLAUSE_SHARE,
    CLAUSE_SHARES,
    CLAUSE_WORK,
    DIVE_ROOTS,
    DIVE_WORK,
    DIVING_SHARES,
    FEW_COSTS,
    FEW_STEPS,
    FIRST_JUMP_WORK,
    FIRST_JUMP_WORK_PER_ENTRY,
    JUMP_SHARE,
    JUMP_SHARES,
    JUMP_WORK,
    LESSON_WORK,
    MAX_JUMP_WORK,
    ROOT_DIVES,
    SUITED_CLAUSE_SHARES,
)
from farkas.parameters.team import SLOW_WORK


class RoundingPolicy(Heuristic):
    """Rounding with propagation, at the root."""

    def before_cuts(self) -> None:
        self.round()

    def after_cuts(self) -> Iterator[Step]:
        if not self.context.is_repeat:
            yield self.round

    def round(self) -> None:
        """The second try is left out where the first was slow: with many continuous columns each is a new solve."""
        x, work = self.stage.optimum(), self.stage.work()
        self.context.round_point(x, 0.01)
        if self.stage.work() - work < DIVE_WORK + self.context.relaxation_work:
            self.context.round_point(x, 0.5)


class DivingPolicy(Heuristic):
    """Diving, at the root and in the tree. It takes more work while there is no solution."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.diving = Diving(self.stage.conflicts, context.rounding, self.stage.random)
        self.record = context.record("diving")

    def before_cuts(self) -> None:
        if self.stage.settings.is_main:
            self.dive()

    def after_cuts(self) -> Iterator[Step]:
        yield self.dive
        for _ in range(ROOT_DIVES if self.stage.settings.is_main else 0):
            if not self.context.has_solution():
                yield self.dive

    def at_node(self, work: float) -> None:
        if self.record.is_due(work if self.context.has_solution() else 5 * work, DIVING_SHARES):
            self.dive()

    def dive(self) -> None:
        context, work, value = self.context, self.stage.work(), self.incumbent.value
        self.lp.keep_basis()
        if self.lp.solve_without_gil(self.incumbent.cutoff) == Run.OPTIMAL:
            self.diving.dive(
                DIVE_WORK + DIVE_ROOTS * context.relaxation_work + (0 if context.has_solution() else work / 2)
            )
        self.lp.restore_basis()
        self.record.add(self.incumbent.value < value, self.stage.work() - work)


class ClauseSearchPolicy(Heuristic):
    """The search without the simplex. It sees only the cutoff, so it gets most where the objective asks little."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.search: ClauseSearch | None = None
        self.record = context.record("clause search")
        # Propagation follows an objective through continuous columns only if it has a few terms, as a makespan does.
        self.sees_objective = bool(self.stage.whole.all() or np.count_nonzero(self.stage.problem.cost) <= FEW_COSTS)

    def before_cuts(self) -> None:
        if self.suits():
            self.run(self.context.relaxation_work)

    def after_cuts(self) -> Iterator[Step]:
        yield lambda: self.at_node(self.stage.work())

    def at_node(self, work: float) -> None:
        if self.may_run() and (owed := work * self.share() - self.record.work) > CLAUSE_WORK:
            self.run(max(owed, CLAUSE_SHARE * work))

    def share(self) -> float:
        learns = self.search is not None and self.search.work() < LESSON_WORK * self.search.lessons
        if learns and not self.context.has_solution():
            return SUITED_CLAUSE_SHARES[0]
        return self.record.share(SUITED_CLAUSE_SHARES if self.suits() else CLAUSE_SHARES)

    def may_run(self) -> bool:
        return self.stage.settings.is_main and (self.sees_objective or not self.context.has_solution())

    def suits(self) -> bool:
        steps = self.incumbent.value - self.stage.fixing.root_objective
        return self.may_run() and (not self.context.has_solution() or steps <= FEW_STEPS * self.incumbent.step)

    def run(self, work: float) -> None:
        stage, value = self.stage, self.incumbent.value
        if self.search is None:
            lp = Relaxation(stage.problem, Domain(stage.problem), stage.monitor, stage.settings.iteration_limit)
            conflicts = ConflictAnalysis(lp, self.incumbent, Pseudocosts(stage.problem.columns), is_eager=True)
            self.search = ClauseSearch(conflicts, stage.optimum(), stage.random)
        before = self.search.work()
        self.search.run(stage.domain.root, CLAUSE_WORK + work)
        self.record.add(self.incumbent.value < value, self.search.work() - before)
        self.context.outside_work += self.search.work() - before
        stage.monitor.work += SLOW_WORK * (self.search.work() - before)
        if self.search.is_exhausted:
            stage.proved = self.incumbent.value
        stage.fixing.hear(self.search.domain.root)


class FeasibilityJumpPolicy(Heuristic):
    """The feasibility jump. It runs before the relaxation too, so that a large model has a solution early."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.jumping = FeasibilityJump(self.lp, self.incumbent, self.stage.random)
        self.record = context.record("feasibility jump")

    def before_relaxation(self) -> None:
        if not self.context.has_solution():
            entries = len(self.stage.problem.value)
            self.jump_from(np.zeros(self.stage.problem.columns), FIRST_JUMP_WORK + FIRST_JUMP_WORK_PER_ENTRY * entries)

    def after_cuts(self) -> Iterator[Step]:
        if self.stage.settings.is_main:
            yield self.jump

    def at_node(self, work: float) -> None:
        if self.stage.settings.is_main and self.record.is_due(work, JUMP_SHARES):
            self.jump()

    def jump(self) -> None:
        """Search from the incumbent, or in turn from the relaxation's optimum."""
        from_incumbent = self.incumbent.has_point and self.record.calls % 2
        start = np.array(self.incumbent.point) if from_incumbent else self.stage.optimum()
        if self.jump_from(start, JUMP_WORK + JUMP_SHARE * self.stage.work()) and not self.stage.whole.all():
            # The jump seldom leaves the continuous columns at their best.
            self.context.round_point(np.array(self.jumping.point), 0.5)

    def jump_from(self, start: Floats, allowance: float) -> bool:
        before = self.jumping.work
        found = self.jumping.run(start, min(allowance, MAX_JUMP_WORK), BOLDNESS[self.record.calls % len(BOLDNESS)])
        found = found and self.incumbent.offer(self.jumping.point)
        self.record.add(found, self.jumping.work - before)
        self.context.outside_work += self.jumping.work - before
        self.stage.monitor.work += self.jumping.work - before
        return found

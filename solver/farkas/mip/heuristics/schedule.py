"""Which heuristic runs when. Each has a share of the counted work, which grows with its successes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from farkas.arrays import Floats
from farkas.mip.heuristics import neighbourhoods
from farkas.mip.heuristics.diving import Diving
from farkas.mip.heuristics.jump import Jump
from farkas.mip.settings import Ending
from farkas.mip.stage import Stage
from farkas.status import Run

if TYPE_CHECKING:
    from farkas.mip.search import Search

# The local search before the relaxation takes this much work, in all and for each entry. Later ones take a fixed
# amount, plus a share of the work so far.
FIRST_JUMP_WORK = 1e5
FIRST_JUMP_WORK_PER_ENTRY = 100
JUMP_WORK = 1e6
JUMP_SHARE = 0.015
MOST_JUMP_WORK = 1e8
# Packing and scheduling need a search that stumbles on, and covering one that does not, so they take turns.
BOLDNESS = 0.0, 1.0, 0.1
# A dive may take this much work, plus this many times the root relaxation's.
DIVE_WORK = 2e6
DIVE_ROOTS = 3
ROOT_DIVES = 4
ROOT_NEIGHBOURHOODS = 4
# Cuts make the relaxation harder, so this share of the simplex's work on them counts as the root relaxation's.
CUT_WORK_SHARE = 0.15
# A neighbourhood's search may take this much work, plus this many times the root relaxation's, and this many nodes.
NEIGHBOURHOOD_WORK = 3e7
NEIGHBOURHOOD_ROOTS = 1
NEIGHBOURHOOD_NODES = 500
# The shares of the tree's work, for a heuristic that always succeeds and for one that never does.
JUMP_SHARES = 0.2, 0.01
DIVING_SHARES = 0.2, 0.03
NEIGHBOURHOOD_SHARES = 0.3, 0.03


@dataclass(slots=True)
class Record:
    """How one heuristic has fared. `fixing` is the share of the integers that a neighbourhood should fix."""

    calls: int = 0
    successes: int = 0
    work: float = 0.0
    fixing: float = 0.7

    def add(self, success: bool, work: float) -> None:
        self.calls += 1
        self.successes += success
        self.work += work

    def is_due(self, work: float, shares: tuple[float, float]) -> bool:
        return self.work <= work * max(shares[0] * (self.successes + 1) / (self.calls + 1), shares[1])


class Schedule:
    """`records` outlive the stage. `outside_work` is what the stage's own count leaves out."""

    def __init__(self, stage: Stage, records: dict[str, Record], search: "type[Search]") -> None:
        self.stage, self.lp, self.incumbent = stage, stage.lp, stage.incumbent
        self.records, self.search = records, search
        self.diving = Diving(stage.conflicts, stage.rounding, stage.random)
        self.jumping = Jump(self.lp, self.incumbent, stage.random)
        self.outside_work = self.relaxation_work = 0.0
        for record in records.values():
            record.work = 0.0

    def record(self, name: str) -> Record:
        return self.records.setdefault(name, Record())

    def has_solution(self) -> bool:
        return bool(self.incumbent.value < np.inf)

    def before_relaxation(self) -> None:
        if not self.has_solution():
            entries = len(self.stage.problem.value)
            self.jump_from(np.zeros(self.stage.problem.columns), FIRST_JUMP_WORK + FIRST_JUMP_WORK_PER_ENTRY * entries)

    def before_cuts(self) -> None:
        self.relaxation_work = self.lp.simplex.work
        self.round()
        if self.stage.settings.is_main:
            self.dive()

    def after_cuts(self) -> Iterator[Callable[[], None]]:
        """The caller solves the relaxation again after each."""
        self.relaxation_work += CUT_WORK_SHARE * (self.lp.simplex.work - self.relaxation_work)
        yield self.round
        yield self.dive
        if not self.stage.settings.is_main:
            return
        for _ in range(ROOT_DIVES):
            if not self.has_solution():
                yield self.dive
        yield self.jump
        yield lambda: self.search_neighbourhood("rens")
        for _ in range(ROOT_NEIGHBOURHOODS if self.incumbent.has_point else 0):
            value = self.incumbent.value
            yield lambda: self.search_neighbourhood("rins")
            if self.incumbent.value == value:
                return

    def at_node(self) -> None:
        work = self.stage.work()
        if self.stage.settings.is_main:
            names = ("rins", "rens", "mutation") if self.incumbent.has_point else ("rens",)
            due = [name for name in names if self.record(name).is_due(work / len(names), NEIGHBOURHOOD_SHARES)]
            if due and work > NEIGHBOURHOOD_WORK:
                self.search_neighbourhood(min(due, key=lambda name: self.record(name).work))
            if self.record("jump").is_due(work, JUMP_SHARES):
                self.jump()
        if self.record("diving").is_due(work if self.has_solution() else 5 * work, DIVING_SHARES):
            self.dive()

    def round(self) -> None:
        self.round_point(self.stage.optimum(), 0.5, 0.01)

    def round_point(self, target: Floats, *thresholds: float) -> None:
        self.lp.keep_basis()
        for threshold in thresholds:
            self.stage.rounding.round_and_propagate(target, threshold)
        self.lp.restore_basis()

    def jump(self) -> None:
        """Search from the incumbent, or in turn from the relaxation's optimum."""
        from_incumbent = self.incumbent.has_point and self.record("jump").calls % 2
        start = np.array(self.incumbent.point) if from_incumbent else self.stage.optimum()
        if self.jump_from(start, JUMP_WORK + JUMP_SHARE * self.stage.work()) and not self.stage.whole.all():
            self.round_point(np.array(self.jumping.point), 0.5)  # Its continuous columns are seldom at their best.

    def jump_from(self, start: Floats, allowance: float) -> bool:
        record, before = self.record("jump"), self.jumping.work
        found = self.jumping.run(start, min(allowance, MOST_JUMP_WORK), BOLDNESS[record.calls % len(BOLDNESS)])
        found = found and self.incumbent.offer(self.jumping.point)
        record.add(found, self.jumping.work - before)
        self.outside_work += self.jumping.work - before
        return found

    def dive(self) -> None:
        record, work, value = self.record("diving"), self.stage.work(), self.incumbent.value
        self.lp.keep_basis()
        if self.lp.solve_released(self.incumbent.cutoff) == Run.OPTIMAL:
            self.diving.dive(DIVE_WORK + DIVE_ROOTS * self.relaxation_work + (0 if self.has_solution() else work))
        self.lp.restore_basis()
        record.add(self.incumbent.value < value, self.stage.work() - work)

    def search_neighbourhood(self, name: str) -> None:
        """Search a part of the problem. The part grows if that was easy, and shrinks if it was not."""
        stage, record = self.stage, self.record(name)
        problem = neighbourhoods.BY_NAME[name](stage, record.fixing)
        record.calls += 1
        if problem is None:
            record.work += NEIGHBOURHOOD_WORK / 10
            return
        settings = replace(
            stage.settings,
            node_limit=NEIGHBOURHOOD_NODES * (1 + record.successes),
            work_limit=NEIGHBOURHOOD_WORK + NEIGHBOURHOOD_ROOTS * self.relaxation_work + stage.work() / 20,
            is_main=False,
        )
        search = self.search(problem, settings, stage.monitor, self.incumbent.value)
        search.pseudocosts = stage.pseudocosts
        ending = search.run()
        if search.judge.x is not None and self.incumbent.offer(search.judge.x):
            record.successes += 1
        elif ending is Ending.EXHAUSTED:
            record.fixing = max(0.3, record.fixing - 0.1)
        else:
            record.fixing += (1 - record.fixing) / 3
        record.work += search.work
        self.outside_work += search.work

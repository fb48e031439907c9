"""What a primal heuristic is to the search, and what the search gives it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from farkas.engine.mip.heuristics.rounding import Rounding
from farkas.engine.mip.settings import Settings
from farkas.engine.mip.stage import Stage
from farkas.engine.problem import Problem
from farkas.model.arrays import Floats
from farkas.parameters.heuristics import PROMISE_WEIGHT

Step: TypeAlias = Callable[[], None]


@dataclass(slots=True)
class Record:
    """How one heuristic has fared. `promise` is its rate of success of late.

    `fixing` is the share of the integers that a neighbourhood should fix.
    """

    calls: int = 0
    successes: int = 0
    work: float = 0.0
    promise: float = 1.0
    fixing: float = 0.7

    def add(self, success: bool, work: float) -> None:
        self.calls += 1
        self.successes += success
        self.work += work
        self.promise += PROMISE_WEIGHT * (success - self.promise)

    def share(self, shares: tuple[float, float]) -> float:
        """`shares` are those of the work for a heuristic that always succeeds, and for one that never does."""
        return max(shares[0] * self.promise, shares[1])

    def is_due(self, work: float, shares: tuple[float, float]) -> bool:
        return self.work <= work * self.share(shares)


class SubMipResult(NamedTuple):
    """The end of a search of part of the problem. `x` is its best point, if that beats the incumbent."""

    x: Floats | None
    bound: float
    is_exhausted: bool
    work: float


SubMipSolver: TypeAlias = Callable[[Stage, Problem, Settings], SubMipResult]


class Context:
    """What the heuristics of one stage share. `records` outlive the stage.

    `relaxation_work` is what the root relaxation took, and `outside_work` what the stage's own count leaves out.
    `is_repeat` says that an earlier root has left a solution, which the quick heuristics are unlikely to beat.
    """

    def __init__(self, stage: Stage, records: dict[str, Record], solve_sub_mip: SubMipSolver) -> None:
        self.stage, self.records, self.solve_sub_mip = stage, records, solve_sub_mip
        self.rounding = Rounding(stage.lp, stage.incumbent)
        self.outside_work = self.relaxation_work = 0.0
        self.is_repeat = stage.settings.is_main and bool(records) and self.has_solution()
        for record in records.values():
            record.work = 0.0

    def record(self, name: str) -> Record:
        return self.records.setdefault(name, Record())

    def has_solution(self) -> bool:
        return bool(self.stage.incumbent.value < np.inf)

    def is_settled(self) -> bool:
        """Whether nothing better by more than the gap is left to find."""
        incumbent = self.stage.incumbent
        return max(self.stage.proved, incumbent.rounded_up(self.stage.fixing.root_objective)) >= incumbent.good_enough

    def round_point(self, target: Floats, threshold: float) -> None:
        """Round up from this fraction, and offer what propagation and the simplex make of it."""
        self.stage.lp.keep_basis()
        self.rounding.round_and_propagate(target, threshold)
        self.stage.lp.restore_basis()


class Heuristic:
    """A primal heuristic, as the search calls it. Override the moments at which it should run.

    It gives its points to `incumbent.offer`, which checks them, and leaves the domain and the basis as it found them.
    """

    def __init__(self, context: Context) -> None:
        self.context, self.stage = context, context.stage
        self.lp, self.incumbent = context.stage.lp, context.stage.incumbent

    def before_relaxation(self) -> None:
        """At the root, when nothing has been solved yet."""

    def before_cuts(self) -> None:
        """At the root, with the relaxation at its first optimum."""

    def after_cuts(self) -> Iterator[Step]:
        """At the root, after the last round of cuts. The relaxation is solved again after each step."""
        return iter(())

    def when_idle(self) -> bool:
        """In a thread that waits for nodes, with the relaxation's `x` at an earlier optimum. Whether it worked."""
        return False

    def at_node(self, work: float) -> None:
        """At a pause in the tree, with the relaxation at a node's optimum. `work` is the stage's so far."""

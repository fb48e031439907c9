"""The list of primal heuristics, and the moments at which the search calls them."""

from collections.abc import Iterator

from farkas.engine.mip.heuristics.heuristic import Context, Heuristic, Step
from farkas.engine.mip.heuristics.neighbourhoods import NeighbourhoodSearch
from farkas.engine.mip.heuristics.policies import (
    ClauseSearchPolicy,
    DivingPolicy,
    FeasibilityJumpPolicy,
    RoundingPolicy,
)
from farkas.parameters.heuristics import CUT_WORK_SHARE

# Cheapest first, which is their order at the root. In the tree they run in reverse, so that a dive, which leaves the
# relaxation far from the node's optimum, comes after those that read it.
HEURISTICS: tuple[type[Heuristic], ...] = (
    RoundingPolicy,
    ClauseSearchPolicy,
    DivingPolicy,
    FeasibilityJumpPolicy,
    NeighbourhoodSearch,
)


class Schedule:
    """All the heuristics of one stage."""

    def __init__(self, context: Context) -> None:
        self.context, self.lp = context, context.stage.lp
        self.heuristics = [heuristic(context) for heuristic in HEURISTICS]

    def before_relaxation(self) -> None:
        for heuristic in self.heuristics:
            heuristic.before_relaxation()

    def before_cuts(self, delegates: bool) -> None:
        """`delegates` says that another thread runs them."""
        self.context.relaxation_work = self.lp.simplex.work
        for heuristic in self.heuristics:
            if not (delegates or self.context.is_repeat or self.context.is_settled()):
                heuristic.before_cuts()

    def after_cuts(self) -> Iterator[Step]:
        self.context.relaxation_work += CUT_WORK_SHARE * (self.lp.simplex.work - self.context.relaxation_work)
        for heuristic in self.heuristics:
            yield from heuristic.after_cuts()

    def at_node(self) -> None:
        work = self.context.stage.work()
        for heuristic in reversed(self.heuristics):
            heuristic.at_node(work)

    def when_idle(self) -> bool:
        return any(heuristic.when_idle() for heuristic in self.heuristics)

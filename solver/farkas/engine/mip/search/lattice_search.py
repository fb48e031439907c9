"""A second search of the whole problem in a reduced lattice basis, for when branching on wide integers does not end."""

import math
from dataclasses import replace
from functools import cached_property

from farkas.engine.mip.heuristics.heuristic import Context
from farkas.engine.mip.reformulation.basis_reduction import Reformulation, is_knapsack_system, reformulate
from farkas.parameters.reformulation import (
    FIRST_LATTICE_WORK,
    KNAPSACK_LATTICE_SHARE,
    LATTICE_GROWTH,
    LATTICE_SHARE,
    MIN_LATTICE_WORK,
)
from farkas.schema.options import LARGEST_COUNT


class LatticeSearch:
    """The tries of one stage. Each comes when the tree's work has grown by a factor, and may take a share of it."""

    def __init__(self, context: Context) -> None:
        self.context, self.stage = context, context.stage
        self.due_at = FIRST_LATTICE_WORK

    @cached_property
    def reformulation(self) -> Reformulation | None:
        return reformulate(self.stage.problem)

    def is_due(self) -> bool:
        return self.stage.work() >= self.due_at and self.reformulation is not None

    def search(self) -> float:
        """Offer its best point, and return a bound on all that are better than the incumbent."""
        stage, reformulation = self.stage, self.reformulation
        assert reformulation is not None
        self.due_at = LATTICE_GROWTH * stage.work()
        share = KNAPSACK_LATTICE_SHARE if is_knapsack_system(stage.problem) else LATTICE_SHARE
        work = max(MIN_LATTICE_WORK, share * stage.work())
        settings = replace(stage.settings, node_limit=LARGEST_COUNT, work_limit=work, is_main=False)
        result = self.context.solve_sub_mip(stage, reformulation.problem, settings)
        self.context.outside_work += result.work
        if result.x is not None:
            stage.incumbent.offer(reformulation.restore_point(result.x))
        # A point that is lost on the way back leaves the bound below the incumbent, and the main search goes on.
        return result.bound if math.isfinite(result.bound) or result.is_exhausted else -math.inf

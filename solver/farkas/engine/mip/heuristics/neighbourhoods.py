"""Large neighbourhood search: branch-and-cut on a part of the problem that is small and likely to hold a good solution.

Each neighbourhood is a function that takes the share of the unfixed integers that it should fix, and returns None if it
has no such part.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from farkas.engine.mip.heuristics.heuristic import Heuristic, Step
from farkas.engine.mip.stage import Stage
from farkas.engine.problem import Problem
from farkas.model.arrays import Floats
from farkas.parameters.heuristics import (
    AGREEMENT,
    MAX_STREAK,
    MIN_FIXED,
    NEIGHBOURHOOD_NODES,
    NEIGHBOURHOOD_ROOTS,
    NEIGHBOURHOOD_SHARES,
    NEIGHBOURHOOD_WORK,
    NEIGHBOURHOOD_WORK_SHARE,
    STREAK_GAIN,
)


def rens(stage: Stage, share: float) -> Problem | None:
    """Relaxation enforced neighbourhood search (Berthold): the roundings of the relaxation's optimum.

    Where that fixes too many, the cheapest stay free.
    """
    x, (lower, upper) = stage.optimum(), stage.root_bounds()
    free = np.flatnonzero(stage.whole & (lower < upper))
    distance = abs(x - np.round(x))[free]
    rounded = free[distance > AGREEMENT]
    lower[rounded], upper[rounded] = np.floor(x[rounded]), np.ceil(x[rounded])
    order = free[np.argsort(np.where(distance > AGREEMENT, distance, -_reluctance(stage)[free]), kind="stable")]
    count = min(_count(share, len(free)), max(len(free) - len(rounded), int(MIN_FIXED * len(free))))
    return _fixed(stage, lower, upper, order[:count], x) if count else None


def rins(stage: Stage, share: float) -> Problem | None:
    """Relaxation induced neighbourhood search (Danna, Rothberg and Le Pape).

    It fixes the integers on which the incumbent and the relaxation agree best.
    """
    distance = abs(stage.optimum() - np.asarray(stage.incumbent.point))
    return _around_incumbent(stage, share, np.where(distance <= AGREEMENT, -_reluctance(stage), distance))


def mutation(stage: Stage, share: float) -> Problem | None:
    """Free the integers that lie near a random column, by the rows that they share, and fix the rest."""
    problem, generator = stage.problem, stage.random.for_arrays()
    pattern = problem.matrix().astype(bool).astype(np.float64)
    row_length = np.maximum(np.bincount(problem.index, minlength=problem.rows), 1)
    column_length = np.maximum(np.diff(problem.start), 1)
    differing = np.flatnonzero(abs(stage.optimum() - np.asarray(stage.incumbent.point)) > AGREEMENT)
    if len(differing) == 0:
        return None
    closeness = np.zeros(problem.columns)
    closeness[generator.choice(differing, 2)] = 1.0
    for _ in range(8):  # The steps of a random walk between columns and rows.
        closeness += pattern.T @ (pattern @ closeness / row_length) / column_length
    return _around_incumbent(stage, share, (closeness + 1e-30) * generator.uniform(0.5, 1.0, problem.columns))


def _around_incumbent(stage: Stage, share: float, freedom: Floats) -> Problem | None:
    point, (lower, upper) = np.asarray(stage.incumbent.point, np.float64).round(), stage.root_bounds()
    free = np.flatnonzero(stage.whole & (lower < upper) & (lower <= point) & (point <= upper))
    order = free[np.argsort(freedom[free], kind="stable")]
    return _fixed(stage, lower, upper, order[: _count(share, len(free))], point) if len(free) > 1 else None


def _count(share: float, integers: int) -> int:
    """However large the problem, a part with more than a thousand or so integers is too hard."""
    return max(int(share * integers), integers - int((1 - share) * 3000), 1)


def _reluctance(stage: Stage) -> Floats:
    """What it costs to move each column at the root, blurred so that no two calls make the same choice."""
    cost = abs(np.asarray(stage.fixing.root_cost)[: stage.problem.columns])
    return (cost + 1e-9) * stage.random.for_arrays().uniform(0.5, 1.0, len(cost))


def _fixed(stage: Stage, lower: Floats, upper: Floats, columns: "np.typing.NDArray[np.intp]", x: Floats) -> Problem:
    lower[columns] = upper[columns] = np.round(x[columns])
    return replace(stage.strengthened(), lower=lower, upper=upper)


NEIGHBOURHOODS = {"RINS": rins, "RENS": rens, "mutation": mutation}


class NeighbourhoodSearch(Heuristic):
    """Searches of the neighbourhoods, in the main search only. One grows if it was easy, and shrinks if it was not."""

    def after_cuts(self) -> Iterator[Step]:
        if not self.stage.settings.is_main:
            return
        yield partial(self.search, "RENS")
        if self.incumbent.has_point:
            yield from self.streak("RINS")

    def at_node(self, work: float) -> None:
        if not self.stage.settings.is_main or work <= NEIGHBOURHOOD_WORK:
            return
        names, record = NEIGHBOURHOODS if self.incumbent.has_point else ["RENS"], self.context.record
        if due := [name for name in names if record(name).is_due(work / len(names), NEIGHBOURHOOD_SHARES)]:
            for step in self.streak(min(due, key=lambda name: record(name).work)):
                step()

    def when_idle(self) -> bool:
        work, record = self.stage.monitor.work, self.context.record
        if self.incumbent.has_point:
            self.search(min(NEIGHBOURHOODS, key=lambda name: record(name).work), growth=0.0)
        return self.stage.monitor.work > work

    def streak(self, name: str) -> Iterator[Step]:
        """A much better solution has new neighbours, so searches go on for as long as they find one."""
        for _ in range(MAX_STREAK):
            value = self.incumbent.value
            yield partial(self.search, name)
            gap = self.incumbent.value - self.stage.fixing.root_objective
            if not value - self.incumbent.value > STREAK_GAIN * gap or self.context.is_settled():
                return
            name = "RINS" if name == "RENS" else name

    def search(self, name: str, growth: float = NEIGHBOURHOOD_WORK_SHARE) -> None:
        stage, record = self.stage, self.context.record(name)
        problem = NEIGHBOURHOODS[name](stage, record.fixing)
        if problem is None:
            record.add(False, NEIGHBOURHOOD_WORK / 10)
            return
        settings = replace(
            stage.settings,
            node_limit=NEIGHBOURHOOD_NODES * (1 + record.successes),
            work_limit=NEIGHBOURHOOD_WORK + NEIGHBOURHOOD_ROOTS * self.context.relaxation_work + growth * stage.work(),
            is_main=False,
        )
        result = self.context.solve_sub_mip(stage, problem, settings)
        success = result.x is not None and self.incumbent.offer(result.x)
        if not success:
            record.fixing = max(0.3, record.fixing - 0.1) if result.is_exhausted else (2 * record.fixing + 1) / 3
        record.add(success, result.work)
        self.context.outside_work += result.work

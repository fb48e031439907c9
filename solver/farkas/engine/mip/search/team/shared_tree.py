"""One tree, whose open nodes are spread over the threads.

The threads sit in a ring, and each passes nodes to the next when that one has few, or only poor ones. A node counts in
its giver's bound until the taker has reported it, so the reports that a thread has read always cover the whole tree.
"""

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from farkas.engine.mip.core.rows import Rows
from farkas.engine.mip.search.team.parcel import Parcel, pack, unpack
from farkas.engine.mip.search.tree import Tree
from farkas.engine.mip.stage import Stage
from farkas.model.arrays import Floats
from farkas.parameters.team import FEW_NODES, GOOD_NODES, MOST_GIVEN, POOR_SHARE, TOLD_LENGTH


class Report(NamedTuple):
    """A thread's part of the tree. `bound` and `is_idle` count the nodes that it has given, until they are `taken`.

    `records` is what its pseudocosts have gained since its last report, `conflicts` what it has learned since, and
    `root` its bounds at the root.
    """

    seat: int
    bound: float = math.inf
    is_idle: bool = True
    open_count: int = 0
    closed_share: float = 0.0
    taken: int = 0
    has_shed_cuts: bool = False
    given: Parcel | None = None
    records: Floats | None = None
    root: Floats | None = None
    conflicts: Rows | None = None


class SharedTree:
    """One thread's side of the sharing. `latest` has the last report of each of the others."""

    def __init__(self, stage: Stage, tree: Tree, seat: int, seats: int) -> None:
        self.stage, self.tree, self.seat, self.seats = stage, tree, seat, seats
        self.latest = {other: Report(other) for other in range(seats) if other != seat}
        self.on_the_way: deque[float] = deque()  # The bounds of the nodes that were given and are not yet taken.
        self.taken = 0
        self.reported = np.array(stage.pseudocosts.branching_records())
        self.reported_nodes = tree.nodes

    def hear(self, report: Report) -> None:
        if report.seat == (self.seat + 1) % self.seats:
            for _ in range(report.taken - self.latest[report.seat].taken):
                self.on_the_way.popleft()
        if report.has_shed_cuts and self.stage.separation and not self.stage.separation.is_shed:
            self.stage.separation.shed()
        if report.given is not None and self.seat == (report.seat + 1) % self.seats:
            unpack(report.given, self.stage, self.tree)
            self.taken += len(report.given.subtrees)
        if report.records is not None and report.root is not None:
            self.stage.pseudocosts.branching_records()[:] += report.records
            self.reported += report.records
            self.stage.fixing.hear(report.root)
        if report.conflicts is not None:
            self.stage.conflicts.hear(report.conflicts)
        self.latest[report.seat] = report
        self.tree.elsewhere = min(*self.on_the_way, *(other.bound for other in self.latest.values()), math.inf)

    def exchange(self, reports: list[Report]) -> Report:
        conflicts = self.stage.conflicts.tell(TOLD_LENGTH)
        for report in reports:
            self.hear(report)
        return self.report()._replace(conflicts=conflicts)

    def report(self) -> Report:
        tree, given = self.tree, None
        if count := self.spare_nodes():
            given = pack(self.stage, tree, count)
            self.on_the_way.extend(subtree.bound for subtree in given.subtrees)
        tree.elsewhere = min([tree.elsewhere, *self.on_the_way])
        bound = min([tree.own_bound(), *self.on_the_way])
        is_shed = self.stage.separation is not None and self.stage.separation.is_shed
        report = Report(
            self.seat, bound, self.is_idle(), tree.open.count, tree.closed_share, self.taken, is_shed, given
        )
        if tree.nodes == self.reported_nodes:
            return report
        before, self.reported = self.reported, np.array(self.stage.pseudocosts.branching_records())
        self.reported_nodes = tree.nodes
        return report._replace(records=self.reported - before, root=np.array(self.stage.domain.root))

    def spare_nodes(self) -> int:
        taker, count, bound = self.latest[(self.seat + 1) % self.seats], self.tree.open.count, self.tree.own_bound()
        has_few = taker.open_count < min(FEW_NODES, count // 2)
        has_poor = taker.bound > bound + POOR_SHARE * (self.stage.incumbent.cutoff - bound)
        if self.on_the_way or not (has_few or has_poor):
            return 0
        return min((count - taker.open_count) // 2, MOST_GIVEN) if has_few else min(count // 2, GOOD_NODES)

    def is_idle(self) -> bool:
        return self.tree.is_finished() and not self.on_the_way

    def is_finished(self) -> bool:
        return self.is_idle() and all(other.is_idle for other in self.latest.values())

    def closed_share(self) -> float:
        return self.tree.closed_share + sum(other.closed_share for other in self.latest.values())

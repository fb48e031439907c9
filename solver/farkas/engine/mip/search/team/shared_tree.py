"""One tree, whose open nodes are spread over the threads.

The threads sit in a ring, and each passes nodes to the next when that one has few, or only poor ones. A node counts in
its giver's bound until the taker has reported it, so the reports that a thread has read always cover the whole tree.
"""

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from farkas.engine.mip.search.subtree import Subtree
from farkas.engine.mip.search.tree import Tree
from farkas.engine.mip.stage import Stage
from farkas.model.arrays import Floats
from farkas.parameters.team import FEW_NODES, GIVEN_NODES, POOR_SHARE


class Report(NamedTuple):
    """A thread's part of the tree. `bound` and `is_idle` count the nodes that it has given, until they are `taken`.

    `records` is what its pseudocosts have gained since its last report, and `root` its bounds at the root.
    """

    seat: int
    bound: float = math.inf
    is_idle: bool = True
    open_count: int = 0
    closed_share: float = 0.0
    taken: int = 0
    given: tuple[Subtree, ...] = ()
    records: Floats | None = None
    root: Floats | None = None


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
        if self.seat == (report.seat + 1) % self.seats:
            for subtree in report.given:
                self.tree.take(subtree)
            self.taken += len(report.given)
        if report.records is not None and report.root is not None:
            self.stage.pseudocosts.branching_records()[:] += report.records
            self.reported += report.records
            self.stage.fixing.hear(report.root)
        self.latest[report.seat] = report
        self.tree.elsewhere = min(*self.on_the_way, *(other.bound for other in self.latest.values()), math.inf)

    def report(self) -> Report:
        tree, given = self.tree, tuple(self.tree.give() for _ in range(self.spare_nodes()))
        self.on_the_way.extend(subtree.bound for subtree in given)
        tree.elsewhere = min([tree.elsewhere, *self.on_the_way])
        bound = min([tree.own_bound(), *self.on_the_way])
        report = Report(self.seat, bound, self.is_idle(), tree.open.count, tree.closed_share, self.taken, given)
        if tree.nodes == self.reported_nodes:
            return report
        before, self.reported = self.reported, np.array(self.stage.pseudocosts.branching_records())
        self.reported_nodes = tree.nodes
        return report._replace(records=self.reported - before, root=np.array(self.stage.domain.root))

    def spare_nodes(self) -> int:
        taker, count, bound = self.latest[(self.seat + 1) % self.seats], self.tree.open.count, self.tree.own_bound()
        has_few = taker.open_count < min(FEW_NODES, count // 2)
        has_poor = taker.bound > bound + POOR_SHARE * (self.stage.incumbent.cutoff - bound)
        return min(count // 2, GIVEN_NODES) if (has_few or has_poor) and not self.on_the_way else 0

    def is_idle(self) -> bool:
        return self.tree.is_finished() and not self.on_the_way

    def is_finished(self) -> bool:
        return self.is_idle() and all(other.is_idle for other in self.latest.values())

    def closed_share(self) -> float:
        return self.tree.closed_share + sum(other.closed_share for other in self.latest.values())

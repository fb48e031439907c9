"""Cut-set inequalities: a set of nodes with a demand must have enough open arcs, or capacity, leading into it.

Sets come from two searches. A maximum flow to one node, with each arc as wide as it is open, finds the sets that less
than one arc enters. Opening those arcs and going on gives nested sets. Contraction merges the ends of the arcs that
have capacity to spare, and the sum of each of its sets is rounded as well.
"""

import cython
import numpy as np

from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.cuts.aggregation import Aggregation
from farkas.engine.mip.cuts.flow_paths import FlowPaths
from farkas.engine.mip.cuts.kinds import cut_kind
from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.engine.mip.cuts.network import Network, contracted_sets
from farkas.engine.support.ordering import Random
from farkas.model.arrays import Floats, Ints
from farkas.parameters.cuts import (
    CONTRACTION_WORK,
    CONTRACTIONS,
    CONTRACTIONS_WORK,
    LONGEST_PATH,
    MIN_SET_SHORTFALL,
    NESTED_SETS,
)
from farkas.parameters.propagation import INTEGRALITY

if not cython.compiled:
    from farkas.model.constants import NONE

CUT_SET = cut_kind("cut_set")


class CutSets:
    """The separator of cut-set inequalities.

    Half-arc 2a runs along arc a, and 2a + 1 against it; `origin` is where each starts. Those that end in a node are
    `incoming`, from its `start` on. A search lists its nodes in `reached`, each with the half-arc that it came `via`.
    """

    def __init__(self, network: Network, paths: FlowPaths, random: Random) -> None:
        self.network, self.paths, self.random = network, paths, random
        self.aggregation: Aggregation = paths.aggregation
        self.knapsack: Knapsack = paths.aggregation.knapsack
        self.lp: Relaxation = paths.aggregation.lp
        self.row, self.scale, self.column, self.size = network.row, network.scale, network.column, network.size
        self.bundle, self.bundle_weight = network.bundle, network.bundle_weight
        self.nodes, self.arcs, self.next_node = len(network.row), len(network.column), 0
        self.origin = np.column_stack((network.tail, network.head)).ravel()
        ends = np.column_stack((network.head, network.tail)).ravel()
        self.incoming = np.argsort(ends, kind="stable").astype(np.int32)
        self.start = np.searchsorted(np.sort(ends), np.arange(self.nodes + 2)).astype(np.int32)
        self.room, self.demand = np.zeros(2 * self.arcs), np.zeros(self.nodes + 1)
        self.reached, self.via = np.zeros(self.nodes + 1, np.int32), np.full(self.nodes + 1, NONE, np.int32)
        self.count = 0

    def separate(self, work: float) -> None:
        network, x = self.network, np.asarray(self.lp.x)
        demand = np.asarray(self.demand)[: self.nodes]
        demand[:] = network.scale * x[self.lp.columns + network.row]
        with cython.nogil:
            if self.paths.find_switches():
                self.cut_sinks(self.knapsack.pool.work + work)
        slack = np.asarray(self.knapsack.distance).reshape(-1, 2)[self.lp.columns :][: self.lp.model_rows].min(axis=1)
        work_limit = self.knapsack.pool.work + work + CONTRACTIONS_WORK
        generator = self.random.for_arrays()
        first = self.knapsack.pool.waiting.count
        for tried in range(CONTRACTIONS):
            is_barren = 2 * tried >= CONTRACTIONS and self.knapsack.pool.waiting.count == first
            if is_barren or self.knapsack.pool.work > work_limit or self.lp.should_stop():
                return
            self.knapsack.pool.work += CONTRACTION_WORK + 50 * (self.arcs + self.nodes)
            nodes, signs, start = contracted_sets(network, x, slack, demand, generator)
            self.cut_groups(nodes, signs, start, work_limit)

    def cut_groups(self, nodes: Ints, signs: Floats, start: Ints, work_limit: float) -> None:
        for group in range(start.shape[0] - 1):
            self.knapsack.sum.clear()
            for k in range(start[group], start[group + 1]):
                self.knapsack.add_row(self.row[nodes[k]], signs[k] * self.scale[nodes[k]])
            self.knapsack.sum.drop_zeros()
            self.cut_alone()
            self.add_bundles()
            self.aggregation.length = LONGEST_PATH
            self.aggregation.cut(-1.0)
            if self.knapsack.pool.work > work_limit:
                return

    def cut_alone(self) -> bool:
        self.paths.begin_series()
        return self.paths.add_step() and self.paths.cut_series(CUT_SET)

    def add_bundles(self) -> None:
        """Put the capacities in place of the inflows that share one."""
        for k in range(self.knapsack.sum.count):
            j = self.knapsack.sum.member[k]
            if j < self.lp.columns and self.bundle[j] != NONE and self.knapsack.sum.value[j] > INTEGRALITY:  # noqa: SIM102
                if self.lp.rows.length(self.bundle[j]) > 2:
                    self.knapsack.add_row(self.bundle[j], -self.knapsack.sum.value[j] / self.bundle_weight[j])

    def cut_sinks(self, work_limit: float) -> None:
        """A node that supplies is a sink too, of the network with its arcs turned round."""
        for _ in range(self.nodes):
            self.next_node = (self.next_node + 1) % self.nodes
            if abs(self.demand[self.next_node]) > INTEGRALITY:
                self.cut_sink(self.next_node, 1.0 if self.demand[self.next_node] > 0.0 else -1.0)
            if self.knapsack.pool.work > work_limit:
                return

    def cut_sink(self, sink: int, sign: float) -> None:
        backwards = 0 if sign > 0.0 else 1
        for arc in range(self.arcs):
            self.room[2 * arc + backwards] = self.width(arc, sign * self.demand[sink])
            self.room[2 * arc + 1 - backwards] = 0.0
        self.knapsack.pool.work += 4 * self.arcs
        missing, sets = 1.0, 0
        while missing > MIN_SET_SHORTFALL and sets < NESTED_SETS:
            source = self.search(sink, sign)
            if source != NONE:
                missing -= self.augment(source, sink, missing)
            else:
                self.cut_reached(sign, backwards)
                sets += 1
            for k in range(self.count):
                self.via[self.reached[k]] = NONE

    def width(self, arc: int, demand: float) -> float:
        """What the arc counts for in a cut, as a share of the demand."""
        literal = 2 * self.column[arc]
        flow: float = self.size[arc] * self.paths.value(literal) / demand
        switch = self.paths.switch[literal]
        return flow if switch == NONE else min(flow, self.paths.value(switch))

    def search(self, sink: int, sign: float) -> int:
        """Go breadth first from the sink, against the half-arcs that have room, to a source. NONE if there is none."""
        self.reached[0], self.via[sink], self.count, done = sink, 0, 1, 0
        while done < self.count:
            node = self.reached[done]
            done += 1
            if node == self.nodes or sign * self.demand[node] < -INTEGRALITY:
                return int(node)
            for k in range(self.start[node], self.start[node + 1]):
                half = self.incoming[k]
                if self.room[half] > INTEGRALITY and self.via[self.origin[half]] == NONE:
                    self.reached[self.count], self.via[self.origin[half]] = self.origin[half], half
                    self.count += 1
            self.knapsack.pool.work += 2 * (self.start[node + 1] - self.start[node])
        return NONE

    def augment(self, source: int, sink: int, amount: float) -> float:
        node = source
        while node != sink:
            amount = min(amount, self.room[self.via[node]])
            node = self.origin[self.via[node] ^ 1]
        while source != sink:
            self.room[self.via[source]] -= amount
            self.room[self.via[source] ^ 1] += amount
            source = self.origin[self.via[source] ^ 1]
        return amount

    def cut_reached(self, sign: float, backwards: int) -> None:
        """Cut the set that the search reached, and open the arcs into it."""
        self.knapsack.sum.clear()
        for place in range(self.count):
            node = self.reached[place]
            self.knapsack.add_row(self.row[node], sign * self.scale[node])
            for k in range(self.start[node], self.start[node + 1]):
                if self.incoming[k] & 1 == backwards and self.via[self.origin[self.incoming[k]]] == NONE:
                    self.room[self.incoming[k]] = 1.0
        self.knapsack.sum.drop_zeros()
        self.cut_alone()

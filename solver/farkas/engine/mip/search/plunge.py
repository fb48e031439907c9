"""The choice of the next node.

The search plunges: it follows one child of each node while the simplex is warm, and backs up to the children that it
passed for as long as their bounds are good. Then it jumps to the node of best estimate, or in turn of best bound.
"""

import cython
import numpy as np

from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.engine.mip.search.node_queue import NodeQueue
from farkas.parameters.search import BOUND_TURN, LONGEST_PLUNGE, PLUNGE_SHARE, PLUNGE_STACK, STALE_GROWTH

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY


class Plunge:
    """The present plunge, which has taken `length` nodes from the depth `top` on.

    `stack[:stacked]` are the open children that it has passed. `improved_at` counts the nodes to the last solution.
    """

    def __init__(self, open_nodes: NodeQueue, conflicts: ConflictAnalysis) -> None:
        self.open, self.conflicts = open_nodes, conflicts
        self.incumbent: Incumbent = conflicts.incumbent
        self.deepest: int = 2 * conflicts.lp.integer_count + 10
        self.stack = np.zeros(PLUNGE_STACK, np.int32)
        self.stacked = self.length = self.top = self.jumps = self.improved_at = 0

    def push(self, node: int) -> None:
        if self.stacked == PLUNGE_STACK:
            self.forget()
        self.stack[self.stacked] = node
        self.stacked += 1

    def forget(self) -> None:
        """Call it whenever open nodes are closed by anything but `select`'s caller."""
        self.stacked = 0

    def select(self, depth: int, nodes: int) -> int:
        """`depth` is that of the last node, and `nodes` their count so far."""
        if self.stacked > 0:
            self.stacked -= 1
            node = self.stack[self.stacked]
            if self.continues(node, depth, nodes):
                self.length += 1
                return int(node)
        self.jumps += 1
        self.stacked, self.length = 0, 1
        node = self.open.by_bound.item[0] if self.jumps % BOUND_TURN == 0 else self.open.by_estimate.item[0]
        self.top = self.open.depth[node]
        return int(node)

    def continues(self, node: int, last_depth: int, nodes: int) -> bool:
        if self.open.is_crowded():
            return True
        depth = self.open.depth[node]
        if depth > last_depth:
            return bool(depth - self.top <= self.deepest)
        if self.length > LONGEST_PLUNGE or self.conflicts.is_crowded:
            return False
        lowest = self.open.lowest_bound()
        if self.incumbent.cutoff == INFINITY:
            return bool(depth == last_depth)
        if nodes > STALE_GROWTH * (self.improved_at + LONGEST_PLUNGE):
            return True
        return bool(self.open.by_bound.key[node] <= lowest + PLUNGE_SHARE * (self.incumbent.cutoff - lowest))

"""The open nodes, in order of bound and in order of estimate."""

import cython
import numpy as np

from farkas.engine.mip.core.path import Path
from farkas.engine.support.ordering import Heap, enlarged
from farkas.model.arrays import Bytes, Floats, Mask
from farkas.parameters.search import BASIS_BYTES, FIRST_NODE_CAPACITY, MANY_NODES, SAMPLED_NODES, SPARE_WIDTH

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY
    from farkas.model.constants import BASIC, NONE


class NodeQueue:
    """The open nodes.

    A node is a slot: its last link, its depth, its parent's basis and objective, and how far its branching moved
    the column. Its bound and estimate are its keys in the heaps. Free slots are chained through `link`.
    """

    def __init__(self, path: Path, width: int) -> None:
        self.path, self.width = path, width
        self.capacity: int = FIRST_NODE_CAPACITY
        self.by_bound, self.by_estimate = Heap(FIRST_NODE_CAPACITY), Heap(FIRST_NODE_CAPACITY)
        self.link, self.depth = np.zeros(FIRST_NODE_CAPACITY, np.int32), np.zeros(FIRST_NODE_CAPACITY, np.int32)
        self.parent_objective, self.distance = np.zeros(FIRST_NODE_CAPACITY), np.zeros(FIRST_NODE_CAPACITY)
        self.basis_count: int = min(FIRST_NODE_CAPACITY, BASIS_BYTES // width)
        self.bases = np.zeros((self.basis_count, width), np.int8)
        self.count = self.used = 0
        self.free = NONE

    def has_room(self) -> bool:
        return self.count + 2 <= self.capacity

    def make_room(self) -> None:
        if self.has_room():
            return
        size = self.capacity = 2 * self.capacity
        self.by_bound.grow(size)
        self.by_estimate.grow(size)
        self.link, self.depth = enlarged(self.link, size), enlarged(self.depth, size)
        self.parent_objective, self.distance = enlarged(self.parent_objective, size), enlarged(self.distance, size)
        # Slots that went without a basis must stay without one.
        if self.used <= self.basis_count < BASIS_BYTES // self.bases.shape[1]:
            self.basis_count = min(size, BASIS_BYTES // self.bases.shape[1])
            self.bases = enlarged(self.bases, self.basis_count)

    def is_crowded(self) -> bool:
        return self.count > MANY_NODES or self.path.is_crowded()

    def open(self, link: int, depth: int, bound: float, estimate: float) -> int:
        node = self.free
        if node == NONE:
            node = self.used
            self.used += 1
        else:
            self.free = self.link[node]
        self.count += 1
        self.link[node], self.depth[node] = link, depth
        # Among equal bounds the shallowest comes first, so that no endless branch can starve the others.
        self.by_bound.push(node, bound, depth)
        self.by_estimate.push(node, estimate, -depth)
        return node

    def close(self, node: int) -> int:
        """Free the slot, and hand its link to the caller."""
        link = self.link[node]
        self.by_bound.remove(node)
        self.by_estimate.remove(node)
        self.link[node], self.free = self.free, node
        self.count -= 1
        return int(link)

    def lowest_bound(self) -> float:
        return float(self.by_bound.key[self.by_bound.item[0]]) if self.count > 0 else INFINITY

    def prune(self, threshold: float) -> float:
        """Close the nodes whose bound reaches the threshold, and return the lowest of those bounds."""
        lowest, place = INFINITY, self.count - 1
        while place >= 0:
            node = self.by_bound.item[place]
            if place < self.count and self.by_bound.key[node] >= threshold:
                lowest = min(lowest, self.by_bound.key[node])
                self.path.release(self.close(node))
            else:
                place -= 1
        return lowest

    def store_basis(self, node: int, basis: Bytes) -> None:
        if node < self.basis_count:
            for k in range(self.width):
                self.bases[node, k] = basis[k]

    def basis_of(self, node: int) -> Bytes:
        """With every variable basic if it has none, which `fetch_basis` turns down."""
        if node >= self.basis_count:
            return np.full(self.width, BASIC, np.int8)
        return np.array(self.bases[node, : self.width])

    def fetch_basis(self, node: int, basis: Bytes) -> bool:
        """False if it has none, or too many basic variables, as when a tight cut has gone: mending costs too much."""
        if node >= self.basis_count:
            return False
        basics = 0
        for k in range(self.width):
            basis[k] = self.bases[node, k]
            basics += basis[k] == BASIC
        return basics == self.width - self.path.domain.columns

    def tight_shares(self) -> Floats:
        """For each variable, the share of a sample of the open nodes in whose bases it is on a bound."""
        nodes = np.asarray(self.by_bound.item)[: self.count : 1 + self.count // SAMPLED_NODES]
        bases = np.asarray(self.bases)[nodes[nodes < self.basis_count], : self.width]
        shares: Floats = np.count_nonzero(bases != BASIC, axis=0) / max(len(bases), 1)
        return shares

    def follow_rows(self, kept: Mask) -> None:
        """The relaxation has kept only these of its variables. Those past `width` are new, and start as basic."""
        bases = np.asarray(self.bases)
        old, width = kept[: self.width], int(kept.sum())
        first, stayed = int(np.append(old, False).argmin()), int(old.sum())
        bases[: self.used, first:stayed] = bases[: self.used, first : self.width].compress(old[first:], axis=1)
        if width > bases.shape[1]:
            self.basis_count = min(self.basis_count, BASIS_BYTES // (width + SPARE_WIDTH))
            self.bases = np.zeros((self.basis_count, width + SPARE_WIDTH), np.int8)
            np.asarray(self.bases)[: self.used, :stayed] = bases[: min(self.used, self.basis_count), :stayed]
        np.asarray(self.bases)[: self.used, stayed:width] = BASIC
        self.width = width

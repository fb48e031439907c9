"""The bound changes that lead from the root to each node.

A link is one change and the link before it, so nodes share the changes of their common ancestors. A link lives for as
long as a later link, an open node or the current path refers to it.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.support.ordering import enlarged
from farkas.parameters.search import MANY_LINKS

if not cython.compiled:
    from farkas.model.constants import NONE


class Path:
    """The tree of bound changes, and the domain's place in it.

    `applied[:length]` are the links that the domain stands at, and `mark` the size of its trail before each.

    `tip` is the current node's last link. `headroom` links can be made between two calls of `make_room`.
    """

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.headroom: int = 2 * domain.columns + 64
        self.capacity: int = 2 * self.headroom
        self.parent, self.literal = np.zeros(self.capacity, np.int32), np.zeros(self.capacity, np.int32)
        self.depth, self.references = np.zeros(self.capacity, np.int32), np.zeros(self.capacity, np.int32)
        self.value, self.branches = np.zeros(self.capacity), np.zeros(self.capacity, np.int8)
        self.used = self.alive = self.length = self.deepest = self.last_branching = 0
        self.tip = self.free = NONE
        self.depth_capacity: int = 2 * self.headroom
        self.applied, self.mark = np.zeros(self.depth_capacity, np.int32), np.zeros(self.depth_capacity, np.int32)
        domain.make_room(self.depth_capacity)

    def has_room(self) -> bool:
        return self.alive + self.headroom <= self.capacity and self.deepest + self.headroom <= self.depth_capacity

    def make_room(self) -> None:
        if self.alive + self.headroom > self.capacity:
            size = self.capacity = 2 * self.capacity
            self.parent, self.literal = enlarged(self.parent, size), enlarged(self.literal, size)
            self.depth, self.references = enlarged(self.depth, size), enlarged(self.references, size)
            self.value, self.branches = enlarged(self.value, size), enlarged(self.branches, size)
        if self.deepest + self.headroom > self.depth_capacity:
            size = self.depth_capacity = 2 * self.depth_capacity
            self.applied, self.mark = enlarged(self.applied, size), enlarged(self.mark, size)
            self.domain.make_room(size)

    def is_crowded(self) -> bool:
        return self.alive > MANY_LINKS

    def hold_tip(self) -> int:
        """The tip, with a reference that the caller owns."""
        if self.tip != NONE:
            self.references[self.tip] += 1
        return self.tip

    def append(self, parent: int, literal: int, value: float, branches: bool) -> int:
        """A new link. The caller's reference to the parent becomes one to the link."""
        link = self.free
        if link == NONE:
            link = self.used
            self.used += 1
        else:
            self.free = self.parent[link]
        self.alive += 1
        depth = 1 if parent == NONE else self.depth[parent] + 1
        self.parent[link], self.literal[link], self.value[link] = parent, literal, value
        self.references[link], self.branches[link], self.depth[link] = 1, branches, depth
        self.deepest = max(self.deepest, depth)
        return link

    def release(self, link: int) -> None:
        while link != NONE:
            self.references[link] -= 1
            if self.references[link] > 0:
                return
            parent = self.parent[link]
            self.parent[link], self.free = self.free, link
            self.alive -= 1
            link = parent

    def extend(self, literal: int, value: float) -> bool:
        """Raise a bound at the current node and all below it."""
        self.tip = self.append(self.tip, literal, value, branches=False)
        self.applied[self.length] = self.tip
        return self.apply_next()

    def apply_next(self) -> bool:
        link = self.applied[self.length]
        self.mark[self.length] = self.domain.size
        if self.branches[link]:
            self.last_branching = self.domain.size
        self.length += 1
        return self.domain.assume(self.literal[link], self.value[link])

    def go_to(self, target: int) -> bool:
        """Move the domain to a link, taking over the caller's reference. False if the way there proves infeasible.

        What follows from the last branching is left for the caller to propagate.
        """
        shared = target
        while shared != NONE and not (self.depth[shared] <= self.length and self.is_applied(shared)):
            self.applied[self.depth[shared] - 1] = shared
            shared = self.parent[shared]
        self.retreat(0 if shared == NONE else self.depth[shared])
        self.release(self.tip)
        self.tip = target
        while target != NONE and self.length < self.depth[target]:
            if self.branches[self.applied[self.length]] and not self.domain.propagate():
                return False
            if not self.apply_next():
                self.length -= 1
                return False
        return True

    def changes_to(self, link: int) -> list[tuple[int, float, bool]]:
        changes = []
        while link != NONE:
            changes.append((self.literal[link], self.value[link], self.branches[link] != 0))
            link = self.parent[link]
        return list(reversed(changes))

    def follow(self, changes: list[tuple[int, float, bool]]) -> int:
        """The last link of a new chain from the root."""
        link = NONE
        for literal, value, branches in changes:
            link = self.append(link, literal, value, branches)
            self.make_room()
        return link

    def is_applied(self, link: int) -> bool:
        return bool(self.applied[self.depth[link] - 1] == link)

    def retreat(self, length: int) -> None:
        if length < self.length:
            self.domain.backtrack(self.mark[length])
            self.length = length

    def return_to_root(self) -> None:
        self.domain.backtrack(0)
        self.length = 0

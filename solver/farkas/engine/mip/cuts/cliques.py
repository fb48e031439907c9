"""Cuts from probing's implications: cliques of the conflict graph, and variable bounds that are violated.

Two binary literals conflict if either at its upper value keeps the other at its lower. At most one of a clique can be
up. A clique is grown greedily from each fractional literal, heaviest neighbour first, and then filled out with
literals that are zero at the optimum, which cost nothing now and make the cut last.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.cuts.kinds import cut_kind
from farkas.engine.mip.cuts.pool import CutPool
from farkas.engine.mip.propagation.implications import Implications
from farkas.parameters.cuts import MAX_CLIQUE_VERTICES, MIN_BOUND_VIOLATION, MIN_CLIQUE_VIOLATION

if not cython.compiled:
    from farkas.engine.support.ordering import sort_by
    from farkas.model.constants import NONE


CLIQUE = cut_kind("clique")
IMPLIED_BOUND = cut_kind("implied_bound")


class Cliques:
    """The separator of clique and implied-bound cuts.

    The vertices are the fractional literals, heaviest first. `vertex_of` and `votes` are NONE and 0 between uses.
    """

    def __init__(self, pool: CutPool, implications: Implications) -> None:
        self.pool, self.implications = pool, implications
        self.lp: Relaxation = pool.lp
        self.domain: Domain = pool.domain
        literals = 2 * self.lp.columns
        self.literal, self.key = np.zeros(literals, np.int32), np.zeros(literals)
        self.vertex_of, self.votes = np.full(literals, NONE, np.int32), np.zeros(literals, np.int32)
        self.candidate, self.member = np.zeros(literals, np.int32), np.zeros(literals, np.int32)
        self.is_covered = np.zeros(MAX_CLIQUE_VERTICES, np.int8)
        self.adjacent = np.zeros((0, 0), np.int8)
        self.count = self.size = 0

    def separate(self, work: float) -> None:
        self.list_vertices()
        self.adjacent = np.zeros((self.count, self.count), np.int8)
        with cython.nogil:
            self.cut_variable_bounds()
            self.connect()
            self.cut_cliques(self.pool.work + work)

    def cut_variable_bounds(self) -> None:
        for k in range(self.implications.count):
            literal = self.implications.bounded[k]
            if self.implications.bound_value(k) > self.lp.literal_value(literal) + MIN_BOUND_VIOLATION:
                self.pool.cut.clear()
                self.pool.cut.add(literal >> 1, 1.0 if literal & 1 else -1.0)
                self.pool.cut.add(self.implications.control[k], self.implications.slope[k])
                self.pool.add(-self.implications.constant[k], IMPLIED_BOUND)

    def list_vertices(self) -> None:
        count = 0
        for k in range(2 * self.lp.fractional_count):
            literal = 2 * self.lp.fractional[k >> 1] + (k & 1)
            if self.domain.is_binary(literal >> 1):
                self.literal[count] = literal
                self.key[count] = self.domain.root[literal] - self.lp.literal_value(literal)
                count += 1
        sort_by(self.key, self.literal, count)
        self.count = min(count, MAX_CLIQUE_VERTICES)

    def connect(self) -> None:
        for vertex in range(self.count):
            self.vertex_of[self.literal[vertex]], self.is_covered[vertex] = vertex, 0
        for vertex in range(self.count):
            literal = self.literal[vertex]
            for k in range(self.implications.first[literal], self.implications.last[literal]):
                other = self.vertex_of[self.implications.implied[k] ^ 1]
                if other != NONE:
                    self.adjacent[vertex, other] = self.adjacent[other, vertex] = 1
            self.pool.work += self.implications.last[literal] - self.implications.first[literal]
        for vertex in range(self.count):
            self.vertex_of[self.literal[vertex]] = NONE

    def cut_cliques(self, work_limit: float) -> None:
        for vertex in range(self.count):
            if self.pool.work > work_limit:
                return
            if not self.is_covered[vertex] and self.grow_from(vertex) > 1.0 + MIN_CLIQUE_VIOLATION:
                for k in range(self.size):
                    self.is_covered[self.member[k]] = 1
                    self.member[k] = self.literal[self.member[k]]
                self.fill_out()
                self.submit()

    def grow_from(self, vertex: int) -> float:
        """List a clique's vertices in `member`, and return its weight."""
        for k in range(self.count):
            self.candidate[k] = k
        left, weight = self.count, 0.0
        self.size = 0
        while left > 0:
            self.member[self.size] = vertex
            self.size += 1
            weight -= self.key[vertex]
            self.pool.work += left
            kept = 0
            for k in range(left):
                self.candidate[kept] = self.candidate[k]
                kept += self.adjacent[vertex, self.candidate[k]]
            left, vertex = kept, self.candidate[0]
        return weight

    def fill_out(self) -> None:
        """Add literals in conflict with all members: those that collect a vote from each."""
        for k in range(self.size):
            self.vote(self.member[k], 1)
        first = self.member[0]
        for k in range(self.implications.first[first], self.implications.last[first]):
            literal = self.implications.implied[k] ^ 1
            if self.votes[literal] == self.size and self.domain.is_binary(literal >> 1):
                self.member[self.size] = literal
                self.size += 1
                self.vote(literal, 1)
        for k in range(self.size):
            self.vote(self.member[k], -1)

    def vote(self, literal: int, amount: int) -> None:
        for k in range(self.implications.first[literal], self.implications.last[literal]):
            self.votes[self.implications.implied[k] ^ 1] += amount
        self.pool.work += self.implications.last[literal] - self.implications.first[literal]

    def submit(self) -> None:
        self.pool.cut.clear()
        limit = 1.0
        for k in range(self.size):
            literal = self.member[k]
            self.pool.cut.add(literal >> 1, -1.0 if literal & 1 else 1.0)
            limit += self.domain.root[literal]
        self.pool.add(limit, CLIQUE)

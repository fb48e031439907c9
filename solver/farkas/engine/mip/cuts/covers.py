"""Lifted cover inequalities of a knapsack.

With every weight made positive by complementing, a cover is a set of binaries whose weights exceed the limit, by λ.
Without continuous terms they cannot all be 1, and the other terms are lifted by Letchford and Souli's function. With
them, Σ min(weight, λ)·(1 − t) over the cover is at least λ less the continuous part, and the others are lifted by
Marchand and Wolsey's function; after variable bounds were put in, that is a lifted flow cover. Both functions are
superadditive, so every term is lifted at once.
"""

import cython
import numpy as np

from farkas.engine.mip.cuts.kinds import cut_kind
from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.parameters.cuts import MIN_EXCESS, WIDEST_COMPLEMENTED
from farkas.parameters.propagation import INTEGRALITY

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY
    from farkas.engine.support.ordering import sort_by


COVER = cut_kind("cover")
FLOW_COVER = cut_kind("flow_cover")


class Covers:
    """The separator of lifted covers and flow covers.

    The cover is `member[:size]`, heaviest first. `partial[h]` sums its first h + 1 weights, as lifted.
    """

    def __init__(self, knapsack: Knapsack) -> None:
        self.knapsack = knapsack
        size = knapsack.lp.variables
        self.member, self.key, self.partial = np.zeros(size, np.int32), np.zeros(size), np.zeros(size)
        self.size = 0
        self.excess = self.margin = 0.0

    def separate(self, to_beat: float) -> bool:
        """Submit a cover whose squared efficacy is more than this. The knapsack is left complemented."""
        if not (self.make_positive() and self.find_cover()):
            return False
        is_mixed = self.knapsack.integers > 0
        limit = self.lift_mixed() if is_mixed else self.lift_pure()
        self.knapsack.pool.work += 8 * self.knapsack.count
        if limit == INFINITY or self.knapsack.efficacy(limit) <= to_beat:
            return False
        return self.knapsack.submit(limit, FLOW_COVER if is_mixed else COVER)

    def make_positive(self) -> bool:
        if self.knapsack.free_count > 0:
            return False
        for k in range(self.knapsack.integers, self.knapsack.count):
            if self.knapsack.weight[k] < 0.0:
                if self.knapsack.span[k] > WIDEST_COMPLEMENTED:
                    return False
                self.knapsack.complement(k)
        return self.knapsack.limit > INTEGRALITY

    def find_cover(self) -> bool:
        """Greedily: the binaries at 1, and then those that fill most of the knapsack."""
        count = 0
        for k in range(self.knapsack.integers, self.knapsack.count):
            value = self.knapsack.value[k]
            if self.knapsack.span[k] == 1.0 and value > INTEGRALITY:
                self.member[count] = k
                self.key[count] = -INFINITY if value > 1.0 - INTEGRALITY else -value * self.knapsack.weight[k]
                count += 1
        sort_by(self.key, self.member, count)
        self.margin = MIN_EXCESS * max(self.knapsack.limit, 1.0)
        self.excess, self.size = -self.knapsack.limit, 0
        while self.size < count and self.excess <= self.margin:
            self.key[self.size] = -self.knapsack.weight[self.member[self.size]]
            self.excess -= self.key[self.size]
            self.size += 1
        sort_by(self.key, self.member, self.size)
        return self.excess > self.margin

    def lift_pure(self) -> float:
        """Cap the cover's weights at the level where they sum to the limit; a term counts the sums that it passes."""
        level, rest = 0.0, self.knapsack.limit + self.excess
        for h in range(self.size):
            rest += self.key[h]
            level = (self.knapsack.limit - rest) / (h + 1)
            if h + 1 == self.size or level >= -self.key[h + 1]:
                break
        total = 0.0
        for h in range(self.size):
            total += min(level, -self.key[h])
            self.partial[h] = total
        for k in range(self.knapsack.count):
            passed = 0
            while passed < self.size and self.knapsack.weight[k] > self.partial[passed] + 0.1 * self.margin:
                passed += 1
            self.knapsack.coefficient[k] = passed
        for h in range(self.size):
            self.knapsack.coefficient[self.member[h]] = max(self.knapsack.coefficient[self.member[h]], 1.0)
        return self.size - 1.0

    def lift_mixed(self) -> float:
        heavy, total = 0, 0.0
        while heavy < self.size and -self.key[heavy] > self.excess:
            total -= self.key[heavy]
            self.partial[heavy] = total
            heavy += 1
        if heavy == 0:
            return INFINITY
        for k in range(self.knapsack.count):
            weight = self.knapsack.weight[k]
            self.knapsack.coefficient[k] = weight if k < self.knapsack.integers else self.lifted(weight, heavy)
        limit = -self.excess
        for h in range(self.size):
            self.knapsack.coefficient[self.member[h]] = min(-self.key[h], self.excess)
            limit += min(-self.key[h], self.excess)
        return limit

    def lifted(self, weight: float, heavy: int) -> float:
        for h in range(heavy):
            if weight <= self.partial[h] - self.excess:
                return h * self.excess
            if weight <= self.partial[h]:
                return float((h + 1) * self.excess + weight - self.partial[h])
        return float(heavy * self.excess + weight - self.partial[heavy - 1])

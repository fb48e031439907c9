"""The cuts that wait outside the relaxation: how they are made safe, and which of them go in.

A cut's efficacy is its distance from the relaxation's optimum. The best go in first, and each keeps out those nearly
parallel to it. A cut that stays out, or comes back out, is kept for a few rounds in case it is violated again.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.core.rows import Rows, SparseAccumulator
from farkas.engine.mip.cuts.kinds import KINDS, cut_kind
from farkas.model.arrays import Bytes
from farkas.parameters.cuts import (
    BIG_M,
    COEFFICIENT_NOISE,
    COMPARED_CUTS,
    CUT_LENGTH,
    CUT_LENGTH_SHARE,
    LARGEST_MULTIPLE,
    LATTICE_WORTH,
    LIMIT_NOISE,
    MAX_AGE,
    MIN_EFFICACY,
    NEARLY_WHOLE,
    PARALLEL_COSINE,
    POOL_CUTS,
    POOL_ENTRIES,
    RETURNED_AGE,
    SAFETY,
    SHORT_COSINE,
    SHORT_CUT,
    SMALLEST_COEFFICIENT,
)

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, floor, sqrt
    from farkas.engine.support.ordering import sort_by

LATTICE = cut_kind("lattice")


def worth(kind: int) -> float:
    return LATTICE_WORTH if kind == LATTICE else 1.0


class CutPool:
    """The pool of cuts.

    A separator builds Σ cut·x ≤ limit in `cut`, and calls `add`. `added` counts, by kind, the cuts that went in.
    """

    def __init__(self, lp: Relaxation) -> None:
        self.lp = lp
        self.domain: Domain = lp.domain
        self.cut = SparseAccumulator(lp.columns)
        self.limit = 0.0
        self.waiting = Rows(POOL_CUTS, POOL_ENTRIES)
        longest_row = np.diff(lp.rows.start[: lp.model_rows + 1]).max(initial=0)
        self.longest = int(CUT_LENGTH + max(CUT_LENGTH_SHARE * lp.columns, longest_row))
        self.order, self.key, self.norm = np.zeros(POOL_CUTS, np.int32), np.zeros(POOL_CUTS), np.zeros(POOL_CUTS)
        self.leaving = np.zeros(POOL_CUTS, np.int8)
        self.dense = np.zeros(lp.columns)
        self.added = np.zeros(len(KINDS), np.int32)
        self.work = 0.0

    def add(self, limit: float, kind: int) -> bool:
        """Whether the cut is safe and violated, and so kept."""
        self.limit = limit
        self.work += 6 * self.cut.count
        if not (self.drop_small() and self.waiting.has_room(self.cut.count)):
            return False
        if self.cut.count > self.longest and kind != LATTICE:
            return False
        self.limit += SAFETY * abs(self.limit)
        self.tighten_coefficients()
        self.scale()
        if abs(self.limit) < LIMIT_NOISE:
            self.limit = 0.0
        violation, norm = -self.limit, 0.0
        for k in range(self.cut.count):
            j = self.cut.member[k]
            violation += self.cut.value[j] * self.lp.x[j]
            norm += self.cut.value[j] * self.cut.value[j]
        if not violation * worth(kind) > MIN_EFFICACY * sqrt(norm):
            return False
        for k in range(self.cut.count):
            self.waiting.push(self.cut.member[k], self.cut.value[self.cut.member[k]])
        self.waiting.close(-INFINITY, self.limit, kind)
        return True

    def drop_small(self) -> bool:
        largest = 0.0
        for k in range(self.cut.count):
            j = self.cut.member[k]
            if self.domain.root[2 * j] + self.domain.root[2 * j + 1] < 0.0:
                largest = max(largest, abs(self.cut.value[j]))
        for k in range(self.cut.count):
            j = self.cut.member[k]
            size, literal = abs(self.cut.value[j]), 2 * j + (self.cut.value[j] < 0.0)
            if size <= SMALLEST_COEFFICIENT * largest or self.domain.root[2 * j] + self.domain.root[2 * j + 1] == 0.0:
                if self.domain.root[literal] > -INFINITY:
                    self.limit -= size * self.domain.root[literal]
                elif size > COEFFICIENT_NOISE * min(largest, BIG_M):
                    return False
                self.cut.value[j] = 0.0
        self.cut.drop_zeros()
        return self.cut.count > 0 and largest > SMALLEST_COEFFICIENT  # Or all that is left may be rounding error.

    def tighten_coefficients(self) -> None:
        """No integer's coefficient need exceed the most by which the cut can be violated."""
        excess = -self.limit
        for k in range(self.cut.count):
            j = self.cut.member[k]
            excess -= abs(self.cut.value[j]) * self.domain.root[2 * j + (self.cut.value[j] > 0.0)]
        for k in range(self.cut.count):
            j = self.cut.member[k]
            value = self.cut.value[j]
            if self.domain.integer[j] and excess < abs(value) < excess / SMALLEST_COEFFICIENT:
                self.limit += (abs(value) - excess) * self.domain.root[2 * j + (value > 0.0)]
                self.cut.value[j] = excess if value > 0.0 else -excess

    def scale(self) -> None:
        """To whole coefficients and a whole limit where that is easy, else so that the largest is 1."""
        smallest, largest, bounded_integers = INFINITY, 0.0, True
        for k in range(self.cut.count):
            j = self.cut.member[k]
            smallest, largest = min(smallest, abs(self.cut.value[j])), max(largest, abs(self.cut.value[j]))
            if not self.domain.integer[j] or self.domain.root[2 * j] + self.domain.root[2 * j + 1] == -INFINITY:
                bounded_integers = False
        if bounded_integers and largest <= 1e3 * smallest:
            for multiple in range(1, LARGEST_MULTIPLE + 1):
                if self.is_whole_times(multiple / smallest):
                    self.make_whole(multiple / smallest)
                    return
        self.limit /= largest
        for k in range(self.cut.count):
            self.cut.value[self.cut.member[k]] /= largest

    def is_whole_times(self, factor: float) -> bool:
        for k in range(self.cut.count):
            value = factor * self.cut.value[self.cut.member[k]]
            if abs(value - floor(value + 0.5)) > NEARLY_WHOLE:
                return False
        return True

    def make_whole(self, factor: float) -> None:
        self.limit *= factor
        for k in range(self.cut.count):
            j = self.cut.member[k]
            value = factor * self.cut.value[j]
            self.cut.value[j] = floor(value + 0.5)
            error = value - self.cut.value[j]
            self.limit -= abs(error) * self.domain.root[2 * j + (error < 0.0)]
        self.limit = floor(self.limit + 1e-6 + 1e-10 * abs(self.limit))

    def select(self, most: int, entries: int) -> int:
        """Append the best cuts to the relaxation's rows, up to these many cuts and entries, and count them.

        `order` then starts with the places that they had in the pool.
        """
        count, first = self.rank(), self.lp.rows.count
        for k in range(count):
            cut = self.order[k]
            if self.lp.rows.count - first >= most or entries <= 0:
                break
            if not self.is_parallel(cut, self.lp.rows.count - first) and self.lp.rows.copy_row(self.waiting, cut):
                self.order[self.lp.rows.count - first - 1] = cut
                self.leaving[cut] = 1
                self.added[self.waiting.kind[cut]] += 1
                entries -= self.waiting.length(cut)
        self.waiting.delete(0, self.leaving)
        return self.lp.rows.count - first

    def rank(self) -> int:
        count = 0
        for cut in range(self.waiting.count):
            violation, norm, inner_norm = -self.waiting.upper[cut], 0.0, 0.0
            for k in range(self.waiting.start[cut], self.waiting.start[cut + 1]):
                j, value = self.waiting.index[k], self.waiting.value[k]
                violation += value * self.lp.x[j]
                norm += value * value
                literal = 2 * j + (value < 0.0)
                if self.lp.literal_value(literal) > self.domain.root[literal] + 1e-6:
                    inner_norm += value * value
            self.norm[cut] = sqrt(norm)
            self.waiting.age[cut] += 1
            self.leaving[cut] = self.waiting.age[cut] > MAX_AGE
            violation *= worth(self.waiting.kind[cut]) if violation > 1e-6 else 1.0
            if violation > MIN_EFFICACY * self.norm[cut]:
                # A column that its bound keeps from helping does not bring the cut's far side any nearer.
                efficacy = violation / sqrt(inner_norm + 1e-3 * norm)
                self.order[count], self.key[count] = cut, -efficacy / sqrt(10.0 + self.waiting.length(cut))
                count += 1
        self.work += 3 * self.waiting.filled
        sort_by(self.key, self.order, count)
        return count

    def is_parallel(self, cut: int, chosen_count: int) -> bool:
        """Whether the cut lies close to one chosen in this round. An exact copy of one leaves the pool."""
        for k in range(self.waiting.start[cut], self.waiting.start[cut + 1]):
            self.dense[self.waiting.index[k]] = self.waiting.value[k] / self.norm[cut]
        cosine, most = 0.0, SHORT_COSINE if self.waiting.length(cut) <= SHORT_CUT else PARALLEL_COSINE
        for k in range(max(chosen_count - COMPARED_CUTS, 0), chosen_count):
            chosen = self.order[k]
            cosine = self.waiting.activity(chosen, self.dense) / self.norm[chosen]
            self.work += self.waiting.length(chosen)
            if cosine > most:
                break
        for k in range(self.waiting.start[cut], self.waiting.start[cut + 1]):
            self.dense[self.waiting.index[k]] = 0.0
        if cosine > 1.0 - 1e-9:
            self.leaving[cut] = 1
        return cosine > most

    def take_back(self, remove: Bytes) -> None:
        """Keep these rows of the relaxation, which are about to leave it."""
        for row in range(self.lp.model_rows, self.lp.rows.count):
            if remove[row] and self.waiting.copy_row(self.lp.rows, row):
                self.waiting.age[self.waiting.count - 1] = -RETURNED_AGE

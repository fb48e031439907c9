"""Pricing: find the largest violation² / weight without looking at every candidate in every iteration."""

import cython
import numpy as np

from farkas.model.arrays import Floats
from farkas.parameters.simplex import PRICING_SAMPLE

if not cython.compiled:
    from math import sqrt

    from farkas.model.constants import NONE


class CandidateList:
    """The candidate list for pricing.

    `members[:count]` holds every candidate whose merit is above `cutoff`, and `listed` flags them.

    The owner writes each squared violation (zero if there is none). In its own loops, it appends an unlisted
    candidate whose merit has passed the cutoff. Where very many merits are equal, only some of them are listed.
    """

    def __init__(self, weight: Floats) -> None:
        self.size = len(weight)
        self.weight = weight
        self.violation = np.zeros(self.size)
        self.members, self.listed = np.zeros(self.size + 1, np.int32), np.zeros(self.size, np.int32)
        self.sample = np.zeros(PRICING_SAMPLE + 1)
        self.target = 32 + int(sqrt(self.size))
        self.count = 0
        self.cutoff = self.work = 0.0

    def reset(self) -> None:
        """Forget the list, after many violations have changed."""
        for k in range(self.count):
            self.listed[self.members[k]] = 0
        self.count = 0
        self.cutoff = 1.0

    def best(self) -> int:
        if self.count > 8 * self.target:
            self.rebuild()
        best = self.best_member()
        if best == NONE and self.cutoff > 0.0:
            self.rebuild()
            best = self.best_member()
        return best

    def best_member(self) -> int:
        """Members that have fallen to the cutoff are dropped on the way."""
        best = NONE
        merit = cutoff = self.cutoff
        count = 0
        for k in range(self.count):
            i = self.members[k]
            violation, weight = self.violation[i], self.weight[i]
            stays = violation > cutoff * weight
            self.members[count] = i
            self.listed[i] = stays
            count += stays
            if violation > merit * weight:
                merit = violation / weight
                best = i
        self.work += 2 * self.count
        self.count = count
        return best

    def rebuild(self) -> None:
        self.reset()
        count = 0
        for k in range(self.size):
            self.members[count] = k
            count += self.violation[k] > 0.0
        self.count = count
        self.cutoff = 0.0
        self.work += self.size + 2 * count
        if count <= 4 * self.target:
            return
        least = self.estimate_cutoff()
        self.cutoff = 0.999 * least
        count = 0
        for k in range(self.count):
            i = self.members[k]
            violation, weight = self.violation[i], self.weight[i]
            if violation > self.cutoff * weight and (count < 2 * self.target or violation > 1.001 * least * weight):
                self.members[count] = i
                count += 1
        self.count = count

    def estimate_cutoff(self) -> float:
        """The merit of about the `target`-th best member."""
        stride = self.target // PRICING_SAMPLE
        kept = 0
        for k in range(self.count // stride):
            i = self.members[k * stride]
            merit = self.violation[i] / self.weight[i]
            place = kept
            while place > 0 and self.sample[place - 1] < merit:
                self.sample[place] = self.sample[place - 1]
                place -= 1
            self.sample[place] = merit
            kept = min(kept + 1, PRICING_SAMPLE)
        least: float = self.sample[kept - 1]
        return least

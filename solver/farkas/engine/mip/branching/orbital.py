"""Keeping mirror images out of the tree: lexicographic fixing and orbital branching.

Each branching asks whether a column is up. Of the images of a solution under the symmetries, a node need hold only
those whose answers to its branchings, in their order, are lexicographically greatest (van Doornmalen and Hojny).

So if the image of every earlier up branching holds too, then so must the image of a down branching. And symmetries
under which all the up branchings hold map what the node needs onto itself. If they take a column to others, its orbit,
then the down child may hold the whole orbit down, and what is deduced for one column holds for all (Ostrowski,
Linderoth, Rossi and Smriglio).

This rests on the tree deducing only what holds for every better solution, never for just one of them.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.path import Path
from farkas.model.arrays import Ints

if not cython.compiled:
    from farkas.model.constants import NONE


class OrbitalBranching:
    """The orbits of columns under the symmetries that a node keeps.

    `image[column]` lists where each symmetry takes a column. `find` leaves an orbit in `member`.

    While fixing, `tied` lists the symmetries whose images have given the same answers so far, or would if the up
    branching in their `doubt` held.
    """

    def __init__(self, path: Path, symmetries: Ints) -> None:
        self.path = path
        self.domain: Domain = path.domain
        columns = symmetries.shape[1]
        self.count = len(symmetries)
        self.image = np.zeros((columns, self.count), np.int32)
        np.asarray(self.image)[:] = symmetries.T
        self.verdict, self.tied, self.doubt = np.zeros((3, self.count), np.int32)
        self.member, self.is_member = np.zeros(columns, np.int32), np.zeros(columns, np.int8)

    def find(self, column: int) -> int:
        """The size of the column's orbit at the current node."""
        for symmetry in range(self.count):
            self.verdict[symmetry] = NONE
        self.member[0], self.is_member[column] = column, 1
        size, done = 1, 0
        while done < size:
            for symmetry in range(self.count):
                image = self.image[self.member[done], symmetry]
                if not self.is_member[image] and self.applies(symmetry):
                    self.member[size], self.is_member[image] = image, 1
                    size += 1
            done += 1
        for k in range(size):
            self.is_member[self.member[k]] = 0
        self.domain.work += size * self.count
        return size

    def applies(self, symmetry: int) -> bool:
        if self.verdict[symmetry] == NONE:
            self.verdict[symmetry] = self.respects_branchings(symmetry)
        return bool(self.verdict[symmetry])

    def respects_branchings(self, symmetry: int) -> bool:
        """Whether the node's bounds imply the image of each of its up branchings."""
        for k in range(self.path.length):
            link = self.path.applied[k]
            is_up = self.path.branches[link] and self.path.literal[link] & 1 == 0
            if is_up and self.domain.bound[self.mirrored(link, symmetry)] < self.path.value[link]:
                return False
        return True

    def mirrored(self, link: int, symmetry: int) -> int:
        literal = self.path.literal[link]
        return int(2 * self.image[literal >> 1, symmetry] + (literal & 1))

    def fix(self) -> bool:
        """Tighten the node to what is lexicographically greatest. False if that leaves nothing."""
        count, length = self.count, self.path.length
        for symmetry in range(count):
            self.tied[symmetry], self.doubt[symmetry] = symmetry, NONE
        for k in range(length):
            if count > 0 and self.path.branches[self.path.applied[k]]:
                self.domain.work += 3 * count
                count = self.compare(self.path.applied[k], count, length + self.domain.columns)
        return count != NONE

    def compare(self, link: int, count: int, longest: int) -> int:
        """Keep the symmetries that are still tied after this branching, and count them. NONE if the node is empty.

        The path grows no longer than `longest`, for which it has room.
        """
        literal, value, kept = self.path.literal[link], self.path.value[link], 0
        for k in range(count):
            symmetry = self.tied[k]
            image, doubt = self.mirrored(link, symmetry), self.doubt[symmetry]
            is_tied, needed, bound = True, NONE, value
            if self.domain.bound[image] < value:
                is_denied = -self.domain.bound[image ^ 1] < value
                if literal & 1 == 0:
                    is_tied = doubt == NONE and not is_denied
                    self.doubt[symmetry] = link
                elif doubt == NONE:
                    needed = image
                elif is_denied:
                    is_tied, needed, bound = False, self.mirrored(doubt, symmetry) ^ 1, 1.0 - self.path.value[doubt]
            if needed != NONE and self.path.length < longest and not self.path.extend(needed, bound):
                return NONE
            self.tied[kept] = symmetry
            kept += is_tied
        return kept

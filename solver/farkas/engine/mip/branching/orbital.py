"""Orbital branching, after Ostrowski, Linderoth, Rossi and Smriglio.

A symmetry of the problem that respects a node's branchings maps the node's better solutions onto each other. If such
symmetries take a column to others, its orbit, then any solution with one of them up has a twin with that very column
up. So the down child may hold the whole orbit down, and what is deduced for one column holds for all.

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
    """

    def __init__(self, path: Path, symmetries: Ints) -> None:
        self.path = path
        self.domain: Domain = path.domain
        columns = symmetries.shape[1]
        self.count = len(symmetries)
        self.image = np.zeros((columns, self.count), np.int32)
        np.asarray(self.image)[:] = symmetries.T
        self.verdict = np.zeros(self.count, np.int32)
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
        """Whether the node's bounds imply the image of each of its branchings."""
        for k in range(self.path.length):
            link = self.path.applied[k]
            literal = self.path.literal[link]
            if self.path.branches[link]:
                image = 2 * self.image[literal >> 1, symmetry] + (literal & 1)
                if self.domain.bound[image] < self.path.value[link]:
                    return False
        return True

"""A sparse matrix that can be edited, held by rows and by columns at once.

A *line* is a row or a column, and the lines of the other kind lie *across* it. Each entry is stored in both of its
lines, and each copy knows where its twin is, so an entry is changed or removed in constant time.
"""

# NumPy types an array's element as Any; the .pxd has the true types.
# mypy: no-warn-return-any

import cython
import numpy as np

from farkas.model.arrays import Floats, Ints

if not cython.compiled:
    from farkas.model.constants import NONE

    # The two sides of a range. `1 - side` is the other one, and `2 * side - 1` points outwards.
    LOWER, UPPER = range(2)

    # The bits of `Lines.changed`: a line has changed since each of these last looked at it.
    QUEUED, FOR_SUBSTITUTION, FOR_HASHING, FOR_TIGHTENING, FOR_CLIQUES, FOR_SPARSIFYING = 1, 2, 4, 8, 16, 32
    FOR_ALL = 63
    FOR_FILLING = 64  # Not a change: the column could be substituted, if more fill were allowed.

STIRRED = 32


class Lines:
    """The rows or the columns of the matrix, with their bounds and a work list.

    A line's entries lie unordered in `start:end`, and may spread up to `room`. `lower` and `upper` are views of
    `bound`. `size` is the largest number that was ever added into a row's limits or a column's cost, which says how
    much rounding error they may hold. Lines keep their numbers: a removed one is empty and not `alive`.
    """

    def __init__(self, count: int, entries: int) -> None:
        self.count = self.living = self.waiting = count
        # Arrays are cut from blocks, because allocation is most of what a tiny model costs.
        integers = cython.declare(cython.int[:, ::1], np.zeros((8, count), np.int32))
        self.start, self.end, self.room, self.alive = integers[0], integers[1], integers[2], integers[3]
        self.changed, self.queue, self.offset, self.signature = integers[4], integers[5], integers[6], integers[7]
        self.bound = np.zeros((3, count))
        self.lower, self.upper, self.size = self.bound[LOWER], self.bound[UPPER], self.bound[2]
        self.used = entries
        capacity = 2 * entries + 64  # Pages that are never written cost nothing.
        integers = np.empty((2, capacity), np.int32)
        self.index, self.twin, self.value = integers[0], integers[1], np.empty(capacity)
        for line in range(self.count):
            self.alive[line], self.changed[line], self.queue[line] = True, FOR_ALL, self.count - 1 - line

    def length(self, line: int) -> int:
        return self.end[line] - self.start[line]

    def touch(self, line: int) -> None:
        """Have every rule look at this line again."""
        if not self.changed[line] & QUEUED:
            self.queue[self.waiting] = line
            self.waiting += 1
        self.changed[line] |= FOR_ALL

    def next_waiting(self) -> int:
        while self.waiting > 0:
            self.waiting -= 1
            line = self.queue[self.waiting]
            if self.take_change(line, QUEUED):
                return line
        return NONE

    def stir(self, seed: int) -> None:
        """Bring a few lines from anywhere in the work list to its front."""
        for place in range(max(self.waiting - STIRRED, 0), self.waiting):
            seed = ((seed & 0x7FFFFFFF) * 1103515245 + 12345) >> 16
            other = seed % self.waiting
            self.queue[place], self.queue[other] = self.queue[other], self.queue[place]

    def take_change(self, line: int, rule: int) -> bool:
        """Whether the line is alive and has changed since the rule last asked."""
        if not self.changed[line] & rule:
            return False
        self.changed[line] &= ~rule
        return self.alive[line] != 0

    def retire(self, line: int) -> None:
        self.end[line] = self.start[line]
        self.alive[line] = False
        self.living -= 1

    def scatter(self, across: "Lines", line: int) -> None:
        """Prepare `scattered` for this line. Nothing needs clearing afterwards."""
        for k in range(self.start[line], self.end[line]):
            across.offset[self.index[k]] = k - self.start[line]

    def scattered(self, across: "Lines", line: int, crossing: int) -> int:
        """Like `find`, in constant time, for the line that was last scattered."""
        k = self.start[line] + across.offset[crossing]
        return k if k < self.end[line] and self.index[k] == crossing else NONE

    def find(self, across: "Lines", line: int, crossing: int) -> int:
        """The place of the line's entry at `crossing`, or NONE. It searches the shorter of the two."""
        if self.length(line) <= across.length(crossing):
            for k in range(self.start[line], self.end[line]):
                if self.index[k] == crossing:
                    return k
        else:
            for k in range(across.start[crossing], across.end[crossing]):
                if across.index[k] == line:
                    return across.twin[k]
        return NONE

    def unlink(self, across: "Lines", line: int, k: int) -> None:
        """Remove this copy of an entry. The line's last entry takes its place."""
        self.end[line] -= 1
        last = self.end[line]
        if k != last:
            self.index[k], self.value[k], self.twin[k] = self.index[last], self.value[last], self.twin[last]
            across.twin[self.twin[k]] = k
        self.touch(line)

    def append(self, across: "Lines", line: int, crossing: int, value: float) -> int:
        """Add this copy of an entry and return its place. A full line first moves to the end of the store."""
        if self.end[line] == self.room[line]:
            length = self.length(line)
            room = self.used + 2 * length + 2
            if room > self.index.shape[0]:
                self.grow(room + room // 2)
            for step in range(length):
                old, new = self.start[line] + step, self.used + step
                self.index[new], self.value[new], self.twin[new] = self.index[old], self.value[old], self.twin[old]
                across.twin[self.twin[new]] = new
            self.start[line], self.end[line], self.room[line] = self.used, self.used + length, room
            self.used = room
        k = self.end[line]
        self.index[k], self.value[k] = crossing, value
        self.end[line] += 1
        self.touch(line)
        return k

    def grow(self, capacity: int) -> None:
        self.index = np.resize(self.index, capacity)
        self.twin = np.resize(self.twin, capacity)
        self.value = np.resize(self.value, capacity)


def load_matrix(rows: Lines, columns: Lines, start: Ints, index: Ints, value: Floats) -> None:
    """Fill both copies from a matrix stored by columns."""
    for k in range(start[columns.count]):
        rows.room[index[k]] += 1
    used = 0
    for row in range(rows.count):
        rows.start[row] = rows.end[row] = used
        used += rows.room[row]
        rows.room[row] = used
    for column in range(columns.count):
        columns.start[column] = start[column]
        columns.end[column] = columns.room[column] = start[column + 1]
        for k in range(start[column], start[column + 1]):
            row = index[k]
            twin = rows.end[row]
            rows.end[row] += 1
            columns.index[k], columns.value[k], columns.twin[k] = row, value[k], twin
            rows.index[twin], rows.value[twin], rows.twin[twin] = column, value[k], k

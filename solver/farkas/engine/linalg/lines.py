"""The rows or the columns of a sparse matrix that changes."""

import numpy as np

MAX_ENTRIES = 2**31 - 1


class Lines:
    """Sparse rows or columns with room to grow.

    Line k holds `index[start[k]:end[k]]` and the same stretch of `value`, and may grow up to `limit[k]`.

    A line that outgrows its room moves to the free end of the arrays, in its order. The gap is not reused until
    `used` goes back to zero. Hot loops append to a line in place, once `open` or `make_room` has made the room.
    """

    def __init__(self, count: int, capacity: int) -> None:
        self.start = np.zeros(count, np.int32)
        self.end = np.zeros(count, np.int32)
        self.limit = np.zeros(count, np.int32)
        self.index = np.empty(capacity, np.int32)
        self.value = np.empty(capacity)
        self.used, self.capacity = 0, capacity

    def reserve(self, entries: int) -> int:
        if self.used + entries >= self.capacity:
            self.grow(self.used + entries)
        return 0

    def grow(self, entries: int) -> int:
        if 2 * entries > MAX_ENTRIES:
            raise MemoryError("the factors of the basis have filled in past a billion entries")
        index, value = np.empty(2 * entries + 1, np.int32), np.empty(2 * entries + 1)
        index[: self.used], value[: self.used] = self.index[: self.used], self.value[: self.used]
        self.index, self.value, self.capacity = index, value, 2 * entries + 1
        return 0

    def open(self, line: int, room: int) -> int:
        """Make `line` empty, with room for that many entries."""
        self.reserve(room)
        self.start[line] = self.end[line] = self.used
        self.used += room
        self.limit[line] = self.used
        return 0

    def make_room(self, line: int, extra: int) -> int:
        if self.end[line] + extra <= self.limit[line]:
            return 0
        first = self.start[line]
        length = self.end[line] - first
        self.open(line, 2 * length + extra + 2)
        for k in range(length):
            self.index[self.start[line] + k] = self.index[first + k]
            self.value[self.start[line] + k] = self.value[first + k]
        self.end[line] += length
        return 0

    def remove(self, line: int, target: int) -> float:
        """Take the entry at index `target`, which must be there, out of `line`. Returns its value."""
        last = self.end[line] - 1
        p = self.start[line]
        while self.index[p] != target:
            p += 1
        removed: float = self.value[p]
        self.index[p] = self.index[last]
        self.value[p] = self.value[last]
        self.end[line] = last
        return removed

    def transpose_from(self, other: "Lines", count: int, spare: int) -> int:
        """Become the transpose of the square matrix in the first `count` lines of `other`."""
        self.used = 0
        self.reserve(other.used + count * spare)
        for line in range(count):
            self.limit[line] = spare
        for line in range(count):
            for p in range(other.start[line], other.end[line]):
                self.limit[other.index[p]] += 1
        used = 0
        for line in range(count):
            self.start[line] = self.end[line] = used
            used += self.limit[line]
            self.limit[line] = used
        self.used = used
        for line in range(count):
            for p in range(other.start[line], other.end[line]):
                q = self.end[other.index[p]]
                self.end[other.index[p]] = q + 1
                self.index[q] = line
                self.value[q] = other.value[p]
        return 0

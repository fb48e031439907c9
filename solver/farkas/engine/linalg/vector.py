"""A dense array that also lists where it is nonzero."""

import numpy as np


class SparseVector:
    """A dense vector with a list of its nonzeros.

    `value` is zero everywhere outside `index[:count]`, which lists no place twice.

    `density` is the share of nonzeros that solves have lately left in this vector, and picks the form of the next.
    """

    def __init__(self, size: int) -> None:
        self.size = size
        self.value = np.zeros(size)
        self.index = np.zeros(size + 1, np.int32)  # Branch-free loops write one entry past the count.
        self.count = 0
        self.density = 0.0

    def clear(self) -> None:
        if 4 * self.count > self.size:
            for i in range(self.size):
                self.value[i] = 0.0
        else:
            for k in range(self.count):
                self.value[self.index[k]] = 0.0
        self.count = 0

    def set_unit(self, i: int) -> None:
        self.clear()
        self.index[0] = i
        self.value[i] = 1.0
        self.count = 1

    def copy_from(self, other: "SparseVector") -> None:
        self.clear()
        for k in range(other.count):
            i = other.index[k]
            self.index[k] = i
            self.value[i] = other.value[i]
        self.count = other.count

    def reindex(self) -> None:
        """List the nonzeros anew, after `value` was written directly."""
        count = 0
        for i in range(self.size):
            self.index[count] = i
            count += self.value[i] != 0.0
        self.count = count

    def squared_norm(self) -> float:
        total = 0.0
        for k in range(self.count):
            entry = self.value[self.index[k]]
            total += entry * entry
        return total

"""Sorting, a heap and seeded random numbers, for code that runs without the GIL."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from farkas.model.arrays import Floats, Ints


def enlarged(array: NDArray[Any], size: int) -> NDArray[Any]:
    """A copy with `size` entries along its first axis, the new ones zero."""
    old = np.asarray(array)
    new = np.zeros((size, *old.shape[1:]), old.dtype)
    new[: len(old)] = old
    return new


def sort_by(keys: Floats, items: Ints, count: int) -> None:
    """Sort the first `count` keys upwards, and the items with them, by Shell's method."""
    gap = 1
    while 5 * gap < count:
        gap = 3 * gap + 1
    while gap > 0:
        for k in range(gap, count):
            key, item = keys[k], items[k]
            place = k
            while place >= gap and keys[place - gap] > key:
                keys[place], items[place] = keys[place - gap], items[place - gap]
                place -= gap
            keys[place], items[place] = key, item
        gap //= 3


class Random:
    """Park and Miller's generator, whose products fit in 64 bits."""

    def __init__(self, seed: int) -> None:
        self.state = 1
        self.state += seed * 7919 % 2147483646

    def fraction(self) -> float:
        self.state = self.state * 48271 % 2147483647
        return self.state / 2147483647.0

    def below(self, limit: int) -> int:
        self.state = self.state * 48271 % 2147483647
        return self.state % limit

    def for_arrays(self) -> np.random.Generator:
        """One of NumPy's generators, seeded from this one."""
        return np.random.default_rng(self.below(1 << 30))


class Heap:
    """Items by least key, and then by least tie. Any item can be removed; `place` says where each stands."""

    def __init__(self, capacity: int) -> None:
        self.item, self.place = np.zeros(capacity, np.int32), np.zeros(capacity, np.int32)
        self.key, self.tie = np.zeros(capacity), np.zeros(capacity, np.int32)
        self.count = 0

    def grow(self, capacity: int) -> None:
        self.item, self.place = enlarged(self.item, capacity), enlarged(self.place, capacity)
        self.key, self.tie = enlarged(self.key, capacity), enlarged(self.tie, capacity)

    def push(self, item: int, key: float, tie: int) -> None:
        self.key[item], self.tie[item] = key, tie
        self.count += 1
        self.settle(item, self.count - 1)

    def remove(self, item: int) -> None:
        self.count -= 1
        if self.place[item] < self.count:
            self.settle(self.item[self.count], self.place[item])

    def precedes(self, first: int, second: int) -> bool:
        if self.key[first] != self.key[second]:
            return bool(self.key[first] < self.key[second])
        return bool(self.tie[first] < self.tie[second])

    def settle(self, item: int, hole: int) -> None:
        """Put the item into the hole, and move it up or down to where it belongs."""
        while hole > 0 and self.precedes(item, self.item[(hole - 1) >> 1]):
            self.put(self.item[(hole - 1) >> 1], hole)
            hole = (hole - 1) >> 1
        while 2 * hole + 1 < self.count:
            child = 2 * hole + 1
            if child + 1 < self.count and self.precedes(self.item[child + 1], self.item[child]):
                child += 1
            if not self.precedes(self.item[child], item):
                break
            self.put(self.item[child], hole)
            hole = child
        self.put(item, hole)

    def put(self, item: int, place: int) -> None:
        self.item[place], self.place[item] = item, place

"""The connected components of a graph, by union–find."""

import numpy as np
from numpy.typing import NDArray

from farkas.model.arrays import Ints


def components(count: int, first: NDArray[np.integer], second: NDArray[np.integer]) -> Ints:
    """For each vertex the least one that it is connected to. Edge k joins `first[k]` and `second[k]`."""
    label = np.arange(count, dtype=np.int32)
    join(label, np.ascontiguousarray(first, np.int32), np.ascontiguousarray(second, np.int32))
    return label


def join(parent: Ints, first: Ints, second: Ints) -> None:
    """A parent is never above its child, so one pass upwards then takes every vertex to its root."""
    for k in range(first.shape[0]):
        one, other = root_of(parent, first[k]), root_of(parent, second[k])
        parent[max(one, other)] = min(one, other)
    for k in range(parent.shape[0]):
        parent[k] = parent[parent[k]]


def root_of(parent: Ints, vertex: int) -> int:
    while parent[vertex] != vertex:
        parent[vertex] = parent[parent[vertex]]
        vertex = parent[vertex]
    return vertex

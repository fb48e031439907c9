"""A fill-reducing order of elimination, by approximate minimum fill.

Eliminating a node joins its neighbours into a clique. The *quotient graph* keeps that clique as one list, an *element*,
so it never outgrows the matrix. Degrees are the upper bounds of Amestoy, Davis and Duff, "An approximate minimum degree
ordering algorithm" (1996). The next pivot is chosen by the fill that it would add, as in Rothberg and Eisenstat, "Node
selection strategies for bottom-up sparse matrix ordering" (1998).
"""

import cython
import numpy as np

from farkas.model.arrays import Ints
from farkas.monitor.monitor import Monitor
from farkas.parameters.interior import DENSE_NODE, FILL_SHARING

if not cython.compiled:
    from math import sqrt

    from farkas.model.constants import NONE


class MinimumFill:
    """The ordering of a symmetric pattern that is given whole. Diagonal entries are ignored.

    A node is a variable until it is eliminated, and an element after. Its list is `store[start:start + length]`; a
    variable's begins with its `elements`. Variables with equal lists are merged, and `weight` counts the members: it is
    zero for whatever is no variable, and negated within the *front*, the element being made. `degree` is a variable's
    bound, or an element's weight. `outside[e] − stamp` is the weight of element e outside the front, and zero marks an
    element that another has absorbed. `entries` counts those of the factor so far, taking the dense rows as full.
    """

    def __init__(self, start: Ints, index: Ints) -> None:
        self.size = size = len(start) - 1
        self.used = start[size]
        self.store = np.concatenate((index, np.empty(self.used // 4 + 2 * size, np.int32)))
        self.start, self.length = start[:size].copy(), np.diff(start)
        self.elements, self.degree, self.score, self.key, self.order = np.zeros((5, size), np.int32)
        self.head, self.next, self.previous, self.bucket, self.next_member = np.full((5, size + 1), NONE, np.int32)
        self.last_member = np.arange(size, dtype=np.int32)
        self.outside, self.seen = np.zeros((2, size), np.int64)
        # A nearly full row would be scanned at every step, and belongs at the end anyway.
        is_dense = np.asarray(self.length) > DENSE_NODE * max(sqrt(size), self.used / max(size, 1))
        self.weight = (~is_dense).astype(np.int32)
        self.wanted = size - np.count_nonzero(is_dense)
        np.asarray(self.order)[self.wanted :] = np.flatnonzero(is_dense)
        self.ordered = self.lowest = self.front_weight = 0
        self.stamp = self.visit = 1
        self.entries, self.work = 0.5 * (size - self.wanted) ** 2, 0.0

    def run(self, max_entries: float, monitor: Monitor) -> bool:
        """Fill `order`. False if the factor would be too large, or the monitor says stop."""
        with cython.nogil:
            self.queue_variables()
            next_poll = 0.0
            while self.ordered < self.wanted and self.entries <= max_entries:
                if self.work > next_poll:
                    next_poll = self.work + 1e6
                    if monitor.should_stop():
                        break
                while self.head[self.lowest] == NONE:
                    self.lowest += 1
                self.eliminate(self.head[self.lowest])
        return bool(self.ordered == self.wanted and self.entries <= max_entries)

    def queue_variables(self) -> None:
        for i in range(self.size):
            if self.weight[i]:
                end = self.start[i]
                for p in range(self.start[i], self.start[i] + self.length[i]):
                    if self.store[p] != i and self.weight[self.store[p]]:
                        self.store[end] = self.store[p]
                        end += 1
                self.length[i] = self.degree[i] = end - self.start[i]
                self.enqueue(i, 0)

    def eliminate(self, pivot: int) -> int:
        if self.used + self.size > self.store.shape[0]:
            self.compact()
        before = self.ordered
        self.dequeue(pivot)
        self.emit(pivot)
        self.gather_front(pivot)
        first, last = self.start[pivot], self.used
        for p in range(first, last):
            self.measure_elements(self.store[p])
        for p in range(first, last):
            self.update_variable(self.store[p], pivot)
        for p in range(first, last):
            if self.weight[self.store[p]] < 0:
                self.merge_twins(self.key[self.store[p]])
        self.close_front(pivot)
        for k in range(self.ordered - before):
            self.entries += 1.0 + self.front_weight + self.size - self.wanted + k
        return 0

    def emit(self, variable: int) -> None:
        """Put a variable's members next in the order."""
        self.weight[variable] = 0
        while variable != NONE:
            self.order[self.ordered] = variable
            self.ordered += 1
            variable = self.next_member[variable]

    def gather_front(self, pivot: int) -> None:
        """The front is the pivot's neighbours and the variables of its elements, which it absorbs."""
        first, self.front_weight = self.used, 0
        for k in range(self.length[pivot]):
            node = self.store[self.start[pivot] + k]
            if k >= self.elements[pivot]:
                self.take(node)
            elif self.outside[node]:
                for p in range(self.start[node], self.start[node] + self.length[node]):
                    self.take(self.store[p])
                self.outside[node] = 0
        self.start[pivot] = first

    def take(self, variable: int) -> None:
        if self.weight[variable] > 0:
            self.front_weight += self.weight[variable]
            self.weight[variable] = -self.weight[variable]
            self.store[self.used] = variable
            self.used += 1
            self.dequeue(variable)

    def measure_elements(self, variable: int) -> None:
        weight, stamp = -self.weight[variable], self.stamp
        for p in range(self.start[variable], self.start[variable] + self.elements[variable]):
            element = self.store[p]
            if self.outside[element] >= stamp:
                self.outside[element] -= weight
            elif self.outside[element]:
                self.outside[element] = stamp + self.degree[element] - weight

    def update_variable(self, variable: int, pivot: int) -> None:
        """Prune its list of what the front covers, and bound its degree outside the front."""
        first, end, degree, key = self.start[variable], self.start[variable], 0, 0
        for p in range(first, first + self.elements[variable]):
            node = self.store[p]
            if self.outside[node] > self.stamp:
                degree += self.outside[node] - self.stamp
                key += node
                self.store[end] = node
                end += 1
            else:
                self.outside[node] = 0
        middle = end
        for p in range(first + self.elements[variable], first + self.length[variable]):
            node = self.store[p]
            if self.weight[node] > 0:
                degree += self.weight[node]
                key += node
                self.store[end] = node
                end += 1
        self.work += 20 + 2 * self.length[variable]
        if end == first:
            self.front_weight += self.weight[variable]
            self.emit(variable)
            return
        # The pivot or one of its elements has left the list, so there is room for the front.
        self.store[end] = self.store[middle]
        self.store[middle] = pivot
        self.elements[variable], self.length[variable] = middle - first + 1, end - first + 1
        self.degree[variable] = min(self.degree[variable], degree)
        self.key[variable] = key % self.size
        self.next[variable] = self.bucket[self.key[variable]]
        self.bucket[self.key[variable]] = variable

    def merge_twins(self, key: int) -> None:
        """Merge the variables with this hash key whose lists are equal."""
        variable = self.bucket[key]
        self.bucket[key] = NONE
        while variable != NONE and self.next[variable] != NONE:
            self.visit += 1
            for p in range(self.start[variable], self.start[variable] + self.length[variable]):
                self.seen[self.store[p]] = self.visit
            before, other = variable, self.next[variable]
            while other != NONE:
                if self.length[other] == self.length[variable] and self.is_all_seen(other):
                    self.weight[variable] += self.weight[other]
                    self.weight[other] = 0
                    self.next_member[self.last_member[variable]] = other
                    self.last_member[variable] = self.last_member[other]
                    self.next[before] = self.next[other]
                else:
                    before = other
                other = self.next[other]
            variable = self.next[variable]

    def is_all_seen(self, variable: int) -> bool:
        for p in range(self.start[variable], self.start[variable] + self.length[variable]):
            if self.seen[self.store[p]] != self.visit:
                return False
        return True

    def close_front(self, pivot: int) -> None:
        end = self.start[pivot]
        for p in range(self.start[pivot], self.used):
            variable = self.store[p]
            if self.weight[variable] < 0:
                weight = self.weight[variable] = -self.weight[variable]
                degree = min(self.degree[variable] + self.front_weight, self.wanted - self.ordered)
                self.degree[variable] = degree - weight
                self.enqueue(variable, self.front_weight - weight)
                self.store[end] = variable
                end += 1
        self.used, self.length[pivot] = end, end - self.start[pivot]
        self.degree[pivot], self.outside[pivot] = self.front_weight, 1
        self.stamp += self.size + 1

    def enqueue(self, variable: int, joined: float) -> None:
        """The score is the root of the pairs of neighbours not yet known to be joined, shared among the members."""
        degree = 1.0 * self.degree[variable]
        fill = max(degree * degree - joined * joined, 0.0) / (1.0 * self.weight[variable]) ** FILL_SHARING
        score = self.score[variable] = cython.cast(cython.int, min(sqrt(fill), self.size))
        self.previous[variable], self.next[variable] = NONE, self.head[score]
        if self.head[score] != NONE:
            self.previous[self.head[score]] = variable
        self.head[score] = variable
        self.lowest = min(self.lowest, score)

    def dequeue(self, variable: int) -> None:
        before, after = self.previous[variable], self.next[variable]
        if after != NONE:
            self.previous[after] = before
        if before == NONE:
            self.head[self.score[variable]] = after
        else:
            self.next[before] = after

    def compact(self) -> int:
        """Drop the dead lists. The live ones never hold more than the matrix did."""
        old, self.store, self.used = self.store, np.empty(self.store.shape[0], np.int32), 0
        for node in range(self.size):
            if self.weight[node] or self.outside[node]:
                first, self.start[node] = self.start[node], self.used
                for p in range(first, first + self.length[node]):
                    self.store[self.used] = old[p]
                    self.used += 1
        return 0

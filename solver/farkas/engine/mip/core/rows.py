"""Sparse rows in a store of fixed capacity, and a vector to sum them in."""

import numpy as np

from farkas.engine.problem import Problem
from farkas.model.arrays import Bytes, Floats


def rows_of(problem: Problem, spare_rows: int, spare_entries: int) -> "Rows":
    """The problem's rows, with room for more."""
    matrix = problem.matrix().tocsr()
    rows = Rows(problem.rows + spare_rows, matrix.nnz + spare_entries)
    np.asarray(rows.start)[: problem.rows + 1] = matrix.indptr
    np.asarray(rows.index)[: matrix.nnz] = matrix.indices
    np.asarray(rows.value)[: matrix.nnz] = matrix.data
    np.asarray(rows.lower)[: problem.rows] = problem.row_lower
    np.asarray(rows.upper)[: problem.rows] = problem.row_upper
    rows.count, rows.filled = problem.rows, matrix.nnz
    return rows


class Rows:
    """A sparse matrix in compressed sparse row form.

    Row i is lower[i] ≤ Σ value[k]·x[index[k]] ≤ upper[i], over k from start[i] up to start[i + 1].

    A row is added by `push` for each entry and then `close`, once `has_room` has said yes. `kind` and `age` are for
    cuts: which separator made the row, and for how long it has been of no use.
    """

    def __init__(self, capacity: int, entries: int) -> None:
        self.capacity, self.entries = capacity, entries
        self.start = np.zeros(capacity + 1, np.int32)
        self.index, self.value = np.empty(entries, np.int32), np.empty(entries)
        self.lower, self.upper = np.empty(capacity), np.empty(capacity)
        self.kind, self.age = np.zeros(capacity, np.int32), np.zeros(capacity, np.int32)
        self.count = self.filled = 0

    def length(self, row: int) -> int:
        return int(self.start[row + 1] - self.start[row])

    def has_room(self, length: int) -> bool:
        return self.count < self.capacity and self.filled + length <= self.entries

    def push(self, column: int, value: float) -> None:
        self.index[self.filled], self.value[self.filled] = column, value
        self.filled += 1

    def close(self, lower: float, upper: float, kind: int) -> None:
        self.lower[self.count], self.upper[self.count] = lower, upper
        self.kind[self.count], self.age[self.count] = kind, 0
        self.count += 1
        self.start[self.count] = self.filled

    def copy_row(self, other: "Rows", row: int) -> bool:
        """Append a row of another store, if it fits."""
        if not self.has_room(other.length(row)):
            return False
        for k in range(other.start[row], other.start[row + 1]):
            self.push(other.index[k], other.value[k])
        self.close(other.lower[row], other.upper[row], other.kind[row])
        return True

    def delete(self, first: int, remove: Bytes) -> None:
        """Delete the flagged rows, none of which comes before `first`."""
        count, begin = self.count, self.start[first]
        self.count, self.filled = first, begin
        for row in range(first, count):
            end, age = self.start[row + 1], self.age[row]
            if not remove[row]:
                for k in range(begin, end):
                    self.push(self.index[k], self.value[k])
                self.close(self.lower[row], self.upper[row], self.kind[row])
                self.age[self.count - 1] = age
            begin = end

    def activity(self, row: int, x: Floats) -> float:
        total = 0.0
        for k in range(self.start[row], self.start[row + 1]):
            total += self.value[k] * x[self.index[k]]
        return total

    def largest(self, row: int) -> float:
        largest = 0.0
        for k in range(self.start[row], self.start[row + 1]):
            largest = max(largest, abs(self.value[k]))
        return largest


class SparseAccumulator:
    """A sparse vector under construction. `member[:count]` lists each place that was touched, once."""

    def __init__(self, size: int) -> None:
        self.value = np.zeros(size)
        self.member, self.listed = np.zeros(size + 1, np.int32), np.zeros(size, np.int32)
        self.count = 0

    def clear(self) -> None:
        for k in range(self.count):
            self.value[self.member[k]] = 0.0
            self.listed[self.member[k]] = 0
        self.count = 0

    def add(self, place: int, amount: float) -> None:
        self.member[self.count] = place
        self.count += 1 - self.listed[place]
        self.listed[place] = 1
        self.value[place] += amount

    def add_row(self, rows: Rows, row: int, multiplier: float) -> None:
        count = self.count
        for k in range(rows.start[row], rows.start[row + 1]):
            place = rows.index[k]
            self.member[count] = place
            count += 1 - self.listed[place]
            self.listed[place] = 1
            self.value[place] += multiplier * rows.value[k]
        self.count = count

    def drop_zeros(self) -> None:
        count = 0
        for k in range(self.count):
            place = self.member[k]
            if self.value[place] == 0.0:
                self.listed[place] = 0
            else:
                self.member[count] = place
                count += 1
        self.count = count

"""Sparse Gaussian elimination modulo a prime. Any nonzero is a safe pivot there, so sparsity alone chooses."""

import heapq
from array import array
from collections.abc import Sequence

import numpy as np

from farkas.engine.exact.lifting import PRIME, Longs
from farkas.engine.exact.program import Column
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, check_time


def invert(columns: Sequence[Column], monitor: Monitor) -> tuple[Longs, list[int]]:
    """The steps that apply a square matrix's inverse (see `Lifting`), and the row that gets each column's result."""
    elimination = _Elimination(columns)
    for _ in columns:
        check_time(monitor)
        elimination.eliminate(*elimination.sparsest_pivot())
    elimination.substitute_back()
    return np.array(elimination.steps, np.int64).reshape(-1, 3), elimination.pivot_row


class _Elimination:
    """Markowitz elimination modulo a prime.

    The heaps hold (count, row or column). An item whose count is out of date is dropped when it comes to the top.
    """

    def __init__(self, columns: Sequence[Column]) -> None:
        self.rows: list[dict[int, int]] = [{} for _ in columns]
        for j, column in enumerate(columns):
            for i, value in column:
                if value % PRIME:
                    self.rows[i][j] = value % PRIME
        self.holders = [{i for i, value in column if value % PRIME} for column in columns]
        self.short_rows = sorted((len(row), i) for i, row in enumerate(self.rows))
        self.short_columns = sorted((len(holders), j) for j, holders in enumerate(self.holders))
        self.pivot_row = [0] * len(columns)
        self.upper: list[tuple[int, int, dict[int, int]]] = []
        self.steps = array("q")

    def sparsest_pivot(self) -> tuple[int, int]:
        """Markowitz's choice, between the best of the shortest row and the best of the shortest column."""
        rows, holders = self.rows, self.holders
        i, j = _shortest(self.short_rows, rows), _shortest(self.short_columns, holders)
        in_row = i, min(rows[i], key=lambda column: len(holders[column]))
        in_column = min(holders[j], key=lambda row: len(rows[row])), j
        return min(in_row, in_column, key=lambda pivot: (len(rows[pivot[0]]) - 1) * (len(holders[pivot[1]]) - 1))

    def eliminate(self, i: int, j: int) -> None:
        pivot_row, self.rows[i] = self.rows[i], {}
        others, self.holders[j] = self.holders[j] - {i}, set()
        inverse = pow(pivot_row.pop(j), -1, PRIME)
        for other in others:
            row = self.rows[other]
            factor = -row.pop(j) * inverse % PRIME
            self.steps.extend((other, i, factor))
            self.add_multiple(other, factor, pivot_row)
            heapq.heappush(self.short_rows, (len(row), other))
        for column in pivot_row:
            self.holders[column].remove(i)
            heapq.heappush(self.short_columns, (len(self.holders[column]), column))
        self.pivot_row[j] = i
        self.upper.append((i, inverse, pivot_row))

    def add_multiple(self, i: int, factor: int, pivot_row: dict[int, int]) -> None:
        row = self.rows[i]
        for j, value in pivot_row.items():
            if j not in row:
                row[j] = factor * value % PRIME
                self.holders[j].add(i)
            elif total := (row[j] + factor * value) % PRIME:
                row[j] = total
            else:
                del row[j]
                self.holders[j].remove(i)

    def substitute_back(self) -> None:
        for i, inverse, row in reversed(self.upper):
            for j, value in row.items():
                self.steps.extend((i, self.pivot_row[j], PRIME - value))
            self.steps.extend((i, i, inverse - 1))


def _shortest(heap: list[tuple[int, int]], lines: Sequence[dict[int, int] | set[int]]) -> int:
    while heap:
        count, k = heap[0]
        if count == len(lines[k]) > 0:
            return k
        heapq.heappop(heap)
    raise UnfinishedError("the basis is singular in exact arithmetic")

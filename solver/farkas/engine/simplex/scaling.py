"""Scaling: factors for the rows and columns that bring the matrix's entries near one.

A few passes balance each line's smallest entry against its largest, and a last one makes the largest of each column
about one. Every factor is a power of two, so scaling and unscaling round nothing.
"""

import cython
import numpy as np

from farkas.model.arrays import Bytes, Floats, Ints
from farkas.parameters.simplex import HUGE_BOUNDS, SCALING_PASSES, TINY_BOUNDS, WELL_SCALED

if not cython.compiled:
    from math import exp2, fabs, floor, inf, log2, sqrt


class Scaling:
    """Geometric scaling and equilibration. The scaled entry is row[i]·aᵢⱼ·column[j]."""

    def __init__(self, rows: int, start: Ints, index: Ints, value: Floats) -> None:
        self.rows, self.columns = rows, len(start) - 1
        self.start, self.index, self.value = start, index, value
        self.row, self.column = np.ones(rows), np.ones(self.columns)
        if not self.is_needed():
            return
        self.smallest, self.largest = np.empty(rows), np.empty(rows)
        for _ in range(SCALING_PASSES):
            self.balance_rows(by_largest=False)
            self.balance_columns(by_largest=False)
        self.balance_rows(by_largest=True)
        self.balance_columns(by_largest=True)

    def is_needed(self) -> bool:
        for p in range(self.start[self.columns]):
            if fabs(self.value[p]) > WELL_SCALED or fabs(self.value[p]) * WELL_SCALED < 1.0:
                return True
        return False

    def balance_rows(self, by_largest: bool) -> None:
        for i in range(self.rows):
            self.smallest[i], self.largest[i] = inf, 0.0
        for j in range(self.columns):
            for p in range(self.start[j], self.start[j + 1]):
                i = self.index[p]
                size = fabs(self.value[p]) * self.column[j]
                self.smallest[i] = min(self.smallest[i], size)
                self.largest[i] = max(self.largest[i], size)
        for i in range(self.rows):
            if self.largest[i] > 0.0 and by_largest:
                self.row[i] = power_of_two(1.0 / self.largest[i])
            elif self.largest[i] > 0.0:
                self.row[i] = 1.0 / (sqrt(self.smallest[i]) * sqrt(self.largest[i]))

    def balance_columns(self, by_largest: bool) -> None:
        for j in range(self.columns):
            smallest, largest = inf, 0.0
            for p in range(self.start[j], self.start[j + 1]):
                size = fabs(self.value[p]) * self.row[self.index[p]]
                smallest = min(smallest, size)
                largest = max(largest, size)
            if largest > 0.0 and by_largest:
                self.column[j] = power_of_two(1.0 / largest)
            elif largest > 0.0:
                self.column[j] = 1.0 / (sqrt(smallest) * sqrt(largest))

    def apply(self, out: Floats) -> None:
        for j in range(self.columns):
            for p in range(self.start[j], self.start[j + 1]):
                out[p] = self.row[self.index[p]] * self.value[p] * self.column[j]

    def cost_factor(self, cost: Floats) -> float:
        """The factor that brings the geometric mean of the scaled costs near one."""
        total, count = 0.0, 0.0
        for j in range(self.columns):
            if cost[j] != 0.0:
                total += log2(fabs(cost[j])) + log2(self.column[j])
                count += 1.0
        return power_of_two(exp2(-total / count)) if count > 0.0 else 1.0


def common_unit(lower: Floats, upper: Floats, unit: Floats, integer: Bytes) -> float:
    """A further unit for all variables, which leaves the matrix as it is, where the bounds are all tiny or all huge.

    The tolerances are absolute, so they would swallow tiny values, and rounding would swallow them among huge ones.
    Whole numbers must stay apart, so a problem with integers never gets a larger unit.
    """
    total, count, smallest = 0.0, 0.0, inf
    for j in range(len(unit)):
        size = max(fabs(lower[j]) if lower[j] > -inf else 0.0, fabs(upper[j]) if upper[j] < inf else 0.0) / unit[j]
        if size > 0.0:
            total, count, smallest = total + log2(size), count + 1.0, min(smallest, size)
    if count > 0.0 and exp2(total / count) < TINY_BOUNDS:
        return power_of_two(exp2(total / count))
    if not HUGE_BOUNDS < smallest < inf:
        return 1.0
    for j in range(len(integer)):
        if integer[j]:
            return 1.0
    return power_of_two(smallest / HUGE_BOUNDS)


def power_of_two(factor: float) -> float:
    """The nearest one, kept so far from overflow that products of factors and data stay finite."""
    return exp2(floor(max(-200.0, min(200.0, log2(factor))) + 0.5))

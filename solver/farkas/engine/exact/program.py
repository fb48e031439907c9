"""A linear program in whole numbers: minimise cost·v, with [A −I]·v = 0 and lower ≤ v ≤ upper.

Each number of the model is read as its user wrote it: see `Source.exact`. Row i and its activity are multiplied
by `row_scale[i]`, every variable by `value_scale`, and the costs by `cost_scale`, which clears all denominators.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol, TypeAlias

import numpy as np
from flint import fmpz

from farkas.engine.problem import Problem
from farkas.model.arrays import Floats
from farkas.model.source import Source
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import check_time

Column: TypeAlias = list[tuple[int, int]]
Whole: TypeAlias = int | fmpz


def dot(column: Column, vector: Sequence[Whole]) -> Whole:
    return sum([value * vector[i] for i, value in column])


class Program(Protocol):
    """What the exact simplex needs. Each list has the columns and then the rows' activities."""

    columns: list[Column]
    cost: list[int]
    lower: list[int | None]
    upper: list[int | None]


class WholeProgram:
    """A linear program scaled to whole numbers. An absent limit is None."""

    def __init__(self, problem: Problem, source: Source, monitor: Monitor) -> None:
        self.source = source
        self.monitor = monitor
        self.row_scale = [1] * problem.rows
        self.columns = self._whole_columns(problem) + [[(i, -1)] for i in range(problem.rows)]

        costs = self._fractions(problem.cost)
        self.cost_scale = math.lcm(*{cost.denominator for cost in costs})
        self.cost = [_times(cost, self.cost_scale) for cost in costs] + [0] * problem.rows

        limits = np.r_[problem.lower, problem.row_lower, problem.upper, problem.row_upper]
        finite = np.flatnonzero(np.isfinite(limits))
        fractions = self._fractions(limits[finite])
        self.value_scale = math.lcm(*{limit.denominator for limit in fractions})
        size, scales = len(self.columns), [1] * problem.columns + self.row_scale
        whole: list[int | None] = [None] * len(limits)
        for k, limit in zip(finite.tolist(), fractions, strict=True):
            whole[k] = _times(limit, self.value_scale * scales[k % size])
        self.lower, self.upper = whole[:size], whole[size:]

    def _fractions(self, numbers: Floats) -> list[Fraction]:
        distinct, places = np.unique(numbers, return_inverse=True)
        fractions = []
        for number in distinct.tolist():
            check_time(self.monitor)
            fractions.append(self.source.exact(number))
        return [fractions[k] for k in places.tolist()]

    def _whole_columns(self, problem: Problem) -> list[Column]:
        rows, values, scale = problem.index.tolist(), self._fractions(problem.value), self.row_scale
        spans = list(map(range, problem.start[:-1].tolist(), problem.start[1:].tolist()))
        for span in spans:
            check_time(self.monitor)
            for k in span:
                scale[rows[k]] = math.lcm(scale[rows[k]], values[k].denominator)
        columns = []
        for span in spans:
            check_time(self.monitor)
            columns.append([(rows[k], _times(values[k], scale[rows[k]])) for k in span])
        return columns


def _times(fraction: Fraction, multiple_of_denominator: int) -> int:
    return fraction.numerator * (multiple_of_denominator // fraction.denominator)

"""Independent parts of a problem, which share no row. One tree over them all is the product of their own trees."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from farkas.engine.problem import Problem
from farkas.engine.support.components import components
from farkas.model.arrays import Floats, Ints, Mask
from farkas.parameters.reformulation import MOST_BUNDLES, SMALLEST_PART


def lesser_parts(problem: Problem) -> Ints:
    """A number from 0 up for the part of each column, or −1 for the largest part and for fixed columns.

    Small parts are bundled, since each search has a cost of its own.
    """
    is_free, columns = problem.lower < problem.upper, problem.entry_columns()
    links = is_free[columns]
    label = components(problem.columns + problem.rows, columns[links], problem.columns + problem.index[links])
    label = label[: problem.columns]
    integers = np.bincount(label, is_free & (problem.integer != 0), problem.columns).astype(np.int32)
    integers[integers.argmax()] = 0
    size = max(SMALLEST_PART, integers.sum() // MOST_BUNDLES)
    small = np.where(integers < size, integers, 0)
    bundle = np.where(small > 0, small.cumsum() // size, problem.columns + np.arange(problem.columns))
    part, is_lesser = np.full(problem.columns, -1, np.int32), integers[label] > 0
    part[is_lesser] = np.unique(bundle[label[is_lesser]], return_inverse=True)[1]
    return part


def with_parts_settled(problem: Problem, solve: Callable[[Problem, float], Floats | None]) -> Problem:
    """Fix each lesser part at its optimum, and free its rows.

    `solve` takes a part and its share of all their integers, and gives None unless it has proved an optimum.
    """
    part, matrix = lesser_parts(problem), problem.matrix()
    lower, upper, row_lower, row_upper = map(
        np.array, (problem.lower, problem.upper, problem.row_lower, problem.row_upper)
    )
    used = matrix @ np.where(lower == upper, lower, 0.0)
    integers = np.bincount(part[(part >= 0) & (problem.integer != 0)])
    for number, count in enumerate(integers.tolist()):
        columns, rows = part == number, np.zeros(problem.rows, bool)
        rows[matrix[:, columns].indices] = True
        if (x := solve(_part(problem, columns, rows, used), count / integers.sum())) is not None:
            lower[columns] = upper[columns] = x
            row_lower[rows], row_upper[rows] = -np.inf, np.inf
    return replace(problem, lower=lower, upper=upper, row_lower=row_lower, row_upper=row_upper)


def _part(problem: Problem, columns: Mask, rows: Mask, used: Floats) -> Problem:
    return replace(
        problem.with_matrix(problem.matrix()[:, columns][rows]),
        cost=problem.cost[columns],
        lower=problem.lower[columns],
        upper=problem.upper[columns],
        integer=problem.integer[columns],
        row_lower=(problem.row_lower - used)[rows],
        row_upper=(problem.row_upper - used)[rows],
        offset=0.0,
    )

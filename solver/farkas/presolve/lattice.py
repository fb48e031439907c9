"""Whether several equations have a common solution in whole numbers, bounds aside.

Branching never ends on unbounded integers that fail by parity, and no single row need show it. Subtracting a whole
multiple of one column from another does not change which right-hand sides can be reached. Euclid's algorithm on the
columns thus leaves one entry in a row, whose column's value is then known, and must be whole. Row by row, this is
the Hermite normal form. It runs on Python's integers, so it is exact.
"""

import numpy as np

from farkas.arrays import Ints
from farkas.problem import Problem

WIDE_RANGE = 1000  # Branching soon settles integers with fewer values than this.
BUDGET = 100_000  # Entries touched before giving up.
LARGEST_ENTRY = 2**256  # The numbers can double in length with every row.

Column = dict[int, int]


def has_no_whole_solution(problem: Problem) -> bool:
    """True only if the equations over integers, of which some must hold a wide one, contradict each other."""
    rows = _whole_equations(problem)
    if len(rows) < 2:
        return False
    by_rows = problem.matrix().tocsr()[rows]
    if by_rows.nnz > BUDGET:
        return False
    columns: dict[int, Column] = {}
    entries = by_rows.tocoo()
    for row, column, value in zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True):
        columns.setdefault(column, {})[row] = int(value)
    return _is_out_of_reach(list(columns.values()), [int(limit) for limit in problem.row_lower[rows]])


def _whole_equations(problem: Problem) -> Ints:
    """The equations of integers with whole coefficients, or none if no wide integer is in one."""
    is_wide = (problem.integer != 0) & (problem.upper - problem.lower > WIDE_RANGE)
    if not is_wide.any():
        return np.zeros(0, np.int32)
    lengths = np.diff(problem.start)
    is_usable = (problem.row_lower == problem.row_upper) & (problem.row_lower == np.rint(problem.row_lower))
    is_usable[problem.index[np.repeat(problem.integer == 0, lengths) | (problem.value != np.rint(problem.value))]] = 0
    has_wide = is_usable[problem.index[np.repeat(is_wide, lengths)]].any()
    return np.flatnonzero(is_usable & has_wide).astype(np.int32)


def _is_out_of_reach(columns: list[Column], limits: list[int]) -> bool:
    # A column waits at its first row, since all the rows above it have been cleared.
    waiting: list[list[Column]] = [[] for _ in limits]
    for column in columns:
        waiting[min(column)].append(column)
    effort = 0
    for row, crossing in enumerate(waiting):
        while len(crossing) > 1:
            pivot, *others = sorted(crossing, key=lambda column: (abs(column[row]), len(column)))
            effort += len(pivot) * len(others)
            if effort > BUDGET or max(map(abs, pivot.values())) > LARGEST_ENTRY:
                return False
            crossing[:] = [pivot]
            for column in others:
                _subtract(column, column[row] // pivot[row], pivot)
                if column:
                    waiting[min(column)].append(column)
        value, remainder = divmod(limits[row], crossing[0][row]) if crossing else (0, limits[row])
        if remainder:
            return True
        for below, entry in crossing[0].items() if crossing else ():
            limits[below] -= value * entry
    return False


def _subtract(column: Column, multiple: int, pivot: Column) -> None:
    for row, entry in pivot.items():
        column[row] = column.get(row, 0) - multiple * entry
        if column[row] == 0:
            del column[row]

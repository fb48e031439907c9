"""Big Ms that only a known solution shows to be too big.

A start time may have no bound in the model, and yet have one in every solution that is better than the incumbent.
Given such bounds, presolve shrinks the Ms, which strengthens the relaxation and lets cuts be made from their rows.
"""

import numpy as np

from farkas.engine.problem import Problem
from farkas.model.arrays import Floats, Mask
from farkas.parameters.reformulation import MIN_ROW_SHARE, MIN_SHRINKING


def columns_that_shrink_big_ms(problem: Problem, lower: Floats, upper: Floats) -> Mask:
    """Flags the columns whose deduced bounds, `lower` and `upper`, presolve should be told of. Mostly there is none."""
    is_quantity = problem.quantities()
    if not is_quantity.any():
        return is_quantity
    rows, columns = problem.index, problem.entry_columns()
    is_upper = np.isinf(problem.row_lower)
    value = np.where(is_upper[rows], problem.value, -problem.value)
    most = np.bincount(rows, value * np.where(value > 0, upper[columns], lower[columns]), problem.rows)
    is_one_sided = is_upper != np.isinf(problem.row_upper)
    limit = np.where(is_one_sided, np.where(is_upper, problem.row_upper, -problem.row_lower), -np.inf)
    is_open_integer = (problem.integer != 0) & (lower < upper)
    is_loose = np.zeros(problem.rows, bool)
    is_loose[rows[is_open_integer[columns] & (abs(value) > MIN_SHRINKING * abs(most - limit)[rows])]] = True
    is_loose &= most > limit
    flags = np.zeros(problem.columns, bool)
    if np.count_nonzero(is_loose) >= MIN_ROW_SHARE * problem.rows:
        flags[columns[is_loose[rows]]] = True
    flags &= is_quantity & ((lower > problem.lower) | (upper < problem.upper))
    return flags

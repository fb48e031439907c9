"""Whether an optimum of the scaled problem is good enough in the user's units, and what tolerances would make it so."""

import cython

from farkas.engine.simplex.state import State
from farkas.model.arrays import Floats
from farkas.parameters.simplex import POLISHED

if not cython.compiled:
    from math import fabs


def primal_tolerance_needed(state: State, unit: Floats, floor: float) -> float:
    """Just under the least violation that matters. `unit` is what one scaled unit of each variable is to the user."""
    tolerance = state.primal_tolerance
    for i in range(state.rows):
        violation = state.primal_violation(i)
        size = min(1.0, 1.0 / unit[state.basic[i]]) + fabs(state.basic_value[i])
        if violation > max(POLISHED * size, floor):
            tolerance = min(tolerance, max(POLISHED * size, floor))
    return tolerance


def dual_tolerance_needed(state: State, floor: float) -> float:
    """A wrong sign matters unless it is small beside the terms that it is the sum of, so tiny costs still count."""
    tolerance = state.dual_tolerance
    for j in range(state.variables):
        violation = state.dual_violation(j)
        if violation <= floor:
            continue
        terms = fabs(state.cost[j])
        if j < state.columns:
            for p in range(state.matrix.start[j], state.matrix.start[j + 1]):
                terms += fabs(state.matrix.value[p] * state.duals[state.matrix.index[p]])
        if violation > POLISHED * terms:
            tolerance = min(tolerance, max(POLISHED * terms, floor))
    return tolerance

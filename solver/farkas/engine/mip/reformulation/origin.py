"""Where to put the origin of an integer program whose values are large because of where they are counted from."""

import numpy as np

from farkas.engine.lp import solve_lp
from farkas.engine.problem import Problem
from farkas.engine.translation import translate
from farkas.model.arrays import Floats, Mask
from farkas.monitor.monitor import Monitor
from farkas.parameters.reformulation import FAR, SMALL_PROBLEM_ENTRIES, SWITCH_SHARE


def far_origin(problem: Problem, monitor: Monitor, iteration_limit: int) -> Floats | None:
    """The far values of the relaxation's optimum, made whole, and zero for the rest. None if there is none."""
    if not _may_be_far(problem):
        return None
    by_bounds = _far_part(np.clip(0.0, problem.lower, problem.upper))
    relaxed = solve_lp(translate(problem, by_bounds).problem, monitor, iteration_limit=iteration_limit)
    origin = _far_part(by_bounds + relaxed.simplex.vertex().x)
    origin = np.where(_is_switched(problem, origin), by_bounds, origin)
    return origin if origin.any() else None


def _far_part(x: Floats) -> Floats:
    return np.where((abs(x) >= FAR) & (abs(x) < 2**53), np.rint(x), 0.0)


def _may_be_far(problem: Problem) -> bool:
    """Whether it is worth a relaxation to find out. On a large problem, a loose bound such as 1e9 is no reason."""
    lower, upper = (np.where(np.isfinite(side), side, 0.0) for side in (problem.lower, problem.upper))
    is_small = len(problem.value) <= SMALL_PROBLEM_ENTRIES
    if ((lower >= FAR) | (upper <= -FAR)).any():
        return True
    if (((upper >= FAR) & (is_small | (problem.cost < 0))) | ((lower <= -FAR) & (is_small | (problem.cost > 0)))).any():
        return True
    limits = np.maximum(
        *(np.where(np.isfinite(side), abs(side), 0.0) for side in (problem.row_lower, problem.row_upper))
    )
    if is_small:
        return bool((limits[problem.index] >= FAR * abs(problem.value)).any())
    largest = np.zeros(problem.rows)
    np.maximum.at(largest, problem.index, abs(problem.value))
    return bool((limits >= FAR * largest)[problem.index].any())


def _is_switched(problem: Problem, origin: Floats) -> Mask:
    """Flags the amounts that an integer's big M can switch off, and those tied to them. Their true origin is zero."""
    owners, rows = problem.entry_columns(), problem.index
    switch = np.zeros(problem.rows)
    np.maximum.at(switch, rows, abs(problem.value) * (problem.integer[owners] != 0) * (origin[owners] == 0))
    flags = np.zeros(problem.columns, bool)
    while True:
        terms = problem.value * np.where(flags, 0.0, origin)[owners]
        shift, largest = np.bincount(rows, terms, problem.rows), np.zeros(problem.rows)
        np.maximum.at(largest, rows, abs(terms))
        before = np.minimum(abs(problem.row_lower), abs(problem.row_upper))
        after = np.minimum(abs(problem.row_lower - shift), abs(problem.row_upper - shift))
        is_spoilt = after > before + SWITCH_SHARE * largest
        is_held = (switch >= SWITCH_SHARE * largest) | (np.bincount(rows, flags[owners], problem.rows) > 0)
        found = owners[(is_spoilt & is_held)[rows] & (terms != 0)]
        if len(found) == 0:
            return flags
        flags[found] = True

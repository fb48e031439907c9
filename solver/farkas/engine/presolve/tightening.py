"""What one row or one column says about bounds and whole numbers. None of it needs an undo.

- *Bounds.* A row bounds each of its columns, and an integer's bound is rounded. This is the only rule here for linear
  programs, where a boxed column spares the dual simplex its phase one and lets it take long steps. There the bound is
  left loose, so that no feasible point reaches it and no basis stands on it.
- *Need.* A column that gains nothing by rising need not rise past the point where its rows are sure to be met.
- *Coefficients.* If a·x ≤ b has excess e, an integer with |a_j| > e satisfies the row by one step from its bound.
  The coefficient e says the same of whole points and cuts off fractional ones. This is what shrinks a big M.
- *Divisibility.* A row of integers moves in steps of the gcd of its coefficients, so its limits round to those steps.
- *Implied integers.* A column is whole if an equation makes it so, or if it is whole at every vertex once the
  integers are fixed.
"""

import cython

from farkas.parameters.presolve import (
    BOUND_GAIN,
    COEFFICIENT_GAIN,
    FEASIBILITY,
    FINEST_STEP,
    LARGEST_BOUND,
    LOOSENESS,
    SLIVER,
)

if not cython.compiled:
    from math import fmod
    from math import inf as INFINITY  # noqa: N812

    from numpy import ceil, floor, rint

    from farkas.engine.presolve.matrix import LOWER, UPPER
    from farkas.engine.presolve.workspace import Workspace, cancel, is_whole, limit_side
    from farkas.model.constants import INFEASIBLE, NONE


def tighten_row(work: Workspace, row: int) -> None:
    work.effort += 2 * work.rows.length(row)
    propagate_row(work, row)
    for side in range(2):
        if abs(work.rows.bound[side, row]) < INFINITY and abs(work.rows.bound[1 - side, row]) == INFINITY:
            tighten_coefficients(work, row, side)
    round_row(work, row)


def propagate_row(work: Workspace, row: int) -> None:
    for side in range(2):
        if abs(work.rows.bound[side, row]) < INFINITY and work.unbounded[1 - side, row] <= 1:
            propagate_limit(work, row, side)


def propagate_limit(work: Workspace, row: int, side: int) -> None:
    slack, tolerance, negligible = work.slack(row, side), work.tolerance(row, side), work.negligible(row, side)
    work.effort += work.rows.length(row)
    for k in range(work.rows.start[row], work.rows.end[row]):
        column, value = work.rows.index[k], work.rows.value[k]
        way = side if value > 0.0 else 1 - side
        near = work.columns.bound[1 - way, column]
        if abs(value) < negligible or (
            abs(near) < INFINITY and abs(value * (work.columns.bound[way, column] - near)) <= slack
        ):
            continue
        bound = work.implied_bound(row, column, value, way)
        if not work.integer_mode:
            room = (
                abs(bound - near) if abs(near) < INFINITY else abs(bound) + work.scale(row, side, 1 - side) / abs(value)
            )
            bound += (2 * way - 1) * (LOOSENESS * room + 2.0 * SLIVER * tolerance / abs(value))
        offer_bound(work, column, way, bound, tolerance / abs(value))


def offer_bound(work: Workspace, column: int, side: int, bound: float, tolerance: float) -> bool:
    """Take a valid bound if it is worth having."""
    old = work.columns.bound[side, column]
    if abs(bound) > LARGEST_BOUND and not abs(bound) < abs(old) < INFINITY:
        return False
    if abs(old) < INFINITY and not work.integer[column]:
        width = work.columns.upper[column] - work.columns.lower[column]
        if (2 * side - 1) * (old - bound) <= BOUND_GAIN * (width if width < INFINITY else abs(old) + abs(bound)):
            return False
        if (
            0.0
            < cancel((2 * side - 1) * (bound - work.columns.bound[1 - side, column]), abs(bound))
            < SLIVER * tolerance
        ):
            return False
    return work.tighten_bound(column, side, bound, tolerance)


def bound_by_need(work: Workspace, column: int, side: int) -> None:
    """Pull in the far bound of a column whose cost would have it on this side."""
    near, outwards = work.columns.bound[side, column], 2 * side - 1
    if outwards * work.cost[column] > 0.0 or abs(near) == INFINITY:
        return
    reach, width = 0.0, work.columns.upper[column] - work.columns.lower[column]
    for k in range(work.columns.start[column], work.columns.end[column]):
        work.effort += 1
        if work.blocks(k, side):
            value = work.columns.value[k]
            reach = max(reach, work.excess(work.columns.index[k], limit_side(value, side)) / abs(value))
            if reach >= width:
                return
    if work.integer[column]:
        reach = rint(reach) if is_whole(reach) else ceil(reach)
    offer_bound(work, column, 1 - side, near - outwards * reach, 0.0)


def tighten_coefficients(work: Workspace, row: int, side: int) -> None:
    """Shrink the integers' coefficients in a row whose only limit is on this side. Its excess stays the same."""
    excess = work.excess(row, side)
    if excess == INFINITY or excess <= work.tolerance(row, side) + work.noise(row, side, side):
        return
    if abs(excess - rint(excess)) <= work.noise(row, side, side):
        excess = rint(excess)
    for k in range(work.rows.start[row], work.rows.end[row]):
        column, value = work.rows.index[k], work.rows.value[k]
        if work.integer[column] and excess < (1.0 - COEFFICIENT_GAIN) * abs(value):
            smaller = excess if value > 0.0 else -excess
            bound = work.columns.bound[limit_side(value, side), column]
            work.set_entry(row, k, smaller)
            work.shift_limits(row, -value * bound)  # Apart, so that a big M cancels exactly.
            work.shift_limits(row, smaller * bound)


def common_step(work: Workspace, row: int) -> float:
    """The largest number that divides every coefficient of a row of integers, or zero."""
    if work.continuous[row] > 0:
        return 0.0
    smallest, largest = INFINITY, 0.0
    for k in range(work.rows.start[row], work.rows.end[row]):
        smallest, largest = min(smallest, abs(work.rows.value[k])), max(largest, abs(work.rows.value[k]))
    step = smallest
    for k in range(work.rows.start[row], work.rows.end[row]):
        other = abs(work.rows.value[k])
        if other == step or is_whole(other / step):
            continue
        # Euclid's algorithm is exact on whole numbers. On fractions it must stop at their rounding error.
        least = 0.5 if other == rint(other) and step == rint(step) else FINEST_STEP * largest
        while other > least:
            step, other = other, fmod(step, other)
        if step > 2.0 * smallest:
            return 0.0
        step = smallest / rint(smallest / step)
        if not is_whole(work.rows.value[k] / step):
            return 0.0
    return step if largest > 0.0 and work.terms_move_in_steps(row, NONE, step) else 0.0


def round_row(work: Workspace, row: int) -> None:
    """Scale a row of integers to whole coefficients with no common factor, and round its limits inwards."""
    step = common_step(work, row)
    if step == 0.0:
        return
    lower = ceil((work.rows.lower[row] - min(work.tolerance(row, LOWER), 0.5 * step)) / step) + 0.0
    upper = floor((work.rows.upper[row] + min(work.tolerance(row, UPPER), 0.5 * step)) / step)
    if lower > upper:
        work.status = INFEASIBLE
        return
    if step != 1.0:
        for k in range(work.rows.start[row], work.rows.end[row]):
            work.set_entry(row, k, rint(work.rows.value[k] / step))
    work.rows.size[row], work.unit[row] = 0.0, 1.0  # The row is exact now.
    if lower != work.rows.lower[row] or upper != work.rows.upper[row]:
        work.set_limit(row, LOWER, lower)
        work.set_limit(row, UPPER, upper)


def mark_if_implied_integer(work: Workspace, column: int) -> None:
    lower, upper = work.columns.lower[column], work.columns.upper[column]
    always, somewhere = lower == rint(lower) and upper == rint(upper), False
    for k in range(work.columns.start[column], work.columns.end[column]):
        row = work.columns.index[k]
        if always or work.is_equation(row):
            in_steps = work.moves_in_steps(row, column, work.columns.value[k])
            always, somewhere = always and in_steps, somewhere or (in_steps and work.is_equation(row))
    if always or somewhere:
        work.make_integer(column)
        work.set_bound(column, LOWER, ceil(lower - FEASIBILITY) + 0.0)
        work.set_bound(column, UPPER, floor(upper + FEASIBILITY))
        if work.columns.lower[column] > work.columns.upper[column]:
            work.status = INFEASIBLE

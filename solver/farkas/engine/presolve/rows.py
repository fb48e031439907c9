"""Rows that can be settled alone: empty, redundant, singleton and forcing.

A limit that the activity cannot pass is dropped, and so is a row with no limit left. A row of one entry is a bound.
A *forcing* row can be met only at an end of its activity, which fixes each of its columns at a bound.
"""

import cython

from farkas.engine.presolve.postsolve import record_kind
from farkas.parameters.presolve import FEASIBILITY, ROUNDING

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.engine.presolve.columns import fix_column
    from farkas.engine.presolve.matrix import LOWER, UPPER
    from farkas.engine.presolve.postsolve import Postsolve
    from farkas.engine.presolve.workspace import Workspace, limit_side
    from farkas.model.constants import AT_LOWER, BASIC, INFEASIBLE, NONE


def reduce_row(work: Workspace, row: int) -> bool:
    """Remove the row if one of this module's rules applies. Finding that none does takes constant time."""
    needed, forcing = 0, NONE
    for side in range(2):
        if abs(work.rows.bound[side, row]) < INFINITY:
            slack = work.slack(row, side)
            if slack < 0.0 and slack < -work.tolerance(row, side):
                work.status = INFEASIBLE
                return False
            harmless = FEASIBILITY * work.unit[row] if work.continuous[row] == 0 else 0.0
            if work.excess(row, side) > work.noise(row, side, side) + harmless:
                needed |= 1 << side
                if slack <= work.noise(row, side, 1 - side):
                    forcing = side
    if not needed or work.rows.length(row) == 0:
        work.drop_row(row)
    elif work.rows.length(row) == 1:
        bound_from_row(work, row, work.rows.start[row], NONE)
        work.drop_row(row)
    elif forcing != NONE and not has_negligible_entry(work, row, forcing):
        remove_forcing_row(work, row, forcing)
    else:
        for side in range(2):
            if not needed & (1 << side) and abs(work.rows.bound[side, row]) < INFINITY:
                work.set_limit(row, side, (2 * side - 1) * INFINITY)
        return False
    return True


def bound_from_row(work: Workspace, row: int, k: int, partner: int) -> None:
    """Give the column of the row entry k the bounds that its row implies.

    The row is a singleton, or an equation whose only other entry is `partner`; that column's bounds are then implied.
    """
    column, value = work.rows.index[k], work.rows.value[k]
    other = NONE if partner == NONE else work.rows.index[partner]
    other_value = 0.0 if partner == NONE else work.rows.value[partner]
    tightened = 0
    for side in range(2):
        limit = limit_side(value, side)
        tolerance = work.tolerance(row, limit)
        if partner != NONE:  # What the bound gives away, the partner's bound is broken by.
            tolerance = min(tolerance, FEASIBILITY * abs(other_value) + ROUNDING * work.scale(row, limit, 1 - limit))
        if work.tighten_bound(column, side, work.implied_bound(row, column, value, side), tolerance / abs(value)):
            tightened |= 1 << side
    if tightened and not work.integer_mode:
        work.stack.begin(BOUND_FROM_ROW, row, column)
        work.stack.write(tightened)
        work.stack.write(value)
        work.stack.write(other)
        work.stack.write(other_value)


def undo_bound_from_row(postsolve: Postsolve) -> None:
    """A column that stands at such a bound enters the basis, and what the bound came from leaves it."""
    row, column = postsolve.row, postsolve.column
    tightened, value, other, other_value = (
        postsolve.read_int(),
        postsolve.read(),
        postsolve.read_int(),
        postsolve.read(),
    )
    side = postsolve.column_status[column] - AT_LOWER
    if (side != LOWER and side != UPPER) or not tightened & (1 << side):
        return
    step = postsolve.reduced_costs[column] / value
    postsolve.duals[row] += step
    postsolve.reduced_costs[column], postsolve.column_status[column] = 0.0, BASIC
    if other == NONE:
        postsolve.row_status[row] = AT_LOWER + limit_side(value, side)
    else:
        postsolve.reduced_costs[other] = -other_value * step
        postsolve.column_status[other] = AT_LOWER + limit_side(-value * other_value, side)
        postsolve.hold_equation(row)


def has_negligible_entry(work: Workspace, row: int, side: int) -> bool:
    negligible = work.negligible(row, side)
    work.effort += work.rows.length(row)
    for k in range(work.rows.start[row], work.rows.end[row]):
        if abs(work.rows.value[k]) < negligible:
            return True
    return False


def remove_forcing_row(work: Workspace, row: int, side: int) -> None:
    if not work.integer_mode:
        work.stack.begin(FORCING_ROW, row, NONE)
        work.stack.write(side)
        work.stack.write_line(work.rows, row)
    while work.rows.length(row) > 0:
        k = work.rows.end[row] - 1
        fix_column(work, work.rows.index[k], limit_side(work.rows.value[k], 1 - side))
    work.drop_row(row)


def undo_forcing_row(postsolve: Postsolve) -> None:
    """Take the smallest dual that gives every column's reduced cost its right sign. The last to get it is basic."""
    side = postsolve.read_int()
    entries = postsolve.place
    dual, entering = 0.0, NONE
    for _ in range(postsolve.read_int()):
        column, value = postsolve.read_int(), postsolve.read()
        needed = postsolve.reduced_costs[column] / value
        if needed > dual if side == LOWER else needed < dual:
            dual, entering = needed, column
    if entering == NONE:
        return
    postsolve.place = entries
    for _ in range(postsolve.read_int()):
        column, value = postsolve.read_int(), postsolve.read()
        postsolve.reduced_costs[column] -= value * dual
    postsolve.reduced_costs[entering], postsolve.column_status[entering] = 0.0, BASIC
    postsolve.duals[postsolve.row], postsolve.row_status[postsolve.row] = dual, AT_LOWER + side


def make_tight(work: Workspace, row: int, side: int) -> None:
    """Make an equation of a row whose dual is known to lean on this limit."""
    if not work.integer_mode:
        work.stack.begin(TIGHT_ROW, row, NONE)
        work.stack.write(side)
    work.set_limit(row, 1 - side, work.rows.bound[side, row])


def undo_tight_row(postsolve: Postsolve) -> None:
    if postsolve.row_status[postsolve.row] != BASIC:
        postsolve.row_status[postsolve.row] = AT_LOWER + postsolve.read_int()


BOUND_FROM_ROW = record_kind(undo_bound_from_row)
FORCING_ROW = record_kind(undo_forcing_row)
TIGHT_ROW = record_kind(undo_tight_row)

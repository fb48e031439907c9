"""Columns that can be settled alone: fixed, empty, fixed by their cost, and forcing.

If no row blocks a column's move towards one side, and its cost does not rise that way, some optimum has it at that
bound. Where the bound is infinite, a falling cost makes the problem unbounded if it is feasible at all. With no cost
the column is *forcing*: it can go far enough to satisfy all of its rows, so they leave with it.
"""

import cython

from farkas.engine.presolve.postsolve import record_kind
from farkas.parameters.presolve import SURE_COST, WHOLE

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from numpy import ceil, floor

    from farkas.engine.presolve.matrix import LOWER, UPPER
    from farkas.engine.presolve.postsolve import Postsolve
    from farkas.engine.presolve.workspace import Workspace, limit_side
    from farkas.model.constants import AT_LOWER, AT_UPPER, BASIC, FREE, NONE, UNBOUNDED


def reduce_column(work: Workspace, column: int) -> bool:
    """Remove the column if one of this module's rules applies."""
    if work.columns.lower[column] == work.columns.upper[column]:
        fix_column(work, column, NONE)
        return True
    cost, open_side = work.cost[column], NONE
    for side in range(2):
        if (2 * side - 1) * cost <= 0.0 and not is_blocked(work, column, side):
            if abs(work.columns.bound[side, column]) < INFINITY:
                fix_column(work, column, side)
                return True
            open_side = side
    if open_side == NONE:
        return False
    if cost == 0.0:
        remove_forcing_column(work, column, open_side)
        return True
    if abs(cost) > SURE_COST * work.columns.size[column]:
        work.status = UNBOUNDED
    return False


def is_blocked(work: Workspace, column: int, side: int) -> bool:
    for k in range(work.columns.start[column], work.columns.end[column]):
        work.effort += 1
        if work.blocks(k, side):
            return True
    return False


def fix_column(work: Workspace, column: int, side: int) -> None:
    """Remove a column at one of its bounds. NONE says that they are equal, and lets the reduced cost choose."""
    value = work.columns.bound[LOWER if side == NONE else side, column]
    work.stack.begin(FIXED_COLUMN, NONE, column)
    work.stack.write(value)
    if not work.integer_mode:
        work.stack.write(side)
        work.stack.write(work.cost[column])
        work.stack.write_line(work.columns, column)
    work.drop_column(column, value)


def undo_fixed_column(postsolve: Postsolve) -> None:
    column = postsolve.column
    postsolve.x[column] = postsolve.read()
    if postsolve.has_basis:
        side, cost = postsolve.read_int(), postsolve.read()
        postsolve.reduced_costs[column] = cost - postsolve.read_product(postsolve.duals)
        if side == NONE:
            side = LOWER if postsolve.reduced_costs[column] >= 0.0 else UPPER
        postsolve.column_status[column] = AT_LOWER + side


def remove_forcing_column(work: Workspace, column: int, side: int) -> None:
    """Remove a column of no cost that is free to go to infinity on this side, and all of its rows."""
    work.stack.begin(FORCING_COLUMN, NONE, column)
    work.stack.write(side)
    work.stack.write(work.columns.bound[1 - side, column])
    work.stack.write(work.integer[column])
    work.stack.write(work.columns.length(column))
    while work.columns.length(column) > 0:
        k = work.columns.start[column]
        row, value = work.columns.index[k], work.columns.value[k]
        work.set_entry(row, work.columns.twin[k], 0.0)
        work.stack.write(row)
        work.stack.write(value)
        work.stack.write(work.rows.bound[limit_side(value, 1 - side), row])
        work.stack.write_line(work.rows, row)
        work.drop_row(row)
    work.drop_column(column, 0.0)


def undo_forcing_column(postsolve: Postsolve) -> None:
    """Go just as far as the most demanding row asks. That row is then tight, and all the duals stay zero."""
    column = postsolve.column
    side, x, is_integer = postsolve.read_int(), postsolve.read(), postsolve.read_int()
    tight_row, tight_side = NONE, NONE
    for _ in range(postsolve.read_int()):
        row, value, limit = postsolve.read_int(), postsolve.read(), postsolve.read()
        needed = (limit - postsolve.read_product(postsolve.x)) / value
        if needed > x if side == UPPER else needed < x:
            x, tight_row, tight_side = needed, row, limit_side(value, 1 - side)
    if tight_row != NONE:
        postsolve.column_status[column], postsolve.row_status[tight_row] = BASIC, AT_LOWER + tight_side
    elif abs(x) < INFINITY:
        postsolve.column_status[column] = AT_LOWER if side == UPPER else AT_UPPER
    else:
        postsolve.column_status[column], x = FREE, 0.0
    if is_integer:
        x = ceil(x - WHOLE) if side == UPPER else floor(x + WHOLE)
    postsolve.x[column] = x


FIXED_COLUMN = record_kind(undo_fixed_column)
FORCING_COLUMN = record_kind(undo_forcing_column)

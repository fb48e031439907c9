"""Columns that an equation determines: doubleton equations, implied-free columns and slacks.

An equation a·x = b gives x_j = (b − Σ a_k x_k) / a_j, which takes x_j out of the objective and the other rows.
What remains is to keep x_j within its bounds:

- An *implied-free* column needs nothing, since the rows keep it there. The equation leaves with it.
- In a *doubleton* the bounds pass to the other column, which makes this one implied free.
- A *slack* has no other entry. Its bounds become the limits of its row.

An inequality serves as the equation when it alone stops a column from going the way that its cost would have it go.
"""

# NumPy types an array's element as Any; the .pxd has the true types.
# mypy: no-warn-return-any

import cython

from farkas.engine.presolve.postsolve import record_kind
from farkas.parameters.presolve import (
    DOUBLETON_SHARE,
    LARGEST_SPAN,
    LARGEST_UPDATE,
    LONG_ROW,
    PIVOT_SHARE,
    SCATTER_RATIO,
    SLACK_TRIES,
)

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.engine.presolve.matrix import FOR_FILLING, FOR_SUBSTITUTION, LOWER, UPPER
    from farkas.engine.presolve.postsolve import Postsolve
    from farkas.engine.presolve.rows import bound_from_row, make_tight
    from farkas.engine.presolve.workspace import Workspace, cancel, limit_side
    from farkas.model.constants import AT_LOWER, BASIC, CONTINUE, NONE


def keeps_integrality(work: Workspace, row: int, column: int, pivot: float) -> bool:
    return not work.integer[column] or work.moves_in_steps(row, column, pivot)


def reduce_doubleton(work: Workspace, row: int) -> bool:
    """Remove an equation of two entries, with one of its columns."""
    leaving = leaving_entry(work, row)
    if leaving == NONE:
        return False
    staying = 2 * work.rows.start[row] + 1 - leaving
    bound_from_row(work, row, staying, leaving)
    if work.status != CONTINUE:
        return False
    work.span[work.rows.index[staying]] = joint_span(work, leaving, staying)
    substitute(work, row, leaving)
    return True


def leaving_entry(work: Workspace, row: int) -> int:
    """The entry of a doubleton whose column should go, or NONE."""
    leaving, staying = work.rows.start[row], work.rows.start[row] + 1
    if work.columns.length(work.rows.index[leaving]) > work.columns.length(work.rows.index[staying]):
        leaving, staying = staying, leaving
    if abs(work.rows.value[leaving]) < DOUBLETON_SHARE * abs(work.rows.value[staying]):
        leaving, staying = staying, leaving
    for _ in range(2):
        is_safe = joint_span(work, leaving, staying) <= LARGEST_SPAN
        if is_safe and keeps_integrality(work, row, work.rows.index[leaving], work.rows.value[leaving]):
            return leaving
        leaving, staying = staying, leaving
    return NONE


def joint_span(work: Workspace, leaving: int, staying: int) -> float:
    """How far in scale the staying column will be from the furthest of those that it stands for."""
    ratio = abs(work.rows.value[staying] / work.rows.value[leaving])
    span = max(work.span[work.rows.index[leaving]], 1.0) * max(ratio, 1.0 / ratio)
    return max(span, work.span[work.rows.index[staying]])


def wake_columns(work: Workspace) -> None:
    """Mark the columns of every changed row that is bounded enough to imply a bound."""
    for row in range(work.rows.count):
        if (
            work.rows.take_change(row, FOR_SUBSTITUTION)
            and min(work.unbounded[LOWER, row], work.unbounded[UPPER, row]) < 2
        ):
            work.effort += work.rows.length(row)
            for k in range(work.rows.start[row], work.rows.end[row]):
                work.columns.changed[work.rows.index[k]] |= FOR_SUBSTITUTION


def reduce_implied_free(work: Workspace, column: int, largest_fill: int) -> bool:
    """Substitute the column if the rows imply enough of its bounds, and at most so many entries are gained."""
    blocker, blocked_side = NONE, NONE
    for side in range(2):
        k = sole_blocker(work, column, side)
        if k == NONE:
            continue
        row = work.columns.index[k]
        if work.columns.length(column) == 1:
            tighten_blocker(work, column, k, side)
            remove_slack(work, row, work.columns.twin[k])
            return True
        if work.rows.length(row) == 2 and leaving_entry(work, row) != NONE:
            tighten_blocker(work, column, k, side)
            return reduce_doubleton(work, row)
        blocker, blocked_side = k, side
    if not (work.bound_is_implied(column, LOWER) and work.bound_is_implied(column, UPPER)):
        return False
    k = choose_pivot(work, column, blocker)
    if k == NONE:
        return False
    if not fill_is_within(work, work.columns.index[k], column, largest_fill):
        work.columns.changed[column] |= FOR_FILLING
        return False
    if k == blocker:
        tighten_blocker(work, column, k, blocked_side)
    substitute(work, work.columns.index[k], work.columns.twin[k])
    return True


def sole_blocker(work: Workspace, column: int, side: int) -> int:
    """The column's entry in an inequality that some optimum makes tight by moving it towards `side`, or NONE."""
    if (2 * side - 1) * work.cost[column] > 0.0:
        return NONE
    found = NONE
    for k in range(work.columns.start[column], work.columns.end[column]):
        work.effort += 1
        if work.blocks(k, side):
            if found != NONE or work.is_equation(work.columns.index[k]):
                return NONE
            found = k
    if found == NONE:
        return NONE
    row, value = work.columns.index[found], work.columns.value[found]
    if work.rows.length(row) > LONG_ROW and work.rows.changed[row] & FOR_SUBSTITUTION:
        return NONE
    if work.row_implies_bound(row, column, value, side) and keeps_integrality(work, row, column, value):
        return found
    return NONE


def tighten_blocker(work: Workspace, column: int, k: int, side: int) -> None:
    # With the implied bound gone, only the row can take up the column's cost, so its dual gets the right sign.
    work.set_bound(column, side, (2 * side - 1) * INFINITY)
    make_tight(work, work.columns.index[k], limit_side(work.columns.value[k], side))


def choose_pivot(work: Workspace, column: int, blocker: int) -> int:
    """The column's entry in the shortest row that may serve as its equation, or NONE. Doubletons have their rule."""
    best, shortest = NONE, work.columns.count + 1
    others = work.columns.length(column) - 1
    work.effort += others
    for k in range(work.columns.start[column], work.columns.end[column]):
        row = work.columns.index[k]
        length = work.rows.length(row)
        if length >= shortest or length == 2 or not (k == blocker or work.is_equation(row)):
            continue
        if others > 0 and (length > LARGEST_UPDATE // others or not is_stable(work, column, k)):
            continue
        if keeps_integrality(work, row, column, work.columns.value[k]):
            best, shortest = k, length
    return best


def is_stable(work: Workspace, column: int, k: int) -> bool:
    row, largest = work.columns.index[k], abs(work.columns.value[k]) / PIVOT_SHARE
    work.effort += work.rows.length(row) + work.columns.length(column)
    for other in range(work.rows.start[row], work.rows.end[row]):
        if abs(work.rows.value[other]) > largest:
            break
    else:
        return True
    for other in range(work.columns.start[column], work.columns.end[column]):
        if abs(work.columns.value[other]) > largest:
            return False
    return True


def fill_is_within(work: Workspace, row: int, column: int, allowed: int) -> bool:
    """Whether substituting adds at most so many entries more than it removes."""
    length = work.rows.length(row)
    allowed += length + work.columns.length(column) - 1
    if (length - 1) * (work.columns.length(column) - 1) <= allowed:
        return True
    work.rows.scatter(work.columns, row)
    for k in range(work.columns.start[column], work.columns.end[column]):
        target = work.columns.index[k]
        allowed -= length
        if work.rows.length(target) > SCATTER_RATIO * length:
            for entry in range(work.rows.start[row], work.rows.end[row]):
                allowed += work.rows.find(work.columns, target, work.rows.index[entry]) != NONE
        else:
            for entry in range(work.rows.start[target], work.rows.end[target]):
                allowed += work.rows.scattered(work.columns, row, work.rows.index[entry]) != NONE
        work.effort += min(work.rows.length(target), SCATTER_RATIO * length)
        if allowed < 0:
            return False
    return True


def substitute(work: Workspace, row: int, k: int) -> None:
    """Remove an equation, and the implied-free column of its entry k."""
    column, pivot, limit = work.rows.index[k], work.rows.value[k], work.rows.lower[row]
    work.set_entry(row, k, 0.0)
    work.stack.begin(SUBSTITUTION, row, column)
    work.stack.write(pivot)
    work.stack.write(limit)
    work.stack.write_line(work.rows, row)
    if not work.integer_mode:
        work.stack.write(work.cost[column])
        work.stack.write_line(work.columns, column)
    move_cost(work, row, column, pivot)
    while work.columns.length(column) > 0:
        last = work.columns.end[column] - 1
        target, factor = work.columns.index[last], -work.columns.value[last] / pivot
        work.set_entry(target, work.columns.twin[last], 0.0)
        add_multiple(work, target, row, factor)
    work.drop_row(row)
    work.drop_column(column, 0.0)


def move_cost(work: Workspace, row: int, column: int, pivot: float) -> None:
    """Spread a column's cost over the rest of its equation, from which its own entry is already gone."""
    dual = work.cost[column] / pivot
    if dual != 0.0:
        work.offset += dual * work.rows.lower[row]
        work.effort += work.rows.length(row)
        for k in range(work.rows.start[row], work.rows.end[row]):
            work.add_cost(work.rows.index[k], -dual * work.rows.value[k])


def add_multiple(work: Workspace, target: int, source: int, factor: float) -> None:
    """Add a multiple of the equation `source` to the row `target`."""
    searching = work.rows.length(target) > SCATTER_RATIO * work.rows.length(source)
    if not searching:
        work.rows.scatter(work.columns, target)
        work.effort += work.rows.length(target)
    for k in range(work.rows.start[source], work.rows.end[source]):
        column = work.rows.index[k]
        if searching:
            place = work.rows.find(work.columns, target, column)
            work.effort += min(work.rows.length(target), work.columns.length(column))
        else:
            place = work.rows.scattered(work.columns, target, column)
        work.add_entry(target, column, place, factor * work.rows.value[k])
        if place != NONE and place < work.rows.end[target]:  # If the entry cancelled, another has moved here.
            work.columns.offset[work.rows.index[place]] = place - work.rows.start[target]
    work.shift_limits(target, factor * work.rows.lower[source])
    work.rows.size[target] = max(work.rows.size[target], abs(factor) * work.rows.size[source])


def undo_substitution(postsolve: Postsolve) -> None:
    """The column is basic, and the equation's dual is what makes its reduced cost zero."""
    row, column = postsolve.row, postsolve.column
    pivot, limit = postsolve.read(), postsolve.read()
    postsolve.x[column] = (limit - postsolve.read_product(postsolve.x)) / pivot
    if postsolve.has_basis:
        cost = postsolve.read()
        postsolve.duals[row] = (cost - postsolve.read_product(postsolve.duals)) / pivot
        postsolve.column_status[column] = BASIC
        postsolve.hold_equation(row)


def reduce_slack(work: Workspace, row: int) -> bool:
    """Remove one slack of the row, preferring one of no cost. Only an equation can take over a cost."""
    best, tries = NONE, SLACK_TRIES if work.is_equation(row) else 0
    work.effort += work.rows.length(row)
    for k in range(work.rows.start[row], work.rows.end[row]):
        column = work.rows.index[k]
        if work.columns.end[column] - work.columns.start[column] != 1:
            continue
        if work.cost[column] == 0.0:
            if keeps_integrality(work, row, column, work.rows.value[k]):
                best = k
                break
        elif best == NONE and tries > 0:
            tries -= 1
            if keeps_start(work, row, k) and keeps_integrality(work, row, column, work.rows.value[k]):
                best = k
    if best == NONE:
        return False
    remove_slack(work, row, best)
    return True


def keeps_start(work: Workspace, row: int, slack: int) -> bool:
    """Whether the row's columns, given the slack's cost, still lean on the bounds where the dual simplex starts them.

    If not, the slack is a last resort, such as buying in. Removing it would start the simplex with it in the basis.
    """
    dual = work.cost[work.rows.index[slack]] / work.rows.value[slack]
    for k in range(work.rows.start[row], work.rows.end[row]):
        column = work.rows.index[k]
        cost = work.cost[column]
        side = LOWER if cost > 0.0 or (cost == 0.0 and work.columns.lower[column] > -INFINITY) else UPPER
        turns = (2 * side - 1) * (cost - dual * work.rows.value[k]) > 0.0
        if k != slack and turns and abs(work.columns.bound[side, column]) < INFINITY:
            return False
    return True


def remove_slack(work: Workspace, row: int, k: int) -> None:
    column, value = work.rows.index[k], work.rows.value[k]
    work.set_entry(row, k, 0.0)
    work.stack.begin(SLACK_COLUMN, row, column)
    work.stack.write(value)
    work.stack.write(work.cost[column])
    work.stack.write_range(work.columns, column)
    work.stack.write_range(work.rows, row)
    work.stack.write_line(work.rows, row)
    move_cost(work, row, column, value)
    for side in range(2):
        term = value * work.columns.bound[limit_side(value, 1 - side), column]
        work.set_limit(row, side, cancel(work.rows.bound[side, row] - term, abs(term)))
    work.drop_column(column, 0.0)


def undo_slack(postsolve: Postsolve) -> None:
    """A row at a limit has its slack at a bound. A basic row stays basic, or hands its place to the slack."""
    row, column = postsolve.row, postsolve.column
    value, cost = postsolve.read(), postsolve.read()
    lower, upper, row_lower, row_upper = postsolve.read(), postsolve.read(), postsolve.read(), postsolve.read()
    rest = postsolve.read_product(postsolve.x)
    postsolve.reduced_costs[column] = -value * postsolve.duals[row]
    postsolve.duals[row] += cost / value
    if postsolve.has_basis and postsolve.row_status[row] != BASIC:
        side = limit_side(value, 1 - (postsolve.row_status[row] - AT_LOWER))
        postsolve.x[column], postsolve.column_status[column] = lower if side == LOWER else upper, AT_LOWER + side
    elif row_lower == row_upper:
        postsolve.x[column], postsolve.column_status[column] = (row_lower - rest) / value, BASIC
    else:
        first, second = (row_lower - rest) / value, (row_upper - rest) / value
        side = postsolve.place_column(column, lower, upper, min(first, second), max(first, second))
        if side != NONE:
            postsolve.row_status[row] = AT_LOWER + limit_side(value, side)
    if row_lower == row_upper:
        postsolve.hold_equation(row)


SUBSTITUTION = record_kind(undo_substitution)
SLACK_COLUMN = record_kind(undo_slack)

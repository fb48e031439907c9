"""Forrest and Tomlin's update of the factors when one column of the basis changes, and its undoing.

`linalg.factors` describes the slots, the spike and the etas. The retired row and column stay in U: they do no harm, and
searching them out would cost as much as it saves.
"""

from farkas.engine.linalg.factors import Factors
from farkas.engine.linalg.lines import Lines


def update(factors: Factors, position: int, pivot: float) -> int:
    """Put the entering column at `position`, where its solve gave `pivot`. There must be a free slot.

    That FTRAN must be the last made `for_update`, and the last BTRAN that of the position's unit vector.
    """
    t = factors.updates
    old = factors.position_slot[position]
    new = factors.size + t
    old_pivot = 1.0 / factors.inverse_pivot[old]
    append_eta(factors, t, old_pivot)
    append_spike(factors, old, new)

    factors.retired_slot[t] = old
    factors.retired_inverse[t] = factors.inverse_pivot[old]
    factors.inverse_pivot[old] = 0.0
    factors.inverse_pivot[new] = 1.0 / (old_pivot * pivot)
    factors.position_slot[position] = new
    factors.slot_position[new] = position
    factors.updates += 1
    factors.work += 6 * (factors.row_count + factors.spike_count)
    return 0


def append_eta(factors: Factors, t: int, old_pivot: float) -> int:
    """The retired slot is among its entries, with −1."""
    factors.etas.open(t, factors.row_count)
    for k in range(factors.row_count):
        append(factors.etas, t, factors.row_index[k], -factors.row_value[k] * old_pivot)
        append(factors.eta_columns, factors.row_index[k], factors.size + t, -factors.row_value[k] * old_pivot)
    return 0


def append_spike(factors: Factors, old: int, new: int) -> int:
    factors.upper.open(new, factors.spike_count)
    factors.upper_rows.open(new, 4)
    factors.eta_columns.open(new, 0)
    for k in range(factors.spike_count):
        if factors.spike_index[k] != old:
            append(factors.upper, new, factors.spike_index[k], factors.spike_value[k])
            append(factors.upper_rows, factors.spike_index[k], new, factors.spike_value[k])
    return 0


def undo_updates(factors: Factors) -> None:
    """Go back to `undo_to` updates. Each later spike and eta is still last in the lines that it crosses."""
    while factors.updates > factors.undo_to:
        factors.updates -= 1
        t = factors.updates
        old = factors.retired_slot[t]
        new = factors.size + t
        for p in range(factors.upper.start[new], factors.upper.end[new]):
            factors.upper_rows.end[factors.upper.index[p]] -= 1
        for p in range(factors.etas.start[t], factors.etas.end[t]):
            factors.eta_columns.end[factors.etas.index[p]] -= 1
        factors.upper.used = factors.upper.start[new]
        factors.etas.used = factors.etas.start[t]
        factors.inverse_pivot[old] = factors.retired_inverse[t]
        factors.position_slot[factors.slot_position[new]] = old


def append(lines: Lines, line: int, index: int, value: float) -> int:
    if lines.end[line] == lines.limit[line]:
        lines.make_room(line, 4)
    p = lines.end[line]
    lines.index[p], lines.value[p], lines.end[line] = index, value, p + 1
    return 0

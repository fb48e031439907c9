"""Rows that are multiples of one another, and columns that are.

Parallel rows become one, with the tighter limits. If column j is r times column k, the rows see only x_k + r·x_j.
When the costs are in that ratio too, the sum becomes one column. Otherwise the cheaper one does the work, and if it
has no bound in the way, the dearer one is fixed. Candidates meet in a hash table, keyed by their normalised entries.
"""

import cython
import numpy as np

from farkas.engine.presolve.postsolve import record_kind
from farkas.parameters.presolve import HUGE_M, MAX_COMPARISONS, MERGE_RATIO, NOISE, ROUNDING, SLOTS_PER_BUCKET

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.engine.presolve.columns import fix_column
    from farkas.engine.presolve.matrix import FOR_HASHING, LOWER, UPPER, Lines
    from farkas.engine.presolve.postsolve import Postsolve
    from farkas.engine.presolve.rule import Rule
    from farkas.engine.presolve.workspace import Workspace, cancel, is_whole, limit_side
    from farkas.model.constants import AT_LOWER, BASIC, FREE, INFEASIBLE, NONE

HASH_MASK = 0x7FFFFFFF  # Products of two such numbers fit in 64 bits.


class ParallelLines(Rule):
    """The parallel rows and columns rule.

    A chained hash table: `head` has the first line of each bucket, and `following` the rest.

    Most lines have no like, and `tally`, a count of signatures that fits in the cache, keeps those out of the table.
    """

    def __init__(self, work: Workspace) -> None:
        self.work = work
        count = max(self.work.rows.count, self.work.columns.count)
        self.head = np.empty(3 * count + 1, np.int32)
        self.following = self.head[2 * count + 1 :]
        self.tally = np.empty(SLOTS_PER_BUCKET * (2 * count + 1), np.int8)

    def reduce(self) -> None:
        self.merge_lines(self.work.rows, self.work.columns)
        self.merge_lines(self.work.columns, self.work.rows)

    def merge_lines(self, lines: Lines, across: Lines) -> None:
        buckets = 1
        while buckets < lines.living:
            buckets *= 2
        slots = SLOTS_PER_BUCKET * buckets
        for bucket in range(buckets):
            self.head[bucket] = NONE
        for slot in range(slots):
            self.tally[slot] = 0
        for line in range(lines.count):
            if lines.changed[line] & FOR_HASHING and lines.end[line] > lines.start[line]:
                lines.changed[line] &= ~FOR_HASHING
                lines.signature[line] = signature(lines, line)
                self.work.effort += lines.end[line] - lines.start[line]
        for line in range(lines.count):
            if lines.alive[line]:
                slot = lines.signature[line] & (slots - 1)
                self.tally[slot] = min(self.tally[slot] + 1, 2)
        for line in range(lines.count):
            if lines.end[line] > lines.start[line] and self.tally[lines.signature[line] & (slots - 1)] > 1:
                if not self.work.running():
                    break
                self.match(lines, across, line, lines.signature[line] & (buckets - 1))

    def match(self, lines: Lines, across: Lines, line: int, bucket: int) -> None:
        """Try the line against those in its bucket, and leave only the survivors there."""
        other, before = self.head[bucket], NONE
        for _ in range(MAX_COMPARISONS):
            if other == NONE or not lines.alive[line]:
                break
            self.work.effort += 1
            if lines.signature[other] == lines.signature[line]:
                self.work.effort += lines.length(line)
                ratio = ratio_between(lines, across, line, other)
                if ratio != 0.0 and lines is self.work.rows:
                    if not (self.work.integer_mode and is_either_or(self.work, line, other, ratio)):
                        merge_rows(self.work, line, other, ratio)
                elif ratio != 0.0 and not (
                    fix_if_replaceable(self.work, line, other, ratio)
                    or fix_if_replaceable(self.work, other, line, 1.0 / ratio)
                ):
                    merge_columns(self.work, line, other, ratio)
            if lines.alive[other]:
                before = other
            elif before == NONE:
                self.head[bucket] = self.following[other]
            else:
                self.following[before] = self.following[other]
            other = self.following[other]
        if lines.alive[line]:
            self.following[line], self.head[bucket] = self.head[bucket], line


def signature(lines: Lines, line: int) -> int:
    """A hash that depends neither on the order of the entries nor on a common factor."""
    leading = lines.start[line]
    for k in range(leading + 1, lines.end[line]):
        if lines.index[k] < lines.index[leading]:
            leading = k
    scale, total = lines.value[leading], 0
    for k in range(lines.start[line], lines.end[line]):
        # The ratio, squeezed into (−1, 1) and cut into a million levels. No common fraction lies on an edge.
        share = lines.value[k] / (abs(scale) + abs(lines.value[k]))
        level = cython.cast(cython.long, (share if scale > 0.0 else -share) * 524287.0 + 524288.318)
        mixed = (level * 1597334677 + cython.cast(cython.long, lines.index[k]) * 1103515245) & HASH_MASK
        mixed = ((mixed ^ (mixed >> 15)) * 2146121005) & HASH_MASK
        total += mixed ^ (mixed >> 13)
    return total & HASH_MASK


def ratio_between(lines: Lines, across: Lines, line: int, other: int) -> float:
    """The r for which the line is r times the other, or zero."""
    if lines.length(line) != lines.length(other):
        return 0.0
    lines.scatter(across, other)
    ratio = 0.0
    for k in range(lines.start[line], lines.end[line]):
        place = lines.scattered(across, other, lines.index[k])
        if place == NONE:
            return 0.0
        if ratio == 0.0:
            ratio = lines.value[k] / lines.value[place]
        elif abs(lines.value[k] - ratio * lines.value[place]) > ROUNDING * abs(lines.value[k]):
            return 0.0
    return ratio


def is_either_or(work: Workspace, row: int, other: int, ratio: float) -> bool:
    """Whether the rows face each other, and an integer's huge M chooses between them. Merged, no M could shrink."""
    side = UPPER if work.rows.lower[other] == -INFINITY else LOWER
    if (
        abs(work.rows.bound[1 - side, other]) < INFINITY
        or abs(work.rows.bound[limit_side(ratio, side), row]) < INFINITY
    ):
        return False
    facing = work.rows.bound[limit_side(ratio, 1 - side), row] / ratio
    width = (2 * side - 1) * (work.rows.bound[side, other] - facing)
    smallest, big_m = INFINITY, 0.0
    for k in range(work.rows.start[other], work.rows.end[other]):
        smallest = min(smallest, abs(work.rows.value[k]))
        if work.integer[work.rows.index[k]]:
            big_m = max(big_m, abs(work.rows.value[k]))
    return bool(big_m >= HUGE_M * smallest and 0.5 * big_m < width < big_m)


def merge_rows(work: Workspace, row: int, kept: int, ratio: float) -> None:
    """Remove a row that is `ratio` times the kept one, which takes over its limits where they are tighter."""
    tightened = 0
    work.rows.size[kept] = max(work.rows.size[kept], work.rows.size[row] / abs(ratio))
    work.unit[kept] = min(work.unit[kept], work.unit[row] / abs(ratio))
    for side in range(2):
        outwards = 2 * side - 1
        limit, opposite = work.rows.bound[limit_side(ratio, side), row] / ratio, work.rows.bound[1 - side, kept]
        size = abs(limit) + work.rows.size[kept]
        if abs(limit) == INFINITY or cancel(outwards * (work.rows.bound[side, kept] - limit), size) <= 0.0:
            continue
        width = cancel(outwards * (limit - opposite), size)
        if width < 0.0 and width < -work.tolerance(kept, 1 - side):
            work.status = INFEASIBLE
        work.set_limit(kept, side, limit if width > 0.0 else opposite)
        tightened |= 1 << side
    if tightened and not work.integer_mode:
        work.stack.begin(PARALLEL_ROW, row, NONE)
        work.stack.write(kept)
        work.stack.write(tightened)
        work.stack.write(ratio)
    work.drop_row(row)


def undo_parallel_row(postsolve: Postsolve) -> None:
    """The dual belongs to the row that the active limit came from."""
    kept, tightened, ratio = postsolve.read_int(), postsolve.read_int(), postsolve.read()
    side = postsolve.row_status[kept] - AT_LOWER
    if postsolve.row_status[kept] != BASIC and tightened & (1 << side):
        postsolve.duals[postsolve.row] = postsolve.duals[kept] / ratio
        postsolve.row_status[postsolve.row] = AT_LOWER + limit_side(ratio, side)
        postsolve.duals[kept], postsolve.row_status[kept] = 0.0, BASIC


def fix_if_replaceable(work: Workspace, column: int, other: int, ratio: float) -> bool:
    """Fix a column that is `ratio` times the other, if the other can always take over its work at no more cost."""
    if work.integer[other] and not (work.integer[column] and is_whole(ratio)):
        return False
    dearer = work.cost[column] - ratio * work.cost[other]
    for side in range(2):
        if abs(work.columns.bound[side, column]) == INFINITY:
            continue
        if (2 * side - 1) * dearer > NOISE * abs(work.cost[column]):
            continue
        way = limit_side(ratio, 1 - side)
        # An implied bound may still carry a reduced cost, so it counts as none only where no duals are restored.
        if abs(work.columns.bound[way, other]) == INFINITY or (work.integer_mode and work.bound_is_implied(other, way)):
            fix_column(work, column, side)
            return True
    return False


def merge_columns(work: Workspace, column: int, kept: int, ratio: float) -> bool:
    """Let the kept column stand for itself plus `ratio` times this one, if their costs and kinds allow it."""
    if abs(work.cost[column] - ratio * work.cost[kept]) > NOISE * abs(work.cost[column]):
        return False
    if work.integer[column] != work.integer[kept] or (work.integer[kept] and abs(ratio) != 1.0):
        return False
    if not 1.0 / MERGE_RATIO <= abs(ratio) <= MERGE_RATIO:
        return False
    for side in range(2):
        # A free sum rests at zero when it is nonbasic, and there both of its parts must be at their bounds.
        own, other = work.columns.bound[side, kept], limit_side(ratio, 1 - side)
        is_free = abs(work.columns.bound[1 - side, kept]) == abs(work.columns.bound[1 - other, column]) == INFINITY
        if is_free and abs(own) < INFINITY and own != -ratio * work.columns.bound[other, column]:
            return False
    work.stack.begin(PARALLEL_COLUMN, NONE, column)
    work.stack.write(kept)
    work.stack.write(ratio)
    work.stack.write_range(work.columns, column)
    work.stack.write_range(work.columns, kept)
    for side in range(2):
        term = ratio * work.columns.bound[limit_side(ratio, side), column]
        work.set_bound(kept, side, cancel(work.columns.bound[side, kept] + term, abs(term)))
    work.drop_column(column, 0.0)
    return True


def undo_parallel_column(postsolve: Postsolve) -> None:
    """Split the sum so that at most one of the two is off its bounds."""
    column, kept, ratio = postsolve.column, postsolve.read_int(), postsolve.read()
    lower, upper, kept_lower, kept_upper = postsolve.read(), postsolve.read(), postsolve.read(), postsolve.read()
    total, status = postsolve.x[kept], postsolve.column_status[kept]
    postsolve.reduced_costs[column] = ratio * postsolve.reduced_costs[kept]
    if min(abs(lower), abs(upper), abs(kept_lower), abs(kept_upper)) == INFINITY:
        postsolve.x[column], postsolve.column_status[column] = 0.0, FREE
        return
    if postsolve.has_basis and status != BASIC:
        kept_side = status - AT_LOWER
        side = limit_side(ratio, kept_side)
        if status == FREE:  # The sum of two half-lines, whose ends add up to zero.
            side, kept_side = LOWER if lower > -INFINITY else UPPER, LOWER if kept_lower > -INFINITY else UPPER
        postsolve.x[column], postsolve.column_status[column] = lower if side == LOWER else upper, AT_LOWER + side
    else:
        first, second = (total - kept_lower) / ratio, (total - kept_upper) / ratio
        side = postsolve.place_column(column, lower, upper, min(first, second), max(first, second))
        if side == NONE:
            postsolve.x[kept] = total - ratio * postsolve.x[column]
            return
        kept_side = limit_side(ratio, 1 - side)
    postsolve.x[kept], postsolve.column_status[kept] = (
        kept_lower if kept_side == LOWER else kept_upper,
        AT_LOWER + kept_side,
    )


def redo_parallel_column(postsolve: Postsolve) -> None:
    """Carry a point forwards through the merge."""
    kept, ratio = postsolve.read_int(), postsolve.read()
    postsolve.x[kept] += ratio * postsolve.x[postsolve.column]


PARALLEL_ROW = record_kind(undo_parallel_row)
PARALLEL_COLUMN = record_kind(undo_parallel_column, redo=redo_parallel_column)

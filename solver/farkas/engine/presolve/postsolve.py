"""Postsolve: the stack of reductions, and the solution that is carried back through it.

Each rule writes what its undo will need, and the undo reads it in the same order. Records are undone newest first.
An undo takes an optimal basic solution of the problem after its rule, and leaves one of the problem before it:
d = c − Aᵀy holds, each row it brings back adds one basic variable, and a nonbasic variable stands on the side that
the sign of its dual allows. Rows start out basic with a zero dual, so dropping a redundant row needs no record.
"""

# NumPy types an array's element as Any; the .pxd has the true types.
# mypy: no-warn-return-any

from collections.abc import Callable
from typing import TypeAlias

import cython
import numpy as np

from farkas.model.arrays import Bytes, Floats

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.engine.presolve.matrix import LOWER, UPPER, Lines
    from farkas.model.constants import AT_LOWER, AT_UPPER, BASIC, NONE

Step: TypeAlias = Callable[["Postsolve"], None]

# By kind of record: its undo, and for a rule that changes what a column means, the step that carries a point forwards.
UNDO: list[Step] = []
REDO: dict[int, Step] = {}


def record_kind(undo: Step, redo: Step | None = None) -> int:
    """Declare a kind of record, and return the number that `begin` takes for it."""
    if redo is not None:
        REDO[len(UNDO)] = redo
    UNDO.append(undo)
    return len(UNDO) - 1


class PostsolveStack:
    """The postsolve stack.

    Records lie end to end in `data`. Each opens with the place of the one before, its kind, a row and a column.
    """

    def __init__(self, capacity: int) -> None:
        self.data = np.empty(capacity)
        self.used = 0
        self.newest = NONE

    def begin(self, kind: int, row: int, column: int) -> None:
        self.write(self.newest)
        self.newest = self.used - 1
        self.write(kind)
        self.write(row)
        self.write(column)

    def write(self, number: float) -> None:
        if self.used == self.data.shape[0]:
            self.grow(1)
        self.data[self.used] = number
        self.used += 1

    def write_range(self, lines: Lines, line: int) -> None:
        self.write(lines.lower[line])
        self.write(lines.upper[line])

    def write_line(self, lines: Lines, line: int) -> None:
        """Write the number of entries, and then the index and the value of each."""
        length = lines.length(line)
        self.write(length)
        if self.used + 2 * length > self.data.shape[0]:
            self.grow(2 * length)
        for k in range(lines.start[line], lines.end[line]):
            self.data[self.used], self.data[self.used + 1] = lines.index[k], lines.value[k]
            self.used += 2

    def grow(self, needed: int) -> None:
        larger = np.empty(2 * (self.used + needed))
        larger[: self.used] = self.data[: self.used]
        self.data = larger


class Postsolve:
    """A reader of the stack, with the solution so far under the original numbering.

    Without `has_basis` only `x` has meaning. `kind`, `row` and `column` are those of the open record.
    """

    def __init__(self, stack: PostsolveStack, x: Floats, multipliers: Floats, basis: Bytes, has_basis: bool) -> None:
        source = cython.declare(PostsolveStack, stack)
        self.data, self.previous, self.has_basis = source.data, source.newest, has_basis
        self.x, self.reduced_costs, self.column_status = x, multipliers, basis
        self.duals = self.reduced_costs[self.x.shape[0] :]
        self.row_status = self.column_status[self.x.shape[0] :]

    def step_back(self) -> bool:
        """Open the next record to undo, if there is one."""
        if self.previous == NONE:
            return False
        self.open(self.previous)
        return True

    def open(self, record: int) -> None:
        self.place = record
        self.previous = cython.cast(cython.long, self.read())
        self.kind, self.row, self.column = self.read_int(), self.read_int(), self.read_int()

    def read(self) -> float:
        self.place += 1
        return self.data[self.place - 1]

    def read_int(self) -> int:
        return cython.cast(cython.int, self.read())

    def read_product(self, vector: Floats) -> float:
        """Read a line, and give its product with the vector."""
        total = 0.0
        for _ in range(self.read_int()):
            index = self.read_int()
            total += self.read() * vector[index]
        return total

    def hold_equation(self, row: int) -> None:
        """Make an equation nonbasic. Its side matters, since an earlier rule may have made it of two inequalities."""
        self.row_status[row] = AT_LOWER if self.duals[row] >= 0.0 else AT_UPPER

    def place_column(self, column: int, lower: float, upper: float, least: float, most: float) -> int:
        """Put a column at an end of the range that its bounds share with `least`..`most`; one of the four is finite.

        At its own bound it is nonbasic and the answer is NONE. Otherwise it is basic, and the answer is the side of
        the other range: whatever sets that side must leave the basis.
        """
        if lower > -INFINITY and lower >= least:
            self.x[column], self.column_status[column] = lower, AT_LOWER
            return NONE
        if upper < INFINITY and upper <= most:
            self.x[column], self.column_status[column] = upper, AT_UPPER
            return NONE
        self.column_status[column] = BASIC
        self.x[column] = least if least > -INFINITY else most
        return LOWER if least > -INFINITY else UPPER


def undo(stack: PostsolveStack, x: Floats, multipliers: Floats, basis: Bytes, has_basis: bool) -> None:
    """Complete a solution that is given at the kept columns and rows. `multipliers` is laid out like `basis`."""
    postsolve = cython.declare(Postsolve, Postsolve(stack, x, multipliers, basis, has_basis))
    while postsolve.step_back():
        UNDO[postsolve.kind](postsolve)


def redo(stack: PostsolveStack, x: Floats) -> None:
    """Carry a point of the original problem forwards."""
    postsolve = cython.declare(Postsolve, Postsolve(stack, x, x, np.empty(len(x), np.int8), has_basis=False))
    records = []
    record = postsolve.previous
    while postsolve.step_back():
        if postsolve.kind in REDO:
            records.append(record)
        record = postsolve.previous
    for each in reversed(records):
        postsolve.open(each)
        REDO[postsolve.kind](postsolve)

"""How a function is declared, and what it may ask of the workbook."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

from farkas.formats.algebra.expressions import Algebra
from farkas.formats.workbook.addresses import Area, Cell
from farkas.formats.workbook.package import Workbook
from farkas.formats.workbook.values import Areas, Grid, Operand, Value

Work = TypeVar("Work", bound=Callable[..., Operand])


class Cells(Protocol):
    """The `Calculator`, as a formula sees it."""

    book: Workbook
    algebra: Algebra

    def read(self, cell: Cell) -> Value: ...
    def read_area(self, area: Area) -> Grid: ...
    def clipped(self, area: Area) -> Area: ...
    def check_size(self, cells: int) -> None: ...
    def lose_track(self) -> None: ...


class Context:
    """The formula in `cell`, which fills `filled` if it is an array formula."""

    def __init__(self, cells: Cells, cell: Cell, filled: Area | None = None) -> None:
        self.cells, self.cell, self.filled = cells, cell, filled
        self.algebra = cells.algebra

    def grid(self, operand: Operand) -> Grid:
        if isinstance(operand, Area):
            return self.cells.read_area(operand)
        if isinstance(operand, Areas):
            grids = [self.cells.read_area(area) for area in operand.areas]
            self.cells.check_size(size := sum(len(grid.values) for grid in grids))
            return Grid(size, 1, [value for grid in grids for value in grid.values])
        return operand if isinstance(operand, Grid) else Grid(1, 1, [operand], is_typed=True)


@dataclass(frozen=True)
class Function:
    work: Callable[..., Operand]
    kinds: str
    repeated: str
    required: int
    takes_context: bool
    scans: bool

    def kinds_of(self, count: int) -> str | None:
        """The kind of each of so many arguments, or None if the function does not take that many."""
        kinds = (self.kinds + self.repeated * count)[:count]
        return kinds if self.required <= count == len(kinds) else None

    def apply(self, context: Context, *arguments: Any) -> Operand:
        if self.scans:
            context.algebra.spend(sum(len(grid.values) for grid in arguments if isinstance(grid, Grid)))
        return self.work(context, *arguments) if self.takes_context else self.work(*arguments)


FUNCTIONS: dict[str, Function] = {}


def function(names: str, kinds: str, repeated: str = "", *, scans: bool = True) -> Callable[[Work], Work]:
    """Declare a function under names that are parted by bars. Its first parameter may be `context`.

    Each letter of `kinds`, and then of `repeated` over and over, says how an argument is passed: `v` as one value,
    `g` as a Grid, `a` as a Grid worked out as in an array formula, `r` as it is, so that a reference stays one, `A`
    likewise but worked out as an array, and `b` as `r` unless the first argument is an array. An omitted one is None.
    A function that does not go through all of its grids says `scans=False`, and accounts for its own work.
    """

    def declare(work: Work) -> Work:
        parameters = inspect.signature(work).parameters
        takes_context = "context" in parameters
        required = sum(p.default is p.empty and p.kind != p.VAR_POSITIONAL for p in parameters.values()) - takes_context
        for name in names.split("|"):
            FUNCTIONS[name] = Function(work, kinds, repeated, required, takes_context, scans)
        return work

    return declare

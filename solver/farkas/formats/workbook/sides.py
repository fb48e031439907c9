"""The objective and the two sides of each constraint, as numbers or as expressions in the changing cells."""

from collections.abc import Iterator
from typing import NamedTuple

from farkas.formats.algebra.expressions import Quantity
from farkas.formats.common.wording import quote
from farkas.formats.workbook.addresses import Area, Cell
from farkas.formats.workbook.calculator import Calculator
from farkas.formats.workbook.saved_model import Block, SavedModel
from farkas.formats.workbook.values import Areas, Fault, FaultError, Grid, Value, numeral, quantity
from farkas.model.errors import ModelError


class Comparison(NamedTuple):
    """One cell of a block's left side against its right side, which is `right_cell` if that is a cell."""

    cell: Cell
    left: Quantity
    right: Quantity
    right_cell: Cell | None


def cell_quantity(calculator: Calculator, cell: Cell) -> Quantity:
    try:
        return _quantity(calculator.value(cell))
    except FaultError as error:
        place = calculator.book.place(cell)
        need = f" (the model needs it for {place})" if error.fault.place not in ("", place) else ""
        raise ModelError(f"{error.fault.place or place} {error.fault.cause}{need}") from None


def comparisons(saved: SavedModel, calculator: Calculator, block: Block) -> Iterator[Comparison]:
    """A single cell on either side stands against each cell of the other."""
    cells = saved.cells(block.left)
    rights, shape = _right_side(saved, calculator, block)
    if len(cells) > 1 and len(rights) > 1:
        left_shape = (block.left[0].height, block.left[0].width) if len(block.left) == 1 else (len(cells), 1)
        if len(cells) != len(rights) or (left_shape != shape and 1 not in (min(left_shape), min(shape))):
            raise saved.fault(f"constraint {block.number}", "compares ranges of different sizes")
    for k in range(max(len(cells), len(rights))):
        cell = cells[k % len(cells)]
        yield Comparison(cell, cell_quantity(calculator, cell), *rights[k % len(rights)])


def _right_side(
    saved: SavedModel, calculator: Calculator, block: Block
) -> tuple[list[tuple[Quantity, Cell | None]], tuple[int, int]]:
    subject = f"the right side of constraint {block.number}"
    if not block.right:
        raise saved.fault(subject, "is missing")
    right = calculator.evaluate(block.right, saved.sheet)
    if isinstance(right, Area | Areas):
        cells = saved.cells([right] if isinstance(right, Area) else list(right.areas))
        shape = (right.height, right.width) if isinstance(right, Area) else (len(cells), 1)
        return [(cell_quantity(calculator, cell), cell) for cell in cells], shape
    grid = right if isinstance(right, Grid) else Grid(1, 1, [right])
    try:
        return [(_quantity(value), None) for value in grid.values], grid.shape
    except FaultError as error:
        fault = error.fault
        raise (
            ModelError(f"{fault.place} {fault.cause}") if fault.place else saved.fault(subject, fault.cause)
        ) from None


def _quantity(value: Value) -> Quantity:
    if isinstance(value, str) and numeral(value) is None:
        if value.strip():
            raise FaultError(Fault(f"holds the text {quote(value)} where the model needs a number"))
        return 0.0
    return quantity(value)

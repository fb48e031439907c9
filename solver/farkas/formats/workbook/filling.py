"""Putting an answer into the changing cells, and bringing the saved values of the formulas up to date.

Excel calculates again when it opens the workbook, but not in Protected View, and other programs may never do so. So
a formula that the answer reaches gets its new value or, if Farkas cannot work that out, none: never its old one.
"""

from collections import defaultdict
from collections.abc import Mapping
from xml.etree.ElementTree import Element

from farkas.formats.workbook.addresses import Cell, Spot, address_of, spot_at
from farkas.formats.workbook.calculator import Calculator
from farkas.formats.workbook.editing import Edition
from farkas.formats.workbook.markup import children, element_like, escaped, local
from farkas.formats.workbook.values import Fault, Value
from farkas.model.errors import ModelError


def fill_in(edition: Edition, answer: Mapping[Cell, float]) -> Calculator:
    """Returns the calculator, which now has the solved workbook's values."""
    book = edition.book
    calculator = Calculator(book, answer)
    changes: dict[int, dict[Spot, Value]] = defaultdict(dict)
    for number in range(len(book.sheet_names)):
        formulas = book.sheet(number).formulas
        for spot, formula in formulas.items():
            cell = (number, *spot)
            value = calculator.value(cell)
            if cell in answer:
                continue
            if (number, *formula.origin) in answer:
                place = book.place((number, *formula.origin))
                raise ModelError(f"{place} is a changing cell, but other cells share its formula; put a number in it")
            if cell in calculator.varying or not book.is_calculated or spot not in book.sheet(number).values:
                changes[number][spot] = value
    if any(cell[1:] in book.sheet(cell[0]).formulas for cell in answer):
        edition.drop_calculation_order()
    for cell, value in answer.items():
        changes[cell[0]][cell[1:]] = value
    for number, values in changes.items():
        for data in children(edition.tree(book.sheet_parts[number] or ""), "sheetData"):
            for spot, element in _cells_at(data, values).items():
                _set(element, values[spot], keep_formula=(number, *spot) not in answer)
    edition.recalculate_on_load()
    return calculator


def _cells_at(data: Element, spots: Mapping[Spot, Value]) -> dict[Spot, Element]:
    """A blank cell, and even its row, may have no element yet."""
    rows: dict[int, Element] = {}
    cells: dict[int, dict[int, Element]] = defaultdict(dict)
    row = 0
    for line in children(data, "row"):
        row, column = int(line.get("r", row + 1)), 0
        rows[row] = line
        line.set("r", str(row))
        for element in children(line, "c"):
            column = spot_at(element.attrib["r"])[1] if "r" in element.attrib else column + 1
            element.set("r", address_of(row, column))
            cells[row][column] = element
    missing = [(row, column) for row, column in spots if column not in cells[row]]
    for row, column in missing:
        cells[row][column] = element_like(data, "c", {"r": address_of(row, column)})
    for row in {row for row, _ in missing}:
        line = rows.setdefault(row, element_like(data, "row", {"r": str(row)}))
        line.attrib.pop("spans", None)
        line[:] = [cells[row][column] for column in sorted(cells[row])]
    data[:] = [rows[row] for row in sorted(rows)]
    return {spot: cells[spot[0]][spot[1]] for spot in spots}


def _set(element: Element, value: Value, *, keep_formula: bool) -> None:
    element[:] = [child for child in element if keep_formula and local(child.tag) == "f"]
    for attribute in ("t", "vm") if keep_formula else ("t", "vm", "cm"):
        element.attrib.pop(attribute, None)
    if isinstance(value, float):
        element.append(element_like(element, "v", text=repr(value + 0.0).removesuffix(".0")))
        return
    if isinstance(value, bool):
        kind, text = "b", str(int(value))
    elif isinstance(value, str):
        kind, text = "str", escaped(value)
    elif isinstance(value, Fault) and value.code in ("#DIV/0!", "#N/A", "#REF!"):  # The others may be Farkas's own.
        kind, text = "e", value.code
    else:
        return
    element.set("t", kind)
    element.append(element_like(element, "v", text=text))

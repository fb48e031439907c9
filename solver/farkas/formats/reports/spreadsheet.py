"""A report as CSV: its sections one under another, with numbers at full precision."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence

from farkas.formats.reports.document import Block, Cell, Document, Facts, Sentences, Table, Verbatim, shown

# A spreadsheet runs a cell that opens with one of these signs, and may split cells at semicolons whatever their quotes.
FORMULA = re.compile(r"""(?:^|(?<=;))(?=[\s"]*[-+=@－＋＝＠])""")
# It also turns 5/7 and 1-2 into dates.
DATE = re.compile(r"^(?=\d+[-/]\d+(?:[-/]\d+)?$)")
BYTE_ORDER_MARK = "\ufeff"  # Without it, Excel reads UTF-8 in the machine's own code page.


def as_csv(document: Document) -> str:
    rows: list[Sequence[Cell]] = [[document.title], []]
    for section in document.sections:
        rows.append([section.title])
        for block in section.blocks:
            rows += [*lines, []] if (lines := list(_rows(block))) else []
    sheet = io.StringIO()
    csv.writer(sheet, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_inert, row) for row in rows)
    text = sheet.getvalue()
    return text if text.isascii() else BYTE_ORDER_MARK + text


def _rows(block: Block) -> Iterable[Sequence[Cell]]:
    match block:
        case str():
            return [[block]]
        case Sentences(lines):
            return ([line] for line in lines)
        case Verbatim(text):
            return ([line] for line in text.splitlines())
        case Facts():
            return block.known()
        case Table(headings, rows):
            return [headings, *rows]
    return []


def _inert(cell: Cell) -> str | float:
    """The cell in a form that a spreadsheet will neither run nor turn into a date."""
    if isinstance(cell, int | float) and math.isfinite(cell):
        return int(cell) if repr(cell).endswith(".0") else cell
    return DATE.sub("'", FORMULA.sub("'", shown(cell)))

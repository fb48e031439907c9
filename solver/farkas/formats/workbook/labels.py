"""Names for cells, as in Excel's own reports: the nearest text to the left, and the nearest above."""

import re
from bisect import bisect_left
from collections.abc import Mapping

from farkas.formats.workbook.addresses import Cell, address_of, sheet_prefix
from farkas.formats.workbook.package import Workbook

MAX_LABEL = 60  # Longer text is a title or the problem's statement.
_WORD = re.compile(r"[^\W_]")  # A cell that holds only "<=" is no label.


class Labels:
    """A cell on another sheet than `home` has that sheet's name in its address."""

    def __init__(self, book: Workbook, home: int) -> None:
        self._book, self._home = book, home
        self._texts: dict[int, tuple[dict[int, list[tuple[int, str]]], ...]] = {}

    def address(self, cell: Cell) -> str:
        prefix = "" if cell[0] == self._home else sheet_prefix(self._book.sheet_names[cell[0]])
        return prefix + address_of(cell[1], cell[2])

    def label(self, cell: Cell) -> str:
        sheet, row, column = cell
        if sheet not in self._texts:
            self._texts[sheet] = self._index(sheet)
        by_row, by_column = self._texts[sheet]
        return f"{_before(by_row, row, column)} {_before(by_column, column, row)}".strip()

    def name(self, cell: Cell) -> str:
        """Such as "Tables Made (B4)"."""
        label = self.label(cell)
        return f"{label} ({self.address(cell)})" if label else self.address(cell)

    def _index(self, sheet: int) -> tuple[dict[int, list[tuple[int, str]]], ...]:
        by_row: dict[int, list[tuple[int, str]]] = {}
        by_column: dict[int, list[tuple[int, str]]] = {}
        texts = [(spot, value) for spot, value in self._book.sheet(sheet).values.items() if isinstance(value, str)]
        for (row, column), text in sorted(texts):
            if len(text) > MAX_LABEL or _WORD.search(text):
                label = " ".join(text.split()).rstrip(" :=") if len(text) <= MAX_LABEL else ""
                by_row.setdefault(row, []).append((column, label))
                by_column.setdefault(column, []).append((row, label))
        return by_row, by_column


def _before(lines: Mapping[int, list[tuple[int, str]]], line: int, position: int) -> str:
    texts = lines.get(line, [])
    found = bisect_left(texts, (position, ""))
    return texts[found - 1][1] if found else ""

"""Cells and rectangles of cells. Rows and columns count from 1, and sheets from 0."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, TypeAlias

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

Spot: TypeAlias = tuple[int, int]  # A row and a column.
Cell: TypeAlias = tuple[int, int, int]  # A sheet, a row and a column.

_PLAIN_SHEET_NAME = re.compile(r"[^\W\d][\w.]*")


class Area(NamedTuple):
    sheet: int
    top: int
    left: int
    bottom: int
    right: int

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    def cells(self) -> Iterator[Cell]:
        """Row by row."""
        columns = range(self.left, self.right + 1)
        return ((self.sheet, row, column) for row in range(self.top, self.bottom + 1) for column in columns)


@cache
def column_number(letters: str) -> int:
    if not (0 < len(letters) <= 3 and letters.isascii() and letters.isalpha()):
        raise ValueError(letters)
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


@cache
def column_letters(number: int) -> str:
    rest, last = divmod(number - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)


def spot_at(address: str) -> Spot:
    """Raises ValueError for anything but an address such as B7."""
    letters = address.rstrip("0123456789")
    row, column = int(address[len(letters) :]), column_number(letters)
    if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
        raise ValueError(address)
    return row, column


def area_at(sheet: int, address: str) -> Area:
    """Raises ValueError for anything but B7 or B7:C9."""
    first, _, last = address.replace("$", "").partition(":")
    (top, left), (bottom, right) = spot_at(first), spot_at(last or first)
    return Area(sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right))


def address_of(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def sheet_prefix(name: str) -> str:
    return f"{name}!" if _PLAIN_SHEET_NAME.fullmatch(name) else "'" + name.replace("'", "''") + "'!"

"""What a cell or a part of a formula can be worth, and Excel's rules for turning one kind into another."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias

from farkas.formats.algebra.expressions import Expression, Quantity
from farkas.formats.common.wording import quote
from farkas.formats.workbook.addresses import Area

_NUMERAL = re.compile(r"\s*([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?)\s*(%?)\s*")
MAX_NUMERAL = 100


@dataclass(frozen=True)
class Fault:
    """Why there is no value. It is a value itself, since it matters only if the model turns out to need it.

    `code` is Excel's, such as #N/A, or empty where Excel has a value that Farkas cannot follow. `cause` goes on from
    `place`, the cell where the fault arose.
    """

    cause: str
    code: str = ""
    place: str = ""

    def at(self, place: str) -> "Fault":
        return self if self.place else replace(self, place=place)


class FaultError(Exception):
    """Ends a function's work with a fault as its value."""

    def __init__(self, fault: Fault | str) -> None:
        self.fault = Fault(fault) if isinstance(fault, str) else fault


def excel_error(code: str, reason: str = "") -> Fault:
    return Fault(f"gives {code}{reason and f': {reason}'}", code)


@dataclass(frozen=True)
class Condition:
    """That `excess`, which depends on the changing cells, is above 0. At 0 itself it may go either way."""

    excess: Expression


Value: TypeAlias = float | str | bool | Expression | Condition | Fault | None  # None is a blank.
Constant: TypeAlias = float | str | bool | None

DECIDES = "compares or looks up a value that depends on the changing cells, which is not linear"


@dataclass(eq=False)
class Grid:
    """An array, or the values of a range, row by row. `is_typed` marks a lone value that came from no cell."""

    height: int
    width: int
    values: Sequence[Value]
    is_typed: bool = False
    _lines: dict[tuple[bool, int], "Grid"] = field(default_factory=dict, repr=False)

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, self.width

    def row(self, k: int) -> "Grid":
        if (True, k) not in self._lines:
            self._lines[True, k] = Grid(1, self.width, self.values[k * self.width : (k + 1) * self.width])
        return self._lines[True, k]

    def column(self, k: int) -> "Grid":
        if (False, k) not in self._lines:
            self._lines[False, k] = Grid(self.height, 1, self.values[k :: self.width])
        return self._lines[False, k]

    def stretched_at(self, row: int, column: int) -> Value:
        """The entry, where a single row or column repeats for ever."""
        row, column = row * (self.height > 1), column * (self.width > 1)
        inside = row < self.height and column < self.width
        return self.values[row * self.width + column] if inside else excel_error("#N/A", "its arrays differ in size")

    @cached_property
    def keys(self) -> list[tuple[int, float | str] | None]:
        """Each entry's `sort_key`, or None for a blank, an error or an unknown. Any other fault is raised."""
        return [
            None
            if isinstance(value, Expression | None) or (isinstance(value, Fault) and value.code)
            else sort_key(constant(value))
            for value in self.values
        ]

    def key_to_seek(self, value: Constant) -> tuple[int, float | str]:
        """An unknown is some number. So it is not the text that is sought, but it may be the number."""
        if not isinstance(value, str | bool) and self._holds_unknowns:
            raise FaultError(DECIDES)
        return sort_key(value)

    @cached_property
    def _holds_unknowns(self) -> bool:
        return any(isinstance(value, Expression) for value in self.values)

    @cached_property
    def positions(self) -> dict[tuple[int, float | str] | None, list[int]]:
        """Where each key stands. It makes a column of SUMIFs or lookups cost no more than their results."""
        positions: dict[tuple[int, float | str] | None, list[int]] = {}
        for position, key in enumerate(self.keys):
            positions.setdefault(key, []).append(position)
        return positions

    @cached_property
    def numerals(self) -> dict[float, list[int]]:
        """Where each number stands as text."""
        numerals: dict[float, list[int]] = {}
        for position, value in enumerate(self.values):
            if isinstance(value, str) and (number := numeral(value)) is not None:
                numerals.setdefault(number, []).append(position)
        return numerals


@dataclass(frozen=True)
class Areas:
    """A reference to several rectangles."""

    areas: Sequence[Area]


Operand: TypeAlias = Value | Grid | Area | Areas


def numeral(text: str) -> float | None:
    match = _NUMERAL.fullmatch(text) if len(text) <= MAX_NUMERAL else None
    return float(match[1]) / (100 if match[2] else 1) if match else None


def quantity(value: Value) -> Quantity:
    """The value as an operator takes it."""
    if isinstance(value, float | Expression):
        return value
    known = constant(value)
    if not isinstance(known, str):
        return float(known or 0)
    if (number := numeral(known)) is not None:
        return number
    if re.search(r"\d", known):  # It may be a date, or a number in the user's own notation.
        raise FaultError(f"uses the text {quote(known)} as a number; enter it as a number")
    raise FaultError(excel_error("#VALUE!", f"it uses the text {quote(known)} as a number"))


class VariesError(Exception):
    """A function needs a number, and was given something that depends on the changing cells."""


def number(value: Value) -> float:
    if isinstance(known := quantity(value), Expression):
        raise VariesError
    return known


def whole(value: Value) -> int:
    return int(number(value))


def constant(value: Value) -> Constant:
    if isinstance(value, Fault):
        raise FaultError(value)
    if isinstance(value, Expression | Condition):
        raise FaultError(DECIDES)
    return value


def text(value: Value) -> str:
    known = constant(value)
    if isinstance(known, bool):
        return str(known).upper()
    return f"{known:.15G}" if isinstance(known, float) else known or ""


def truth(value: Value) -> bool:
    known = constant(value)
    if isinstance(known, str) and known.upper() in ("TRUE", "FALSE"):
        return known.upper() == "TRUE"
    if isinstance(known, str):
        raise FaultError(excel_error("#VALUE!", f"it uses the text {quote(known)} as a condition"))
    return bool(known)


def sort_key(value: Constant) -> tuple[int, float | str]:
    """Excel's order: numbers, to 15 digits, then text in either case, then FALSE and TRUE."""
    if isinstance(value, str):
        return 1, value.lower()
    if isinstance(value, bool):
        return 2, float(value)
    return 0, float(f"{value:.15g}") if value and not value.is_integer() else value or 0.0


def quantities(*grids: Grid) -> Iterator[Quantity]:
    """The numbers as SUM takes them: text and truth values count only when typed into the formula."""
    for grid in grids:
        for value in grid.values:
            if isinstance(value, float | Expression):
                yield value
            elif isinstance(value, Fault | Condition) or grid.is_typed:
                yield quantity(value)


def quantity_or_zero(value: Value) -> Quantity:
    if isinstance(value, float | Expression):
        return value
    return quantity(value) if isinstance(value, Fault | Condition) else 0.0

"""A report before it is laid out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from farkas.model import Sense
from farkas.model.text import printable
from farkas.schema.explanations import Curve

# An infinity is an absent limit, and None is something not known.
Cell: TypeAlias = str | float | None

DIGITS = 10  # Enough to show any difference that the solver's tolerances resolve, and too few to show rounding.
MAX_WHOLE = 1e15  # A float holds every whole number up to here, so these are shown in full.


@dataclass(frozen=True)
class Facts:
    """Labels, each with a value. Those whose value is None are left out."""

    pairs: Sequence[tuple[str, Cell]]

    def known(self) -> list[tuple[str, Cell]]:
        return [(label, value) for label, value in self.pairs if value is not None]


@dataclass(frozen=True)
class Table:
    """Rows of cells under headings."""

    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    def numeric(self) -> list[bool]:
        """Which columns hold a number."""
        return [any(isinstance(row[k], int | float) for row in self.rows) for k in range(len(self.headings))]


@dataclass(frozen=True)
class Sentences:
    """A list of statements, each shown as an item of its own."""

    lines: Sequence[str]


@dataclass(frozen=True)
class Verbatim:
    """Text whose lines are laid out already."""

    text: str


# A str is a paragraph. A Curve is a picture of what a table beside it holds, for the layouts that can draw.
Block: TypeAlias = str | Facts | Table | Sentences | Verbatim | Curve


@dataclass(frozen=True)
class Section:
    """A titled part of a report."""

    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Document:
    """A whole report."""

    title: str
    sections: Sequence[Section]


def figure(number: float) -> str:
    if math.isinf(number):
        return "no limit"
    if abs(number) < MAX_WHOLE and number == int(number):
        return str(int(number))
    return f"{number:.{DIGITS}g}"


def coefficient_noun(sense: Sense) -> str:
    """What a reader calls a variable's coefficient in the objective."""
    return "profit" if sense == "maximize" else "cost"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def shown(cell: Cell) -> str:
    """A cell as a reader sees it, with terminal escapes and bidirectional controls shown as escapes."""
    if cell is None:
        return ""
    return printable(cell) if isinstance(cell, str) else figure(cell)

"""A report as plain text in aligned columns."""

import textwrap
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from farkas.formats.reports.document import Block, Document, Facts, Sentences, Table, Verbatim, shown

LINE_WIDTH = 100
MAX_COLUMN_WIDTH = 60  # A longer cell overflows on its own line, and does not widen every other line.


def as_text(document: Document) -> str:
    parts = [_underlined(document.title, "=")]
    for section in document.sections:
        blocks = ["\n".join(_lines(block)) for block in section.blocks]
        parts.append(_underlined(section.title, "-") + "\n" + "\n\n".join(filter(None, blocks)))
    return "\n\n".join(parts) + "\n"


def _underlined(title: str, mark: str) -> str:
    return f"{shown(title)}\n{mark * min(cell_len(shown(title)), LINE_WIDTH)}"


def _lines(block: Block) -> Iterator[str]:
    match block:
        case str():
            yield from _wrapped(block)
        case Sentences(lines):
            # Each stays on one line, so that grep finds the whole of it.
            yield from (f"* {shown(line)}" for line in lines)
        case Verbatim(text):
            yield from text.splitlines()
        case Facts():
            yield from _aligned([[label, shown(value)] for label, value in block.known()], [False, False])
        case Table(headings, rows):
            cells = [[shown(cell) for cell in row] for row in rows]
            yield from _aligned([*_stacked(headings), *cells], block.numeric())


def _wrapped(paragraph: str) -> list[str]:
    return textwrap.wrap(shown(paragraph), LINE_WIDTH, break_long_words=False, break_on_hyphens=False)


def _stacked(headings: Sequence[str]) -> list[Sequence[str]]:
    """Headings on one line, or on two if they would fill most of a line."""
    if len("  ".join(headings)) < LINE_WIDTH * 2 // 3:
        return [headings]
    return [*zip(*(heading.rpartition(" ")[::2] for heading in headings), strict=True)]


def _aligned(rows: Sequence[Sequence[str]], numeric: Sequence[bool]) -> Iterator[str]:
    widths = [min(max(map(cell_len, column)), MAX_COLUMN_WIDTH) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(_padded, row, widths, numeric)).rstrip()


def _padded(cell: str, width: int, right: bool) -> str:
    padding = " " * (width - cell_len(cell))
    return padding + cell if right else cell + padding

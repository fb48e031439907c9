"""The work as plain text, with each pivot in brackets."""

import textwrap

from farkas.model.text import printable
from farkas.schema.steps import Steps
from farkas.textbook.handout import Block, Grid, Heading, Outline, Pivot, blocks, title

LINE_WIDTH = 100


def as_text(steps: Steps) -> str:
    return "\n\n".join([_underlined(title(steps), "="), *map(_block, blocks(steps))]) + "\n"


def _block(block: Block) -> str:
    if isinstance(block, Grid):
        return _grid(block)
    if isinstance(block, Outline):
        return "\n".join(_wrapped(line, "  " * depth + "- ") for depth, line in block.lines)
    return _underlined(printable(block), "-") if isinstance(block, Heading) else _wrapped(block)


def _underlined(heading: str, mark: str) -> str:
    return f"{heading}\n{mark * min(len(heading), LINE_WIDTH)}"


def _wrapped(text: str, bullet: str = "") -> str:
    return textwrap.fill(
        printable(text),
        LINE_WIDTH,
        initial_indent=bullet,
        subsequent_indent=" " * len(bullet),
        break_long_words=False,
        break_on_hyphens=False,
    )


def _grid(grid: Grid) -> str:
    cells = [[f"[{cell}]" if isinstance(cell, Pivot) else printable(cell) for cell in row] for row in grid.cells]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]

    def line(row: list[str], fill: str, upright: str) -> str:
        sized, parts = zip(row, widths, strict=True), []
        for kind in grid.columns:
            if kind == "|":
                parts.append(upright)
            else:
                cell, width = next(sized)
                parts.append(fill + (cell.ljust if kind == "l" else cell.rjust)(width, fill) + fill)
        return f" {''.join(parts)}".rstrip()

    rule = line([""] * len(widths), "-", "+")
    return "\n".join((f"{rule}\n" if i in grid.rules else "") + line(row, " ", "|") for i, row in enumerate(cells))

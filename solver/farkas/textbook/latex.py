"""The work as a LaTeX document, with each pivot in a box. It needs only the packages of a basic installation."""

import re

from farkas.model.text import printable
from farkas.schema.steps import Steps
from farkas.textbook.handout import Block, Grid, Heading, Number, Outline, Pivot, blocks, title

PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\renewcommand{\arraystretch}{1.3}
\newsavebox{\grid}
% Shrinks a table that is wider than the page.
\newcommand{\showgrid}{\ifdim\wd\grid>\linewidth\resizebox{\linewidth}{!}{\usebox{\grid}}\else\usebox{\grid}\fi}
\begin{document}"""

ROWS_ON_A_PAGE = 36  # A tabular cannot break across pages, so a longer grid is set as several.

SYMBOLS = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    # In braces, these cannot be taken for an argument of the \\ before them, or join their neighbour in a ligature.
    **{character: f"{{{character}}}" for character in "[]*`<>"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "-": "$-$",
    "–": "--",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "∞": r"$\infty$",
    "√": r"$\surd$",
    "⁺": "$^+$",
    "⁻": "$^-$",
    "¹": "$^1$",
}
LATIN = set(map(chr, range(0xC0, 0x100))) | set("ĂăĄąĆćČčĎďĘęĚěĞğİıĹĺĽľŁłŃńŇňŐőŒœŔŕŘřŚśŞşŠšŢţŤťŮůŰűŸŹźŻżŽž")
GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
)
GREEK = {letter: f"$\\{name}$" for letter, name in zip("αβγδεζηθικλμνξπρστφχψω", GREEK_NAMES.split(), strict=True)}
WORD_HYPHEN = re.compile(r"(?<=[A-Za-z])\$-\$(?=[A-Za-z])")
FRACTION = re.compile(r"\(?(\d+)/(\d+)\)?")


def as_latex(steps: Steps) -> str:
    parts = [PREAMBLE, rf"\section*{{{_escaped(title(steps))}}}", *map(_block, blocks(steps)), r"\end{document}"]
    return "\n\n".join(parts) + "\n"


def _block(block: Block) -> str:
    if isinstance(block, Grid):
        return "\n\n".join(_tabular(block, first) for first in range(0, len(block.cells), ROWS_ON_A_PAGE))
    if isinstance(block, Outline):
        return "\\\\\n".join(rf"\hspace*{{{depth}em}}{_escaped(line)}" for depth, line in block.lines)
    return rf"\subsection*{{{_escaped(block)}}}" if isinstance(block, Heading) else _escaped(block)


def _tabular(grid: Grid, first: int) -> str:
    rows = [
        (r"\hline " if i in grid.rules else "") + " & ".join(map(_cell, row)) + r" \\"
        for i, row in enumerate(grid.cells[first : first + ROWS_ON_A_PAGE], first)
    ]
    return "\n".join([rf"\sbox{{\grid}}{{\begin{{tabular}}{{{grid.columns}}}", *rows, r"\end{tabular}}\showgrid"])


def _cell(cell: str) -> str:
    if not isinstance(cell, Number):
        return _escaped(cell)
    number = FRACTION.sub(r"\\frac{\1}{\2}", cell)
    return rf"\fbox{{${number}$}}" if isinstance(cell, Pivot) else f"${number}$"


def _escaped(text: str) -> str:
    return WORD_HYPHEN.sub("-", "".join(map(_character, printable(text))))


def _character(character: str) -> str:
    """pdfLaTeX stops at a character that its fonts lack, so any but a Latin or Greek letter is given by its code."""
    if character in SYMBOLS or character.isascii():
        return SYMBOLS.get(character, character)
    if character in LATIN:
        return character
    return GREEK.get(character, f"{{[}}U+{ord(character):04X}{{]}}")

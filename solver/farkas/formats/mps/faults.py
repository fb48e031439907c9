"""Why the MPS parser could not go on, in the terms of whoever wrote the file."""

import re

from farkas.formats.common.draft import Catalog
from farkas.formats.common.wording import DECIMAL_COMMA, LINEAR_ONLY, at_line, quote, suggestion
from farkas.model.errors import ModelError

QUADRATIC_SECTIONS = ("QUADOBJ", "QMATRIX", "QSECTION")
SECTIONS = ("NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", *QUADRATIC_SECTIONS, "ENDATA")
UNSUPPORTED_SECTIONS = {
    "qcmatrix": "quadratic terms in constraints",
    "quads": "QUADS sections, unlike QUADOBJ and QMATRIX,",
    **dict.fromkeys(("sos", "sets"), "special ordered sets (SOS)"),
    **dict.fromkeys(("gencons", "pwlobj", "pwlnam", "pwlcon"), "general constraints and piecewise-linear objectives"),
    **dict.fromkeys(("lazycons", "usercuts", "delayedrows", "modelcuts"), "lazy constraints and user cuts"),
    "indicators": "indicator constraints",
    "csection": "cones",
}


def unsupported(keyword: str, line: int) -> ModelError:
    feature = UNSUPPORTED_SECTIONS.get(keyword.lower(), "semi-continuous variables")
    return at_line(line, f"{feature} are not supported; {LINEAR_ONLY}")


def unknown_section(word: str, line: int) -> ModelError:
    hint = suggestion(word, SECTIONS) or f"; the sections are {', '.join(SECTIONS)}"
    return at_line(line, f"{quote(word)} is not a section of an MPS file{hint}")


def undeclared_row(name: str, declared: Catalog, line: int) -> ModelError:
    hint = suggestion(name, declared.names()) or " in ROWS"
    return at_line(line, f"row {quote(name)} is not declared{hint}")


def not_a_number(word: str, line: int) -> ModelError:
    if re.fullmatch(r"[-+]?[\d.]*,\d[\d.,]*([eEdD][-+]?\d+)?", word):
        return at_line(line, f"at {quote(word)}: {DECIMAL_COMMA}")
    return at_line(line, f"{quote(word)} is not a number")


def named_objective(name: str, rows: Catalog, line: int) -> int:
    """The row that OBJNAME chose."""
    free_rows = {other: row for row, other in enumerate(rows.names()) if rows.kind[row] == ord("N")}
    if name not in free_rows:
        raise at_line(line, f"OBJNAME {quote(name)} is not among the N rows above{suggestion(name, free_rows)}")
    return free_rows[name]

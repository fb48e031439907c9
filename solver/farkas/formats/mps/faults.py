"""Why the MPS parser could not go on, in the terms of whoever wrote the file."""

import re

from farkas.formats.common.draft import Catalog
from farkas.formats.common.logic import PWL_OBJECTIVE
from farkas.formats.common.wording import DECIMAL_COMMA, LINEAR_ONLY, at_line, quote, suggestion
from farkas.model.errors import ModelError

QUADRATIC_SECTIONS = ("QUADOBJ", "QMATRIX", "QSECTION")
SECTIONS = ("NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", *QUADRATIC_SECTIONS, "ENDATA")
# The parser knows these headings only to stop at them. `logic` reads their sections.
LOGIC_SECTIONS = {
    **dict.fromkeys(("sos", "sets"), "sos"),
    **dict.fromkeys(("lazycons", "delayedrows"), "lazy"),
    **dict.fromkeys(("usercuts", "modelcuts"), "cuts"),
    "gencons": "general",
    "indicators": "indicators",
}
UNSUPPORTED_SECTIONS = {
    "qcmatrix": f"quadratic terms in constraints are not supported; {LINEAR_ONLY}",
    "quads": "QUADS sections are not supported; QUADOBJ and QMATRIX are",
    "csection": f"cones are not supported; {LINEAR_ONLY}",
    "pwlobj": PWL_OBJECTIVE,
    **dict.fromkeys(("pwlnam", "pwlcon"), "PWLNAM and PWLCON are not supported; PWL under GENCONS is, and so is LP"),
    **{name: f"the {name.upper()} section must start at the margin, before ENDATA" for name in LOGIC_SECTIONS},
}
_OTHERS = {
    "sosorg": "special ordered sets between markers are not supported; list them in an SOS section",
    "sc": "a semi-continuous bound takes a set's name, a column and a value",
}


def unsupported(keyword: str, line: int) -> ModelError:
    return at_line(line, (UNSUPPORTED_SECTIONS | _OTHERS)[keyword.lower()])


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

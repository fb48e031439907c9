"""Finding what an LP file says but its writer did not mean.

Almost any word is a legal name and makes a new variable, so `x,y >= 0` or `abs(x) <= 3` would parse, and give a wrong
answer. Where the slip is beyond doubt the file is refused; where it is only likely there is a warning.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from farkas.formats.common.draft import Draft
from farkas.formats.common.encoding import line_at
from farkas.formats.common.wording import at_line, listed, quote
from farkas.formats.lp.faults import NO_LISTS, NOT_EQUAL, QUADRATIC
from farkas.model.arrays import Mask

FUNCTIONS = ("abs", "min", "max", "sqrt", "exp", "log", "ln", "sin", "cos")
_FUNCTION = 'functions are not supported in a sum; under "General Constraints", write y = ABS ( x ), or MAX or MIN'
# Searching all the names for these first keeps the rest away from ordinary files.
_TELLTALES = (*",;/!$%", "\n(", *(f"\n{function}(" for function in FUNCTIONS))
# A name is refused if it fits one of these, and what the group holds is a variable or a list of them.
_BUILT_FROM_VARIABLES = [
    (re.compile(r"([^(\[,;]*[,;].*)"), NO_LISTS),
    (re.compile(r"(.+)[²³]"), QUADRATIC),
    (re.compile(r"(.+)!"), NOT_EQUAL),
    (re.compile(rf"(?:{'|'.join(FUNCTIONS)})\((.+)\)"), _FUNCTION),
]
_IN_PARENTHESES = re.compile(r"\([\d.]*+(.+)\)|\([\d.]+\)(.+)")
_LIST_MARK = re.compile(r"[,;]")
_ARITHMETIC = re.compile(r"[²³]$|/[\d.]+$|^%$|^[$€£¥]\d|^[\d¼½¾⅐-⅞]|^\([\d.]+\)")
_EXPONENT_OR_VARIABLE = re.compile(rb"[-+:\n][ \t]*+([\d.]++([eE]\d++))[ \t]*+(?=[-+<>=\n])")
# The parser takes this word for the heading of an empty list.
_KIND_AFTER_LAST_LIMIT = re.compile(rb"(?i)[<>=][^\n\\]*\d[ \t]++(integer|int|binary|bin)\s++end\s*+\Z")
_TAIL_BYTES = 200
_AFTER_CLOSED_COMMENT = re.compile(rb"\*\\[ \t]*+[^\s\\]")


def name_slips(draft: Draft, names: Sequence[str], used_once: Mask) -> Iterator[str]:
    """A name that recurs is taken to be meant, unless it is only another variable in parentheses."""
    every_name = "\n" + "\n".join(names)
    if every_name.isascii() and not any(telltale in every_name for telltale in _TELLTALES):
        return
    declared = set(names)
    for column, name in enumerate(names):
        if (match := _IN_PARENTHESES.fullmatch(name)) and (match[1] or match[2]) in declared:
            raise at_line(draft.columns.line[column], f"at {quote(name)}: write this term without its parentheses")
    for column in used_once.nonzero()[0].tolist():
        for pattern, cause in _BUILT_FROM_VARIABLES:
            if (match := pattern.fullmatch(names[column])) and declared >= set(_LIST_MARK.split(match[1])) - {""}:
                raise at_line(draft.columns.line[column], f"at {quote(names[column])}: {cause}")
    if suspects := list(filter(_ARITHMETIC.search, names)):
        yield f"{listed(suspects)} was read as a variable's name: LP numbers are plain decimals, with no arithmetic."
    composed = (unicodedata.normalize("NFC", name) for name in names if not unicodedata.is_normalized("NFC", name))
    if twins := [name for name in composed if name in declared]:
        yield f"The accents of {listed(twins)} are encoded in two ways, which were read as two variables."


def refuse_kind_without_list(text: bytes) -> None:
    if kind := _KIND_AFTER_LAST_LIMIT.search(text, max(len(text) - _TAIL_BYTES, 0)):
        raise at_line(line_at(text, kind.start()), f"say which variables are {kind[1].decode()}, as in x, y integer")


def text_slips(draft: Draft, names: Sequence[str], text: bytes) -> Iterator[str]:
    if draft.constants.count and (exponents := {name.encode() for name in names if name[0] in "eE"}):
        constant = next((match for match in _EXPONENT_OR_VARIABLE.finditer(text) if match[2] in exponents), None)
        if constant:
            yield (
                f"line {line_at(text, constant.start(1))}: {quote(constant[1].decode())} was read as a number. "
                f"If it is a multiple of the variable {quote(constant[2].decode())}, put a space before the name."
            )
    if b"*" in text and (comment := _AFTER_CLOSED_COMMENT.search(text)):
        line_start = text.rfind(b"\n", 0, comment.start()) + 1
        if text.startswith(b"\\*", text.index(b"\\", line_start)):
            yield (
                f"line {line_at(text, line_start)}: a comment runs to the end of its line, "
                "so what follows *\\ there was ignored."
            )

"""Why the LP parser could not go on, in the terms of whoever wrote the file."""

import re

from farkas.formats.common.wording import DECIMAL_COMMA, FORMATS_TAKEN, at_line, quote
from farkas.model.errors import ModelError

QUADRATIC = "quadratic terms may stand only in the objective, multiplied out, as in [ 4 x ^ 2 - 2 x * y ] / 2"
NO_LISTS = "a list of variables takes a limit or a kind, as in x, y >= 0 or x, y integer"
NOT_EQUAL = 'a linear model has no "not equal"'
_SOS = 'a special ordered set stands under the heading "SOS"'
_INDICATOR = "an indicator starts its line, and reads name: open = 1 -> x <= 5; <-> and <- are not supported"
# The parser knows these headings only to stop at them. `logic` reads their sections.
LOGIC_SECTIONS = {
    **dict.fromkeys(("semi-continuous", "semicontinuous", "semi continuous", "semis", "semi"), "semi"),
    **dict.fromkeys(("sos", "sos1", "sos2"), "sos"),
    **dict.fromkeys(("general constraints", "general constraint", "gencons", "pwl"), "general"),
    "pwlobj": "pwlobj",
    "lazy constraints": "lazy",
    "user cuts": "cuts",
}

_CONTEXT = 200  # Bytes of the line, to each side of the token, that the diagnosis looks at.
_LOOK_BACK = 4096  # Bytes before the token in which an unfinished line is sought, past blank lines and comments.
_TOKEN = "\0"  # Marks the token's start in that stretch of the line.
# The first pattern that is found names the cause.
_CAUSES = [
    (re.compile(pattern, re.IGNORECASE), cause)
    for pattern, cause in (
        (r"\0<?->|\0<-\s", _INDICATOR),
        (r"\0(\[|\^|\*\*|\*\s*[^\W\d])|\[\S*\s*\0?\S*\^", QUADRATIC),
        (r"\bs[12]\s*\0?:\0?:", _SOS),
        (r"\0nan\b", "NaN is not a number"),
        (r"\d\0[,_'’]\d", DECIMAL_COMMA),
        (r"\0\*", "write the coefficient before its variable, as in 3 x"),
        (r"(^|\s)[#%!]\s*\0|\0(#|//|/\*)", "a comment starts with a backslash"),
        (r"\0/", "only a number may divide, as in 1/2 x or x/2"),
        (r"^\s*(\w+\0\)|\(\w+\)\s*\0)", "a label ends with a colon"),
        (r"\0\(", "parentheses hold a sum, which only a number may multiply; a remark starts with a backslash"),
        (r"\0;|;\s*\0|;\s*$", f"LP statements take no semicolon; is this lp_solve's or AMPL's format? {FORMATS_TAKEN}"),
        (r"\w,\s*\0", NO_LISTS),
        (r"\0(<>|><|!=|≠)", NOT_EQUAL),
        (r"^\s*[^\s:<>=]+\s+\0[^:<>=+]+:", "a name may not hold a space"),
    )
]


def unexpected(text: bytes, start: int, end: int, line: int, expected: str) -> ModelError:
    """The error for the token `text[start:end]`, which is empty at the end of the text."""
    if start == end:
        return at_line(line, f"the file ends where {expected} should follow; it may be cut short")
    before = text[max(start - _CONTEXT, 0) : start].rpartition(b"\n")[2].decode(errors="ignore")
    after = text[start : start + _CONTEXT].partition(b"\n")[0].partition(b"\\")[0].decode(errors="ignore")
    cause = next((cause for pattern, cause in _CAUSES if pattern.search(before + _TOKEN + after)), None)
    word = re.split(r"\s", before)[-1] + re.split(r"\s", after)[0]
    if cause:
        return at_line(line, f"at {quote(word)}: {cause}")
    found = quote(text[start:end].decode(errors="ignore"))
    if not before.strip() and (back := _lines_back_to_unfinished(text, start, expected)):
        return at_line(line - back, f"expected {expected} after the end of this line, found {found}")
    return at_line(line, f"expected {expected}, found {found}")


def _lines_back_to_unfinished(text: bytes, start: int, expected: str) -> int:
    """How far above the line that opens at `start` a statement broke off, as one with no right side does; or 0."""
    lines = text[max(start - _LOOK_BACK, 0) : start].split(b"\n")[-2::-1]
    for back, line in enumerate(lines, 1):
        if code := line.partition(b"\\")[0].rstrip():
            return back if code.endswith((b"<", b">", b"=", b"+", b"-")) or '"<="' in expected else 0
    return 0


def unsupported(text: bytes, start: int, line: int) -> ModelError:
    found = quote(text[start : text.index(b"\n", start)].decode().strip())
    return at_line(line, f"at {found}: this section's heading must stand on a line of its own, at the margin")

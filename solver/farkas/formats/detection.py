"""Telling a file's format from its text, and naming the formats that we do not read."""

import re
from typing import Literal, TypeAlias

from farkas.formats.common.encoding import line_at
from farkas.formats.common.pasted import plain_lp
from farkas.formats.common.wording import FORMATS_TAKEN, at_line, quote
from farkas.model.errors import ModelError

Format: TypeAlias = Literal["lp", "mps", "json"]

_HEAD = 1 << 16  # How much of a file is searched for signs of another language.
# Blank lines and the comments of either format. Possessive, so that a long run of them costs no memory.
_PREAMBLE = re.compile(
    rb"(?:\s++|\xc2\xa0|\xe2\x80[\x80-\x8f\xa8-\xaf]|\xef\xbb\xbf"  # Unicode's blanks and line ends too.
    rb"|[*\\](?:[^\n\xe2]++|\xe2(?!\x80[\xa8\xa9]))*+)*+"
)
_OPENINGS: list[tuple[Format, re.Pattern[bytes]]] = [
    ("json", re.compile(rb"[{\[]")),
    ("mps", re.compile(rb"(?i)(NAME|ROWS|OBJSENS?E?|OBJNAME)(\s|$)")),
    ("lp", re.compile(rb"(?i)(m(in|ax)(imi[sz]e|imum)?|subject\s*to|such\s+that|st|s\. ?t)\b")),
]
_OTHER_LANGUAGES = [
    (re.compile(pattern, re.IGNORECASE | re.MULTILINE), language)
    for pattern, language in (
        (
            rb"\A--[^\n]*\nContent-Disposition",
            "a form upload; send the file as the raw body (curl --data-binary @FILE)",
        ),
        (rb"\A@?[\w./\\:~-]{1,200}\.(lp|mps|json)(\.gz)?\s*\Z", "a file's name, not its content (curl: @FILE)"),
        (rb"\A\s*```", "Markdown; take away the ``` lines"),
        (rb"\A\s*(//|/\*|#)[^{]*+(?<=\n)\{", "JSON after a comment, but JSON has no comments"),
        (rb"\A\s*<", "XML or HTML"),
        (rb"\A[gb]\d+ \d+ \d+", "an AMPL .nl file, which is read only as a file that has not been changed"),
        (rb"^[ \t]*(import \w|from [\w.]+ import |using JuMP|library\()", "a program; have it write an LP or MPS file"),
        (rb"^[ \t]*((positive |free |binary )?variables|equations|\$title)\b[^;]{0,999};", "a GAMS model"),
        (rb"^[ \t]*dvar\s", "an OPL model"),
        (rb"^[ \t]*(var|param|set)[ \t][^;\n]*;", "an AMPL, MathProg, Zimpl or MiniZinc model"),
        (rb"^[ \t]*(model:|m(in|ax)[ \t]*=[^;]{0,999};)", "a LINGO model"),
        (rb"^[ \t]*m(in|ax)\w*[ \t]*:[^;]{0,999};", "in lp_solve's LP format (lp_solve -wfmps converts it)"),
        (rb"\A(?:[^\n,;\t]*+\n){0,3}[^\n,;\t]*+([,;\t])[^\n]*+\n[^\n]*?\1", "a table or a spreadsheet, saved as text"),
    )
]
_COMMENTS = {"lp": re.compile(rb"\\[^\n]*+"), "mps": re.compile(rb"(?m)^\*[^\n]*+")}
# What even a faulty file of the format has, or lacks, unlike other text that happens to start with the same word.
_HALLMARKS = {"lp": re.compile(rb"[^;<>=]*+[<>=][^;]*+\Z"), "mps": re.compile(rb"(?is).*\bROWS\b")}


def detect(text: bytes) -> Format:
    start = _first_word(text)
    opening = plain_lp(text[start : start + 64].decode(errors="ignore").encode()).lstrip()
    for form, pattern in _OPENINGS:
        if pattern.match(opening):
            return form
    line = line_at(text, start)
    if not opening:
        raise at_line(1, "the file is empty" + (", but for comments" if b"*" in text or b"\\" in text else ""))
    if refusal := _other_language(_without_preamble(text, start)):
        raise refusal
    word = quote(opening.split()[0].decode())
    expected = 'LP starts with "Minimize" or "Maximize", MPS with "NAME" or "ROWS", and JSON with "{"'
    raise at_line(line, f"no model starts with {word}: {expected}. {FORMATS_TAKEN}")


def mistaken_format(text: bytes, form: Format) -> ModelError | None:
    """A better refusal for a text that starts like `form` but could not be read, if it is something else altogether."""
    text = _COMMENTS[form].sub(b"", text[:_HEAD])
    return None if _HALLMARKS[form].match(text) else _other_language(text)


def _other_language(text: bytes) -> ModelError | None:
    for pattern, language in _OTHER_LANGUAGES:
        if sign := pattern.search(text, 0, _HEAD):
            return at_line(line_at(text, sign.start()), f"this seems to be {language}. {FORMATS_TAKEN}")
    return None


def _without_preamble(text: bytes, start: int) -> bytes:
    """The text with its opening comments made blank lines, so that their commas do not make it a table."""
    return b"\n" * text.count(b"\n", 0, start) + text[start:] if text.lstrip()[:1] in b"*\\" else text


def _first_word(text: bytes) -> int:
    preamble = _PREAMBLE.match(text)
    return preamble.end() if preamble else 0

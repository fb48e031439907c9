"""Cutting typed text into headings and statements, by its lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from farkas.formats.lp.board.expressions import shape, tokens_of
from farkas.formats.lp.faults import LOGIC_SECTIONS

Section: TypeAlias = Literal["objective", "constraints", "bounds", "list", "other"]

_SUBJECT_TO = r"(?:subject\s*to(?:(?:\s+the)?\s+constraints\b)?|such\s+that|s\.\s?t\.?|st\.?)(?:(?<=\.)|(?![^\s:]))"
_SENSE = re.compile(r"\s*(m(?:in|ax)(?:imi[sz]e|imum|\.)?)(?![^\s:(+-])\s*:?", re.IGNORECASE)
_CONSTRAINTS = re.compile(rf"(?:^|(?<=[\s,])){_SUBJECT_TO}\s*:?", re.IGNORECASE)
_HEADING = re.compile(
    rf"\s*(?:(?P<constraints>{_SUBJECT_TO})|(?P<other>end|{'|'.join(LOGIC_SECTIONS)})|(?P<bounds>bounds?)"
    r"|(?P<list>generals?|gen|integers?|int|binaries|binary|bin))(?::\s*$|$|\s++(?![+<>=*/^,:])(?:(?<!\s\s)|(?!-)))",
    re.IGNORECASE,
)
_OBJECTIVE_LABEL = re.compile(r"\s*[^\W\d][^-<>=:+*/\n]*+[=:]")
_LABEL = re.compile(r"\s*[^\s:<>=+*(\[]++(?:[(\[][^\s:]*+)?\s*:")


@dataclass
class Statement:
    """A heading, or what stands under one. `text` may hold line ends, and `line` is the first one's number."""

    section: Section
    line: int
    text: str
    is_heading: bool = False

    def label_and_body(self) -> tuple[str, str]:
        label = (_OBJECTIVE_LABEL if self.section == "objective" else _LABEL).match(self.text)
        return (label[0].strip(), self.text[label.end() :]) if label else ("", self.text)


def statements_of(text: str) -> Iterator[Statement]:
    current, open_ended, kinds = None, False, ""
    for piece in _lines_and_headings(text):
        new_kinds = "" if piece.is_heading else shape(tokens_of(piece.label_and_body()[1], hyphens=False))
        if current and not piece.is_heading and _continues(piece, kinds, new_kinds, open_ended=open_ended):
            current.text += "\n" * (piece.line - current.line - current.text.count("\n")) + piece.text
            kinds += new_kinds
        else:
            yield from filter(None, [current])
            current, kinds = piece, new_kinds
            if piece.is_heading:
                yield piece
                current = None
        open_ended = not re.search("[rk]", kinds) or kinds[-1] in "+-*/(r"
    yield from filter(None, [current])


def _continues(piece: Statement, before: str, kinds: str, *, open_ended: bool) -> bool:
    """Whether a line of this shape goes on with the statement above it."""
    if piece.section == "objective":
        return True
    if piece.section != "constraints" or piece.label_and_body()[0]:
        return False
    if open_ended or kinds.startswith("r"):
        return True
    ends_in_sum = "v" in before.rpartition("r")[2]
    return ends_in_sum and (kinds.startswith("+") or (kinds.startswith("-") and "r" not in kinds))


def _lines_and_headings(text: str) -> Iterator[Statement]:
    """Comments are left out, and a "Subject To" that the text leaves out is put in."""
    section: Section | None = None
    objective_begun = False
    for number, line in enumerate(text.split("\n"), 1):
        line = line.partition("\\")[0]
        if section is None and (sense := _SENSE.match(line)):
            section, line = "objective", line[sense.end() :]
            yield Statement(section, number, sense[1], is_heading=True)
        if section in (None, "objective") and (heading := _CONSTRAINTS.search(line)):
            if (rest := line[: heading.start()]).strip():
                yield Statement("objective", number, rest)
            section, line = "constraints", line[heading.end() :]
            yield Statement(section, number, "Subject To", is_heading=True)
        elif heading := _HEADING.match(line):
            section, line = heading.lastgroup, line[heading.end() :]  # type: ignore[assignment]
            yield Statement(section or "other", number, heading[0], is_heading=True)
        elif section in ("objective", "list"):
            labelled = section == "objective" and not objective_begun
            body = Statement("objective", number, line).label_and_body()[1] if labelled else line
            if re.search("[rk]" if section == "objective" else "r", shape(tokens_of(body, hyphens=False))):
                section = "constraints"
                yield Statement(section, number, "Subject To", is_heading=True)
        if line.strip():
            objective_begun = True
            yield Statement(section or "other", number, line)

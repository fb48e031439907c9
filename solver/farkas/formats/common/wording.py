"""The phrases that the readers' errors and warnings share."""

import heapq
import json
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher

from farkas.model.errors import ModelError

FORMATS_TAKEN = "Farkas reads LP (CPLEX style), MPS (fixed or free), its own JSON, and Excel workbooks (.xlsx, .xlsm)"
LINEAR_ONLY = "Farkas solves only linear and logical constraints"
DECIMAL_COMMA = "a number takes a decimal point, not a comma, and no thousands separator"

LONGEST_QUOTE = 120
NAMES_LISTED = 3
# Ranking by edit similarity is slow, so a cheap measure first cuts the candidates down to this many.
SHORTLIST = 50
MIN_SIMILARITY = 0.5


def at_line(line: int, cause: str) -> ModelError:
    return ModelError(f"line {line}: {cause}")


def declared_twice(row: str, line: int, first_line: int) -> ModelError:
    return at_line(line, f"row {quote(row)} is declared twice, first on line {first_line}")


def quote(text: str) -> str:
    """A user's text in quotation marks: cut if it is long, and with whatever does not print spelt out."""
    if len(text) > LONGEST_QUOTE:
        text = f"{text[: LONGEST_QUOTE // 2]}…{text[-LONGEST_QUOTE // 2 :]}"
    return '"' + "".join(letter if letter.isprintable() else json.dumps(letter)[1:-1] for letter in text) + '"'


def listed(names: Sequence[str]) -> str:
    """The first few names, and how many more there are."""
    shown = ", ".join(map(quote, names[:NAMES_LISTED]))
    return shown if len(names) <= NAMES_LISTED else f"{shown} and {len(names) - NAMES_LISTED:,} more"


def suggestion(name: str, declared: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest declared one, or nothing if none is near."""
    wanted = name[:LONGEST_QUOTE].lower()
    letters = frozenset(wanted)

    def rough_distance(other: str) -> int:
        other = other[:LONGEST_QUOTE].lower()
        ends_differ = (other[:3] != wanted[:3]) + (other[-3:] != wanted[-3:])
        return len(letters.symmetric_difference(other)) + abs(len(other) - len(wanted)) + ends_differ

    def similarity(other: str) -> float:
        return SequenceMatcher(None, wanted, other[:LONGEST_QUOTE].lower()).ratio()

    nearest = max(heapq.nsmallest(SHORTLIST, declared, key=rough_distance), key=similarity, default=None)
    if nearest is None or similarity(nearest) < MIN_SIMILARITY:
        return ""
    return f"; did you mean {quote(nearest)}?"

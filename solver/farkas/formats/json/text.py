"""From JSON bytes to data, refusing what `json.loads` would drop in silence or choke on."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from farkas.formats.common.encoding import as_utf8
from farkas.formats.common.pasted import plain_json
from farkas.formats.common.validation import field_path
from farkas.formats.common.wording import DECIMAL_COMMA, at_line, quote
from farkas.formats.json.long_lists import Document, PackedList, Path, SlicingParser
from farkas.model.errors import LimitError, ModelError
from farkas.model.limits import UNLIMITED, SizeLimits, exceeded

# Python's parser recurses, so some depth is too much even without a limit. No request needs a tenth of this.
MAX_DEPTH = 200
# A variable takes one object and a constraint two; changes and scenarios get this many on top.
SPARE_CONTAINERS = 1_000_000

MIN_SLICED_BYTES = 1 << 20  # A smaller document takes little memory, and is quicker to parse whole.

_CHUNK = 1 << 20
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_STEP = np.zeros(256, np.int8)
_STEP[list(b"[{")], _STEP[list(b"]}")] = 1, -1

# Tried in order against the text where the parser stopped.
_HINTS = (
    (re.compile(r"\s*\Z"), "the JSON is cut short"),
    (re.compile(r"'"), "JSON strings take double quotation marks"),
    (re.compile(r"//|/\*|#"), "JSON has no comments"),
    (re.compile(r"None|True|False"), "JSON writes null, true and false"),
    (re.compile(r"[-+]?(inf|nan)", re.IGNORECASE), "JSON has no infinity or NaN; an absent limit is null"),
    (re.compile(r"(?<=\d,)\d"), DECIMAL_COMMA),
    (re.compile(r"[-+]?\.\d|\+\d"), "a JSON number starts with a digit or a minus sign, as in 0.5"),
)


class _Repeated(dict[str, Any]):
    """An object that gave `key` twice. It is marked while parsing, and found afterwards, when its path is known."""

    key: str


def load_json(data: bytes, limits: SizeLimits = UNLIMITED) -> Any:
    """The data in a JSON document of any encoding, gzipped or not."""
    return load_utf8(as_utf8(data, limits), limits, in_slices=False).data


def load_document(data: bytes, limits: SizeLimits = UNLIMITED) -> Document:
    """`load_json` for a document that may hold a large problem, within a few times its size in memory."""
    return load_utf8(as_utf8(data, limits), limits, in_slices=True)


def load_utf8(text: bytes, limits: SizeLimits, *, in_slices: bool) -> Document:
    if not text or text.isspace():
        raise at_line(1, "the JSON is empty")
    try:
        try:
            return _parsed(text, limits, in_slices=in_slices)
        except json.JSONDecodeError as error:
            if text.isascii():
                raise
            return _parsed(plain_json(error.doc).encode(), limits, in_slices=in_slices)
    except json.JSONDecodeError as error:
        raise at_line(error.lineno, _syntax_fault(error)) from None


def _parsed(text: bytes, limits: SizeLimits, *, in_slices: bool) -> Document:
    _check_structure(text, limits)
    marked: list[_Repeated] = []

    def as_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) == len(pairs):
            return members
        marked.append(_Repeated(members))
        marked[-1].key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        return marked[-1]

    def check_slice(items: list[Any], path: Path, start: int) -> None:
        for index, item in enumerate(items if marked else (), start):
            _refuse_repeated_key(item, (*path, index))

    long_lists: dict[Path, PackedList] = {}
    try:
        if in_slices and len(text) > MIN_SLICED_BYTES:
            parser = SlicingParser(text.decode(), json.JSONDecoder(object_pairs_hook=as_object), check_slice)
            document, long_lists = parser.parse(), parser.long_lists
        else:
            document = json.loads(text.decode(), object_pairs_hook=as_object)
    except (json.JSONDecodeError, ModelError):
        raise
    except ValueError:
        raise ModelError("the JSON holds a whole number of thousands of digits") from None
    if marked:
        _refuse_repeated_key(document, ())
    _check_counts(_member(document, "problem", dict) or document, limits)
    return Document(document, long_lists)


def _refuse_repeated_key(value: Any, path: tuple[str | int, ...]) -> None:
    if place := next(_repeated_keys(value, path), None):
        raise ModelError(f"{field_path(place)}: this key is given twice")


def _check_structure(text: bytes, limits: SizeLimits) -> None:
    """Measure the nesting before parsing: a list costs Python thirty times the bytes that spell it."""
    deepest = MAX_DEPTH if limits.json_depth is None else min(limits.json_depth, MAX_DEPTH)
    if len(text) < _CHUNK and text.count(b"[") + text.count(b"{") <= deepest:
        return
    if b"\\" in text:
        text = text.replace(b"\\\\", b"").replace(b'\\"', b"")
    structure = np.frombuffer(text.translate(None, _NOT_STRUCTURE).replace(b'""', b""), np.uint8)
    depth = containers = 0
    in_string = False
    for start in range(0, len(structure), _CHUNK):
        chunk = structure[start : start + _CHUNK]
        quoted = np.logical_xor.accumulate(chunk == ord('"')) ^ in_string
        steps = _STEP[chunk] * ~quoted
        depths = depth + np.cumsum(steps)
        if depths.max() > deepest:
            raise exceeded("json_depth", deepest)
        depth, in_string = int(depths[-1]), bool(quoted[-1])
        containers += int(np.count_nonzero(steps > 0))
        if limits.rows and limits.columns and containers > 2 * (limits.rows + limits.columns) + SPARE_CONTAINERS:
            cause = f'a model within the "rows" and "columns" limits ({limits.rows:,} and {limits.columns:,})'
            raise LimitError(f"the JSON holds more objects and lists than {cause} can", "rows")


def _check_counts(problem: Any, limits: SizeLimits) -> None:
    """Refuse a problem that is too large before its validation, which is the slow part."""
    constraints = _member(problem, "constraints", list)
    limits.check("columns", len(_member(problem, "variables", list)) + len(_member(problem, "c", list)))
    limits.check("rows", len(constraints) + len(_member(problem, "b_ub", list)) + len(_member(problem, "b_eq", list)))
    triplets = (_member(_member(problem, matrix, dict), "values", list) for matrix in ("A_ub", "A_eq", "Q"))
    terms = (_member(constraint, "terms", dict) for constraint in constraints)
    limits.check("nonzeros", sum(map(len, triplets)) + sum(map(len, terms)))


def _member(owner: Any, key: str, kind: type) -> Any:
    """`owner[key]`, or something empty if the data has another shape: validation will say so."""
    member = owner.get(key) if isinstance(owner, dict) else None
    return member if isinstance(member, kind) or (kind is list and type(member) is PackedList) else ()


def _repeated_keys(value: Any, path: tuple[str | int, ...]) -> Iterator[tuple[str | int, ...]]:
    if isinstance(value, _Repeated):
        yield (*path, value.key)
    if isinstance(value, dict | list):
        for step, member in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(member, dict | list):
                yield from _repeated_keys(member, (*path, step))


def _syntax_fault(error: json.JSONDecodeError) -> str:
    text, position = error.doc, error.pos
    cause = next((hint for pattern, hint in _HINTS if pattern.match(text, position)), None)
    if error.msg.startswith("Unterminated"):
        cause = "the JSON is cut short inside a string"
    elif text.startswith(("]", "}"), position) and text[:position].rstrip().endswith(","):
        cause = "JSON takes no comma after the last item"
    found = text[position : position + 20].partition("\n")[0]
    place = f"column {error.colno}, at {quote(found)}" if found else f"column {error.colno}"
    return f"not valid JSON ({place}): {cause or error.msg[0].lower() + error.msg[1:].removesuffix(' at')}"

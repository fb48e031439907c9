"""The long lists of a large JSON problem, parsed and validated a slice at a time.

As Python objects, and then as Pydantic's, a list takes up to thirty-five times the bytes that spell it. So only one
slice is ever in that state, and the others lie pickled in memory. The rest of the document is parsed as usual.
"""

import json
import pickle
import re
from bisect import bisect_right
from collections import namedtuple
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import chain, islice
from operator import getitem
from typing import Any, TypeAlias

from pydantic import BaseModel, ValidationError

from farkas.formats.common.validation import describe_errors
from farkas.model.errors import ModelError

Path: TypeAlias = tuple[str, ...]

SLICE_CHARACTERS = 1 << 18
MAX_SLICE_CHARACTERS = 2 * SLICE_CHARACTERS

_MATRICES = ("A_ub", "A_eq", "Q")
_FIELDS = [
    *((name,) for name in ("variables", "constraints", "c", "b_ub", "b_eq", "bounds", "integrality", *_MATRICES)),
    *((matrix, name) for matrix in _MATRICES for name in ("rows", "columns", "values")),
]
_LISTS = {(*root, *field) for root in ((), ("problem",)) for field in _FIELDS}
_OBJECTS = {path[:depth] for path in _LISTS for depth in range(len(path))}

_SPACE = re.compile(r"[ \t\n\r]*")
# What most likely lies between two items, by the first character of an item. Parsing tells whether it does.
_GAPS = {"{": re.compile(r"(?<=\})\s*,(?=\s*\{)"), "[": re.compile(r"(?<=\])\s*,(?=\s*\[)")}
_COMMA = re.compile(",")


class PackedList(Sequence[Any]):
    """A read-only list whose slices are kept pickled. Going through it in order is quick, and indexing is slow.

    With `make`, each item is made from what was stored.
    """

    def __init__(self, make: Callable[[Any], Any] | None = None) -> None:
        self._make = make
        self._slices: list[bytes] = []
        self._starts = [0]

    def add_slice(self, items: list[Any]) -> None:
        self._slices.append(pickle.dumps(items, pickle.HIGHEST_PROTOCOL))
        self._starts.append(len(self) + len(items))

    def slice(self, number: int) -> list[Any]:
        items: list[Any] = pickle.loads(self._slices[number])
        return items if self._make is None else list(map(self._make, items))

    def drain(self) -> Iterator[list[Any]]:
        """The slices in order, each freed as it is given."""
        for number in range(len(self._slices)):
            items, self._slices[number] = self.slice(number), b""
            yield items

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[Any]:
        return chain.from_iterable(map(self.slice, range(len(self._slices))))

    def __getitem__(self, index: Any) -> Any:
        position = range(len(self))[index]
        number = bisect_right(self._starts, position) - 1
        return self.slice(number)[position - self._starts[number]]

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        return list(self).index(value, start, len(self) if stop is None else stop)


class SlicingParser:
    """A JSON parser that makes a PackedList of each long list of a problem, and leaves all else to `decoder`.

    `check` sees each slice, with the list's path and the slice's first index, before it is packed.
    """

    def __init__(self, text: str, decoder: json.JSONDecoder, check: Callable[[list[Any], Path, int], None]) -> None:
        self._text, self._decoder, self._check = text, decoder, check
        self.long_lists: dict[Path, PackedList] = {}

    def parse(self) -> Any:
        document, end = self._value(self._skip(0), ())
        if (end := self._skip(end)) < len(self._text):
            raise json.JSONDecodeError("Extra data", self._text, end)
        return document

    def _value(self, at: int, path: Path) -> tuple[Any, int]:
        opening, inside = self._text[at : at + 1], self._skip(at + 1)
        if not self._text.startswith(("}", "]"), inside):
            if opening == "{" and path in _OBJECTS:
                return self._object(inside, path)
            if opening == "[" and path in _LISTS:
                return self._list(inside, path)
        return self._decoder.raw_decode(self._text, at)

    def _object(self, at: int, path: Path) -> tuple[Any, int]:
        pairs, is_closed = [], False
        while not is_closed:
            if not self._text.startswith('"', at):
                raise json.JSONDecodeError("Expecting property name enclosed in double quotes", self._text, at)
            key, at = self._decoder.raw_decode(self._text, at)
            if not self._text.startswith(":", at := self._skip(at)):
                raise json.JSONDecodeError("Expecting ':' delimiter", self._text, at)
            value, at = self._value(self._skip(at + 1), (*path, key))
            pairs.append((key, value))
            at, is_closed = self._past_delimiter(at, "}")
        return self._decoder.object_pairs_hook(pairs), at

    def _list(self, at: int, path: Path) -> tuple[Any, int]:
        packed, is_closed = PackedList(), False
        while not is_closed:
            items, at, is_closed = self._slice_at_once(at) or self._slice_item_by_item(at)
            if is_closed and not packed:
                return items, at
            self._check(items, path, len(packed))
            packed.add_slice(items)
        self.long_lists[path] = packed
        return packed, at

    def _slice_at_once(self, at: int) -> tuple[list[Any], int, bool] | None:
        """Cut at a likely gap. Only at a true one, or past the list's end, does the text parse with a bracket added."""
        gaps = _GAPS.get(self._text[at : at + 1], _COMMA)
        if not (gap := gaps.search(self._text, at + SLICE_CHARACTERS, at + MAX_SLICE_CHARACTERS)):
            return None
        piece = f"[{self._text[at : gap.start()]}]"
        try:
            items, end = self._decoder.raw_decode(piece)
        except json.JSONDecodeError:
            return None
        if not items:
            return None
        return (items, self._skip(gap.end()), False) if end == len(piece) else (items, at + end - 1, True)

    def _slice_item_by_item(self, at: int) -> tuple[list[Any], int, bool]:
        items, enough, is_closed = [], at + SLICE_CHARACTERS, False
        while at < enough and not is_closed:
            item, at = self._decoder.raw_decode(self._text, at)
            items.append(item)
            at, is_closed = self._past_delimiter(at, "]")
        return items, at, is_closed

    def _past_delimiter(self, at: int, closing: str) -> tuple[int, bool]:
        if not self._text.startswith((",", closing), at := self._skip(at)):
            raise json.JSONDecodeError("Expecting ',' delimiter", self._text, at)
        return self._skip(at + 1), self._text[at] == closing

    def _skip(self, at: int) -> int:
        space = _SPACE.match(self._text, at)
        return space.end() if space else at


class Document:
    """Parsed JSON that may hold a problem. Validate `data`, and then pass the problem to `complete`.

    In `data`, only its first two items stand for each long list.
    """

    def __init__(self, data: Any, long_lists: dict[Path, PackedList]) -> None:
        self.data, self._long_lists = data, long_lists
        for path, packed in long_lists.items():
            reduce(getitem, path[:-1], data)[path[-1]] = list(islice(packed, 2))

    def complete(self, problem: BaseModel) -> None:
        """Validate the long lists, and put them in their fields of the problem."""
        for path, packed in self._long_lists.items():
            *parents, field = path[path[0] == "problem" :]
            owner = reduce(getattr, parents, problem)
            setattr(owner, field, _validated(owner, path, packed))


def _validated(owner: BaseModel, path: Path, packed: PackedList) -> PackedList:
    """Each slice is validated as the field's value, behind the list's first item, which decides a union's branch."""
    first, field, kept = packed[0], path[-1], PackedList()
    for items in packed.drain():
        try:
            owner.__pydantic_validator__.validate_assignment(owner, field, [first, *items])
        except ValidationError as invalid:
            faults = ({**fault, "loc": _place(path, fault["loc"], len(kept) - 1)} for fault in invalid.errors())
            raise ModelError(describe_errors(faults)) from None
        valid = getattr(owner, field)[1:]
        if isinstance(valid[0], BaseModel):
            if not kept:  # A tuple with the same fields stands in for each model.
                kept = PackedList(namedtuple("Item", type(valid[0]).model_fields)._make)  # type: ignore[attr-defined]
            kept.add_slice([tuple(vars(item).values()) for item in valid])
        else:
            kept.add_slice(items if valid == items else valid)  # Whole numbers pickle smaller than their floats.
    return kept


def _place(path: Path, steps: tuple[str | int, ...], shift: int) -> list[str | int]:
    """An error's path in the document, from its path in a slice."""
    index = next((k for k, step in enumerate(steps) if isinstance(step, int)), None)
    return [*path[:-1], *(int(step) + shift if k == index else step for k, step in enumerate(steps))]

"""What a parser has read so far: names with their limits, and terms, in arrays that grow.

Nothing is summed or given a default here; `assembly` does that. Each array is refused its next entry at the size
limit, so an oversized file is stopped where it crosses the limit.
"""

import secrets
from collections.abc import Callable
from functools import partial
from typing import Any

import cython
import numpy as np

from farkas.formats.common.checks import TOO_LARGE, unreachable
from farkas.formats.common.wording import at_line
from farkas.model.limits import LimitName, SizeLimits, exceeded

if not cython.compiled:
    from farkas.model.constants import NONE

    ENTRY, LENGTH, LAST, BEFORE = range(4)  # The parts of a slot.
    WORD = 7  # So many bytes make a positive 64-bit number.
    NAMESAKE = 1  # The kind of an entry whose name an earlier one has. `find` gives that earlier one.

_FIRST_CAPACITY = 64
# Indices and places in the text are 32 bits wide.
_MOST_ENTRIES = 2**30 - 1
_LONGEST_TEXT = 2**31 - 1
# Chosen anew in each process, so that no file can be written to make its names collide. Order never depends on it.
_MULTIPLIER = 1 << 30 | secrets.randbits(30) | 1


def is_given(value: float) -> bool:
    return value == value


def _enlarged(array: Any, capacity: int) -> Any:
    old = np.asarray(array)
    new = np.empty(capacity, old.dtype)
    new[: len(old)] = old
    return new


class Catalog:
    """Rows or columns in order of appearance, found by name. A name is a stretch of the text, and may be empty.

    A limit is NaN until the file gives it. `kind` is a letter that the parser chooses. `redefined` is the first
    entry to have had a finite limit replaced by another, or NONE.

    Finding names is most of the work of reading a large file, and cache misses are most of that. So a slot of the
    hash table holds a name's length and its last 14 bytes, and only a longer name has to be fetched besides.
    """

    def __init__(self, source: bytes, room: int, too_many: Callable[[str], Exception]) -> None:
        self.source = source
        self.text = source
        self.room = room
        self.too_many = too_many
        self.multiplier = _MULTIPLIER
        self.count = 0
        self.redefined = self.redefined_line = NONE
        capacity = min(_FIRST_CAPACITY, room)
        self.start = np.empty(capacity, np.int32)
        self.end = np.empty(capacity, np.int32)
        self.lower = np.full(capacity, np.nan)
        self.upper = np.full(capacity, np.nan)
        self.kind = np.empty(capacity, np.uint8)
        self.line = np.empty(capacity, np.int32)
        self.slots = np.full((2 * _FIRST_CAPACITY, 4), NONE, np.int64)

    def digest_of(self, start: int, end: int) -> int:
        digest = 1
        for at in range(start, end):
            digest = (digest ^ self.text[at]) * self.multiplier
            digest = (digest ^ (digest >> 29)) & 0x7FFFFFFF
        return digest

    def find(self, start: int, end: int) -> int:
        """The entry with this name, or NONE."""
        mask = self.slots.shape[0] - 1
        slot = self.digest_of(start, end) & mask
        last, before = self.packed(start, end), self.packed(start, end - WORD)
        while self.slots[slot, ENTRY] != NONE:
            entry: int = self.slots[slot, ENTRY]
            if (
                self.slots[slot, LAST] == last
                and self.slots[slot, BEFORE] == before
                and self.slots[slot, LENGTH] == end - start
                and (end - start <= 2 * WORD or self.is_named(entry, start, end))
            ):
                return entry
            slot = (slot + 1) & mask
        return NONE

    def packed(self, start: int, end: int) -> int:
        """The last WORD bytes of a stretch, as one number."""
        word = 0
        for at in range(max(start, end - WORD), end):
            word = word << 8 | self.text[at]
        return word

    def same(self, start: int, end: int, other: int, length: int) -> bool:
        """Whether a stretch of the text is spelt like the `length` bytes at `other`."""
        if length != end - start:
            return False
        for offset in range(length):
            if self.text[other + offset] != self.text[start + offset]:
                return False
        return True

    def is_named(self, entry: int, start: int, end: int) -> bool:
        return self.same(start, end, self.start[entry], self.end[entry] - self.start[entry])

    def add(self, start: int, end: int, kind: int, line: int) -> int:
        """Append a NAMESAKE or a name that `find` does not know, and return its entry."""
        if self.count == self.start.shape[0]:
            self.grow(line)
        entry = self.count
        self.count += 1
        self.start[entry] = start
        self.end[entry] = end
        self.kind[entry] = kind
        self.line[entry] = line
        self.place(entry)
        return entry

    def place(self, entry: int) -> None:
        if self.start[entry] == self.end[entry] or self.kind[entry] == NAMESAKE:
            return
        digest = self.digest_of(self.start[entry], self.end[entry])
        mask = self.slots.shape[0] - 1
        slot = digest & mask
        while self.slots[slot, ENTRY] != NONE:
            slot = (slot + 1) & mask
        self.slots[slot, ENTRY] = entry
        self.slots[slot, LAST] = self.packed(self.start[entry], self.end[entry])
        self.slots[slot, BEFORE] = self.packed(self.start[entry], self.end[entry] - WORD)
        self.slots[slot, LENGTH] = self.end[entry] - self.start[entry]

    def grow(self, line: int) -> int:
        """Double the arrays. The slots stay a power of two, and at most half full."""
        if self.count >= self.room:
            raise self.too_many(f"line {line}")
        capacity = min(2 * self.count, self.room)
        self.start = _enlarged(self.start, capacity)
        self.end = _enlarged(self.end, capacity)
        self.lower = _enlarged(self.lower, capacity)
        self.upper = _enlarged(self.upper, capacity)
        self.kind = _enlarged(self.kind, capacity)
        self.line = _enlarged(self.line, capacity)
        np.asarray(self.lower)[self.count :] = np.asarray(self.upper)[self.count :] = np.nan
        self.slots = np.full((2 * self.slots.shape[0], 4), NONE, np.int64)
        for entry in range(self.count):
            self.place(entry)
        return 0

    def set_lower(self, entry: int, value: float, line: int) -> int:
        if value >= 1e20:
            raise at_line(line, unreachable(value))
        self.note_change(entry, self.lower[entry], value, line)
        self.lower[entry] = value
        return 0

    def set_upper(self, entry: int, value: float, line: int) -> int:
        if value <= -1e20:
            raise at_line(line, unreachable(value))
        self.note_change(entry, self.upper[entry], value, line)
        self.upper[entry] = value
        return 0

    def note_change(self, entry: int, old: float, new: float, line: int) -> None:
        if -1e20 < old < 1e20 and old != new and self.redefined == NONE:
            self.redefined = entry
            self.redefined_line = line

    def names(self) -> list[str]:
        return [self.source[self.start[entry] : self.end[entry]].decode() for entry in range(self.count)]


class Entries:
    """Nonzero terms as triplets, in the order of the file."""

    def __init__(self, room: int, too_many: Callable[[str], Exception]) -> None:
        self.room = room
        self.too_many = too_many
        self.count = 0
        capacity = min(_FIRST_CAPACITY, room)
        self.row = np.empty(capacity, np.int32)
        self.column = np.empty(capacity, np.int32)
        self.value = np.empty(capacity)

    def add(self, row: int, column: int, value: float, line: int) -> int:
        if not -1e20 < value < 1e20:
            raise at_line(line, f"{value:g} {TOO_LARGE}")
        if value != 0.0:
            if self.count == self.value.shape[0]:
                self.grow(line)
            self.row[self.count] = row
            self.column[self.count] = column
            self.value[self.count] = value
            self.count += 1
        return 0

    def grow(self, line: int) -> int:
        if self.count >= self.room:
            raise self.too_many(f"line {line}")
        capacity = min(2 * self.count, self.room)
        self.row = _enlarged(self.row, capacity)
        self.column = _enlarged(self.column, capacity)
        self.value = _enlarged(self.value, capacity)
        return 0


class Draft:
    """`costs` and `constants` use NONE for the objective's row and for a constant's column.

    In `products`, which are the objective's, both the row and the column are variables.
    """

    def __init__(self, source: bytes, limits: SizeLimits, objective_rows: int) -> None:
        """`objective_rows` is how many entries of `rows` are not constraints, and so do not count to the limit."""
        if len(source) > _LONGEST_TEXT:
            raise exceeded("unpacked_bytes", _LONGEST_TEXT)
        rows, too_many_rows = _room(limits, "rows")
        columns, too_many_columns = _room(limits, "columns")
        nonzeros, too_many_nonzeros = _room(limits, "nonzeros")
        self.rows = Catalog(source, rows + objective_rows, too_many_rows)
        self.columns = Catalog(source, columns, too_many_columns)
        self.matrix = Entries(nonzeros, too_many_nonzeros)
        self.products = Entries(nonzeros, too_many_nonzeros)
        # These are not nonzeros of the matrix, but without a cap, repeating them would take any amount of memory.
        self.costs = Entries(nonzeros + columns, too_many_nonzeros)
        self.constants = Entries(nonzeros + rows + 1, too_many_nonzeros)


def _room(limits: SizeLimits, limit: LimitName) -> tuple[int, Callable[[str], Exception]]:
    allowed = getattr(limits, limit)
    allowed = _MOST_ENTRIES if allowed is None else min(allowed, _MOST_ENTRIES)
    return allowed, partial(exceeded, limit, allowed)

"""The header of a .nl file, and the letters and numbers of its body, whether that is text or binary."""

import math
import re
import struct
from dataclasses import dataclass

from farkas.formats.common.wording import at_line, quote
from farkas.model.errors import ModelError

OPENING = re.compile(rb"[gb]\d[ \t]+\d+[ \t]+\d+")
HEADER_LINES = 10
MIN_TERMS, TERMS_PER_BYTE = 100_000, 2
BIG_ENDIAN = 2  # The header's code for the arithmetic of the machine that wrote a binary file.

_COMMENT = re.compile(rb"#[^\n]*")
_WORD = re.compile(rb"\S+")


@dataclass(frozen=True, slots=True)
class Header:
    """The ten lines of counts. `options` are AMPL's own, which a .sol file must repeat."""

    options: list[str]
    lines: list[list[int]]

    def counts(self, line: int, size: int) -> list[int]:
        """Those of a line from 2 to 10. Older writers leave the last ones out."""
        return (self.lines[line - 2] + [0] * size)[:size]


class Budget:
    """A bound on the work of expanding expressions, which a short file could otherwise make take hours."""

    def __init__(self, size: int) -> None:
        self._left = MIN_TERMS + TERMS_PER_BYTE * size

    def spend(self, terms: int) -> None:
        self._left -= terms
        if self._left < 0:
            raise ModelError("the expressions of this .nl file expand to far more terms than the file has bytes")


class TextTokens(Budget):
    """The body as text. A segment's letter is joined to its first number, and `#` begins a comment."""

    def __init__(self, body: bytes) -> None:
        super().__init__(len(body))
        self._text, self._at = _COMMENT.sub(b"", body), 0

    def fault(self, cause: str) -> ModelError:
        return at_line(HEADER_LINES + 1 + self._text.count(b"\n", 0, self._at), cause)

    def letter(self) -> str:
        """Empty at the end of the file."""
        if (word := _WORD.search(self._text, self._at)) is None:
            return ""
        self._at = word.start() + 1
        return chr(self._text[word.start()])

    def name(self) -> str:
        if (word := _WORD.search(self._text, self._at)) is None:
            raise self.fault("the file is cut short")
        self._at = word.end()
        return word[0].decode(errors="replace")

    def whole(self, kind: str = "i") -> int:
        word = self.name()
        try:
            return int(word)
        except ValueError:
            raise self.fault(f"expected a whole number, not {quote(word)}") from None

    def number(self) -> float:
        word = self.name()
        try:
            number = float(word)
        except ValueError:
            number = math.nan
        if math.isnan(number):
            raise self.fault(f"expected a number, not {quote(word)}")
        return number


class BinaryTokens(Budget):
    """The body as AMPL writes it for a solver: letters, 32-bit integers and doubles, with nothing between."""

    def __init__(self, data: bytes, start: int, *, is_big_endian: bool) -> None:
        super().__init__(len(data))
        self._data, self._at, self._order = data, start, ">" if is_big_endian else "<"

    def fault(self, cause: str) -> ModelError:
        return ModelError(f"byte {self._at}: {cause}")

    def letter(self) -> str:
        self._at += 1
        return self._data[self._at - 1 : self._at].decode("latin-1")

    def name(self) -> str:
        if not 0 <= (size := self.whole()) <= len(self._data) - self._at:
            raise self.fault("the file is cut short")
        self._at += size
        return self._data[self._at - size : self._at].decode(errors="replace")

    def whole(self, kind: str = "i") -> int:
        return int(self._unpacked(kind))

    def number(self) -> float:
        if math.isnan(number := self._unpacked("d")):
            raise self.fault("expected a number, not NaN")
        return number

    def _unpacked(self, kind: str) -> float:
        try:
            value: float = struct.unpack_from(self._order + kind, self._data, self._at)[0]
        except struct.error:
            raise self.fault("the file is cut short") from None
        self._at += struct.calcsize(self._order + kind)
        return value


Tokens = TextTokens | BinaryTokens


def opened(data: bytes) -> tuple[Header, Tokens]:
    *lines, body = data.split(b"\n", HEADER_LINES)
    if not OPENING.match(data):
        raise at_line(1, 'a .nl file starts with "g" or "b" and some numbers')
    if len(lines) < HEADER_LINES:
        raise at_line(len(lines) + 1, "the header of this .nl file is cut short")
    words = [_COMMENT.sub(b"", line).decode(errors="replace").split() for line in lines]
    for number, line in enumerate(words[1:], start=2):
        if not line or not all(word.isascii() and word.isdigit() and len(word) < 11 for word in line):
            raise at_line(number, "expected the counts of a .nl file's header")
    header = Header([words[0][0][1:], *words[0][1:]], [list(map(int, line)) for line in words[1:]])
    if data.startswith(b"g"):
        return header, TextTokens(body)
    return header, BinaryTokens(data, len(data) - len(body), is_big_endian=header.counts(6, 3)[2] == BIG_ENDIAN)

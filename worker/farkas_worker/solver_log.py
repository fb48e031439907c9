"""A job's solver log, kept within a bound."""

from collections import deque
from collections.abc import Iterable

HEAD_BYTES = 16 << 10  # The model, the presolve and the root.
TAIL_BYTES = 48 << 10  # The latest progress, and how the solve ended.
MAX_LINE_CHARACTERS = 2000


class BoundedLog:
    """The first and the last lines of a log, with a line that counts those left out between them."""

    def __init__(self) -> None:
        self._head: list[bytes] = []
        self._tail: deque[bytes] = deque()
        self._head_bytes = self._tail_bytes = self._left_out = 0

    def extend(self, lines: Iterable[str]) -> None:
        for text in lines:
            line = f"{text[:MAX_LINE_CHARACTERS]}\n".encode(errors="replace")
            if not self._tail and self._head_bytes + len(line) <= HEAD_BYTES:
                self._head.append(line)
                self._head_bytes += len(line)
                continue
            self._tail.append(line)
            self._tail_bytes += len(line)
            while self._tail_bytes > TAIL_BYTES:
                self._tail_bytes -= len(self._tail.popleft())
                self._left_out += 1

    def text(self) -> bytes:
        gap = [f"[{self._left_out:,} lines left out]\n".encode()] if self._left_out else []
        return b"".join([*self._head, *gap, *self._tail])

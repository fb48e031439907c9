"""How much work one workbook may ask for. A few bytes can name a billion cells."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from farkas.model.errors import LimitError
from farkas.model.limits import LimitName, SizeLimits

MAX_AREA = 5_000_000  # Cells in one range or array, whatever the limits.
STEPS_PER_NONZERO = 4


@contextmanager
def collector_paused() -> Iterator[None]:
    """A workbook becomes millions of objects that all stay alive. Walking them again and again takes a third longer."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Budget:
    """A step is a cell, an XML element or a term that is handled once. The size limits set how many there may be."""

    def __init__(self, limits: SizeLimits) -> None:
        allowances: list[tuple[float, LimitName]] = [(float("inf"), "nonzeros")]
        if limits.nonzeros is not None:
            allowances.append((STEPS_PER_NONZERO * limits.nonzeros, "nonzeros"))
        if limits.unpacked_bytes is not None:
            allowances.append((limits.unpacked_bytes, "unpacked_bytes"))
        self._allowed, self._limit = min(allowances)
        self._spent = 0

    def spend(self, steps: int) -> None:
        self._spent += steps
        if self._spent > self._allowed:
            cause = f"the workbook's cells and formulas take more than {self._allowed:,} steps to read"
            raise LimitError(f'{cause}, which is all that the "{self._limit}" limit allows', self._limit)

"""What a caller sees of a running solve, and how it stops one."""

from dataclasses import dataclass
from typing import Any, Protocol


@dataclass(frozen=True, slots=True)
class Progress:
    """A running solve, in the user's own sense. `incumbent`, `bound` and `gap` are None until they are known.

    `values` are the incumbent's nonzero variables, if the option `incumbent_values` is set.
    """

    phase: str
    seconds: float
    iterations: int
    nodes: int
    incumbent: float | None
    bound: float | None
    gap: float | None
    values: dict[str, float] | None = None

    def __setstate__(self, state: list[Any]) -> None:
        """A pickle of the first release has no `values`."""
        Progress.__init__(self, *state)


class CancelFlag(Protocol):
    """Anything like `threading.Event`."""

    def is_set(self) -> bool: ...


def relative_gap(incumbent: float, bound: float) -> float:
    """The distance from the incumbent to the bound, as a share of the incumbent; absolute near zero."""
    return abs(incumbent - bound) / max(abs(incumbent), 1.0)

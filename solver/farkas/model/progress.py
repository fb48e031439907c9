"""What a caller sees of a running solve, and how it stops one."""

from dataclasses import dataclass
from typing import Protocol


@dataclass(frozen=True, slots=True)
class Progress:
    """A running solve, in the user's own sense. `incumbent`, `bound` and `gap` are None until they are known."""

    phase: str
    seconds: float
    iterations: int
    nodes: int
    incumbent: float | None
    bound: float | None
    gap: float | None


class CancelFlag(Protocol):
    """Anything like `threading.Event`."""

    def is_set(self) -> bool: ...


def relative_gap(incumbent: float, bound: float) -> float:
    """The distance from the incumbent to the bound, as a share of the incumbent; absolute near zero."""
    return abs(incumbent - bound) / max(abs(incumbent), 1.0)

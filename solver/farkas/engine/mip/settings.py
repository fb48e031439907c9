"""What a search is asked to do."""

import math
from dataclasses import dataclass
from enum import Enum, auto

from farkas.model.arrays import Floats
from farkas.schema.options import LARGEST_COUNT, Options


class Termination(Enum):
    """How a stage, or its root, came to an end."""

    EXHAUSTED = auto()  # Nothing better by more than the gap is left.
    UNBOUNDED = auto()
    STOPPED = auto()
    TROUBLE = auto()
    RESTART = auto()


@dataclass(frozen=True, slots=True)
class Settings:
    """The options and limits of one search.

    A search that is not the main one serves a heuristic: it takes less trouble, and its nodes are not counted.

    `iteration_limit` is on the monitor's total, and `work_limit` on this search's counted work. `constant` is the
    objective's, which the search leaves out of its arithmetic: only the gap is measured with it. `origin` is
    where the search counts x from, if not from zero. Only solutions below `ceiling`, which has no constant, are wanted.
    """

    options: Options
    node_limit: int = LARGEST_COUNT
    iteration_limit: int = LARGEST_COUNT
    work_limit: float = math.inf
    constant: float = 0.0
    ceiling: float = math.inf
    origin: Floats | None = None
    is_main: bool = True
    reports_objective: bool = True

    @property
    def reports(self) -> bool:
        """Whether the monitor is to hear of this search's solutions and bounds."""
        return self.is_main and self.reports_objective

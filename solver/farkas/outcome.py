"""What the engine hands back, as a minimisation sees it and not yet checked."""

from dataclasses import dataclass, field

from farkas.arrays import Bytes, Floats
from farkas.status import Status


@dataclass(frozen=True, eq=False, slots=True)
class MipOutcome:
    """`x` is the best integer point, or the feasible point that `ray` starts from. `bound` is a true lower bound.

    `root_bounds` are the root's bound before and after its cuts.
    """

    status: Status
    x: Floats | None = None
    bound: float = -float("inf")
    ray: Floats | None = None
    cuts: dict[str, int] = field(default_factory=dict)
    root_bounds: tuple[float, float] | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, slots=True)
class Vertex:
    """A basic solution. `reduced_costs` is cost − Aᵀ·duals, and `basis` lists the columns and then the rows."""

    x: Floats
    activities: Floats
    duals: Floats
    reduced_costs: Floats
    basis: Bytes

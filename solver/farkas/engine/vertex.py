"""A basic solution of a linear program, as a minimisation sees it and not yet checked."""

from dataclasses import dataclass

from farkas.model.arrays import Bytes, Floats


@dataclass(frozen=True, eq=False, slots=True)
class Vertex:
    """A basic solution. `reduced_costs` is cost − Aᵀ·duals, and `basis` lists the columns and then the rows."""

    x: Floats
    activities: Floats
    duals: Floats
    reduced_costs: Floats
    basis: Bytes

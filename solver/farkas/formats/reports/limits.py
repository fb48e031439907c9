"""Which of a constraint's limits the answer speaks of, and whether it binds."""

from dataclasses import dataclass

import numpy as np

from farkas.model import Model, columns_of
from farkas.schema.result import ConstraintResult, Result

ROUNDING = 1e-9  # A slack this small beside the size of the row's terms is rounding error, and the row binds.


@dataclass(frozen=True)
class Standing:
    """A constraint's result beside its limits.

    `limit` is the active limit, or else the nearer one; it is infinite if the constraint has none.
    """

    constraint: ConstraintResult
    lower: float
    upper: float
    limit: float
    binding: bool


def standings(result: Result, model: Model) -> list[Standing]:
    x = np.array([variable.value for variable in result.variables], dtype=np.float64)
    sizes = columns_of(model).row_sizes(x)
    rows = zip(result.constraints, model.row_lower.tolist(), model.row_upper.tolist(), sizes.tolist(), strict=True)
    return [_standing(*row) for row in rows]


def _standing(constraint: ConstraintResult, lower: float, upper: float, size: float) -> Standing:
    active = {"at_lower": lower, "at_upper": upper}.get(constraint.basis or "")
    if active is not None:
        return Standing(constraint, lower, upper, active, binding=True)
    nearer = lower if constraint.activity - lower < upper - constraint.activity else upper
    binding = constraint.slack is not None and (lower == upper or constraint.slack <= ROUNDING * size)
    return Standing(constraint, lower, upper, nearer, binding)

from typing import Literal

ConstraintResultBasis = Literal["at_lower", "at_upper", "basic", "free"]

CONSTRAINT_RESULT_BASIS_VALUES: set[ConstraintResultBasis] = {
    "at_lower",
    "at_upper",
    "basic",
    "free",
}


def check_constraint_result_basis(value: str) -> ConstraintResultBasis:
    return value

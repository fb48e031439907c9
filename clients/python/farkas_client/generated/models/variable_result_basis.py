from typing import Literal

VariableResultBasis = Literal["at_lower", "at_upper", "basic", "free"]

VARIABLE_RESULT_BASIS_VALUES: set[VariableResultBasis] = {
    "at_lower",
    "at_upper",
    "basic",
    "free",
}


def check_variable_result_basis(value: str) -> VariableResultBasis:
    return value

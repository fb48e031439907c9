from typing import Literal

VariableType = Literal["binary", "continuous", "integer"]

VARIABLE_TYPE_VALUES: set[VariableType] = {
    "binary",
    "continuous",
    "integer",
}


def check_variable_type(value: str) -> VariableType:
    return value

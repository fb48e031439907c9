from typing import Literal

VariableType = Literal["binary", "continuous", "integer"]

VARIABLE_TYPE_VALUES: set[VariableType] = {
    "binary",
    "continuous",
    "integer",
}


def check_variable_type(value: str) -> VariableType:
    if value in VARIABLE_TYPE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {VARIABLE_TYPE_VALUES!r}")

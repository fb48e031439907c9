from typing import Literal

NewVariableType = Literal["binary", "continuous", "integer"]

NEW_VARIABLE_TYPE_VALUES: set[NewVariableType] = {
    "binary",
    "continuous",
    "integer",
}


def check_new_variable_type(value: str) -> NewVariableType:
    return value

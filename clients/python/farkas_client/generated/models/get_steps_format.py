from typing import Literal

GetStepsFormat = Literal["latex", "text"]

GET_STEPS_FORMAT_VALUES: set[GetStepsFormat] = {
    "latex",
    "text",
}


def check_get_steps_format(value: str) -> GetStepsFormat:
    return value

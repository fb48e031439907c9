from typing import Literal

GetStepsFormat = Literal["latex", "text"]

GET_STEPS_FORMAT_VALUES: set[GetStepsFormat] = {
    "latex",
    "text",
}


def check_get_steps_format(value: str) -> GetStepsFormat:
    if value in GET_STEPS_FORMAT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {GET_STEPS_FORMAT_VALUES!r}")

from typing import Literal

OptionsSensitivity = Literal["auto", "full", "none", "ranges"]

OPTIONS_SENSITIVITY_VALUES: set[OptionsSensitivity] = {
    "auto",
    "full",
    "none",
    "ranges",
}


def check_options_sensitivity(value: str) -> OptionsSensitivity:
    if value in OPTIONS_SENSITIVITY_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {OPTIONS_SENSITIVITY_VALUES!r}")

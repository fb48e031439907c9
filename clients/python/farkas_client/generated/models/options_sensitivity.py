from typing import Literal

OptionsSensitivity = Literal["auto", "full", "none", "ranges"]

OPTIONS_SENSITIVITY_VALUES: set[OptionsSensitivity] = {
    "auto",
    "full",
    "none",
    "ranges",
}


def check_options_sensitivity(value: str) -> OptionsSensitivity:
    return value

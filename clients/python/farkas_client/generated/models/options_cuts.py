from typing import Literal

OptionsCuts = Literal["auto", "gomory", "none"]

OPTIONS_CUTS_VALUES: set[OptionsCuts] = {
    "auto",
    "gomory",
    "none",
}


def check_options_cuts(value: str) -> OptionsCuts:
    if value in OPTIONS_CUTS_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {OPTIONS_CUTS_VALUES!r}")

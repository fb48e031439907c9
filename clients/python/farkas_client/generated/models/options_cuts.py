from typing import Literal

OptionsCuts = Literal["auto", "gomory", "none"]

OPTIONS_CUTS_VALUES: set[OptionsCuts] = {
    "auto",
    "gomory",
    "none",
}


def check_options_cuts(value: str) -> OptionsCuts:
    return value

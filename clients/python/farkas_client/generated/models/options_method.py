from typing import Literal

OptionsMethod = Literal["auto", "dual", "interior", "primal"]

OPTIONS_METHOD_VALUES: set[OptionsMethod] = {
    "auto",
    "dual",
    "interior",
    "primal",
}


def check_options_method(value: str) -> OptionsMethod:
    return value

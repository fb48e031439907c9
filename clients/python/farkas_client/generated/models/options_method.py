from typing import Literal

OptionsMethod = Literal["auto", "dual", "interior", "primal"]

OPTIONS_METHOD_VALUES: set[OptionsMethod] = {
    "auto",
    "dual",
    "interior",
    "primal",
}


def check_options_method(value: str) -> OptionsMethod:
    if value in OPTIONS_METHOD_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {OPTIONS_METHOD_VALUES!r}")

from typing import Literal

RelaxationSide = Literal["lower", "upper"]

RELAXATION_SIDE_VALUES: set[RelaxationSide] = {
    "lower",
    "upper",
}


def check_relaxation_side(value: str) -> RelaxationSide:
    if value in RELAXATION_SIDE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {RELAXATION_SIDE_VALUES!r}")

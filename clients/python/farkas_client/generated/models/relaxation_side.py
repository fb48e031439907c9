from typing import Literal

RelaxationSide = Literal["lower", "upper"]

RELAXATION_SIDE_VALUES: set[RelaxationSide] = {
    "lower",
    "upper",
}


def check_relaxation_side(value: str) -> RelaxationSide:
    return value

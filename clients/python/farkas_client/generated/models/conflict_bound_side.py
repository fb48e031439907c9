from typing import Literal

ConflictBoundSide = Literal["lower", "upper"]

CONFLICT_BOUND_SIDE_VALUES: set[ConflictBoundSide] = {
    "lower",
    "upper",
}


def check_conflict_bound_side(value: str) -> ConflictBoundSide:
    return value

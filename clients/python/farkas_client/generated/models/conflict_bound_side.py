from typing import Literal

ConflictBoundSide = Literal["lower", "upper"]

CONFLICT_BOUND_SIDE_VALUES: set[ConflictBoundSide] = {
    "lower",
    "upper",
}


def check_conflict_bound_side(value: str) -> ConflictBoundSide:
    if value in CONFLICT_BOUND_SIDE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {CONFLICT_BOUND_SIDE_VALUES!r}")

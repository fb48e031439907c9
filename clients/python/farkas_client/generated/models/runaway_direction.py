from typing import Literal

RunawayDirection = Literal["down", "up"]

RUNAWAY_DIRECTION_VALUES: set[RunawayDirection] = {
    "down",
    "up",
}


def check_runaway_direction(value: str) -> RunawayDirection:
    if value in RUNAWAY_DIRECTION_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {RUNAWAY_DIRECTION_VALUES!r}")

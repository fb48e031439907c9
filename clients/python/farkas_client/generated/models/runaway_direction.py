from typing import Literal

RunawayDirection = Literal["down", "up"]

RUNAWAY_DIRECTION_VALUES: set[RunawayDirection] = {
    "down",
    "up",
}


def check_runaway_direction(value: str) -> RunawayDirection:
    return value

from typing import Literal

StepsStoppedBy = Literal["digits", "interrupted", "rows", "steps", "time_limit"]

STEPS_STOPPED_BY_VALUES: set[StepsStoppedBy] = {
    "digits",
    "interrupted",
    "rows",
    "steps",
    "time_limit",
}


def check_steps_stopped_by(value: str) -> StepsStoppedBy:
    return value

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
    if value in STEPS_STOPPED_BY_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {STEPS_STOPPED_BY_VALUES!r}")

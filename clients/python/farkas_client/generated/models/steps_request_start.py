from typing import Literal

StepsRequestStart = Literal["big_m", "two_phase"]

STEPS_REQUEST_START_VALUES: set[StepsRequestStart] = {
    "big_m",
    "two_phase",
}


def check_steps_request_start(value: str) -> StepsRequestStart:
    if value in STEPS_REQUEST_START_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {STEPS_REQUEST_START_VALUES!r}")

from typing import Literal

StepsRequestStart = Literal["big_m", "two_phase"]

STEPS_REQUEST_START_VALUES: set[StepsRequestStart] = {
    "big_m",
    "two_phase",
}


def check_steps_request_start(value: str) -> StepsRequestStart:
    return value

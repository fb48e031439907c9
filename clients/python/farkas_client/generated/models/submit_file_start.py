from typing import Literal

SubmitFileStart = Literal["big_m", "two_phase"]

SUBMIT_FILE_START_VALUES: set[SubmitFileStart] = {
    "big_m",
    "two_phase",
}


def check_submit_file_start(value: str) -> SubmitFileStart:
    return value

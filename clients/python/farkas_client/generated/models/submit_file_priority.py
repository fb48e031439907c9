from typing import Literal

SubmitFilePriority = Literal["high", "low", "normal"]

SUBMIT_FILE_PRIORITY_VALUES: set[SubmitFilePriority] = {
    "high",
    "low",
    "normal",
}


def check_submit_file_priority(value: str) -> SubmitFilePriority:
    return value

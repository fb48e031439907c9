from typing import Literal

SubmitFileSensitivity = Literal["auto", "full", "none", "ranges"]

SUBMIT_FILE_SENSITIVITY_VALUES: set[SubmitFileSensitivity] = {
    "auto",
    "full",
    "none",
    "ranges",
}


def check_submit_file_sensitivity(value: str) -> SubmitFileSensitivity:
    return value

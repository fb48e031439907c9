from typing import Literal

SubmitFileSensitivity = Literal["auto", "full", "none", "ranges"]

SUBMIT_FILE_SENSITIVITY_VALUES: set[SubmitFileSensitivity] = {
    "auto",
    "full",
    "none",
    "ranges",
}


def check_submit_file_sensitivity(value: str) -> SubmitFileSensitivity:
    if value in SUBMIT_FILE_SENSITIVITY_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SUBMIT_FILE_SENSITIVITY_VALUES!r}")

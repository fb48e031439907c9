from typing import Literal

SubmitFileCuts = Literal["auto", "gomory", "none"]

SUBMIT_FILE_CUTS_VALUES: set[SubmitFileCuts] = {
    "auto",
    "gomory",
    "none",
}


def check_submit_file_cuts(value: str) -> SubmitFileCuts:
    if value in SUBMIT_FILE_CUTS_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SUBMIT_FILE_CUTS_VALUES!r}")

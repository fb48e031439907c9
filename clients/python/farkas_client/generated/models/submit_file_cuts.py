from typing import Literal

SubmitFileCuts = Literal["auto", "gomory", "none"]

SUBMIT_FILE_CUTS_VALUES: set[SubmitFileCuts] = {
    "auto",
    "gomory",
    "none",
}


def check_submit_file_cuts(value: str) -> SubmitFileCuts:
    return value

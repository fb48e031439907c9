from typing import Literal

SubmitFileMethod = Literal["auto", "dual", "interior", "primal"]

SUBMIT_FILE_METHOD_VALUES: set[SubmitFileMethod] = {
    "auto",
    "dual",
    "interior",
    "primal",
}


def check_submit_file_method(value: str) -> SubmitFileMethod:
    return value

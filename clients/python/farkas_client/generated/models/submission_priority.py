from typing import Literal

SubmissionPriority = Literal["high", "low", "normal"]

SUBMISSION_PRIORITY_VALUES: set[SubmissionPriority] = {
    "high",
    "low",
    "normal",
}


def check_submission_priority(value: str) -> SubmissionPriority:
    if value in SUBMISSION_PRIORITY_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SUBMISSION_PRIORITY_VALUES!r}")

from typing import Literal

SubmissionPriority = Literal["high", "low", "normal"]

SUBMISSION_PRIORITY_VALUES: set[SubmissionPriority] = {
    "high",
    "low",
    "normal",
}


def check_submission_priority(value: str) -> SubmissionPriority:
    return value

from typing import Literal

JobState = Literal["cancelled", "failed", "queued", "running", "succeeded"]

JOB_STATE_VALUES: set[JobState] = {
    "cancelled",
    "failed",
    "queued",
    "running",
    "succeeded",
}


def check_job_state(value: str) -> JobState:
    return value

from typing import Literal

JobSummaryState = Literal["cancelled", "failed", "queued", "running", "succeeded"]

JOB_SUMMARY_STATE_VALUES: set[JobSummaryState] = {
    "cancelled",
    "failed",
    "queued",
    "running",
    "succeeded",
}


def check_job_summary_state(value: str) -> JobSummaryState:
    return value

from typing import Literal

JobErrorCode = Literal[
    "internal_error",
    "invalid_request",
    "out_of_memory",
    "result_too_large",
    "solver_crashed",
    "timed_out",
    "worker_lost",
]

JOB_ERROR_CODE_VALUES: set[JobErrorCode] = {
    "internal_error",
    "invalid_request",
    "out_of_memory",
    "result_too_large",
    "solver_crashed",
    "timed_out",
    "worker_lost",
}


def check_job_error_code(value: str) -> JobErrorCode:
    return value

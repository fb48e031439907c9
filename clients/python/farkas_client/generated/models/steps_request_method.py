from typing import Literal

StepsRequestMethod = Literal[
    "branch_and_bound", "cutting_plane", "dual", "fourier_motzkin", "interior", "revised", "tableau"
]

STEPS_REQUEST_METHOD_VALUES: set[StepsRequestMethod] = {
    "branch_and_bound",
    "cutting_plane",
    "dual",
    "fourier_motzkin",
    "interior",
    "revised",
    "tableau",
}


def check_steps_request_method(value: str) -> StepsRequestMethod:
    return value

from typing import Literal

StepsMethod = Literal["branch_and_bound", "cutting_plane", "dual", "fourier_motzkin", "interior", "revised", "tableau"]

STEPS_METHOD_VALUES: set[StepsMethod] = {
    "branch_and_bound",
    "cutting_plane",
    "dual",
    "fourier_motzkin",
    "interior",
    "revised",
    "tableau",
}


def check_steps_method(value: str) -> StepsMethod:
    return value

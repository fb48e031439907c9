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
    if value in STEPS_METHOD_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {STEPS_METHOD_VALUES!r}")

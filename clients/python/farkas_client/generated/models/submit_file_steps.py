from typing import Literal

SubmitFileSteps = Literal[
    "branch_and_bound", "cutting_plane", "dual", "fourier_motzkin", "interior", "revised", "tableau"
]

SUBMIT_FILE_STEPS_VALUES: set[SubmitFileSteps] = {
    "branch_and_bound",
    "cutting_plane",
    "dual",
    "fourier_motzkin",
    "interior",
    "revised",
    "tableau",
}


def check_submit_file_steps(value: str) -> SubmitFileSteps:
    return value

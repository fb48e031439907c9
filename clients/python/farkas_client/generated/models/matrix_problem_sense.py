from typing import Literal

MatrixProblemSense = Literal["maximize", "minimize"]

MATRIX_PROBLEM_SENSE_VALUES: set[MatrixProblemSense] = {
    "maximize",
    "minimize",
}


def check_matrix_problem_sense(value: str) -> MatrixProblemSense:
    if value in MATRIX_PROBLEM_SENSE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {MATRIX_PROBLEM_SENSE_VALUES!r}")

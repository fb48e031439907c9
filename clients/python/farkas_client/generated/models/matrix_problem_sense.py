from typing import Literal

MatrixProblemSense = Literal["maximize", "minimize"]

MATRIX_PROBLEM_SENSE_VALUES: set[MatrixProblemSense] = {
    "maximize",
    "minimize",
}


def check_matrix_problem_sense(value: str) -> MatrixProblemSense:
    return value

from typing import Literal

ArraysProblemSense = Literal["maximize", "minimize"]

ARRAYS_PROBLEM_SENSE_VALUES: set[ArraysProblemSense] = {
    "maximize",
    "minimize",
}


def check_arrays_problem_sense(value: str) -> ArraysProblemSense:
    return value

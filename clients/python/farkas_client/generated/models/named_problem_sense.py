from typing import Literal

NamedProblemSense = Literal["maximize", "minimize"]

NAMED_PROBLEM_SENSE_VALUES: set[NamedProblemSense] = {
    "maximize",
    "minimize",
}


def check_named_problem_sense(value: str) -> NamedProblemSense:
    return value

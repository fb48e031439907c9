from typing import Literal

NamedProblemSense = Literal["maximize", "minimize"]

NAMED_PROBLEM_SENSE_VALUES: set[NamedProblemSense] = {
    "maximize",
    "minimize",
}


def check_named_problem_sense(value: str) -> NamedProblemSense:
    if value in NAMED_PROBLEM_SENSE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {NAMED_PROBLEM_SENSE_VALUES!r}")

from typing import Literal

GetProblemFormat = Literal["json", "lp", "mps"]

GET_PROBLEM_FORMAT_VALUES: set[GetProblemFormat] = {
    "json",
    "lp",
    "mps",
}


def check_get_problem_format(value: str) -> GetProblemFormat:
    return value

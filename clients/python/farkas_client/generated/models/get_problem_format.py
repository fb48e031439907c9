from typing import Literal

GetProblemFormat = Literal["json", "lp", "mps"]

GET_PROBLEM_FORMAT_VALUES: set[GetProblemFormat] = {
    "json",
    "lp",
    "mps",
}


def check_get_problem_format(value: str) -> GetProblemFormat:
    if value in GET_PROBLEM_FORMAT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {GET_PROBLEM_FORMAT_VALUES!r}")

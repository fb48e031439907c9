from typing import Literal

GetProblemForm = Literal["dual", "original", "standard"]

GET_PROBLEM_FORM_VALUES: set[GetProblemForm] = {
    "dual",
    "original",
    "standard",
}


def check_get_problem_form(value: str) -> GetProblemForm:
    if value in GET_PROBLEM_FORM_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {GET_PROBLEM_FORM_VALUES!r}")

from typing import Literal

GetProblemForm = Literal["dual", "original", "standard"]

GET_PROBLEM_FORM_VALUES: set[GetProblemForm] = {
    "dual",
    "original",
    "standard",
}


def check_get_problem_form(value: str) -> GetProblemForm:
    return value

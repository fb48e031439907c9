from typing import Literal

TextProblemFormat = Literal["lp", "mps"]

TEXT_PROBLEM_FORMAT_VALUES: set[TextProblemFormat] = {
    "lp",
    "mps",
}


def check_text_problem_format(value: str) -> TextProblemFormat:
    if value in TEXT_PROBLEM_FORMAT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {TEXT_PROBLEM_FORMAT_VALUES!r}")

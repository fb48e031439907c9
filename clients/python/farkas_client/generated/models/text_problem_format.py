from typing import Literal

TextProblemFormat = Literal["lp", "mps"]

TEXT_PROBLEM_FORMAT_VALUES: set[TextProblemFormat] = {
    "lp",
    "mps",
}


def check_text_problem_format(value: str) -> TextProblemFormat:
    return value

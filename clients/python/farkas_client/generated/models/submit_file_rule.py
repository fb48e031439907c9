from typing import Literal

SubmitFileRule = Literal["bland", "greatest_improvement", "lexicographic", "most_negative", "steepest_edge"]

SUBMIT_FILE_RULE_VALUES: set[SubmitFileRule] = {
    "bland",
    "greatest_improvement",
    "lexicographic",
    "most_negative",
    "steepest_edge",
}


def check_submit_file_rule(value: str) -> SubmitFileRule:
    return value

from typing import Literal

StepsRequestRule = Literal["bland", "greatest_improvement", "lexicographic", "most_negative", "steepest_edge"]

STEPS_REQUEST_RULE_VALUES: set[StepsRequestRule] = {
    "bland",
    "greatest_improvement",
    "lexicographic",
    "most_negative",
    "steepest_edge",
}


def check_steps_request_rule(value: str) -> StepsRequestRule:
    return value

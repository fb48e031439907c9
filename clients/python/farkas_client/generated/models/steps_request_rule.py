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
    if value in STEPS_REQUEST_RULE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {STEPS_REQUEST_RULE_VALUES!r}")

from typing import Literal

StepsRule = Literal["bland", "greatest_improvement", "lexicographic", "most_negative", "steepest_edge"]

STEPS_RULE_VALUES: set[StepsRule] = {
    "bland",
    "greatest_improvement",
    "lexicographic",
    "most_negative",
    "steepest_edge",
}


def check_steps_rule(value: str) -> StepsRule:
    if value in STEPS_RULE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {STEPS_RULE_VALUES!r}")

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
    return value

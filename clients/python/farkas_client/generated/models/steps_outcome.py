from typing import Literal

StepsOutcome = Literal["cycled", "infeasible", "optimal", "step_limit", "unbounded"]

STEPS_OUTCOME_VALUES: set[StepsOutcome] = {
    "cycled",
    "infeasible",
    "optimal",
    "step_limit",
    "unbounded",
}


def check_steps_outcome(value: str) -> StepsOutcome:
    return value

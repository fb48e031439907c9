from typing import Literal

BranchStepVerdict = Literal["bound", "branched", "infeasible", "integer"]

BRANCH_STEP_VERDICT_VALUES: set[BranchStepVerdict] = {
    "bound",
    "branched",
    "infeasible",
    "integer",
}


def check_branch_step_verdict(value: str) -> BranchStepVerdict:
    if value in BRANCH_STEP_VERDICT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {BRANCH_STEP_VERDICT_VALUES!r}")

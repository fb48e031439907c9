from typing import Literal

BranchStepVerdict = Literal["bound", "branched", "infeasible", "integer"]

BRANCH_STEP_VERDICT_VALUES: set[BranchStepVerdict] = {
    "bound",
    "branched",
    "infeasible",
    "integer",
}


def check_branch_step_verdict(value: str) -> BranchStepVerdict:
    return value

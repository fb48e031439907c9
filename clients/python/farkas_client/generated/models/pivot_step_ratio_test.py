from typing import Literal

PivotStepRatioTest = Literal["dual", "primal"]

PIVOT_STEP_RATIO_TEST_VALUES: set[PivotStepRatioTest] = {
    "dual",
    "primal",
}


def check_pivot_step_ratio_test(value: str) -> PivotStepRatioTest:
    return value

from typing import Literal

PivotStepRatioTest = Literal["dual", "primal"]

PIVOT_STEP_RATIO_TEST_VALUES: set[PivotStepRatioTest] = {
    "dual",
    "primal",
}


def check_pivot_step_ratio_test(value: str) -> PivotStepRatioTest:
    if value in PIVOT_STEP_RATIO_TEST_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {PIVOT_STEP_RATIO_TEST_VALUES!r}")

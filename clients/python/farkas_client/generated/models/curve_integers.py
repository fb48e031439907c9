from typing import Literal

CurveIntegers = Literal["fixed", "free"]

CURVE_INTEGERS_VALUES: set[CurveIntegers] = {
    "fixed",
    "free",
}


def check_curve_integers(value: str) -> CurveIntegers:
    return value

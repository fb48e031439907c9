from typing import Literal

CurveIntegers = Literal["fixed", "free"]

CURVE_INTEGERS_VALUES: set[CurveIntegers] = {
    "fixed",
    "free",
}


def check_curve_integers(value: str) -> CurveIntegers:
    if value in CURVE_INTEGERS_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {CURVE_INTEGERS_VALUES!r}")

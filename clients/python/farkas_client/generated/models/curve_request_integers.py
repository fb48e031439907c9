from typing import Literal

CurveRequestIntegers = Literal["fixed", "free"]

CURVE_REQUEST_INTEGERS_VALUES: set[CurveRequestIntegers] = {
    "fixed",
    "free",
}


def check_curve_request_integers(value: str) -> CurveRequestIntegers:
    if value in CURVE_REQUEST_INTEGERS_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {CURVE_REQUEST_INTEGERS_VALUES!r}")

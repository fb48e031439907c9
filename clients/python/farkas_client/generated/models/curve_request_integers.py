from typing import Literal

CurveRequestIntegers = Literal["fixed", "free"]

CURVE_REQUEST_INTEGERS_VALUES: set[CurveRequestIntegers] = {
    "fixed",
    "free",
}


def check_curve_request_integers(value: str) -> CurveRequestIntegers:
    return value

from typing import Literal

CurveEndKind = Literal["infeasible", "linear", "not_traced", "unbounded"]

CURVE_END_KIND_VALUES: set[CurveEndKind] = {
    "infeasible",
    "linear",
    "not_traced",
    "unbounded",
}


def check_curve_end_kind(value: str) -> CurveEndKind:
    return value

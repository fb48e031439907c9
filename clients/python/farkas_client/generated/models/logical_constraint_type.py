from typing import Literal

LogicalConstraintType = Literal[
    "abs", "and", "indicator", "max", "min", "or", "piecewise", "semicontinuous", "sos1", "sos2"
]

LOGICAL_CONSTRAINT_TYPE_VALUES: set[LogicalConstraintType] = {
    "abs",
    "and",
    "indicator",
    "max",
    "min",
    "or",
    "piecewise",
    "semicontinuous",
    "sos1",
    "sos2",
}


def check_logical_constraint_type(value: str) -> LogicalConstraintType:
    return value

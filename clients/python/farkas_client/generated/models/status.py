from typing import Literal

Status = Literal[
    "infeasible",
    "interrupted",
    "iteration_limit",
    "node_limit",
    "numerical_trouble",
    "optimal",
    "time_limit",
    "unbounded",
]

STATUS_VALUES: set[Status] = {
    "infeasible",
    "interrupted",
    "iteration_limit",
    "node_limit",
    "numerical_trouble",
    "optimal",
    "time_limit",
    "unbounded",
}


def check_status(value: str) -> Status:
    if value in STATUS_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {STATUS_VALUES!r}")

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
    return value

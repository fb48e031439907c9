from typing import Literal

Status = Literal[
    "cutoff",
    "infeasible",
    "interrupted",
    "iteration_limit",
    "node_limit",
    "numerical_trouble",
    "optimal",
    "solution_limit",
    "time_limit",
    "unbounded",
]

STATUS_VALUES: set[Status] = {
    "cutoff",
    "infeasible",
    "interrupted",
    "iteration_limit",
    "node_limit",
    "numerical_trouble",
    "optimal",
    "solution_limit",
    "time_limit",
    "unbounded",
}


def check_status(value: str) -> Status:
    return value

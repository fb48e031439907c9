"""A model, and the vocabulary that every layer shares: statuses, errors, limits and progress."""

from farkas.model.model import (
    NO_LIMIT,
    Model,
    Sense,
    beyond_plain,
    columns_of,
    is_plain,
    objective_sign,
    objective_value,
    quadratic_of,
)

__all__ = [
    "NO_LIMIT",
    "Model",
    "Sense",
    "beyond_plain",
    "columns_of",
    "is_plain",
    "objective_sign",
    "objective_value",
    "quadratic_of",
]

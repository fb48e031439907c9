"""A model, and the vocabulary that every layer shares: statuses, errors, limits and progress."""

from farkas.model.model import NO_LIMIT, Model, Sense, columns_of, objective_sign, objective_value, quadratic_of

__all__ = ["NO_LIMIT", "Model", "Sense", "columns_of", "objective_sign", "objective_value", "quadratic_of"]

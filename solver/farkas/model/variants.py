"""Models made from a valid model. They share its arrays, and need no validation of their own."""

from typing import Any

import numpy as np

from farkas.model.arrays import Floats
from farkas.model.model import Model


def variant(model: Model, **fields: Any) -> Model:
    """Like `Model.replace`, for fields that already have the form in which a model holds them."""
    changed = object.__new__(type(model))
    vars(changed).update(vars(model), **fields)
    return changed


def relaxation(model: Model) -> Model:
    return variant(model, integer=np.zeros_like(model.integer))


def without_objective(model: Model) -> Model:
    return variant(model, cost=np.zeros_like(model.cost), objective_constant=0.0, _quadratic=None, objectives=())


def with_integers_fixed(model: Model, x: Floats) -> Model:
    lower, upper = np.where(model.integer, x, model.lower), np.where(model.integer, x, model.upper)
    return variant(relaxation(model), lower=lower, upper=upper)


def linear_part_at(model: Model, x: Floats) -> Model:
    """The bounds and rows that apply at x: no row that is switched off, and 0 for a semi-continuous variable at 0."""
    column = {name: j for j, name in enumerate(model.variable_names)}
    row = {name: i for i, name in enumerate(model.constraint_names)}
    lower, upper = model.lower.copy(), model.upper.copy()
    row_lower, row_upper = model.row_lower.copy(), model.row_upper.copy()
    for logical in model.logic:
        j = column[logical.variables[0]]
        if logical.type == "indicator" and round(x[j]) != logical.value:
            row_lower[row[logical.name]], row_upper[row[logical.name]] = -np.inf, np.inf
        elif logical.type == "semicontinuous" and abs(x[j]) < max(lower[j] - x[j], x[j] - upper[j]):
            lower[j] = upper[j] = 0.0
    return variant(model, lower=lower, upper=upper, row_lower=row_lower, row_upper=row_upper, logic=())

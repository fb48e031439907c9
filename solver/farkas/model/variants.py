"""Models made from a valid model. They share its arrays, and need no validation of their own."""

import copy
from typing import Any

import numpy as np

from farkas.model.arrays import Floats
from farkas.model.model import Model


def variant(model: Model, **fields: Any) -> Model:
    """Like `Model.replace`, for fields that already have the form in which a model holds them."""
    changed = copy.copy(model)
    vars(changed).update(fields)
    return changed


def relaxation(model: Model) -> Model:
    return variant(model, integer=np.zeros_like(model.integer))


def without_objective(model: Model) -> Model:
    return variant(model, cost=np.zeros_like(model.cost), objective_constant=0.0, _quadratic=None)


def with_integers_fixed(model: Model, x: Floats) -> Model:
    lower, upper = np.where(model.integer, x, model.lower), np.where(model.integer, x, model.upper)
    return variant(relaxation(model), lower=lower, upper=upper)

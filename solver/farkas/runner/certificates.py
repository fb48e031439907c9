"""The engine's certificates without their rounding noise, which the checker would take at its word."""

from collections.abc import Callable

import numpy as np

from farkas.model import Model
from farkas.model.arrays import Floats
from farkas.parameters.analysis import NOISE_LEVELS
from farkas.verify.certificates import farkas_failure, ray_failure


def clean_multipliers(model: Model, y: Floats) -> Floats:
    allowed = np.isfinite(np.where(y > 0, model.row_lower, model.row_upper))
    return _sparsest(model, np.where(allowed, y, 0.0), farkas_failure)


def clean_ray(model: Model, ray: Floats) -> Floats:
    allowed = np.isinf(np.where(ray > 0, model.upper, model.lower))
    return _sparsest(model, np.where(allowed, ray, 0.0), ray_failure)


def _sparsest(model: Model, vector: Floats, failure: Callable[[Model, Floats], str | None]) -> Floats:
    largest = abs(vector).max(initial=0.0)
    if not 0 < largest < np.inf:
        return vector
    scaled: Floats = vector / largest
    for level in NOISE_LEVELS:
        cleaned = np.where(abs(scaled) > level, scaled, 0.0)
        if failure(model, cleaned) is None:
            return cleaned
    return scaled

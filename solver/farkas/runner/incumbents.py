"""A solution checked while the search goes on."""

import numpy as np

from farkas.model import Model, objective_value
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.result.solution import Solution
from farkas.verify import verify


def checked_values(model: Model, x: Floats) -> dict[str, float] | None:
    """The nonzero values by name, or None if the point fails its check."""
    x = np.where(model.integer, np.round(x), x)
    point = Solution(model=model, status=Status.INTERRUPTED, x=x, objective=objective_value(model, x))
    point.activities = np.asarray(model.matrix @ x, np.float64)
    return {name: value for name, value in point.values.items() if value} if verify(model, point).passed else None

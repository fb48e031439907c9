"""How far a point is from meeting a model's logical constraints, each judged by its own definition."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from farkas.model import Model
from farkas.model.arrays import Floats
from farkas.model.logic import Logical

ROUNDING_WEIGHT = 1e-6  # Beside a unit, a breach is measured against this share of the numbers that it came from.


def worst_breach(model: Model, x: Floats) -> tuple[float, str]:
    """The largest breach of a set or a function, and that constraint's name. `linear_part_at` covers the others."""
    values = dict(zip(model.variable_names, x.tolist(), strict=True))
    judged = (each for each in model.logic if each.is_relation)
    return max(((_breach(each, values), each.name) for each in judged), default=(0.0, ""))


def _breach(logical: Logical, values: dict[str, float]) -> float:
    arguments = [values[name] for name in logical.variables]
    if logical.result is None:
        sizes, width = np.abs(arguments), 1 if logical.type == "sos1" else 2
        largest = int(sizes.argmax())
        windows = (np.arange(first, first + width) for first in range(max(largest - width + 1, 0), largest + 1))
        return min(float(np.delete(sizes, each[each < len(sizes)]).max(initial=0.0)) for each in windows)
    result = values[logical.result]
    if logical.points is not None:
        return min(_distances(logical.points, arguments[0], result))
    if logical.constant is not None:
        arguments.append(logical.constant)
    if logical.type == "abs":
        arguments.append(-arguments[0])
    wanted = min(arguments) if logical.type in ("min", "and") else max(arguments)
    return abs(result - wanted) / (1.0 + ROUNDING_WEIGHT * abs(wanted))


def _distances(points: tuple[tuple[float, float], ...], x: float, y: float) -> Iterator[float]:
    """From (x, y) to each corner and each piece. On a steep piece, the distance is taken along x."""
    unit = 1.0 + ROUNDING_WEIGHT * max(abs(x), abs(y))
    yield from (max(abs(x - corner_x), abs(y - corner_y)) / unit for corner_x, corner_y in points)
    for k, ((x0, y0), (x1, y1)) in enumerate(pairwise(points)):
        if x1 > x0:
            slope = (y1 - y0) / (x1 - x0)
            outside = max(x0 - x if k else 0.0, x - x1 if k < len(points) - 2 else 0.0)
            yield max(outside, abs(y - y0 - slope * (x - x0)) / max(abs(slope), 1.0)) / unit

"""The refusal of a quadratic objective that is not convex."""

import numpy as np

from farkas.engine.interior.convexity import downward_direction
from farkas.formats.common.wording import listed
from farkas.model import Model
from farkas.model.errors import ModelError
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.interior import MAX_FACTOR_ENTRIES, QUICK_CONVEXITY_ENTRIES
from farkas.runner.quadratic import TOO_LARGE, hessian_of

NAMED_SHARE = 0.1  # An error names the variables that have at least this share of the largest part in a direction.


def check_convexity(model: Model, monitor: Monitor | None = None) -> None:
    """Raise ModelError unless the objective is convex. With no monitor, a test that would take long is left out."""
    hessian, max_entries = hessian_of(model), QUICK_CONVEXITY_ENTRIES if monitor is None else MAX_FACTOR_ENTRIES
    try:
        direction = downward_direction(hessian, monitor or Monitor(), max_entries)
    except UnfinishedError:
        if monitor is None or monitor.should_stop():
            return
        raise ModelError(TOO_LARGE) from None
    if direction is None:
        return
    parts = abs(direction)
    movers = np.argsort(-parts, kind="stable")[: np.count_nonzero(parts >= NAMED_SHARE * parts.max())]
    names = listed([model.variable_names[j] for j in movers])
    shape, way = ("convex", "down") if model.sense == "minimize" else ("concave", "up")
    raise ModelError(
        f"the objective is not {shape}: it curves {way}wards along a move of {names}. "
        f"A quadratic objective must be {shape} to be {model.sense}d, or a local optimum may not be the best"
    )

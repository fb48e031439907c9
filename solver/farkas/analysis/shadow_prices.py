"""The true slope of the optimal objective on each side of each constraint's limit."""

import numpy as np

from farkas.analysis.cone import Cone, moving_limit
from farkas.analysis.corner import Corner
from farkas.arrays import Floats
from farkas.monitor import Monitor

CLEAR_ROOM = 1e3  # A range that goes this many tolerances past the limit is more than noise.


def shadow_prices(corner: Corner, rhs_ranges: Floats, monitor: Monitor) -> Floats:
    """For each row the slope going up and going down, as a minimisation sees them; NaN where that move is infeasible.

    The dual is the slope wherever the basis has room to follow the limit. The cone gives the rest.
    """
    rows = slice(corner.problem.columns, None)
    duals = corner.vertex.duals
    prices = np.repeat(duals, 2).reshape(-1, 2)
    if not corner.stuck.any():
        return prices
    on_lower, on_upper = corner.on_limits
    room = abs(rhs_ranges[:, ::-1] - corner.values[rows, None])
    open_questions = (on_lower | on_upper)[rows, None] & (room <= CLEAR_ROOM * corner.value_tolerances[rows, None])
    if open_questions.any():
        cone = Cone(corner, monitor)
        for row, side in np.argwhere(open_questions).tolist():
            slope = cone.slope(moving_limit(corner, row), way=-1 if side else 1)
            prices[row, side] = np.nan if slope is None else slope
    return prices

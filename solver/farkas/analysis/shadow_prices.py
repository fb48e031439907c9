"""The true slope of the optimal objective on each side of each constraint's limit."""

import numpy as np

from farkas.analysis.cone import Cone, moving_limit
from farkas.analysis.corner import Corner
from farkas.model.arrays import Floats
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.analysis import CLEAR_ROOM, SAMPLE_SHARE


def shadow_prices(corner: Corner, rhs_ranges: Floats, work_limit: float, monitor: Monitor) -> Floats:
    """For each row the slope going up and going down, as a minimisation sees them; NaN where that move is infeasible.

    The dual is the slope wherever the basis has room to follow the limit. The cone gives the rest. That is given up
    early if it is on course to pass `work_limit`.
    """
    rows = slice(corner.problem.columns, None)
    duals = corner.vertex.duals
    prices = np.repeat(duals, 2).reshape(-1, 2)
    if not corner.stuck.any():
        return prices
    on_lower, on_upper = corner.on_limits
    room = abs(rhs_ranges[:, ::-1] - corner.values[rows, None])
    unsettled = (on_lower | on_upper)[rows, None] & (room <= CLEAR_ROOM * corner.value_tolerances[rows, None])
    questions = np.argwhere(unsettled).tolist()
    if not questions:
        return prices
    cone = Cone(corner, monitor)
    for done, (row, side) in enumerate(questions):
        if cone.simplex.work > work_limit * max(SAMPLE_SHARE, done / len(questions)):
            raise UnfinishedError("this optimum is so degenerate that they take long, so ask with sensitivity=full")
        slope = cone.slope(moving_limit(corner, row), way=-1 if side else 1)
        prices[row, side] = np.nan if slope is None else slope
    return prices

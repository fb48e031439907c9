"""Whether an optimum is the only one.

Every other optimum lies in a direction that moves only ties: nonbasic variables with no price. At a degenerate vertex
a tie may be unable to move alone, or at all, so a zero reduced cost does not settle the question. What does is a linear
program over those directions, which pushes all ties off their limits: it is unbounded exactly if some can move.
"""

import numpy as np

from farkas.analysis.corner import Corner, directions, without_noise
from farkas.analysis.runs import reached_optimum
from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex.simplex import Simplex
from farkas.model.arrays import Floats, Mask
from farkas.model.status import Run
from farkas.monitor.monitor import Monitor
from farkas.parameters.analysis import TIES_TRIED_ALONE


def has_alternative_optima(corner: Corner, simplex: Simplex, monitor: Monitor) -> bool:
    """`simplex` stands at the corner's basis, and is left there."""
    ties = (corner.prices == 0) & ~corner.basic & (corner.lower < corner.upper)
    if not ties.any():
        return False
    return (
        not corner.stuck.any() or _one_moves_alone(corner, ties, simplex) or _some_move_together(corner, ties, monitor)
    )


def _one_moves_alone(corner: Corner, ties: Mask, simplex: Simplex) -> bool:
    on_lower, on_upper = corner.on_limits
    column = SparseVector(corner.problem.rows)
    candidates = np.flatnonzero(ties)
    for j in candidates[:: 1 + len(candidates) // TIES_TRIED_ALONE].tolist():
        simplex.tableau_column(j, column)
        positions = np.asarray(column.index)[: column.count]
        direction = np.zeros(len(ties))
        direction[[simplex.basic_variable(p) for p in positions.tolist()]] = -np.asarray(column.value)[positions]
        direction[j] = 1.0
        direction = without_noise(direction, corner.units) * (-1.0 if on_upper[j] else 1.0)
        if not ((on_lower & (direction < 0)) | (on_upper & (direction > 0))).any():
            return True
    return False


def _some_move_together(corner: Corner, ties: Mask, monitor: Monitor) -> bool:
    on_lower, on_upper = corner.on_limits
    held = corner.prices != 0
    limits = directions(on_lower | held, on_upper | held)

    def can_move(pushes: Floats) -> bool:
        problem, n, pushes = corner.problem, corner.problem.columns, pushes / corner.units
        cost = -pushes[:n] - np.bincount(corner.owners, problem.value * pushes[n:][problem.index], n)
        run = corner.simplex(*limits, cost, monitor).optimize(primal=True, polish=False)
        return not reached_optimum(run, otherwise=Run.UNBOUNDED)

    if can_move(np.where(ties, on_lower.astype(np.float64) - on_upper, 0.0)):
        return True
    # A tie on no limit may go either way, so pushes on two of them could cancel.
    free = np.flatnonzero(ties & ~on_lower & ~on_upper)
    return any(can_move(np.where(np.arange(len(ties)) == j, way, 0.0)) for j in free for way in (1.0, -1.0))

"""Whether a symmetric matrix is positive semidefinite, and if not, a direction along which it curves downwards."""

import numpy as np
from scipy import sparse

from farkas.engine.interior.blas import blas_threads
from farkas.engine.interior.cholesky import Cholesky
from farkas.engine.interior.newton import analyse
from farkas.model.arrays import Floats
from farkas.model.columns import Columns
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.interior import CONVEXITY


def downward_direction(hessian: Columns, monitor: Monitor, max_entries: float) -> Floats | None:
    """A v with vᵀHv < 0, in units that make each variable's own curvature one, or None if there is none.

    Raises UnfinishedError if that takes factors of more than `max_entries`, or the monitor says stop.
    """
    size, rows, columns = hessian.rows, hessian.index, hessian.entry_columns()
    own, direction = rows == columns, np.zeros(size)
    diagonal = np.bincount(rows[own], hessian.value[own], size)
    if (diagonal < 0).any():
        return (diagonal < 0).astype(np.float64)
    root = np.sqrt(diagonal)
    if (excess := abs(hessian.value) > (1 + CONVEXITY) * root[rows] * root[columns]).any():
        k = excess.argmax()
        direction[rows[k]], direction[columns[k]] = 1.0, -np.sign(hessian.value[k])
        return direction
    if (np.bincount(rows, abs(hessian.value), size) <= (2 + CONVEXITY) * diagonal).all():
        return None

    structure = analyse(hessian.start, rows, monitor, max_entries)
    if structure is None:
        raise UnfinishedError
    place = np.asarray(structure.place)
    scaled = hessian.value / root[rows] / root[columns]
    matrix = sparse.csc_array((scaled, (place[rows], place[columns])), shape=(size, size))
    factors = Cholesky(structure, matrix, sparse.csc_array((size, 0)))
    with blas_threads(monitor):
        if not factors.factorize(np.empty(0), np.full(size, CONVEXITY), np.ones(size), monitor):
            raise UnfinishedError
    return factors.lost_direction()[place] if factors.lost else None

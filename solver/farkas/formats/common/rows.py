"""Writing a constraint with two limits as two constraints."""

import numpy as np

from farkas.formats.common.names import NamePool
from farkas.model import Model
from farkas.model.arrays import Mask


def two_sided(model: Model) -> Mask:
    """The constraints that have two different limits."""
    mask: Mask = np.isfinite(model.row_lower) & np.isfinite(model.row_upper) & (model.row_lower != model.row_upper)
    return mask


def split_rows(model: Model, chosen: Mask) -> Model:
    """Each chosen constraint `c` becomes `c_lower` and `c_upper`, in its place."""
    if not chosen.any():
        return model
    source = np.repeat(np.arange(len(chosen)), 1 + chosen)
    seconds = np.flatnonzero(np.diff(source) == 0) + 1
    lower, upper = model.row_lower[source], model.row_upper[source]
    upper[seconds - 1], lower[seconds] = np.inf, -np.inf
    pool = NamePool(model.constraint_names)
    names = [model.constraint_names[i] for i in source.tolist()]
    for k in seconds.tolist():
        names[k - 1], names[k] = pool.claim(f"{names[k]}_lower"), pool.claim(f"{names[k]}_upper")
    return model.replace(matrix=model.matrix.tocsr()[source], row_lower=lower, row_upper=upper, constraint_names=names)

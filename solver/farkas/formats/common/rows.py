"""Writing a constraint with two limits as two constraints."""

from collections.abc import Sequence
from dataclasses import replace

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
    pool = NamePool([*model.constraint_names, *(each.name for each in model.logic)])
    halves: dict[str | None, Sequence[str | None]] = {}
    names = [model.constraint_names[i] for i in source.tolist()]
    for k in seconds.tolist():
        whole = names[k]
        names[k - 1], names[k] = halves[whole] = pool.claim(f"{whole}_lower"), pool.claim(f"{whole}_upper")
    logic = [
        replace(each, constraint=row) for each in model.logic for row in halves.get(each.constraint, [each.constraint])
    ]
    return model.replace(
        matrix=model.matrix.tocsr()[source], row_lower=lower, row_upper=upper, constraint_names=names, logic=logic
    )

"""Adding rows to a model."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from scipy import sparse

from farkas.formats.algebra.program import Row
from farkas.formats.common.names import NamePool
from farkas.logic.rewriting import Terms
from farkas.model import Model
from farkas.model.variants import variant


def with_rows(model: Model, rows: Sequence[Row]) -> Model:
    """The model with more rows after its own. Each is given a name that no other constraint has."""
    pool = NamePool([*model.constraint_names, *(each.name for each in model.logic)])
    return variant(model, _labels=((), ())).replace(
        matrix=sparse.vstack([model.matrix, matrix_of([row.terms for row in rows], len(model.cost))], format="csc"),
        row_lower=np.r_[model.row_lower, [row.lower for row in rows]],
        row_upper=np.r_[model.row_upper, [row.upper for row in rows]],
        constraint_names=[*model.constraint_names, *(pool.claim(row.name or "added") for row in rows)],
    )


def matrix_of(rows: Sequence[Terms], columns: int) -> "sparse.csr_array[np.float64]":
    start = np.cumsum([0, *map(len, rows)])
    index = np.fromiter(chain.from_iterable(rows), np.int32)
    value = np.fromiter(chain.from_iterable(terms.values() for terms in rows), np.float64)
    return sparse.csr_array((value, index, start), shape=(len(rows), columns))

"""SciPy's array arguments, checked and turned into a problem in the API's named form."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .errors import ModelError
from .submission import NO_LIMIT

Floats: TypeAlias = NDArray[np.float64]
Terms: TypeAlias = dict[str, float]


class ArrayProblem:
    """The variables are named x1, x2, …, and the rows of each block by its prefix and their number."""

    def __init__(self, c: Any) -> None:
        self.cost = vector("c", c)
        if not len(self.cost) or not np.isfinite(self.cost).all():
            raise ModelError("c: expected at least one number, and no inf, nan or None")
        self.names = [f"x{j}" for j in range(1, len(self.cost) + 1)]
        self.lower, self.upper = np.zeros_like(self.cost), np.full_like(self.cost, np.inf)
        self.integer = np.zeros(len(self.cost), dtype=bool)
        self.constraints: list[dict[str, Any]] = []

    def set_bounds(self, lower: Any, upper: Any) -> None:
        self.lower, self.upper = (spread("bounds", side, len(self.cost)) for side in (lower, upper))

    def set_bound_pairs(self, bounds: Any) -> None:
        """One (lower, upper) pair for all, or one for each. None and NaN are no bound, and no pairs are (0, None)."""
        pairs = np.atleast_2d(floats("bounds", [] if bounds is None else bounds))
        if pairs.size == 0:
            return
        if pairs.shape not in ((len(self.cost), 2), (1, 2), (2, 1)):
            raise ModelError(
                f"bounds: expected one (lower, upper) pair or {len(self.cost)}; the shape is {pairs.shape}"
            )
        self.set_bounds(*np.where(np.isnan(pairs.reshape(-1, 2)), [-np.inf, np.inf], pairs.reshape(-1, 2)).T)

    def set_integrality(self, integrality: Any) -> None:
        kinds = spread("integrality", 0 if integrality is None else integrality, len(self.cost))
        if not np.isin(kinds, (0, 1)).all():
            raise ModelError("integrality: expected 0 or 1; Farkas has no semi-continuous or semi-integer variables")
        self.integer = kinds == 1

    def rows(self, field: str, matrix: Any) -> list[Terms]:
        """The terms of each row of a dense or sparse matrix."""
        if matrix is None:
            return []
        sparse = hasattr(matrix, "tocsr")
        matrix = matrix if sparse else floats(field, matrix)
        if not sparse and matrix.shape == (0,):
            return []
        if matrix.ndim != 2 or matrix.shape[1] != len(self.cost):
            raise ModelError(
                f"{field}: expected rows of {len(self.cost)} entries, as in c; the shape is {matrix.shape}"
            )
        starts, columns, values = _sparse_entries(matrix) if sparse else _dense_entries(matrix)
        if not np.isfinite(values).all():
            row = np.searchsorted(starts, np.isfinite(values).argmin(), side="right") - 1
            raise ModelError(f"{field}[{row}]: a coefficient is inf, nan or None")
        terms = list(zip(map(self.names.__getitem__, columns.tolist()), values.tolist(), strict=True))
        return [dict(terms[first:last]) for first, last in zip(starts[:-1], starts[1:], strict=True)]

    def add(self, prefix: str, rows: list[Terms], lower: Floats, upper: Floats) -> None:
        self.constraints += [
            {"name": f"{prefix}{i}", "terms": terms, "lower": least, "upper": most}
            for i, (terms, least, most) in enumerate(zip(rows, *_limits(lower, upper), strict=True), start=1)
        ]

    def as_named(self) -> dict[str, Any]:
        columns = zip(self.names, self.cost.tolist(), *_limits(self.lower, self.upper), self.integer, strict=True)
        variables = [
            {"name": name, "cost": cost, "lower": lower, "upper": upper, "type": "integer" if whole else "continuous"}
            for name, cost, lower, upper, whole in columns
        ]
        return {"variables": variables, "constraints": self.constraints}


def refuse_mixed_labels(**arguments: tuple[Any, int]) -> None:
    """SciPy goes by position, so pandas objects that list the same labels in other orders would be another model.

    Each argument comes with the number of its axis that is to agree with the others'.
    """
    first: dict[frozenset[Any], tuple[str, list[Any]]] = {}
    for field, (values, axis) in arguments.items():
        if hasattr(values, "iloc"):
            labels = list(values.axes[axis])
            other, order = first.setdefault(frozenset(labels), (field, labels))
            if order != labels:
                raise ModelError(f"{field}: its labels are those of {other} in another order; reindex one to match")


def floats(field: str, values: Any) -> Floats:
    if isinstance(values, np.ndarray) and (values.dtype.kind == "c" or np.any(getattr(values, "mask", False))):
        raise ModelError(f"{field}: expected real numbers, with none masked")
    try:
        return np.array(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise ModelError(f"{field}: expected numbers ({error})") from None


def vector(field: str, values: Any, size: int | None = None) -> Floats:
    """A row, a column or a lone number, as a flat array."""
    flat = np.atleast_1d(floats(field, [] if values is None else values).squeeze())
    if flat.ndim != 1 or size not in (None, len(flat)):
        wanted = "a flat list of numbers" if size is None else f"{size} numbers, one for each row of its matrix"
        raise ModelError(f"{field}: expected {wanted}; the shape is {flat.shape}")
    if np.isnan(flat).any():
        raise ModelError(f"{field}[{np.isnan(flat).argmax()}]: expected a number, not nan or None")
    return flat


def spread(field: str, values: Any, size: int) -> Floats:
    """One number for each of `size` places, or one for all of them."""
    flat = vector(field, values)
    if len(flat) not in (1, size):
        raise ModelError(f"{field}: expected one number or {size}, not {len(flat)}")
    return np.broadcast_to(flat, size)


def _dense_entries(matrix: Floats) -> tuple[Any, Any, Floats]:
    rows, columns = np.nonzero(matrix)
    return np.searchsorted(rows, np.arange(len(matrix) + 1)), columns, matrix[rows, columns]


def _sparse_entries(matrix: Any) -> tuple[Any, Any, Floats]:
    by_rows = matrix.tocsr().astype(np.float64)  # A copy: the caller's matrix stays as it is.
    by_rows.sum_duplicates()
    return by_rows.indptr, by_rows.indices, by_rows.data


def _limits(lower: Floats, upper: Floats) -> tuple[list[float], list[float]]:
    """SciPy calls a lower limit of +inf infeasible, where the API calls it invalid; crossed limits say the former."""
    hopeless = (lower == np.inf) | (upper == -np.inf)
    lower, upper = np.where(hopeless, 1, lower), np.where(hopeless, 0, upper)
    return np.maximum(lower, -NO_LIMIT).tolist(), np.minimum(upper, NO_LIMIT).tolist()

"""SciPy's array arguments, checked and turned into a program."""

from typing import Any

import numpy as np

from .errors import ModelError
from .program import Program, Triplets
from .vectors import Floats

NO_ENTRIES = Triplets(np.zeros(0, int), np.zeros(0, int), np.zeros(0))


class ArrayProblem:
    """The variables are named x1, x2, …, and the rows of each block by its prefix and their number."""

    def __init__(self, c: Any) -> None:
        self.cost = vector("c", c)
        if not len(self.cost) or not np.isfinite(self.cost).all():
            raise ModelError("c: expected at least one number, and no inf, nan or None")
        self.lower, self.upper = np.zeros_like(self.cost), np.full_like(self.cost, np.inf)
        self.integer = self.semi = np.zeros(len(self.cost), dtype=bool)
        self.row_names: list[str] = []
        self._blocks = [(*NO_ENTRIES, np.zeros(0), np.zeros(0))]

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
        if not np.isin(kinds, (0, 1, 2, 3)).all():
            raise ModelError("integrality: expected 0, 1 (integer), 2 (semi-continuous) or 3 (semi-integer)")
        self.integer, self.semi = kinds % 2 == 1, kinds > 1

    def rows(self, field: str, matrix: Any) -> tuple[int, Triplets]:
        """The number of rows in a dense or sparse matrix, and its entries."""
        if matrix is None:
            return 0, NO_ENTRIES
        sparse = hasattr(matrix, "tocsr")
        matrix = matrix if sparse else floats(field, matrix)
        if not sparse and matrix.shape == (0,):
            return 0, NO_ENTRIES
        if matrix.ndim != 2 or matrix.shape[1] != len(self.cost):
            raise ModelError(
                f"{field}: expected rows of {len(self.cost)} entries, as in c; the shape is {matrix.shape}"
            )
        entries = Triplets.of_sparse(matrix) if sparse else Triplets.of_dense(matrix)
        values = floats(field, entries.values)
        if not (is_finite := np.isfinite(values)).all():
            raise ModelError(f"{field}[{entries.rows[~is_finite].min()}]: a coefficient is inf, nan or None")
        return matrix.shape[0], entries._replace(values=values)

    def add(self, prefix: str, entries: Triplets, lower: Floats, upper: Floats) -> None:
        self._blocks.append((entries.rows + len(self.row_names), entries.columns, entries.values, lower, upper))
        self.row_names += [f"{prefix}{i}" for i in range(1, len(lower) + 1)]

    def as_program(self) -> Program:
        rows, columns, values, row_lower, row_upper = map(np.concatenate, zip(*self._blocks, strict=True))
        program = Program(
            cost=self.cost,
            lower=self.lower,
            upper=self.upper,
            integer=self.integer,
            matrix=Triplets(rows, columns, values),
            row_lower=row_lower,
            row_upper=row_upper,
            constraint_names=self.row_names,
        )
        for column in np.flatnonzero(self.semi).tolist():
            program.add_logic("semicontinuous", [column])
        return program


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

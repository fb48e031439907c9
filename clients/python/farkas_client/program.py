"""A model as arrays: what every drop-in and plug-in builds, and sends in the API's packed form."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike


class Triplets(NamedTuple):
    """A sparse matrix's entries. Repeated places are summed."""

    rows: Any
    columns: Any
    values: Any

    @classmethod
    def of_sparse(cls, matrix: Any) -> Self:
        entries = matrix.tocoo()
        return cls(entries.row, entries.col, entries.data)

    @classmethod
    def of_dense(cls, matrix: Any) -> Self:
        rows, columns = np.nonzero(matrix)
        return cls(rows, columns, matrix[rows, columns])

    def to_dict(self) -> dict[str, str]:
        return {
            "rows": _packed(self.rows, "<i4"),
            "columns": _packed(self.columns, "<i4"),
            "values": _packed(self.values),
        }


@dataclass(eq=False, kw_only=True)
class Program:
    """Optimise cost·x + ½·xᵀ·quadratic·x + constant, with lower ≤ x ≤ upper and row_lower ≤ matrix·x ≤ row_upper.

    An absent limit is an infinity. `logic` holds the API's logical constraints, which go by the variables' names.
    """

    cost: ArrayLike
    lower: ArrayLike
    upper: ArrayLike
    integer: ArrayLike
    matrix: Triplets
    row_lower: ArrayLike
    row_upper: ArrayLike
    quadratic: Triplets | None = None
    constant: float = 0.0
    maximize: bool = False
    name: str = ""
    variable_names: Sequence[str] | None = None
    constraint_names: Sequence[str] | None = None
    logic: list[dict[str, Any]] = field(default_factory=list)

    def variable_name(self, column: int) -> str:
        return f"x{column + 1}" if self.variable_names is None else self.variable_names[column]

    def add_logic(self, kind: str, columns: Iterable[int], **fields: Any) -> None:
        self.logic.append({"type": kind, "variables": [self.variable_name(j) for j in columns], **fields})

    def to_dict(self) -> dict[str, Any]:
        lower, upper = _limits(self.lower, self.upper)
        row_lower, row_upper = _limits(self.row_lower, self.row_upper)
        document = {
            "format": "arrays",
            "name": self.name,
            "sense": "maximize" if self.maximize else "minimize",
            "objective_constant": float(self.constant),
            "cost": _packed(self.cost),
            "lower": _packed(lower) if lower.any() else None,
            "upper": None if (upper == np.inf).all() else _packed(upper),
            "integer": _packed(self.integer, "u1") if np.any(self.integer) else None,
            "matrix": self.matrix.to_dict(),
            "row_lower": _packed(row_lower),
            "row_upper": _packed(row_upper),
            "quadratic": self.quadratic and self.quadratic.to_dict(),
            "variable_names": self.variable_names,
            "constraint_names": self.constraint_names,
            "logic": self.logic or None,
        }
        return {key: value for key, value in document.items() if value is not None}


def distinct(names: Iterable[str]) -> list[str]:
    """The names, with `#2`, `#3`, … after each that came before."""
    listed = list(names)
    taken, counts = set(listed), dict[str, int]()
    for place, name in enumerate(listed):
        if name in counts:
            while listed[place] in taken:
                counts[name] += 1
                listed[place] = f"{name}#{counts[name]}"
            taken.add(listed[place])
        counts.setdefault(name, 1)
    return listed


def _packed(values: ArrayLike, kind: str = "<f8") -> str:
    return b64encode(np.asarray(values, kind).tobytes()).decode()


def _limits(lower: ArrayLike, upper: ArrayLike) -> tuple[Any, Any]:
    """To other tools a lower limit of +inf is infeasible, and to the API invalid. Crossed limits say the former."""
    least, most = np.asarray(lower, np.float64), np.asarray(upper, np.float64)
    hopeless = (least == np.inf) | (most == -np.inf)
    return np.where(hopeless, 1.0, least), np.where(hopeless, 0.0, most)

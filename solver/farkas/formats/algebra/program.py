"""A model that is being built up, a variable and a row at a time."""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from farkas.formats.algebra.expressions import Terms
from farkas.model.limits import SizeLimits


@dataclass(slots=True)
class Variable:
    name: str
    lower: float = -inf
    upper: float = inf
    integer: bool = False


class Row(NamedTuple):
    name: str
    lower: float
    terms: Terms
    upper: float


class Program:
    """Variables by their numbers, which may have gaps, and linear rows. Growth past a size limit is refused."""

    def __init__(self, limits: SizeLimits) -> None:
        self.variables: dict[int, Variable] = {}
        self.rows: list[Row] = []
        self._limits = limits
        self._nonzeros = 0

    def add_variable(self, number: int, variable: Variable) -> int:
        self.variables[number] = variable
        self._limits.check("columns", len(self.variables))
        return number

    def add_row(self, name: str, lower: float, terms: Terms, upper: float) -> None:
        self.rows.append(Row(name, lower, terms, upper))
        self._nonzeros += len(terms)
        self._limits.check("rows", len(self.rows))
        self._limits.check("nonzeros", self._nonzeros)

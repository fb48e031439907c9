"""The model as written, in whole numbers, and in the variables that the proof is sought in.

Those are z, with x = origin + U·z: the origin keeps the guide's numbers small, and U is a reduced lattice basis of the
wide integers. Each constraint on x is one on z, and a sum of constraints has the same multipliers in both. So only the
text of what a step claims has to be carried back to x.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np
from flint import fmpz_mat
from scipy import sparse

from farkas.engine.mip.reformulation.basis_reduction import LatticeBasis
from farkas.engine.problem import Problem
from farkas.model import Model, objective_sign
from farkas.model.arrays import Floats
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import check_time
from farkas.parameters.proof import BOUND_GRID

Terms: TypeAlias = list[tuple[int, int]]


class Fact(NamedTuple):
    """A limit that the proof has established: its number there, its value, and a bit for each assumption under it."""

    number: int
    value: int
    assumptions: int = 0


@dataclass(slots=True)
class Row:
    """A constraint on z."""

    terms: Terms
    lower: Fact | None
    upper: Fact | None


class Constraint(NamedTuple):
    """One of the model's own bounds or limits, as the proof's header lists it. `sense` is G, L or E."""

    name: str
    sense: str
    limit: Fraction
    terms: Terms


class ExactProgram:
    """A minimisation in whole numbers. Coefficients and costs are times `scale`, and values are times `grid`.

    So a row's limits, and `offset`, which is the objective at z = 0, are times both. `bounds` has each column's lower
    and then its upper bound. `constraints` and `model_cost` are in x, for the proof's header.
    """

    def __init__(self, model: Model, origin: Floats | None, basis: LatticeBasis | None, monitor: Monitor) -> None:
        self.model, self.sign, self.columns = model, int(objective_sign(model)), len(model.cost)
        self.integer: list[bool] = model.integer.tolist()
        self.origin = [0] * self.columns if origin is None else [int(value) for value in origin.tolist()]
        by_rows = model.matrix.tocsr()
        coefficients = _exact(model, np.concatenate((by_rows.data, model.cost)))
        self.limits = _exact(model, np.concatenate((model.lower, model.upper, model.row_lower, model.row_upper)))
        self.scale = math.lcm(*(fraction.denominator for fraction in coefficients.values()))
        self.grid = math.lcm(BOUND_GRID, *(fraction.denominator for fraction in self.limits.values()))
        whole = {number: int(fraction * self.scale) for number, fraction in coefficients.items()}
        entries = list(zip(by_rows.indices.tolist(), map(whole.__getitem__, by_rows.data.tolist()), strict=True))
        self.model_cost = [(j, whole[cost]) for j, cost in enumerate(model.cost.tolist()) if cost]
        self.read_basis(basis)

        self.constraints: list[Constraint] = []
        self.rows: list[Row] = []
        self.bounds: list[Fact | None] = []
        for j, (lower, upper) in enumerate(zip(model.lower.tolist(), model.upper.tolist(), strict=True)):
            check_time(monitor)
            row = self.read_row(f"b{j}", [(j, self.scale)], lower, upper, joins_sides=False)
            if j in self.basis_rows:
                self.rows.append(row)
                self.bounds += [None, None]
            else:
                self.bounds += [
                    side and side._replace(value=side.value // self.scale) for side in (row.lower, row.upper)
                ]
        self.bound_count = len(self.constraints)
        starts = by_rows.indptr.tolist()
        for i, (lower, upper) in enumerate(zip(model.row_lower.tolist(), model.row_upper.tolist(), strict=True)):
            check_time(monitor)
            self.rows.append(self.read_row(f"r{i}", entries[starts[i] : starts[i + 1]], lower, upper, joins_sides=True))
        self.offset = self.sign * self.at_origin(self.model_cost)
        self.cost = [0] * self.columns
        for j, cost in self.in_z(self.model_cost):
            self.cost[j] = self.sign * cost

    def read_basis(self, basis: LatticeBasis | None) -> None:
        """`basis_rows` gives each wide x in z, and `inverse_rows` each z that takes its place in x."""
        self.basis_rows: dict[int, Terms] = {}
        self.inverse_rows: dict[int, Terms] = {}
        if basis is not None:
            columns, matrix = basis.columns.tolist(), fmpz_mat(basis.vectors).transpose()
            for j, line, inverse in zip(columns, matrix.tolist(), matrix.inv().tolist(), strict=True):
                self.basis_rows[j] = [(k, int(a)) for k, a in zip(columns, line, strict=True) if a]
                self.inverse_rows[j] = [(k, int(a)) for k, a in zip(columns, inverse, strict=True) if a]

    def read_row(self, name: str, terms: Terms, lower: float, upper: float, joins_sides: bool) -> Row:
        shift = self.at_origin(terms)
        sides: list[Fact | None] = []
        is_equation = joins_sides and lower == upper
        for sense, limit in (("G", lower), ("L", upper)):
            if abs(limit) == math.inf:
                sides.append(None)
                continue
            exact = self.limits[limit]
            if not (is_equation and sense == "L"):
                self.constraints.append(Constraint(name + sense, "E" if is_equation else sense, exact, terms))
            value = exact.numerator * (self.grid // exact.denominator) * self.scale - shift
            sides.append(Fact(len(self.constraints) - 1, value))
        return Row(self.in_z(terms), *sides)

    def at_origin(self, terms: Terms) -> int:
        return self.grid * sum([a * self.origin[j] for j, a in terms])

    def in_z(self, terms: Terms) -> Terms:
        return _substituted(terms, self.basis_rows)

    def in_x(self, terms: Terms) -> Terms:
        return _substituted(terms, self.inverse_rows)

    def point_in_x(self, z: list[Fraction]) -> list[Fraction]:
        return [
            self.origin[j] + sum((a * z[k] for k, a in self.basis_rows.get(j, [(j, 1)])), Fraction())
            for j in range(self.columns)
        ]

    def integers_in_z(self, x: Floats) -> dict[int, int]:
        counts = {j: int(value) - self.origin[j] for j, value in enumerate(x.tolist()) if self.integer[j]}
        return counts | {j: sum(a * counts[k] for k, a in line) for j, line in self.inverse_rows.items()}

    def as_problem(self) -> Problem:
        """The nearest in floating point."""
        unit, lengths = self.scale * self.grid, [len(row.terms) for row in self.rows]
        values = [a / self.scale for row in self.rows for _, a in row.terms]
        columns = [j for row in self.rows for j, _ in row.terms]
        matrix = sparse.csr_array(
            (values, columns, np.cumsum([0, *lengths])), (len(lengths), self.columns), float
        ).tocsc()
        return Problem(
            start=matrix.indptr.astype(np.int32),
            index=matrix.indices.astype(np.int32),
            value=matrix.data,
            cost=np.array([cost / self.scale for cost in self.cost]),
            lower=_floats(self.bounds[0::2], self.grid, -math.inf),
            upper=_floats(self.bounds[1::2], self.grid, math.inf),
            row_lower=_floats([row.lower for row in self.rows], unit, -math.inf),
            row_upper=_floats([row.upper for row in self.rows], unit, math.inf),
            integer=np.array(self.integer, np.int8),
        )


def _exact(model: Model, numbers: Floats) -> dict[float, Fraction]:
    return {number: model.source.exact(number) for number in np.unique(numbers[np.isfinite(numbers)]).tolist()}


def _floats(facts: list[Fact | None], unit: int, absent: float) -> Floats:
    return np.array([absent if fact is None else fact.value / unit for fact in facts], np.float64)


def _substituted(terms: Terms, lines: dict[int, Terms]) -> Terms:
    if not lines:
        return terms
    total: dict[int, int] = {}
    for j, a in terms:
        for k, b in lines.get(j, [(j, 1)]):
            total[k] = total.get(k, 0) + a * b
    return [(k, a) for k, a in sorted(total.items()) if a]

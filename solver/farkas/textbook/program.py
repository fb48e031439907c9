"""A model in exact fractions, under its user's names."""

import math
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from farkas.model import Model, Sense
from farkas.schema.steps import Relation
from farkas.textbook.numbers import ZERO, spell, spell_each, spell_sum

Terms: TypeAlias = dict[str, Fraction]
Point: TypeAlias = dict[str, Fraction]
Sign: TypeAlias = Literal["<=", ">=", "="]


@dataclass(frozen=True)
class Linear:
    """A linear expression: Σ coefficient·variable + constant."""

    terms: Terms = field(default_factory=dict)
    constant: Fraction = ZERO

    def __add__(self, other: "Linear") -> "Linear":
        terms = {name: self.terms.get(name, ZERO) + other.terms.get(name, ZERO) for name in self.terms | other.terms}
        return Linear({name: value for name, value in terms.items() if value}, self.constant + other.constant)

    def __mul__(self, factor: Fraction | int) -> "Linear":
        return Linear({name: value * factor for name, value in self.terms.items() if factor}, self.constant * factor)

    def __str__(self) -> str:
        return spell_sum(spell_each(self.terms), spell(self.constant))

    def at(self, point: Point) -> Fraction:
        """Its value, with the variables that `point` leaves out at zero."""
        return sum((value * point.get(name, ZERO) for name, value in self.terms.items()), self.constant)

    def substitute(self, meanings: Mapping[str, "Linear"]) -> "Linear":
        terms: Terms = {}
        constant = self.constant
        for name, value in self.terms.items():
            constant += value * meanings[name].constant
            for part, weight in meanings[name].terms.items():
                terms[part] = terms.get(part, ZERO) + value * weight
        return Linear({name: value for name, value in terms.items() if value}, constant)

    def compared_with_zero(self, sign: Sign, label: str, origin: str = "") -> Relation:
        return Relation(
            label=label, terms=spell_each(self.terms), sign=sign, limit=spell(-self.constant), origin=origin
        )


@dataclass(frozen=True)
class Variable:
    """A variable with its bounds. None is no bound."""

    name: str
    lower: Fraction | None
    upper: Fraction | None
    integer: bool


@dataclass(frozen=True)
class Constraint:
    """A row with its limits. None is no limit."""

    name: str
    terms: Terms
    lower: Fraction | None
    upper: Fraction | None


@dataclass(frozen=True)
class Program:
    """A model in exact fractions."""

    sense: Sense
    objective: Linear
    variables: tuple[Variable, ...]
    constraints: tuple[Constraint, ...]

    @property
    def sign(self) -> int:
        """What turns the objective into one to be minimised, and back."""
        return -1 if self.sense == "maximize" else 1

    def fractional(self, point: Point) -> list[str]:
        """The integer variables that are not whole at `point`."""
        return [each.name for each in self.variables if each.integer and point[each.name].denominator != 1]


def exact_program(model: Model) -> Program:
    exact = model.source.exact

    def terms(coefficients: Iterable[float]) -> Terms:
        return {name: exact(value) for name, value in zip(model.variable_names, coefficients, strict=True) if value}

    def limit(value: float) -> Fraction | None:
        return exact(value) if math.isfinite(value) else None

    columns = zip(model.variable_names, model.lower, model.upper, model.integer, strict=True)
    rows = zip(model.constraint_names, model.matrix.toarray(), model.row_lower, model.row_upper, strict=True)
    return Program(
        model.sense,
        Linear(terms(model.cost), exact(model.objective_constant)),
        tuple(Variable(name, limit(lower), limit(upper), bool(integer)) for name, lower, upper, integer in columns),
        tuple(Constraint(name, terms(row), limit(lower), limit(upper)) for name, row, lower, upper in rows),
    )


def unused_name(wanted: str, taken: Container[str]) -> str:
    """`wanted`, with primes added until it is unused: the model may have its own s1 or z."""
    while wanted in taken:
        wanted += "'"
    return wanted

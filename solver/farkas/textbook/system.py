"""The equations Ax = b, solved for a basis B: what the full tableau and the revised method have in common.

Inside, the objective is always minimised, so that a negative reduced cost d = c − c_B B⁻¹A always improves it.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from farkas.schema import steps
from farkas.textbook.numbers import NO_COST, ZERO, Cost, spell, spell_each
from farkas.textbook.program import Point
from farkas.textbook.standard import Standard

Vector: TypeAlias = list[Fraction]


@dataclass(frozen=True)
class Objective:
    """An objective to minimise: Σ cost·column + constant, which is `sign` times what the student calls `name`."""

    name: str
    costs: dict[str, Cost]
    constant: Cost = NO_COST
    sign: int = 1
    phase: int = 2


class System(ABC):
    """The equations of a standard form at a basis, which is at first the identity.

    `basis` holds the index of each row's basic column, and `values` is B⁻¹b.
    """

    def __init__(self, form: Standard, artificials: dict[int, str], objective: Objective) -> None:
        """`artificials` names one for each equation, by its number, that has no basic slack. They come last."""
        self.form, self.objective = form, objective
        # On long fractions one pivot can take seconds, so the board's clock is read within it, for each row or column.
        self.watch_clock: Callable[[], None] = lambda: None
        self.columns = form.columns + list(artificials.values())
        self.basis = [self.columns.index(each.basic or artificials[each.number]) for each in form.equations]
        self.values = [-each.expression.constant for each in form.equations]
        rows = [[each.expression.terms.get(name, ZERO) for name in self.columns] for each in form.equations]
        for row, basic in zip(rows, self.basis, strict=True):
            row[basic] = Fraction(1)
        self.load(rows)

    @abstractmethod
    def load(self, rows: list[Vector]) -> None:
        """Take the matrix A."""

    @abstractmethod
    def row(self, i: int) -> Vector:
        """Row i of B⁻¹A."""

    @abstractmethod
    def column(self, j: int) -> Vector:
        """Column j of B⁻¹A."""

    @abstractmethod
    def reduced_costs(self) -> list[Cost]: ...

    @abstractmethod
    def pivot(self, i: int, j: int) -> None:
        """Make column j the basic one of row i."""

    @abstractmethod
    def remove_row(self, i: int) -> None:
        """Remove a row whose basic variable is a slack or an artificial."""

    @abstractmethod
    def remove_artificials(self) -> None:
        """Remove their columns, none of which is basic."""

    def set_objective(self, objective: Objective) -> None:
        self.objective = objective

    def cost(self, j: int) -> Cost:
        return self.objective.costs.get(self.columns[j], NO_COST)

    def basic_name(self, i: int) -> str:
        return self.columns[self.basis[i]]

    def minimised_value(self) -> Cost:
        basic = zip(self.basis, self.values, strict=True)
        return sum((self.cost(j) * value for j, value in basic), self.objective.constant)

    def objective_value(self) -> Cost:
        return self.minimised_value() * self.objective.sign

    def point(self) -> Point:
        return self.form.model_point({self.basic_name(i): value for i, value in enumerate(self.values)})

    def record(self) -> steps.Tableau:
        rows = range(len(self.basis))
        return steps.Tableau(
            columns=self.columns,
            basis=[self.basic_name(i) for i in rows],
            rows=[[spell(entry) for entry in self.row(i)] for i in rows],
            values=[spell(value) for value in self.values],
            objective_label=self.objective.name if self.objective.sign < 0 else f"-{self.objective.name}",
            reduced_costs=[str(cost) for cost in self.reduced_costs()],
            objective_value=str(self.minimised_value() * -1),
            point=spell_each(self.point()),
        )

    def eliminate(self, rows: list[Vector], column: Vector, i: int) -> None:
        """Apply to `rows` and the values the row operations that turn `column` into the i-th unit vector."""
        rows[i] = [entry / column[i] for entry in rows[i]]
        self.values[i] /= column[i]
        for k, factor in enumerate(column):
            if factor and k != i:
                self.watch_clock()
                rows[k] = [own - factor * entry if entry else own for own, entry in zip(rows[k], rows[i], strict=True)]
                self.values[k] -= factor * self.values[i]

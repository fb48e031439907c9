"""The revised method: A stays as it was written, and only B⁻¹ is kept up to date.

The multipliers are y = c_B B⁻¹, column j's reduced cost is c_j − y·A_j, and its column of the tableau is B⁻¹A_j. A
pivot needs no more than those. The record holds the whole tableau as well, to be compared with the other method's.
"""

from fractions import Fraction

from farkas.schema import steps
from farkas.textbook.numbers import NO_COST, ONE, ZERO, Cost, spell
from farkas.textbook.system import System, Vector, eliminate


class Revised(System):
    def load(self, rows: list[Vector]) -> None:
        self.matrix = rows
        self.inverse = [[ONE if i == k else ZERO for k in range(len(rows))] for i in range(len(rows))]

    def row(self, i: int) -> Vector:
        return [self._times_column(self.inverse[i], j) for j in range(len(self.columns))]

    def column(self, j: int) -> Vector:
        return [self._times_column(row, j) for row in self.inverse]

    def multipliers(self) -> list[Cost]:
        basic = [(self.cost(j), row) for j, row in zip(self.basis, self.inverse, strict=True)]
        return [sum((cost * row[k] for cost, row in basic if row[k]), NO_COST) for k in range(len(self.basis))]

    def reduced_costs(self) -> list[Cost]:
        priced = list(zip(self.multipliers(), self.matrix, strict=True))
        return [
            self.cost(j) - sum((y * row[j] for y, row in priced if row[j]), NO_COST) for j in range(len(self.columns))
        ]

    def pivot(self, i: int, j: int) -> None:
        eliminate(self.inverse, self.values, self.column(j), i)
        self.basis[i] = j

    def remove_row(self, i: int) -> None:
        """The artificial's column is the unit vector of some equation k: B⁻¹ loses row i and column k."""
        k = [row[self.basis[i]] for row in self.matrix].index(ONE)
        del self.matrix[k], self.inverse[i], self.values[i], self.basis[i]
        for row in self.inverse:
            del row[k]

    def remove_artificials(self) -> None:
        first = len(self.form.columns)
        del self.columns[first:]
        self.matrix = [row[:first] for row in self.matrix]

    def record(self) -> steps.Tableau:
        tableau = super().record()
        tableau.inverse = [[spell(entry) for entry in row] for row in self.inverse]
        tableau.multipliers = [str(y * self.objective.sign) for y in self.multipliers()]
        return tableau

    def _times_column(self, vector: Vector, j: int) -> Fraction:
        return sum((entry * row[j] for entry, row in zip(vector, self.matrix, strict=True) if entry and row[j]), ZERO)

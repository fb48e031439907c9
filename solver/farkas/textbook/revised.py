"""The revised method: A stays as it was written, and only B⁻¹ is kept up to date.

The multipliers are y = c_B B⁻¹, column j's reduced cost is c_j − y·A_j, and its column of the tableau is B⁻¹A_j. A
pivot needs no more than those. The record holds the whole tableau as well, to be compared with the other method's.
"""

from fractions import Fraction

from farkas.schema import steps
from farkas.textbook.numbers import NO_COST, ONE, ZERO, Cost, spell
from farkas.textbook.system import System, Vector


class Revised(System):
    """A system that stores A and B⁻¹, and computes rows and columns of the tableau when asked."""

    def load(self, rows: list[Vector]) -> None:
        self.matrix = rows
        self.inverse = [[ONE if i == k else ZERO for k in range(len(rows))] for i in range(len(rows))]

    def row(self, i: int) -> Vector:
        return [self._times_column(self.inverse[i], j) for j in range(len(self.columns))]

    def column(self, j: int) -> Vector:
        return [self._times_column(row, j) for row in self.inverse]

    def multipliers(self) -> list[Cost]:
        costs = [self.cost(j) for j in self.basis]
        return [self._priced(costs, self.inverse, k) for k in range(len(self.basis))]

    def reduced_costs(self) -> list[Cost]:
        multipliers = self.multipliers()
        return [self.cost(j) - self._priced(multipliers, self.matrix, j) for j in range(len(self.columns))]

    def pivot(self, i: int, j: int) -> None:
        self.eliminate(self.inverse, self.column(j), i)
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

    def _priced(self, prices: list[Cost], rows: list[Vector], j: int) -> Cost:
        self.watch_clock()
        return sum((price * row[j] for price, row in zip(prices, rows, strict=True) if row[j]), NO_COST)

    def _times_column(self, vector: Vector, j: int) -> Fraction:
        self.watch_clock()
        return sum((entry * row[j] for entry, row in zip(vector, self.matrix, strict=True) if entry and row[j]), ZERO)

"""The full tableau: all of B⁻¹A and the objective row are kept, and a pivot is a set of row operations on them."""

from fractions import Fraction

from farkas.textbook.numbers import NO_COST, ONE, ZERO, Cost
from farkas.textbook.system import Objective, System, Vector


class Tableau(System):
    """A system that stores every entry of its tableau."""

    def load(self, rows: list[Vector]) -> None:
        self.rows = rows
        self.set_objective(self.objective)

    def row(self, i: int) -> Vector:
        self.watch_clock()
        return self.rows[i]

    def column(self, j: int) -> Vector:
        self.watch_clock()
        return [row[j] for row in self.rows]

    def reduced_costs(self) -> list[Cost]:
        return self.objective_row

    def set_objective(self, objective: Objective) -> None:
        super().set_objective(objective)
        self.objective_row = [self.cost(j) for j in range(len(self.columns))]
        for i in range(len(self.rows)):
            self._price_out(i)

    def pivot(self, i: int, j: int) -> None:
        self.eliminate(self.rows, self.column(j), i)
        self.basis[i] = j
        self._price_out(i)

    def remove_row(self, i: int) -> None:
        del self.rows[i], self.values[i], self.basis[i]

    def remove_artificials(self) -> None:
        first = len(self.form.columns)
        del self.columns[first:], self.objective_row[first:]
        self.rows = [row[:first] for row in self.rows]

    def add_row(self, slack: str, entries: Vector, value: Fraction) -> None:
        """Add entries·x + slack = value, with the slack basic. The entries of the other basic columns must be zero."""
        self.rows = [*([*row, ZERO] for row in self.rows), [*entries, ONE]]
        self.values.append(value)
        self.basis.append(len(self.columns))
        self.columns.append(slack)
        self.objective_row.append(NO_COST)

    def remove_basic(self, name: str) -> None:
        """Remove a basic slack, and the row that it stands for."""
        j = self.columns.index(name)
        self.remove_row(self.basis.index(j))
        del self.columns[j], self.objective_row[j]
        self.rows = [row[:j] + row[j + 1 :] for row in self.rows]
        self.basis = [k if k < j else k - 1 for k in self.basis]

    def _price_out(self, i: int) -> None:
        """Subtract from the objective row the multiple of row i that leaves a zero under its basic variable."""
        factor = self.objective_row[self.basis[i]]
        if factor != NO_COST:
            self.watch_clock()
            pairs = zip(self.objective_row, self.rows[i], strict=True)
            self.objective_row = [cost - factor * entry if entry else cost for cost, entry in pairs]

"""A workbook's Solver model as a model, with a warning for each reading that the user might not expect."""

from collections.abc import Iterator, Sequence
from math import inf

import numpy as np

from farkas.formats.algebra.expressions import Expression, Quantity, Terms, constant_of, weighted_sum
from farkas.formats.algebra.linearizing import HELPER, Linearizer, NoBoundError
from farkas.formats.algebra.program import Program, Variable
from farkas.formats.common.archives import opened_zip
from farkas.formats.common.decimals import matrix_of_triplets
from farkas.formats.common.names import NamePool
from farkas.formats.common.wording import listed, quote
from farkas.formats.workbook.addresses import Cell
from farkas.formats.workbook.budget import collector_paused
from farkas.formats.workbook.calculator import Calculator
from farkas.formats.workbook.labels import Labels
from farkas.formats.workbook.package import Workbook
from farkas.formats.workbook.quadratic import MULTIPLIES, objective_matrix
from farkas.formats.workbook.saved_model import (
    Block,
    Goal,
    Relation,
    SavedModel,
    choose_sheet,
    sheet_list,
    sheets_with_models,
)
from farkas.formats.workbook.sides import cell_quantity, comparisons
from farkas.model import Model
from farkas.model.arrays import Floats
from farkas.model.errors import LimitError, ModelError
from farkas.model.limits import SizeLimits
from farkas.model.source import Source

AGREEMENT = 1e-7  # How near, as a share of its terms, a formula must come to the value that Excel saved for it.
NOISE = 1e-15  # A number this near to one of nine decimals is that one: 52 * 1.35 is 70.2.


@collector_paused()
def read_workbook(data: bytes, limits: SizeLimits, sheet: str | None) -> Model:
    with opened_zip(data) as archive:
        book = Workbook(archive, limits)
        chosen = choose_sheet(book, sheet)
        name = book.sheet_names[chosen]
        others = sheet_list(book, [other for other in sheets_with_models(book) if other != chosen and sheet is None])
        elsewhere = f'{quote(name)} is the active sheet. Name a "sheet" to solve the model on {others}'
        try:
            model = model_of(SavedModel(book, chosen))
        except ModelError as error:
            if isinstance(error, LimitError) or not others:
                raise
            raise ModelError(f"{error}. {elsewhere}") from None
    warnings = [f"This is the model on one of several sheets: {elsewhere}."] if others else []
    return model.replace(warnings=[*warnings, *model.warnings], source=Source(workbook=data, sheet=name))


def model_of(saved: SavedModel) -> Model:
    """The changing cells are the first variables, in Solver's order. Any helpers come after them."""
    return _Reader(saved).model()


class _Reader:
    def __init__(self, saved: SavedModel) -> None:
        self.saved, self.book = saved, saved.book
        self.numbers = {cell: number for number, cell in enumerate(saved.changing)}
        self.calculator = Calculator(self.book, {cell: Expression({k: 1.0}) for cell, k in self.numbers.items()})
        self.algebra = self.calculator.algebra
        self.labels = Labels(self.book, saved.sheet)
        self.program = Program(self.book.limits)
        self.warnings: list[str] = []
        self.followed: dict[Cell, Quantity] = {}  # The objective and the cells of the constraints.
        self.permutations: list[tuple[list[int], str]] = []
        self.unmoved: list[str] = []

    def model(self) -> Model:
        for cell, number in self.numbers.items():
            self.program.add_variable(number, Variable(self.labels.name(cell)))
        self._check_changing_cells()
        objective = self._objective()
        for block in self.saved.blocks:
            if block.relation <= Relation.AT_LEAST:
                self._add_limits(block)
            else:
                self._add_kind(block)
        self._apply_settings()
        self._check_against_saved_values()
        if self.unmoved:
            self.warnings.append(f"No changing cell reaches the constraint on {listed(self.unmoved)}.")
        sign = -1.0 if self.saved.goal == Goal.MAXIMIZE else 1.0
        self._add_helpers(self.algebra.terms(weighted_sum([(sign, objective)])))
        return self._assembled(objective)

    def _check_changing_cells(self) -> None:
        holding = [cell for cell in self.numbers if cell[1:] in self.book.sheet(cell[0]).formulas]
        if holding:
            shown = listed([self.labels.address(cell) for cell in holding])
            self.warnings.append(f"Changing cells hold formulas, which the answer replaces, as in Excel: {shown}.")

    def _objective(self) -> Quantity:
        cell = self.saved.objective
        if cell is None:
            if not self.saved.blocks:
                raise self.saved.fault("the model", "has neither an objective nor a constraint")
            self.warnings.append("Solver has no objective cell, so any values that meet the constraints will do.")
            return 0.0
        objective = self.followed[cell] = cell_quantity(self.calculator, cell)
        if isinstance(objective, float):
            cause = "is blank" if self.calculator.value(cell) is None else "does not depend on the changing cells"
            raise ModelError(f"{self.book.place(cell)}, the objective, {cause}; set Solver's cells again")
        if self.saved.goal != Goal.REACH:
            return objective
        target = self.saved.setting("val") or 0.0
        self._add_row(cell, Relation.EQUAL, objective, target)
        return target

    def _add_limits(self, block: Block) -> None:
        for cell, left, right, right_cell in comparisons(self.saved, self.calculator, block):
            self.followed[cell] = left
            if right_cell:
                self.followed[right_cell] = right
            if cell in self.numbers and isinstance(right, float):  # Excel takes these as bounds too.
                variable = self.program.variables[self.numbers[cell]]
                if block.relation != Relation.AT_MOST:
                    variable.lower = max(variable.lower, right)
                if block.relation != Relation.AT_LEAST:
                    variable.upper = min(variable.upper, right)
            else:
                self._add_row(cell, block.relation, left, right)

    def _add_row(self, cell: Cell, relation: Relation, left: Quantity, right: Quantity) -> None:
        excess = left if isinstance(right, float) else weighted_sum([(1.0, left), (-1.0, right)])
        if isinstance(excess, Expression) and self.algebra.is_quadratic(excess):
            place = self.book.place(cell)
            need = f", and the one on {place} is not" if excess.product_at != place else ""
            raise ModelError(f"{excess.product_at or place} {MULTIPLIES}; a constraint must be linear{need}")
        if isinstance(excess, float):
            self.unmoved.append(self.labels.address(cell))
        limit = constant_of(right) - constant_of(left)
        lower, upper = -inf if relation == Relation.AT_MOST else limit, inf if relation == Relation.AT_LEAST else limit
        self.program.add_row(self.labels.name(cell), lower, self.algebra.terms(excess), upper)

    def _add_kind(self, block: Block) -> None:
        cells = list(dict.fromkeys(self.saved.cells(block.left)))
        for cell in cells:
            if cell not in self.numbers:
                kind = block.relation.name.lower().replace("_", " ")
                raise ModelError(f"{self.book.place(cell)} is to be {kind}, but is not a changing cell")
            variable = self.program.variables[self.numbers[cell]]
            variable.integer = True
            if block.relation != Relation.INTEGER:
                least, most = (0, 1) if block.relation == Relation.BINARY else (1, len(cells))
                variable.lower, variable.upper = max(variable.lower, least), min(variable.upper, most)
        if block.relation == Relation.ALL_DIFFERENT:
            place = f"{self.labels.address(cells[0])}:{self.labels.address(cells[-1])}"
            self.permutations.append(([self.numbers[cell] for cell in cells], place))

    def _saved_point(self) -> list[float]:
        values = (self.book.sheet(cell[0]).values.get(cell[1:]) for cell in self.numbers)
        return [value if isinstance(value, float) else 0.0 for value in values]

    def _apply_settings(self) -> None:
        variables = self.program.variables
        unbounded = [number for number, variable in variables.items() if variable.lower == -inf]
        setting = self.saved.setting("neg")
        non_negative = setting == 1
        if setting is None and unbounded:
            # Older versions of Excel default to no, and newer ones to yes. A saved answer can show which it was.
            point = self._saved_point()
            non_negative = all(point[number] >= -AGREEMENT for number in unbounded)
            reading = "taken to be 0 or more" if non_negative else "allowed to be negative, as some saved values are"
            self.warnings.append(
                'The workbook does not say whether to "make unconstrained variables non-negative". '
                f"Changing cells with no lower limit were {reading}."
            )
        for number in unbounded if non_negative else ():
            variables[number].lower = 0.0
        if self.saved.setting("rlx") == 1 and any(variable.integer for variable in variables.values()):
            self.warnings.append(
                'Solver\'s option "Ignore Integer Constraints" is on, so no cell was kept whole, binary or different.'
            )
            self.permutations = []
            for variable in variables.values():
                variable.integer = False

    def _check_against_saved_values(self) -> None:
        """At the saved values of the changing cells, each formula as it was read must give what Excel saved."""
        if not self.book.is_calculated:
            return
        point = self.algebra.completed(self._saved_point())
        for cell, quantity in self.followed.items():
            saved = self.book.sheet(cell[0]).values.get(cell[1:])
            if isinstance(saved, float) and isinstance(quantity, Expression):
                value, size = self.algebra.value_and_size(quantity, point)
                if abs(value - saved) > AGREEMENT * (1 + size):
                    self.warnings.append(
                        f"{self.book.place(cell)} was saved as {saved:.10g}, but its formula gives {value:.10g} for "
                        "the saved changing cells. Either the workbook was not recalculated, or Farkas reads a formula "
                        "differently from Excel: check the answer in Excel."
                    )
                    return

    def _add_helpers(self, minimized: Terms) -> None:
        linearizer = Linearizer(self.program, self.algebra)
        for numbers, place in self.permutations:
            linearizer.all_different(numbers, place)
        try:
            linearizer.maxima(minimized)
        except NoBoundError as error:
            function, _, place = str(error).partition(" in ")
            raise ModelError(
                f"{place} uses {function} in a way that needs a choice between its cases, and so limits on what is "
                "inside it. Give the changing cells that it depends on both a lower and an upper limit"
            ) from None
        if len(self.program.variables) > len(self.numbers):
            self.warnings.append(
                f'The variables and constraints named "{HELPER}…" are not in the workbook. They were added to state '
                "its ABS, MAX, MIN, IF or all-different in linear terms."
            )
        if linearizer.switched:
            self.warnings.append(
                f"The helpers for {listed(linearizer.switched)} rest on the model's present limits. To try wider "
                "limits, change them in the workbook, and not in a what-if, a scenario or a curve."
            )

    def _assembled(self, objective: Quantity) -> Model:
        variables, rows = list(self.program.variables.values()), self.program.rows
        columns = np.zeros(max(self.program.variables) + 1, np.int64)
        columns[list(self.program.variables)] = np.arange(len(variables))
        matrix, _ = matrix_of_triplets(
            np.repeat(np.arange(len(rows)), [len(row.terms) for row in rows]),
            columns[[number for row in rows for number in row.terms]],
            _without_noise([value for row in rows for value in row.terms.values()]),
            (len(rows), len(variables)),
        )
        maximize = self.saved.goal == Goal.MAXIMIZE and self.saved.objective is not None
        terms, quadratic = self.algebra.terms(objective), None
        if isinstance(objective, Expression) and self.algebra.is_quadratic(objective):
            products = {key: value for key, value in terms.items() if isinstance(key, tuple)}
            terms = {key: value for key, value in terms.items() if key not in products}
            self.book.limits.check("nonzeros", len(matrix.value) + len(products))
            place, whole = objective.product_at or "", any(variable.integer for variable in variables)
            quadratic = objective_matrix(
                products, columns, len(variables), place, maximize=maximize, has_integers=whole
            )
        cost = np.zeros(len(variables))
        cost[columns[list(terms)]] = _without_noise(list(terms.values()))
        return Model(
            name=self.book.sheet_names[self.saved.sheet],
            sense="maximize" if maximize else "minimize",
            objective_constant=_without_noise([constant_of(objective)])[0],
            cost=cost,
            matrix=matrix,
            quadratic=quadratic,
            lower=_without_noise([variable.lower for variable in variables]),
            upper=_without_noise([variable.upper for variable in variables]),
            integer=[variable.integer for variable in variables],
            row_lower=_without_noise([row.lower for row in rows]),
            row_upper=_without_noise([row.upper for row in rows]),
            variable_names=list(_distinct([variable.name for variable in variables])),
            constraint_names=list(_distinct([row.name for row in rows])),
            warnings=self.warnings,
        )


def _distinct(names: Sequence[str]) -> Iterator[str]:
    return map(NamePool().claim, names)


def _without_noise(numbers: Sequence[float]) -> Floats:
    values = np.array(numbers, np.float64)
    with np.errstate(over="ignore", invalid="ignore"):
        rounded = values.round(9)
        return np.where(abs(rounded - values) <= NOISE * abs(values), rounded, values) + 0.0

"""Standard form: Ax = b and x ≥ 0.

A variable with a bound is measured from that bound, and a free one is the difference of two. A second bound, or a
constraint's second limit, is one more row. An inequality then becomes an equation by taking on a slack or a surplus.
"""

from dataclasses import dataclass

from farkas.schema.steps import StandardForm
from farkas.textbook.numbers import ONE, ZERO, spell, spell_each
from farkas.textbook.program import Constraint, Linear, Point, Program, Sign, Variable, unused_name


@dataclass(frozen=True)
class Equation:
    """A row of the standard form: expression = 0. `basic` is its slack, if that can stand in a first basis."""

    number: int
    label: str
    expression: Linear
    basic: str | None


class Standard:
    """A program in standard form, with the maps between its columns and the model's variables.

    For the primal method every b is made nonnegative, even if its slack then cannot be basic. With `all_slack`, for
    the dual method, every row keeps a basic slack, even if that leaves its b negative.
    """

    def __init__(self, program: Program, *, all_slack: bool = False) -> None:
        self.program, self.all_slack = program, all_slack
        self.notes: list[str] = []
        self.columns: list[str] = []
        self.equations: list[Equation] = []
        self.in_columns: dict[str, Linear] = {}  # Each of the model's variables.
        self.in_model: dict[str, Linear] = {}  # Each column, but the two parts of a free variable.
        self._taken = {variable.name for variable in program.variables}
        self._further_rows: list[tuple[str, Linear, Sign]] = []

        for variable in program.variables:
            self._convert_variable(variable)
        for number, constraint in enumerate(program.constraints, 1):
            self._convert_constraint(number, constraint)
        for number, row in enumerate(self._further_rows, len(program.constraints) + 1):
            self._add_equation(number, *row)
        self.objective = program.objective.substitute(self.in_columns)

    def new_name(self, wanted: str) -> str:
        name = unused_name(wanted, self._taken)
        self._taken.add(name)
        return name

    def model_point(self, columns: Point) -> Point:
        return {name: meaning.at(columns) for name, meaning in self.in_columns.items()}

    def record(self) -> StandardForm:
        return StandardForm(
            notes=self.notes,
            sense=self.program.sense,
            costs=spell_each(self.objective.terms),
            constant=spell(self.objective.constant),
            equations=[each.expression.compared_with_zero("=", each.label) for each in self.equations],
        )

    def _convert_variable(self, variable: Variable) -> None:
        name, lower, upper = variable.name, variable.lower, variable.upper
        bound, direction, sign = (lower, ONE, "≥") if lower is not None else (upper, -ONE, "≤")
        if bound is None:
            plus, minus = self.new_name(f"{name}⁺"), self.new_name(f"{name}⁻")
            self.columns += [plus, minus]
            self.in_columns[name] = Linear({plus: ONE, minus: -ONE})
            self.notes.append(f"{name} is free, so write {name} = {self.in_columns[name]}, with neither part negative.")
            return
        column = name if lower == 0 else self.new_name(f"{name}'")
        self.columns.append(column)
        self.in_columns[name] = Linear({column: direction}, bound)
        self.in_model[column] = Linear({name: ONE}, -bound) * direction
        if column != name:
            self.notes.append(f"{name} {sign} {bound}, so write {name} = {self.in_columns[name]}, with {column} ≥ 0.")
        if lower is not None and upper is not None:
            self.notes.append(f"The bound {name} ≤ {upper} becomes a row.")
            self._further_rows.append((f"{name} (upper bound)", Linear({name: ONE}, -upper), "<="))

    def _convert_constraint(self, number: int, constraint: Constraint) -> None:
        name, lower, upper = constraint.name, constraint.lower, constraint.upper
        if upper is None:
            if lower is None:
                self.notes.append(f"Row {name} has no limit, so it is left out.")
            else:
                self._add_equation(number, name, Linear(constraint.terms, -lower), ">=")
        elif lower == upper and not self.all_slack:
            self._add_equation(number, name, Linear(constraint.terms, -upper), "=")
        else:
            if lower is not None:
                self.notes.append(f"Row {name} is limited on both sides, so it becomes two inequalities.")
                self._further_rows.append((f"{name} (lower limit)", Linear(constraint.terms, -lower), ">="))
            self._add_equation(number, name, Linear(constraint.terms, -upper), "<=")

    def _add_equation(self, number: int, label: str, excess: Linear, sign: Sign) -> None:
        """Add the row `excess sign 0`, where `excess` is the left side less the limit, in the model's variables."""
        expression = excess.substitute(self.in_columns)
        slack, coefficient = None, ZERO
        if sign != "=":
            slack, coefficient = self.new_name(f"s{number}"), ONE if sign == "<=" else -ONE
            self.columns.append(slack)
            self.in_model[slack] = excess * -coefficient
            expression += Linear({slack: coefficient})
            change = "a ≤ inequality, so add the slack" if sign == "<=" else "a ≥ inequality, so subtract the surplus"
            self.notes.append(f"Row {label} is {change} {slack}.")

        right_side = -expression.constant
        if coefficient < 0 and (self.all_slack or right_side <= 0):
            self.notes.append(f"Multiply row {label} by -1, so that {slack} can be basic.")
            expression, coefficient = expression * -1, ONE
        elif right_side < 0 and not self.all_slack:
            self.notes.append(f"Multiply row {label} by -1, so that its right side is not negative.")
            expression, coefficient = expression * -1, -coefficient
        self.equations.append(Equation(number, label, expression, slack if coefficient > 0 else None))

"""Gomory's cutting-plane method.

Take a row x + Σ a_j·x_j = b of the optimal tableau, where x must be whole and b is not, and write f(·) for the
fractional part. If every x_j is whole, Σ f(a_j)·x_j differs from f(b) by a whole number and is not negative: so it is
at least f(b). The present point has every x_j at zero, and is cut off. The dual simplex finds the next optimum, and so
on.

Where a continuous variable has an entry in the row, the mixed-integer cut takes that one's place.
"""

import math
from dataclasses import replace
from fractions import Fraction

from farkas.schema.steps import CutStep, Relation, Rule, Start
from farkas.textbook.board import Board, Ending
from farkas.textbook.numbers import ONE, ZERO, spell
from farkas.textbook.pivoting import dual_simplex, primal_simplex
from farkas.textbook.program import Constraint, Linear, Program, Variable
from farkas.textbook.simplex import solve_primal, sum_objective
from farkas.textbook.standard import Standard
from farkas.textbook.tableau import Tableau


def cutting_plane(program: Program, rule: Rule, start: Start, board: Board) -> Ending:
    form = _whole_standard_form(program)
    tableau, ending = solve_primal(Tableau, form, rule, start, board)
    if ending.outcome != "unbounded":
        return _cut_until_whole(tableau, ending, rule, board)

    # With rational data, a relaxation's ray can be scaled to whole numbers, and followed from any integer point.
    tableau.set_objective(sum_objective(form, form.columns))
    board.remark(
        "The relaxation is unbounded, so the model is too, if it has an integer point at all. "
        f"To look for one, minimise {tableau.objective.name}, the sum of the variables.",
        tableau,
    )
    ending = _cut_until_whole(tableau, primal_simplex(tableau, rule, board), rule, board)
    if ending.outcome != "optimal":
        return ending
    return Ending("unbounded", "This is an integer point, so the model is unbounded like its relaxation.", ending.point)


def _cut_until_whole(tableau: Tableau, ending: Ending, rule: Rule, board: Board) -> Ending:
    cutter = Cutter(tableau, board)
    while ending.outcome == "optimal":
        if not tableau.form.program.fractional(tableau.point()):
            return replace(
                ending, note="This basis is optimal and every integer variable is whole, so it is the answer."
            )
        cutter.drop_spent_cuts()
        cutter.cut()
        ending = dual_simplex(tableau, rule, board)
    return ending


class Cutter:
    """The source of cuts for one tableau. It keeps each column's meaning in the model's variables, in `in_model`."""

    def __init__(self, tableau: Tableau, board: Board) -> None:
        self.tableau, self.board, self.form = tableau, board, tableau.form
        self.integers = {variable.name for variable in self.form.program.variables if variable.integer}
        self.in_model = dict(self.form.in_model)
        self.cuts = 0
        self.value_at_last_drop = tableau.minimised_value()

    def drop_spent_cuts(self) -> None:
        """Drop the cuts whose slacks are basic, if the objective has moved: otherwise the method could cycle."""
        tableau = self.tableau
        spent = [tableau.columns[j] for j in sorted(tableau.basis) if j >= len(self.form.columns)]
        if spent and tableau.minimised_value() > self.value_at_last_drop:
            self.value_at_last_drop = tableau.minimised_value()
            for slack in spent:
                tableau.remove_basic(slack)
            note = f"A cut whose slack is basic no longer holds the optimum in place, so drop {', '.join(spent)}."
            self.board.remark(note, tableau)

    def _source_row(self) -> int:
        """Of the basic variables that must be whole, slacks too, the one with the largest fractional part."""
        tableau = self.tableau
        rows = [i for i, value in enumerate(tableau.values) if value % 1 and self._is_whole(tableau.basic_name(i))]
        return min(rows, key=lambda i: (-(tableau.values[i] % 1), tableau.basis[i]))

    def cut(self) -> None:
        self.board.watch_clock()
        row = self._source_row()
        tableau, source, value = self.tableau, self.tableau.basic_name(row), self.tableau.values[row]
        entries = {name: entry for name, entry in zip(tableau.columns, tableau.row(row), strict=True) if entry}
        if all(map(self._is_whole, entries)):
            weights = {name: entry % 1 for name, entry in entries.items()}
            reason = "the fractional parts of its row give"
        else:
            weights = {name: _mixed_weight(entry, value % 1, self._is_whole(name)) for name, entry in entries.items()}
            reason = "its row, which holds continuous variables too, gives the mixed-integer cut"
        surplus = Linear({name: weight for name, weight in weights.items() if weight}, -(value % 1))

        self.cuts += 1
        label, slack = f"cut {self.cuts}", self.form.new_name(f"g{self.cuts}")
        self.in_model[slack] = surplus.substitute(self.in_model)
        tableau.add_row(slack, [-weights.get(name, ZERO) for name in tableau.columns], surplus.constant)
        note = (
            f"{source} = {spell(value)} should be whole, and has the largest fractional part; {reason} "
            f"{Linear(surplus.terms)} ≥ {spell(value % 1)}. Every integer point meets that, and this point does not. "
            f"It joins the tableau with the slack {slack}."
        )
        step = CutStep(
            kind="cut",
            source=source,
            cut=surplus.compared_with_zero(">=", label),
            in_model=self._tidy(self.in_model[slack], label),
            tableau=self.board.picture(tableau),
            note=note,
        )
        self.board.add(step)

    def _is_whole(self, column: str) -> bool:
        meaning = self.in_model[column]
        return (
            self.integers.issuperset(meaning.terms)
            and _common_denominator(meaning.constant, *meaning.terms.values()) == 1
        )

    def _tidy(self, surplus: Linear, label: str) -> Relation:
        """`surplus` ≥ 0 as a person would write it: in the model's order, in small whole numbers, led by a plus."""
        terms = {name: surplus.terms[name] for name in self.form.in_columns if name in surplus.terms}
        numbers = [*terms.values(), surplus.constant]
        factor = Fraction(_common_denominator(*numbers), math.gcd(*(number.numerator for number in numbers)))
        tidy = Linear(terms, surplus.constant) * factor
        return (
            (tidy * -1).compared_with_zero("<=", label)
            if numbers[0] < 0 and terms
            else tidy.compared_with_zero(">=", label)
        )


def _mixed_weight(entry: Fraction, needed: Fraction, whole: bool) -> Fraction:
    """The row's other terms must move its basic variable down by `needed`, or else up by 1 − `needed`."""
    if whole:
        entry = entry % 1 if entry % 1 <= needed else entry % 1 - ONE
    return entry if entry >= 0 else -entry * needed / (1 - needed)


def _whole_standard_form(program: Program) -> Standard:
    """Standard form in which a row of integer variables has a whole slack."""
    integers = {variable.name for variable in program.variables if variable.integer}
    notes = []

    def rounded(variable: Variable) -> Variable:
        lower = None if variable.lower is None else Fraction(math.ceil(variable.lower))
        upper = None if variable.upper is None else Fraction(math.floor(variable.upper))
        if not variable.integer or (lower, upper) == (variable.lower, variable.upper):
            return variable
        notes.append(f"{variable.name} is an integer, so its bounds are rounded inwards.")
        return replace(variable, lower=lower, upper=upper)

    def scaled(row: Constraint) -> Constraint:
        factor = _common_denominator(row.lower or ZERO, row.upper or ZERO, *row.terms.values())
        if factor == 1 or not integers.issuperset(row.terms):
            return row
        notes.append(f"Multiply row {row.name} by {factor}, so that all its numbers are whole.")
        terms = {name: value * factor for name, value in row.terms.items()}
        return Constraint(row.name, terms, row.lower and row.lower * factor, row.upper and row.upper * factor)

    variables, constraints = tuple(map(rounded, program.variables)), tuple(map(scaled, program.constraints))
    form = Standard(replace(program, variables=variables, constraints=constraints))
    form.notes[:0] = notes
    return form


def _common_denominator(*numbers: Fraction) -> int:
    return math.lcm(*(number.denominator for number in numbers))

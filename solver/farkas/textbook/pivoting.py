"""The two loops of the simplex method.

The primal loop keeps the values nonnegative, and pivots until the reduced costs are too. The dual loop does the
opposite. A rule chooses from the basis alone, so a basis that comes twice will go on coming for ever.
"""

from typing import Literal

from farkas.schema.steps import PivotStep, Rule
from farkas.textbook import rules
from farkas.textbook.board import Board, Ending
from farkas.textbook.numbers import spell_each
from farkas.textbook.program import Terms
from farkas.textbook.system import System


def primal_simplex(system: System, rule: Rule, board: Board) -> Ending:
    first_basis, visits = list(system.basis), Visits(system)
    while entering := rules.primal_entering(system, rule):
        name = system.columns[entering.index]
        leaving = rules.primal_leaving(system, entering.index, rule, first_basis)
        if leaving is None:
            note = (
                f"{name} has a negative reduced cost and no positive entry in its column, so it can rise for ever: "
                "the objective is unbounded."
            )
            return Ending("unbounded", note, system.point())
        note = f"{name} enters: {entering.reason}. {system.basic_name(leaving.index)} leaves: {leaving.reason}."
        pivot(system, leaving.index, entering.index, board, note, "primal", leaving.ratios)
        if cycle := visits.cycle():
            return cycle
    return Ending("optimal", "No reduced cost is negative, so this basis is optimal.", system.point())


def dual_simplex(system: System, rule: Rule, board: Board) -> Ending:
    first_basis, visits = list(system.basis), Visits(system)
    while leaving := rules.dual_leaving(system, rule):
        name = system.basic_name(leaving.index)
        entering = rules.dual_entering(system, leaving.index, rule, first_basis)
        if entering is None:
            note = (
                f"The row of {name} has a negative value and no negative entry, so nothing can raise {name} to zero: "
                "the model is infeasible."
            )
            return Ending("infeasible", note)
        note = f"{name} leaves: {leaving.reason}. {system.columns[entering.index]} enters: {entering.reason}."
        pivot(system, leaving.index, entering.index, board, note, "dual", entering.ratios)
        if cycle := visits.cycle():
            return cycle
    return Ending("optimal", "No value and no reduced cost is negative, so this basis is optimal.", system.point())


def pivot(
    system: System,
    row: int,
    column: int,
    board: Board,
    note: str,
    ratio_test: Literal["primal", "dual"] | None = None,
    ratios: Terms | None = None,
) -> None:
    """Make the pivot, and write it on the board."""
    board.watch_clock()
    before, leaving = system.objective_value(), system.basic_name(row)
    system.pivot(row, column)
    after, name = system.objective_value(), system.objective.name
    if after == before:
        note += f" The pivot is degenerate: {name} stays at {after}."
    else:
        note += f" {name} {'rises' if after > before else 'falls'} to {after}."
    step = PivotStep(
        kind="pivot",
        phase=1 if before.m else system.objective.phase,
        entering=system.columns[column],
        leaving=leaving,
        ratio_test=ratio_test,
        ratios=spell_each(ratios or {}),
        objective=str(after),
        tableau=board.picture(system),
        note=note,
    )
    board.add(step)


class Visits:
    """The bases visited so far, each with the number of pivots that led to it. It detects cycling."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.pivots_to = {frozenset(system.basis): 0}

    def cycle(self) -> Ending | None:
        """Note the present basis, and end the method if it is an old one."""
        basis, pivots = frozenset(self.system.basis), len(self.pivots_to)
        first_visit = self.pivots_to.setdefault(basis, pivots)
        if first_visit == pivots:
            return None
        note = (
            f"This is the basis of {pivots - first_visit} pivots ago, so the rule would cycle for ever. "
            "Bland's rule and the lexicographic rule never cycle."
        )
        return Ending("cycled", note)

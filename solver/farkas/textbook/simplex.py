"""The simplex method from start to end: finding a first basis, and then an optimal one.

A row with no basic slack gets an artificial variable, and the model is feasible exactly if all of those can be zero.
The two-phase method minimises their sum first. The big-M method charges M for each, beside the model's own costs.
"""

from dataclasses import replace
from typing import TypeVar

from farkas.schema.steps import Rule, Start
from farkas.textbook.board import Board, Ending
from farkas.textbook.numbers import ONE, Cost
from farkas.textbook.pivoting import dual_simplex, pivot, primal_simplex
from farkas.textbook.program import Program, unused_name
from farkas.textbook.standard import Standard
from farkas.textbook.system import Objective, System
from farkas.textbook.tableau import Tableau

AnySystem = TypeVar("AnySystem", bound=System)


def solve_primal(
    kind: type[AnySystem], form: Standard, rule: Rule, start: Start, board: Board
) -> tuple[AnySystem, Ending]:
    """The system at its last basis, and how the method ended. A feasible system has no artificials left."""
    artificials = {each.number: form.new_name(f"a{each.number}") for each in form.equations if each.basic is None}
    names, own = list(artificials.values()), own_objective(form)
    needed = f"Each row with no slack to be basic gets an artificial variable: {', '.join(names)}."
    if not artificials:
        system = kind(form, artificials, own)
        board.begin(system, "The slacks form a feasible basis, so the method starts there.")
        return system, primal_simplex(system, rule, board)
    if start == "big_m":
        system = kind(form, artificials, replace(own, costs=own.costs | dict.fromkeys(names, Cost(m=ONE))))
        board.begin(system, f"{needed} Each is charged M, a number larger than any that it is compared with.")
        return system, _big_m(system, rule, board)
    system = kind(form, artificials, sum_objective(form, names))
    board.begin(system, f"{needed} Phase 1 minimises their sum, {system.objective.name}.")
    return system, _two_phase(system, rule, board)


def solve_dual(program: Program, rule: Rule, board: Board) -> Ending:
    """Feasibility does not depend on the costs: so where they forbid a dual start, phase 1 works with others."""
    form = Standard(program, all_slack=True)
    own = own_objective(form)
    system = Tableau(form, {}, own)
    negative = [name for name, cost in own.costs.items() if cost.plain < 0]
    if not negative:
        board.begin(system, "No reduced cost is negative at the slack basis, so the dual method starts there.")
        return dual_simplex(system, rule, board)

    obstacle = f"The dual method needs reduced costs that are not negative, which fails for {', '.join(negative)}."
    if all(value >= 0 for value in system.values):
        board.begin(system, f"{obstacle} But the slack basis is feasible already, so only primal pivots are needed.")
        return primal_simplex(system, rule, board)
    stand_in = sum_objective(form, negative)
    system.set_objective(replace(stand_in, costs=own.costs | stand_in.costs))
    board.begin(system, f"{obstacle} Phase 1 puts 1 in their place, and calls that objective {stand_in.name}.")
    ending = dual_simplex(system, rule, board)
    if ending.outcome != "optimal":
        return ending
    system.set_objective(own)
    board.remark("This basis is feasible. Phase 2 puts the true costs back, and goes on with primal pivots.", system)
    return primal_simplex(system, rule, board)


def own_objective(form: Standard) -> Objective:
    sign = form.program.sign
    costs = {name: Cost(plain=sign * cost) for name, cost in form.objective.terms.items()}
    return Objective(unused_name("z", form.in_columns), costs, Cost(plain=sign * form.objective.constant), sign)


def sum_objective(form: Standard, columns: list[str]) -> Objective:
    return Objective(unused_name("w", form.in_columns), dict.fromkeys(columns, Cost(plain=ONE)), phase=1)


def _two_phase(system: System, rule: Rule, board: Board) -> Ending:
    ending = primal_simplex(system, rule, board)
    if ending.outcome == "cycled":
        return ending
    least = system.objective_value()
    if least.plain > 0:
        note = (
            f"No reduced cost is negative, so the artificials cannot sum to less than {least}: the model is infeasible."
        )
        return Ending("infeasible", note)
    board.remark("The artificials are all zero, so this point is feasible, and phase 1 is over.")
    _remove_artificials(system, board, "Phase 2 drops their columns, and brings in the model's own objective.")
    return primal_simplex(system, rule, board)


def _big_m(system: System, rule: Rule, board: Board) -> Ending:
    ending = primal_simplex(system, rule, board)
    if ending.outcome == "cycled":
        return ending
    if not system.objective_value().m:
        _remove_artificials(
            system, board, "The artificials are all zero, so their columns are dropped, and M with them."
        )
        return primal_simplex(system, rule, board)
    if ending.outcome == "optimal":
        note = "No reduced cost is negative, yet an artificial is positive at the price of M: the model is infeasible."
        return Ending("infeasible", note)
    system.set_objective(sum_objective(system.form, system.columns[len(system.form.columns) :]))
    board.remark(
        "A column can improve the objective for ever, but an artificial is still positive: the model is unbounded "
        f"only if it is feasible. To find out, minimise the artificials' sum, {system.objective.name}.",
        system,
    )
    return _two_phase(system, rule, board)


def _remove_artificials(system: System, board: Board, note: str) -> None:
    """Each is zero. One that is still basic leaves by a pivot on any entry of its row, since no value will change."""
    first = len(system.form.columns)
    for artificial in sorted(j for j in system.basis if j >= first):
        i, name = system.basis.index(artificial), system.columns[artificial]
        j = next((j for j, entry in enumerate(system.row(i)[:first]) if entry), None)
        if j is None:
            system.remove_row(i)
            board.remark(
                f"{name} is basic at zero, and its row has no entry outside the artificials' columns: "
                "that equation follows from the others, and is removed.",
                system,
            )
        else:
            reason = (
                f"{name} is basic at zero, and must leave. {system.columns[j]} has an entry in its row, so it enters."
            )
            pivot(system, i, j, board, reason)
    system.remove_artificials()
    system.set_objective(own_objective(system.form))
    board.remark(note, system)

"""The five pivot rules, for the primal and for the dual method.

A rule chooses among the candidates: columns with a negative reduced cost, or rows with a negative value. The ratio test
then finds the other half of the pivot. Every `min` here runs in index order, so ties go to the smallest index.

The lexicographic rule breaks ties in the ratio test as if the right sides (dual: the costs) had been raised by ε, ε², …
at the `first_basis`. No pivot of that problem is degenerate, so no basis comes twice.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from farkas.schema.steps import Rule
from farkas.textbook.numbers import NO_COST, ONE, ZERO, Cost, spell
from farkas.textbook.system import System, Vector


@dataclass(frozen=True)
class Choice:
    """A column or a row, why it was chosen, and the ratios that were compared."""

    index: int
    reason: str
    ratios: dict[str, Fraction] = field(default_factory=dict)


def primal_entering(system: System, rule: Rule) -> Choice | None:
    """The column to enter, or None at an optimum."""
    costs = {j: cost for j, cost in enumerate(system.reduced_costs()) if cost < NO_COST}
    if not costs:
        return None
    if rule == "bland":
        j = min(costs)
        return Choice(j, f"it is the first variable with a negative reduced cost, {costs[j]}")
    if rule == "greatest_improvement":
        steps = {j: min(_primal_ratios(system, system.column(j)).values(), default=None) for j in costs}
        return _greatest_improvement({j: None if step is None else costs[j] * step for j, step in steps.items()})
    if rule == "steepest_edge":
        return _steepest(costs, {j: ONE + _squared_length(system.column(j)) for j in costs}, "reduced cost")
    j = min(costs, key=costs.__getitem__)
    return Choice(j, f"its reduced cost, {costs[j]}, is the most negative")


def primal_leaving(system: System, entering: int, rule: Rule, first_basis: list[int]) -> Choice | None:
    """The row whose basic variable reaches zero first as the entering one rises, or None if none ever does."""
    column = system.column(entering)
    ratios = _primal_ratios(system, column)

    def perturbation(i: int) -> Vector:
        row = system.row(i)
        return [row[j] / column[i] for j in first_basis]

    names = {i: system.basic_name(i) for i in ratios}
    return _least_ratio(ratios, names, perturbation if rule == "lexicographic" else None)


def dual_leaving(system: System, rule: Rule) -> Choice | None:
    """The row to leave, or None if the basis is feasible."""
    values = {i: Cost(plain=system.values[i]) for i in _rows_by_variable(system) if system.values[i] < 0}
    if not values:
        return None
    if rule == "bland":
        i = next(iter(values))
        return Choice(i, f"it is the first variable with a negative value, {values[i]}")
    if rule == "greatest_improvement":
        costs = system.reduced_costs()
        steps = {i: min(_dual_ratios(costs, system.row(i)).values(), default=None) for i in values}
        return _greatest_improvement({i: None if step is None else values[i] * step for i, step in steps.items()})
    if rule == "steepest_edge":
        return _steepest(values, {i: _squared_length(system.row(i)) for i in values}, "value")
    i = min(values, key=values.__getitem__)
    return Choice(i, f"its value, {values[i]}, is the most negative")


def dual_entering(system: System, leaving: int, rule: Rule, first_basis: list[int]) -> Choice | None:
    """The column whose reduced cost reaches zero first, or None if the row has no negative entry."""
    row = system.row(leaving)
    ratios = _dual_ratios(system.reduced_costs(), row)

    def perturbation(j: int) -> Vector:
        change = dict(zip(system.basis, system.column(j), strict=True)) | {j: -ONE}
        return [change.get(k, ZERO) / row[j] for k in range(len(row)) if k not in first_basis]

    names = {j: system.columns[j] for j in ratios}
    return _least_ratio(ratios, names, perturbation if rule == "lexicographic" else None)


def _rows_by_variable(system: System) -> list[int]:
    return sorted(range(len(system.basis)), key=system.basis.__getitem__)


def _primal_ratios(system: System, column: Vector) -> dict[int, Fraction]:
    return {i: system.values[i] / column[i] for i in _rows_by_variable(system) if column[i] > 0}


def _dual_ratios(costs: list[Cost], row: Vector) -> dict[int, Fraction]:
    return {j: costs[j].plain / -entry for j, entry in enumerate(row) if entry < 0}


def _least_ratio(
    ratios: dict[int, Fraction], names: dict[int, str], perturbation: Callable[[int], Vector] | None
) -> Choice | None:
    if not ratios:
        return None
    least = min(ratios.values())
    tied = [k for k, ratio in ratios.items() if ratio == least]
    chosen = tied[0] if perturbation is None else min(tied, key=perturbation)
    reason = f"its ratio, {spell(least)}, is the {'least' if len(ratios) > 1 else 'only one'}"
    if len(tied) > 1:
        others = ", ".join(names[k] for k in tied if k != chosen)
        reason += f", and it wins the tie with {others} {'lexicographically' if perturbation else 'by its index'}"
    return Choice(chosen, reason, {names[k]: ratio for k, ratio in ratios.items()})


def _greatest_improvement(changes: dict[int, Cost | None]) -> Choice:
    """Each change is negative or zero, or None where the ratio test sets it no limit."""
    limited = {k: change for k, change in changes.items() if change is not None}
    if len(limited) < len(changes):
        return Choice(next(k for k in changes if k not in limited), "nothing limits how far it moves the objective")
    k = min(limited, key=limited.__getitem__)
    return Choice(k, f"its pivot moves the objective by {limited[k] * -1}, and no other moves it further")


def _steepest(rates: dict[int, Cost], squared_lengths: dict[int, Fraction], what: str) -> Choice:
    """The most negative rate ÷ length. Squares that keep their signs compare the same way, and stay rational."""

    def slope(k: int) -> Cost:
        rate = rates[k]
        return Cost(m=rate.m * abs(rate.m), plain=rate.plain * abs(rate.plain)) * (1 / squared_lengths[k])

    k = min(rates, key=slope)
    return Choice(
        k, f"its {what} of {rates[k]}, along an edge of length √({spell(squared_lengths[k])}), is the steepest"
    )


def _squared_length(vector: Vector) -> Fraction:
    return sum((entry * entry for entry in vector), ZERO)

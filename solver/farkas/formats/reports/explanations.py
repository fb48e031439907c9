"""Why a model has no optimum, and the answers to further questions: scenarios, curves, fractions and steps."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from farkas.formats.reports import curves
from farkas.formats.reports.document import Block, Facts, Section, Table, Verbatim, counted, figure
from farkas.formats.reports.limits import ROUNDING
from farkas.formats.reports.logic import statement
from farkas.model import Model
from farkas.schema.explanations import Conflict, ExactAnswer, Repair
from farkas.schema.result import Result

if TYPE_CHECKING:
    from scipy import sparse

TERMS_SHOWN = 8  # Enough to recognise a constraint by, and about a line long.


def causes(result: Result, model: Model) -> Iterator[Section]:
    if result.conflict:
        yield _conflict(result.conflict, model)
    if result.repair:
        yield _repair(result.repair)
    if result.certificate and result.certificate.multipliers:
        proof = (
            "Add up the constraints with these multipliers, taking the lower limit where one is positive and the "
            "upper where it is negative. No values within the variables' bounds meet the sum."
        )
        yield Section("Proof", [proof, Table(["Constraint", "Multiplier"], [*result.certificate.multipliers.items()])])
    if result.runaway:
        rates = (result.certificate.direction if result.certificate else None) or {}
        rows = [(each.variable, each.direction, rates.get(each.variable)) for each in result.runaway]
        advice = "These variables can move together at these rates for ever. A limit on one of them may be missing."
        yield Section("Variables that run away", [advice, Table(["Variable", "Direction", "Rate"], rows)])


def questions(result: Result, model: Model) -> Iterator[Section]:
    if result.scenarios:
        yield _scenarios(result)
    for curve in result.curves:
        yield curves.section(curve, model.sense, has_integers=result.integers_fixed)
    if result.exact:
        yield _exact(result.exact)
    if result.steps:
        from farkas import textbook

        yield Section("Step by step", [Verbatim(textbook.as_text(result.steps))])


def _conflict(conflict: Conflict, model: Model) -> Section:
    rows = {name: i for i, name in enumerate(model.constraint_names)}
    columns = {name: j for j, name in enumerate(model.variable_names)}
    by_rows = model.matrix.tocsr()
    said = {each.name: statement(each) for each in model.logic if each.type != "semicontinuous"}
    members = []
    for name in conflict.constraints:
        parts = [_condition(model, by_rows, rows[name])] if name in rows else []
        members.append((name, "constraint", "; ".join([*parts, *([said[name]] if name in said else [])])))
    for bound in conflict.bounds:
        sign, limits = (">=", model.lower) if bound.side == "lower" else ("<=", model.upper)
        condition = f"{bound.variable} {sign} {figure(limits[columns[bound.variable]])}"
        members.append((bound.variable, f"{bound.side} bound", condition))
    is_whole = conflict.integrality and model.integer.any()
    claim = "These cannot all hold" + (" while the integer variables are whole." if is_whole else ".")
    extent = "Without any one of them, the rest can." if conflict.irreducible else "Some of them may not be needed."
    return Section("Conflict", [f"{claim} {extent}", Table(["Name", "Kind", "Condition"], members)])


def _condition(model: Model, by_rows: "sparse.csr_array", row: int) -> str:
    first, last = by_rows.indptr[row : row + 2]
    cut = min(last, first + TERMS_SHOWN)
    terms = [
        f"{'-' if value < 0 else '+'} {'' if abs(value) == 1 else figure(abs(value)) + ' '}{model.variable_names[j]}"
        for j, value in zip(by_rows.indices[first:cut], by_rows.data[first:cut], strict=True)
    ]
    if cut < last:
        terms.append(f"+ ({counted(last - cut, 'more term')})")
    total = " ".join(terms).removeprefix("+ ") or "0"
    lower, upper = model.row_lower[row], model.row_upper[row]
    if lower == upper:
        return f"{total} = {figure(upper)}"
    if math.isinf(upper):
        return f"{total} >= {figure(lower)}"
    return f"{'' if math.isinf(lower) else figure(lower) + ' <= '}{total} <= {figure(upper)}"


def _repair(repair: Repair) -> Section:
    rows = [
        (move.name, f"{move.side} {kind}", move.limit, move.relaxed_limit, move.amount)
        for kind, moves in (("limit", repair.constraints), ("bound", repair.bounds))
        for move in moves
    ]
    claim = f"Moving these limits, by {figure(repair.total)} in all, makes the model feasible."
    extent = "No smaller total does." if repair.least else "A smaller total may do."
    return Section("Repair", [f"{claim} {extent}", Table(["Name", "Kind", "From", "To", "Amount"], rows)])


def _scenarios(result: Result) -> Section:
    base = {variable.name: variable.value for variable in result.variables}
    outcomes = [
        (each.name, each.status.value, each.objective, _change(result.objective, each.objective), each.iterations)
        for each in result.scenarios
    ]
    moves = [
        (each.name, name, base.get(name), value)
        for each in result.scenarios
        for name, value in (each.values or {}).items()
        if _change(base.get(name, 0.0), value)
    ]
    blocks: list[Block] = [Table(["Scenario", "Status", "Objective", "Change", "Iterations"], outcomes)]
    if moves:
        blocks.append(f"The values that differ from {'the base' if base else 'zero'}:")
        blocks.append(Table(["Scenario", "Variable", "Base value", "Value"], moves))
    return Section("Scenarios", blocks)


def _change(before: float | None, after: float | None) -> float | None:
    if before is None or after is None:
        return None
    return 0.0 if math.isclose(before, after, rel_tol=ROUNDING) else after - before


def _exact(exact: ExactAnswer) -> Section:
    proved = exact.status.value
    if exact.values is not None and exact.objective is not None and not exact.bound_proved:
        proved = "the point and its objective, but not that no point is better"
    blocks: list[Block] = [Facts([("Proved", proved), ("Objective", exact.objective), ("Exact pivots", exact.pivots)])]
    if exact.values:
        blocks.append(Table(["Variable", "Value"], [*exact.values.items()]))
    if exact.duals:
        blocks.append(Table(["Constraint", "Dual"], [*exact.duals.items()]))
    return Section("In exact fractions", blocks)

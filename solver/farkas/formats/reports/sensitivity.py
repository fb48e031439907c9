"""The sensitivity report: how far each cost and limit may move, and what a move is worth."""

import math
from collections.abc import Iterator

from farkas.formats.reports.curves import worth
from farkas.formats.reports.document import Block, Cell, Section, Sentences, Table, coefficient_noun
from farkas.formats.reports.limits import Standing, standings
from farkas.formats.reports.sentences import explain
from farkas.model import Model
from farkas.schema.result import Range, Result, ShadowPrice

RANGE_HEADINGS = ["Allowable increase", "Allowable decrease", "Range from", "Range to"]
PRICE_HEADINGS = ["Shadow price up", "Shadow price down"]
INTEGERS_FIXED = (
    "These figures are for the linear program that is left with the integer variables fixed as above. "
    'A curve with integers "free" tells what a change would truly do.'
)
DEGENERATE = (
    "The optimum is degenerate: a dual may hold on only one side of its limit, or on neither, "
    "and the solution may stay optimal past the end of a range."
)


def sections(result: Result, model: Model) -> Iterator[Section]:
    if not result.variables or result.variables[0].reduced_cost is None:
        return
    notes: list[Block] = [INTEGERS_FIXED] if result.integers_fixed else []
    rows = standings(result, model)
    if sentences := _sentences(rows, result, model):
        yield Section("What the binding constraints are worth", [Sentences(sentences)])
    yield Section(f"Sensitivity to {coefficient_noun(model.sense)}s", [*notes, _costs(result, model)])
    if rows:
        yield Section("Sensitivity to limits", [*notes, *([DEGENERATE] if result.degenerate else []), _limits(rows)])


def _sentences(rows: list[Standing], result: Result, model: Model) -> list[str]:
    condition = "With the integers fixed: " if result.integers_fixed else ""
    true_worth = {
        curve.constraint: " ".join(worth(curve, model.sense))
        for curve in result.curves
        if result.integers_fixed and curve.integers == "free" and curve.constraint is not None
    }
    return [
        true_worth.get(row.constraint.name) or condition + explain(row, row.constraint.dual, model.sense)
        for row in rows
        if row.binding and row.constraint.dual is not None
    ]


def _costs(result: Result, model: Model) -> Table:
    headings = ["Variable", "Reduced cost", coefficient_noun(model.sense).title(), *RANGE_HEADINGS]
    rows = [
        [variable.name, variable.reduced_cost, cost, *_allowed(variable.cost_range, cost)]
        for variable, cost in zip(result.variables, model.cost.tolist(), strict=True)
    ]
    return _without_empty_columns(headings, rows)


def _limits(standing: list[Standing]) -> Table:
    headings = ["Constraint", "Dual", "Limit", *RANGE_HEADINGS, *PRICE_HEADINGS]
    rows = [
        [
            row.constraint.name,
            row.constraint.dual,
            row.limit,
            *_allowed(row.constraint.rhs_range, row.limit),
            *_prices(row.constraint.shadow_price),
        ]
        for row in standing
    ]
    return _without_empty_columns(headings, rows)


def _allowed(known: Range | None, current: float) -> list[Cell]:
    if known is None or math.isinf(current):
        return [None] * len(RANGE_HEADINGS)
    lower = -math.inf if known.lower is None else known.lower
    upper = math.inf if known.upper is None else known.upper
    return [max(upper - current, 0.0), max(current - lower, 0.0), lower, upper]


def _prices(prices: ShadowPrice | None) -> list[Cell]:
    if prices is None:
        return [None] * len(PRICE_HEADINGS)
    return ["infeasible" if slope is None else slope for slope in (prices.increase, prices.decrease)]


def _without_empty_columns(headings: list[str], rows: list[list[Cell]]) -> Table:
    kept = [k for k in range(len(headings)) if any(row[k] is not None for row in rows)]
    return Table([headings[k] for k in kept], [[row[k] for k in kept] for row in rows])

"""Logical constraints, several objectives with their frontier, and the next-best solutions."""

from collections.abc import Iterator

from farkas.formats.reports.document import Cell, Section, Table
from farkas.model import Model
from farkas.model.logic import Logical
from farkas.schema.result import Result

MAX_SHOWN = 8  # Of the names, or the differences, in one cell.


def statement(logical: Logical) -> str:
    names = _shortened(list(logical.variables))
    match logical.type:
        case "indicator":
            return f"applies if {names} = {logical.value}"
        case "semicontinuous":
            return "zero, or within its bounds"
        case "sos1":
            return f"at most one of {names} is not zero"
        case "sos2":
            return f"at most two neighbours among {names} are not zero"
    constant = "" if logical.constant is None else f", {logical.constant:.10g}"
    return f"{logical.result} = {logical.type}({names}{constant})"


def conditions(result: Result, model: Model) -> Iterator[Section]:
    values = {variable.name: variable.value for variable in result.variables}
    rows = [
        (each.name, statement(each), _shortened([f"{x} = {values[x]:.10g}" for x in _telling(each, values)]))
        for each in model.logic
        if values and each.type != "semicontinuous"
    ]
    if rows:
        yield Section("Logical constraints", [Table(["Constraint", "Says", "At the answer"], rows)])


def objectives(result: Result, model: Model) -> Iterator[Section]:
    if result.objectives:
        rows = [
            (each.name, found.value, each.priority, each.weight, each.absolute_loss, each.relative_loss)
            for each, found in zip(model.objectives, result.objectives, strict=True)
        ]
        headings = ["Objective", "Value", "Priority", "Weight", "Absolute loss", "Relative loss"]
        yield Section("Objectives", [Table(headings, rows)])
    if frontier := result.frontier:
        headings = [*frontier.objectives, *(f"In a line to {name}" for name in frontier.objectives)]
        pieces: list[list[Cell]] = [
            [*each.start, *([None, None] if each.end == each.start else each.end)] for each in frontier.pieces
        ]
        width = 2 if all(each.end == each.start for each in frontier.pieces) else 4
        note = "Along it, neither objective can get better unless the other gets worse."
        yield Section("Frontier", [note, Table(headings[:width], [row[:width] for row in pieces])])


def solutions(result: Result) -> Iterator[Section]:
    if not result.solutions:
        return
    best = result.solutions[0].values
    rows = [
        (
            rank,
            each.objective,
            _shortened([f"{x} = {value:.10g}" for x, value in each.values.items() if value != best[x]]),
        )
        for rank, each in enumerate(result.solutions, 1)
    ]
    note = "No other solution qualifies." if result.solutions_complete else "The list may not hold every solution."
    yield Section("Best solutions", [Table(["Rank", "Objective", "Where it differs from the first"], rows), note])


def _telling(logical: Logical, values: dict[str, float]) -> list[str]:
    if logical.result is not None:
        return [logical.result]
    return [name for name in logical.variables if values[name] or logical.type == "indicator"]


def _shortened(items: list[str]) -> str:
    return ", ".join(items[:MAX_SHOWN]) + (f" and {len(items) - MAX_SHOWN:,} more" if len(items) > MAX_SHOWN else "")

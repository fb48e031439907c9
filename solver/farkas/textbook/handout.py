"""The work as a run of headings, paragraphs and grids, for `text` and `latex` to typeset."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from farkas.schema.steps import (
    BranchStep,
    CutStep,
    InteriorStep,
    PivotStep,
    Relation,
    Remark,
    StandardForm,
    Step,
    Steps,
    Tableau,
)
from farkas.textbook.numbers import spell_sum

TITLES = {
    "tableau": "The simplex method, in full tableaux",
    "revised": "The revised simplex method",
    "dual": "The dual simplex method",
    "cutting_plane": "Gomory's cutting-plane method",
    "branch_and_bound": "Branch-and-bound",
    "fourier_motzkin": "Fourier–Motzkin elimination",
    "interior": "The interior-point method",
}
OUTCOMES = {"step_limit": "Stopped"}
VERDICTS = {"branched": "branched", "integer": "integer point", "infeasible": "infeasible", "bound": "closed by bound"}
SIGNS = {"<=": "≤", ">=": "≥", "=": "="}
MAX_INDENT = 20  # A search that runs away can be a thousand nodes deep.


class Heading(str):
    """The title of a part of the work."""


class Number(str):
    """A cell that Farkas spelt itself. Any other string may hold a user's names."""


class Pivot(Number):
    """The entry that the next step pivots on."""


@dataclass(frozen=True)
class Grid:
    """A table of cells.

    `columns` has l or r for each column's alignment, and | for a line. A line also runs above each row in `rules`.
    """

    columns: str
    cells: list[list[str]]
    rules: tuple[int, ...] = ()


@dataclass(frozen=True)
class Outline:
    """Lines of text, each with its depth."""

    lines: list[tuple[int, str]]


Block: TypeAlias = Heading | Grid | Outline | str


def title(steps: Steps) -> str:
    rule = "" if steps.method in ("fourier_motzkin", "interior") else f" (rule: {steps.rule.replace('_', ' ')})"
    return TITLES[steps.method] + rule


def blocks(steps: Steps) -> Iterator[Block]:
    if steps.standard_form:
        yield from _standard_form(steps.standard_form)
    if steps.inequalities:
        yield from (Heading("The inequalities"), _relations(steps.inequalities))

    events: list[Tableau | Remark | Step] = [steps.start] if steps.start else []
    events += [event for item in steps.items for event in (*item.before, item)] + steps.closing
    number, made_on = 0, None
    for position, event in enumerate(events):
        if isinstance(event, Tableau):
            yield Heading("The first tableau")
        elif isinstance(event, Remark):
            yield event.note
        else:
            number += 1
            yield from _step(number, event)
            if isinstance(event, PivotStep) and event.tableau and made_on:
                yield Outline([(0, line) for line in _row_operations(made_on, event)])
        if tableau := _tableau_of(event):
            made_on = tableau
            yield from _tableau(tableau, _pivot_made_on(events, position))

    if nodes := [item for item in steps.items if isinstance(item, BranchStep)]:
        yield from (Heading("The tree"), _tree(nodes))
    if iterates := [item for item in steps.items if isinstance(item, InteriorStep)]:
        yield from (Heading("The gap closes"), _gaps(iterates))
    yield from (Heading(OUTCOMES.get(steps.outcome, steps.outcome.capitalize())), steps.note)
    if steps.objective is not None:
        yield f"The objective is {steps.objective}."
    if steps.values:
        yield Grid("llr", [[name, "=", Number(value)] for name, value in steps.values.items()])


def _tableau_of(event: Tableau | Remark | Step) -> Tableau | None:
    if isinstance(event, Tableau):
        return event
    return event.tableau if isinstance(event, Remark | PivotStep | CutStep) else None


def _pivot_made_on(events: list[Tableau | Remark | Step], position: int) -> PivotStep | None:
    for event in events[position + 1 :]:
        if not isinstance(event, Remark) or event.tableau:
            return event if isinstance(event, PivotStep) else None
    return None


def _standard_form(form: StandardForm) -> Iterator[Block]:
    yield Heading("Standard form")
    yield Outline([(0, note) for note in form.notes])
    yield f"{form.sense.capitalize()} {spell_sum(form.costs, form.constant)}, with no variable negative."
    if form.equations:
        yield _relations(form.equations)


def _step(number: int, step: Step) -> Iterator[Block]:
    if isinstance(step, PivotStep):
        phase = " (phase 1)" if step.phase == 1 else ""
        yield from (Heading(f"Step {number}{phase}: {step.entering} enters, {step.leaving} leaves"), step.note)
    elif isinstance(step, CutStep):
        yield from (Heading(f"Step {number}: {step.cut.label}, from the row of {step.source}"), step.note)
        yield f"In the model's own variables, the cut is {_relation(step.in_model)}."
    elif isinstance(step, BranchStep):
        place = f"node {step.parent} with {_relation(step.branch)}" if step.branch else "the root"
        yield from (Heading(f"Step {number}: node {step.node}, {place}"), step.note)
        if step.point:
            yield "There " + ", ".join(f"{name} = {value}" for name, value in step.point.items()) + "."
    elif isinstance(step, InteriorStep):
        yield from (Heading(f"Step {number}: μ = {step.mu}"), step.note)
        place = ", ".join(f"{name} = {value}" for name, value in step.point.items())
        yield f"There {place}{'' if step.feasible else ', which is not feasible yet'}."
    else:
        yield from (Heading(f"Step {number}: eliminate {step.variable}"), step.note)
        if step.inequalities:
            yield _relations(step.inequalities)


def _row_operations(before: Tableau, pivot: PivotStep) -> Iterator[str]:
    """What turns the entering column of the tableau into a unit vector."""
    row, column = before.basis.index(pivot.leaving), before.columns.index(pivot.entering)

    def factor(number: str) -> str:
        return number if number.isdigit() else f"({number})"

    divisor = before.rows[row][column]
    yield f"Row {pivot.entering} = row {pivot.leaving}" + ("" if divisor == "1" else f" ÷ {factor(divisor)}")
    entries = [*(entries[column] for entries in before.rows), before.reduced_costs[column]]
    for i, (name, entry) in enumerate(zip([*before.basis, before.objective_label], entries, strict=True)):
        if i != row and entry != "0":
            sign, size = ("+", entry[1:]) if entry.startswith("-") and " " not in entry else ("-", entry)
            multiple = "" if size == "1" else f"{factor(size)} × "
            yield f"Row {name} = row {name} {sign} {multiple}row {pivot.entering}"


def _relation(relation: Relation) -> str:
    return f"{spell_sum(relation.terms)} {SIGNS[relation.sign]} {relation.limit}"


def _relations(relations: list[Relation]) -> Grid:
    cells = [[row.label, spell_sum(row.terms), SIGNS[row.sign], Number(row.limit), row.origin] for row in relations]
    return Grid("lrlrl", cells)


def _tableau(tableau: Tableau, pivot: PivotStep | None) -> Iterator[Grid]:
    body = [
        [basic, *map(Number, row), Number(value)]
        for basic, row, value in zip(tableau.basis, tableau.rows, tableau.values, strict=True)
    ]
    head = ["basis", *tableau.columns, "value"]
    foot = [[tableau.objective_label, *map(Number, tableau.reduced_costs), Number(tableau.objective_value)]]
    columns = f"l|{'r' * len(tableau.columns)}|r"
    if pivot:
        row, column = body[tableau.basis.index(pivot.leaving)], 1 + tableau.columns.index(pivot.entering)
        row[column] = Pivot(row[column])
        if pivot.ratio_test == "primal":
            columns += "|r"
            for line, last in zip([head, *body, *foot], ["ratio", *_ratios(pivot, tableau.basis), ""], strict=True):
                line.append(last)
        elif pivot.ratio_test == "dual":
            foot.append(["ratio", *_ratios(pivot, tableau.columns), ""])
    yield Grid(columns, [head, *body, *foot], rules=(1, 1 + len(body)))

    if tableau.inverse and tableau.multipliers:
        inverse = [["" if i else "B⁻¹", *map(Number, row)] for i, row in enumerate(tableau.inverse)]
        yield Grid(f"l|{'r' * len(inverse)}", [*inverse, ["y", *map(Number, tableau.multipliers)]], (len(inverse),))


def _ratios(pivot: PivotStep, names: list[str]) -> list[str]:
    return [Number(pivot.ratios[name]) if name in pivot.ratios else "" for name in names]


def _gaps(iterates: list[InteriorStep]) -> Grid:
    rows: list[list[str]] = [
        [str(number), *(Number(cell) if cell else "" for cell in (each.objective, each.bound, each.gap, each.length))]
        for number, each in enumerate(iterates, 1)
    ]
    return Grid("r|rrrr", [["step", "objective", "bound", "gap", "length"], *rows], rules=(1,))


def _tree(nodes: list[BranchStep]) -> Outline:
    children = defaultdict(list)
    for node in nodes:
        children[node.parent].append(node)
    lines, waiting = [], [(0, nodes[0])]
    while waiting:
        depth, node = waiting.pop()
        facts = [_relation(node.branch) if node.branch else "the root", node.objective, VERDICTS[node.verdict]]
        lines.append((min(depth, MAX_INDENT), f"Node {node.node}: {', '.join(filter(None, facts))}"))
        waiting += [(depth + 1, child) for child in reversed(children[node.node])]
    return Outline(lines)

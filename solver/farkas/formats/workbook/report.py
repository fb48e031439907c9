"""A result as a workbook: the user's own, solved, if the model came from one; and with sheets that report on it."""

from collections.abc import Iterable, Iterator
from math import isfinite
from typing import Literal

import numpy as np

from farkas.formats.algebra.linearizing import HELPER
from farkas.formats.common.archives import opened_zip
from farkas.formats.reports import answer, explanations, logic, sensitivity
from farkas.formats.reports.document import Block, Cell, Facts, Section, Sentences, Table, Verbatim, shown
from farkas.formats.workbook.budget import collector_paused
from farkas.formats.workbook.calculator import Calculator
from farkas.formats.workbook.editing import Edition, Line, blank_workbook
from farkas.formats.workbook.filling import fill_in
from farkas.formats.workbook.labels import Labels
from farkas.formats.workbook.package import Workbook
from farkas.formats.workbook.reader import model_of
from farkas.formats.workbook.saved_model import Relation, SavedModel, choose_sheet
from farkas.formats.workbook.sides import cell_quantity, comparisons
from farkas.formats.workbook.values import number
from farkas.model import Model
from farkas.model.limits import UNLIMITED, SizeLimits
from farkas.schema.result import Result

BINDING = 1e-7  # A slack this small, as a share of the limit, is rounding.
_SIGNS = {Relation.AT_MOST: "<=", Relation.EQUAL: "=", Relation.AT_LEAST: ">="}
_NUMBERS = ("cost", "lower", "upper", "row_lower", "row_upper", "integer", "sense")
_CHANGED = (
    "The model that was solved has other costs or limits than this workbook. Only the changing cells were filled in, "
    "so the formulas and the tables below still use the workbook's own figures."
)


@collector_paused()
def as_workbook(result: Result, model: Model, limits: SizeLimits = UNLIMITED) -> bytes:
    """The bytes of an .xlsx file, or of an .xlsm file if the model came from one."""
    with opened_zip(model.source.workbook or blank_workbook()) as archive:
        edition = Edition(Workbook(archive, limits if model.source.workbook else UNLIMITED))
        point = _filled_in(edition, result, model) if model.source.workbook else None
        sections = [
            *answer.overview(result, model),
            *explanations.causes(result, model),
            *logic.objectives(result, model),
            *(answer.point(result, model) if point is None else point),
            *logic.conditions(result, model),
            *logic.solutions(result),
            *explanations.questions(result, model),
        ]
        edition.add_sheet("Answer", list(_lines(sections)))
        absent = Section("Sensitivity", ["This result has no sensitivity analysis."])
        ranges = list(sensitivity.sections(result, model)) or [absent]
        edition.add_sheet("Sensitivity", list(_lines(ranges if point is None else map(_without_helpers, ranges))))
        return edition.saved()


def ending_of(workbook: bytes) -> Literal["xlsx", "xlsm"]:
    """Excel opens a workbook that may hold macros only as .xlsm, and any other only as .xlsx."""
    with opened_zip(workbook) as archive:
        types = Workbook(archive, UNLIMITED).tree("[Content_Types].xml")
    return "xlsm" if any("macroEnabled.main" in entry.get("ContentType", "") for entry in types) else "xlsx"


def ending_warnings(workbook: bytes, file_name: str) -> list[str]:
    if file_name.lower().endswith(ending := f".{ending_of(workbook)}"):
        return []
    return [f"Excel will open this workbook only if its name ends in {ending}."]


def _filled_in(edition: Edition, result: Result, model: Model) -> list[Section] | None:
    """Fill the answer in, and tabulate it by cell as Excel does. None if the model is no longer the workbook's."""
    if not result.variables:
        return [Section("Changing cells", ["There is no answer to fill in, so the changing cells are as they were."])]
    book = edition.book
    saved = SavedModel(book, choose_sheet(book, model.source.sheet))
    original = model_of(saved)
    if original.variable_names != model.variable_names:
        return None
    values = {cell: variable.value for cell, variable in zip(saved.changing, result.variables, strict=False)}
    calculator, labels = fill_in(edition, values), Labels(book, saved.sheet)

    def before_and_after(cell: tuple[int, int, int]) -> list[Cell]:
        before = book.sheet(cell[0]).values.get(cell[1:])
        after = number(cell_quantity(calculator, cell))
        return [labels.address(cell), labels.label(cell), before if isinstance(before, float) else None, after]

    headings = ["Cell", "Name", "Original value", "Final value"]
    kinds = ("integer" if whole else "continuous" for whole in model.integer.tolist())
    changing = [[*before_and_after(cell), kind] for cell, kind in zip(values, kinds, strict=False)]
    same = all(np.array_equal(getattr(original, name), getattr(model, name)) for name in _NUMBERS)
    limits = Table(
        ["Cell", "Name", "Value", "Constraint", "Limit", "Status", "Slack"], list(_limits(saved, calculator, labels))
    )
    return [
        *([] if same else [Section("Changes", [_CHANGED])]),
        *(
            [Section("Objective cell", [Table(headings, [before_and_after(saved.objective)])])]
            if saved.objective
            else []
        ),
        Section("Changing cells", [Table([*headings, "Type"], changing)]),
        *([Section("Constraints", [limits])] if limits.rows else []),
    ]


def _limits(saved: SavedModel, calculator: Calculator, labels: Labels) -> Iterator[list[Cell]]:
    for block in saved.blocks:
        for cell, left, right, right_cell in comparisons(saved, calculator, block) if block.relation in _SIGNS else ():
            value, limit = number(left), number(right)
            gap = value - limit
            slack = {Relation.AT_MOST: -gap, Relation.EQUAL: -abs(gap), Relation.AT_LEAST: gap}[block.relation]
            slack = slack if abs(slack) > BINDING * max(1.0, abs(limit)) else 0.0
            status = "not binding" if slack > 0 else "not met" if slack < 0 else "binding"
            other = labels.address(right_cell) if right_cell else shown(limit)
            formula = f"{labels.address(cell)} {_SIGNS[block.relation]} {other}"
            yield [labels.address(cell), labels.label(cell), value, formula, limit, status, slack]


def _without_helpers(section: Section) -> Section:
    def kept(block: Block) -> Block:
        if isinstance(block, Table):
            return Table(block.headings, [row for row in block.rows if not str(row[0]).startswith(HELPER)])
        return (
            Sentences([line for line in block.lines if HELPER not in line]) if isinstance(block, Sentences) else block
        )

    return Section(section.title, [kept(block) for block in section.blocks])


def _lines(sections: Iterable[Section]) -> Iterator[Line]:
    for section in sections:
        yield _line([section.title], bold=True)
        for block in section.blocks:
            match block:
                case str():
                    yield _line([block])
                case Sentences(lines):
                    yield from (_line([line]) for line in lines)
                case Verbatim(text):
                    yield from (_line([line]) for line in text.splitlines())
                case Facts():
                    yield from map(_line, block.known())
                case Table(headings, rows):
                    yield _line(headings, bold=True)
                    yield from map(_line, rows)
        yield Line([])


def _line(cells: Iterable[Cell], *, bold: bool = False) -> Line:
    return Line(
        [cell if isinstance(cell, int | float) and isfinite(cell) else shown(cell) or None for cell in cells], bold
    )

"""What Solver saves of a model: hidden names, local to a sheet, such as solver_adj and solver_lhs1."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum

from farkas.formats.common.wording import quote, suggestion
from farkas.formats.workbook.addresses import Area, Cell
from farkas.formats.workbook.budget import MAX_AREA
from farkas.formats.workbook.calculator import Calculator
from farkas.formats.workbook.functions.references import areas_of
from farkas.formats.workbook.package import Workbook
from farkas.formats.workbook.values import FaultError, numeral
from farkas.model.errors import ModelError

MAX_SHEETS_LISTED = 20


class Goal(IntEnum):
    MAXIMIZE, MINIMIZE, REACH = 1, 2, 3


class Relation(IntEnum):
    AT_MOST, EQUAL, AT_LEAST, INTEGER, BINARY, ALL_DIFFERENT = range(1, 7)


@dataclass(frozen=True)
class Block:
    """One line of Solver's list of constraints. `right` is a formula."""

    number: int
    left: list[Area]
    relation: Relation
    right: str


def sheets_with_models(book: Workbook) -> list[int]:
    found = [sheet for sheet in range(len(book.sheet_names)) if (sheet, "solver_adj") in book.names]
    if not found and (changing := book.names.get((None, "solver_adj"))):
        # Some programs that copy a workbook make its names global.
        name = changing.removeprefix("=").partition("!")[0].strip("'").replace("''", "'").lower()
        return [book.sheet_numbers[name]] if name in book.sheet_numbers else []
    return found


def choose_sheet(book: Workbook, wanted: str | None) -> int:
    found = sheets_with_models(book)
    if not found:
        raise ModelError(
            "this workbook holds no Solver model. In Excel, set the objective, the changing cells and the constraints "
            "under Data > Solver, close that window, and save"
        )
    choices = f"There is a Solver model on {sheet_list(book, found)}"
    if wanted is None:
        if book.active_sheet in found or len(found) == 1:
            return book.active_sheet if book.active_sheet in found else found[0]
        raise ModelError(f"sheet: name the one to solve, as the active sheet has no model. {choices}")
    alike = [sheet for sheet, name in enumerate(book.sheet_names) if name.strip().lower() == wanted.strip().lower()]
    sheet = book.sheet_numbers.get(wanted.lower(), next(iter(alike), None))
    if sheet is None:
        raise ModelError(f"sheet: there is no {quote(wanted)}{suggestion(wanted, book.sheet_names) or '.'} {choices}")
    if sheet not in found:
        raise ModelError(f"sheet: {quote(wanted)} has no Solver model. {choices}")
    return sheet


def sheet_list(book: Workbook, sheets: list[int]) -> str:
    more = f" and {len(sheets) - MAX_SHEETS_LISTED:,} more" if len(sheets) > MAX_SHEETS_LISTED else ""
    return ", ".join(quote(book.sheet_names[sheet]) for sheet in sheets[:MAX_SHEETS_LISTED]) + more


class SavedModel:
    """The model of one sheet. Solver keeps the names of deleted constraints, so only those up to solver_num count."""

    def __init__(self, book: Workbook, sheet: int) -> None:
        self.book, self.sheet = book, sheet
        self._scope = sheet if (sheet, "solver_adj") in book.names else None
        self._constants = Calculator(book, {})
        further = itertools.takewhile(self.text, (f"adj{k}" for k in itertools.count(1)))
        areas = [area for key in ("adj", *further) for area in self._areas(key, "the list of changing cells")]
        self.changing = list(dict.fromkeys(self.cells(areas)))
        book.limits.check("columns", len(self.changing))

        self.objective: Cell | None = None
        if self.text("opt"):
            self.objective, *others = self.cells(self._areas("opt", "the objective"))
            if any(cell[1:] in book.sheet(cell[0]).values for cell in others):  # A merged cell is saved as a range.
                raise self.fault("the objective", "is a range, and not one cell")
        goal = self.setting("typ")
        if goal not in (None, *Goal):
            raise self.fault("the objective", "is neither to be maximised, nor minimised, nor to reach a value")
        self.goal = Goal(int(goal or Goal.MAXIMIZE))
        self.blocks = list(self._blocks())

    def text(self, key: str) -> str:
        return self.book.names.get((self._scope, f"solver_{key}"), "").strip().removeprefix("=")

    def setting(self, key: str) -> float | None:
        text = self.text(key).strip('"').upper()
        value = {"TRUE": 1.0, "FALSE": 2.0}.get(text) or numeral(text)
        if text and value is None:
            raise self.fault(f"the setting solver_{key}", f"is {quote(text)}, and not a number")
        return value

    def cells(self, areas: list[Area]) -> list[Cell]:
        self.book.budget.spend(size := sum(area.size for area in areas))
        if size > MAX_AREA:
            raise self.fault("the model", f"names a range of more than {MAX_AREA:,} cells")
        return [cell for area in areas for cell in area.cells()]

    def fault(self, subject: str, cause: str) -> ModelError:
        return ModelError(f"sheet {quote(self.book.sheet_names[self.sheet])}: in Solver, {subject} {cause}")

    def _areas(self, key: str, subject: str) -> list[Area]:
        if not self.text(key):
            raise self.fault(subject, "is missing")
        try:
            return areas_of(self._constants.evaluate(self.text(key), self.sheet))
        except FaultError as error:
            raise self.fault(subject, error.fault.cause) from None

    def _blocks(self) -> Iterator[Block]:
        count = self.setting("num")
        for number in itertools.count(1):
            if number > count if count is not None else not self.text(f"lhs{number}"):
                return
            subject = f"constraint {number}"
            left = self._areas(f"lhs{number}", f"the left side of {subject}")
            relation = self.setting(f"rel{number}")
            if relation is None or relation not in tuple(Relation):
                raise self.fault(subject, "has a relation that Farkas does not know")
            yield Block(number, left, Relation(int(relation)), self.text(f"rhs{number}"))

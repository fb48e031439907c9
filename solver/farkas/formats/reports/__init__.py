"""A result for people to read: as text, as CSV for a spreadsheet, or as one HTML page.

`answer`, `logic`, `sensitivity`, `explanations` and `curves` say what a report holds, as the sections of `document`.
`text`, `spreadsheet` and `page` lay those sections out, and each keeps users' names from being taken for commands.
"""

from typing import Literal, TypeAlias

from farkas.formats.reports import answer, explanations, logic, sensitivity
from farkas.formats.reports.document import Document
from farkas.formats.reports.spreadsheet import as_csv
from farkas.formats.reports.text import as_text
from farkas.model import Model
from farkas.schema.result import Result

ReportFormat: TypeAlias = Literal["text", "csv", "html"]


def _as_html(document: Document) -> str:
    from farkas.formats.reports.page import as_html  # Jinja is slow to load.

    return as_html(document)


_LAYOUTS = {"text": as_text, "csv": as_csv, "html": _as_html}


def render(result: Result, model: Model, format: ReportFormat = "text") -> str:
    """The whole report. `model` is the one that was solved, with any changes applied."""
    sections = [
        *answer.overview(result, model),
        *explanations.causes(result, model),
        *logic.objectives(result, model),
        *answer.point(result, model),
        *logic.conditions(result, model),
        *logic.solutions(result),
        *sensitivity.sections(result, model),
        *explanations.questions(result, model),
    ]
    return _LAYOUTS[format](Document(f"Report on {model.name}" if model.name else "Report", sections))

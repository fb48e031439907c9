"""A report as one HTML page that needs no other file and runs no script."""

from dataclasses import dataclass
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from farkas.formats.reports.document import Document, shown
from farkas.schema.explanations import Curve

PLOT_WIDTH, PLOT_HEIGHT = 480, 200


@dataclass(frozen=True)
class Plot:
    """A curve in the picture's units. `now` is where the model's own limit or cost lies, if that is in view."""

    pieces: list[list[tuple[float, float]]]
    now: float | None
    lowest: float
    highest: float
    width: int = PLOT_WIDTH
    height: int = PLOT_HEIGHT


def as_html(document: Document) -> str:
    return _template().render(document=document)


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"shown": shown, "plot": _plot, "kind": lambda block: type(block).__name__}
    return environment.get_template("report.html.j2")


def _plot(curve: Curve) -> Plot | None:
    first, last = curve.points[0].at, curve.points[-1].at
    if first == last:
        return None
    lowest, highest = min(p.objective for p in curve.points), max(p.objective for p in curve.points)

    def across(at: float) -> float:
        return round(PLOT_WIDTH * (at - first) / (last - first), 1)

    def down(objective: float) -> float:
        return round(PLOT_HEIGHT * (highest - objective) / (highest - lowest or 1.0), 1)

    pieces = [[(across(p.from_), down(p.start)), (across(p.to), down(p.end))] for p in curve.pieces]
    return Plot(pieces, across(curve.current) if first <= curve.current <= last else None, lowest, highest)

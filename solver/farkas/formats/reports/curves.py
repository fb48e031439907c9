"""A curve as a table, and what it says in words."""

import math
from itertools import pairwise

from farkas.formats.reports.document import Block, Cell, Section, Sentences, Table, coefficient_noun, figure
from farkas.formats.reports.limits import ROUNDING
from farkas.model import Sense
from farkas.schema.explanations import Curve, CurveEnd, CurvePiece

CHANGES_SHOWN = 8  # Of a piece's plan: about a line of them.
STAY_FIXED = 'The integer variables stay fixed. Ask with integers "free" for the true optimum.'


def section(curve: Curve, sense: Sense, *, has_integers: bool) -> Section:
    moving, name = ("limit", curve.constraint) if curve.variable is None else (coefficient_noun(sense), curve.variable)
    title = f"The objective as the {moving} of {name} moves"
    is_free = has_integers and curve.integers == "free"
    notes = [f"The {moving} is {figure(curve.current)} now."]
    if is_free:
        notes += worth(curve, sense) if curve.variable is None else _lasting_plan(curve, moving)
    elif has_integers:
        notes.append(STAY_FIXED)
    for part in curve.unsettled:
        notes.append(f"The curve is not settled {_span(part.from_, part.to)}.")
    if not curve.points:
        return Section(title, [Sentences([*notes, "No part of the curve was found in the window asked for."])])
    for left, right in pairwise(curve.pieces):
        if left.to < right.from_:
            notes.append("Between two pieces that do not meet, the model is infeasible.")
            break
    notes.append(f"Below {figure(curve.points[0].at)}, {_beyond(curve.below)}.")
    notes.append(f"Above {figure(curve.points[-1].at)}, {_beyond(curve.above)}.")
    tables = _pieces(curve) if is_free else [_points(curve, moving)]
    return Section(title, [curve, *tables, Sentences(notes)])


def worth(curve: Curve, sense: Sense) -> list[str]:
    """What one unit more and one unit less of a limit would do, as far as a curve with the integers free tells."""
    now, sentences = _objective_at(curve, curve.current, sense), []
    for way, move in ((1, f"One more unit of {curve.constraint}"), (-1, f"One unit less of {curve.constraint}")):
        then = _objective_at(curve, curve.current + way, sense)
        if now is None or then is None:
            continue
        if math.isinf(then):
            sentences.append(f"{move} would make the model infeasible.")
        elif math.isclose(now, then, rel_tol=ROUNDING):
            sentences.append(f"{move} would change nothing.")
        else:
            sentences.append(f"{move} would {'add' if then > now else 'take off'} {figure(abs(then - now))}.")
    return sentences


def _lasting_plan(curve: Curve, noun: str) -> list[str]:
    """The costs around the present one for which the answer's integers stay optimal."""
    runs: list[tuple[float, float]] = []
    for piece in curve.pieces:
        if not piece.changed:
            start = runs.pop()[0] if runs and runs[-1][1] == piece.from_ else piece.from_
            runs.append((start, piece.to))
    if not any(piece.from_ <= curve.current <= piece.to for piece in curve.pieces):
        return []
    run = next((run for run in runs if run[0] <= curve.current <= run[1]), None)
    if run is None:
        return [f"At this {noun} another plan is at least as good."]
    past = [
        end.kind if at == last else None
        for at, last, end in ((run[0], curve.pieces[0].from_, curve.below), (run[1], curve.pieces[-1].to, curve.above))
    ]
    low, high = (None if kind == "linear" else at for at, kind in zip(run, past, strict=True))
    further = ", and perhaps further" if "not_traced" in past else ""
    costs = f"whatever the {noun}" if low is None and high is None else f"for a {noun} {_span(low, high)}"
    return [f"The plan stays best {costs}{further}."]


def _objective_at(curve: Curve, at: float, sense: Sense) -> float | None:
    """None where the curve does not tell, and infinite where the model is infeasible."""
    pieces = curve.pieces
    if not pieces or any(_within(at, part.from_, part.to) for part in curve.unsettled):
        return None
    if held := [piece for piece in pieces if piece.from_ <= at <= piece.to]:
        values = [piece.start + _slope(piece) * (at - piece.from_) for piece in held]
        return min(values) if sense == "minimize" else max(values)
    if pieces[0].from_ < at < pieces[-1].to:
        return math.inf
    end, last = (curve.below, curve.points[0]) if at < pieces[0].from_ else (curve.above, curve.points[-1])
    if end.kind == "linear" and end.slope is not None:
        return last.objective + end.slope * (at - last.at)
    return math.inf if end.kind == "infeasible" else None


def _within(at: float, low: float | None, high: float | None) -> bool:
    return (low is None or low <= at) and (high is None or at <= high)


def _slope(piece: CurvePiece) -> float:
    return (piece.end - piece.start) / (piece.to - piece.from_) if piece.to > piece.from_ else 0.0


def _span(low: float | None, high: float | None) -> str:
    if low is None:
        return "anywhere" if high is None else f"up to {figure(high)}"
    return f"from {figure(low)} {'upwards' if high is None else f'to {figure(high)}'}"


def _points(curve: Curve, moving: str) -> Table:
    slopes: list[Cell] = [_slope(piece) for piece in curve.pieces[: len(curve.points) - 1]]
    rows = [(p.at, p.objective, slope) for p, slope in zip(curve.points, [*slopes, curve.above.slope], strict=True)]
    return Table([moving.title(), "Objective", "Slope above"], rows)


def _pieces(curve: Curve) -> list[Block]:
    rows = [(piece.from_, piece.to, piece.start, piece.end, _plan(piece)) for piece in curve.pieces]
    table = Table(["From", "To", "Start", "End", "Integers that change"], rows)
    return ["The objective at the start and the end of each piece. Where two meet, the better one holds.", table]


def _plan(piece: CurvePiece) -> str:
    changes = [f"{name} = {figure(value)}" for name, value in piece.changed.items()]
    more = len(changes) - CHANGES_SHOWN
    return ", ".join(changes[:CHANGES_SHOWN] + [f"and {more:,} more"] * (more > 0)) or "none"


def _beyond(end: CurveEnd) -> str:
    if end.kind in ("infeasible", "unbounded"):
        return f"the model is {end.kind}"
    if end.kind == "not_traced" or end.slope is None:
        return "the curve was not traced"
    return f"the slope is {figure(end.slope)} without end" if end.slope else "the objective stays the same"

"""The trade-off between two objectives: the best of the first, as a limit on the second moves between its extremes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from farkas.analysis.corner import Corner
from farkas.analysis.curves.integer import trace_integer_curve
from farkas.analysis.curves.linear import trace_curve
from farkas.logic.big_m import with_big_m
from farkas.logic.ranking import Level, solve_levels
from farkas.logic.rewriting import Rewriter
from farkas.logic.rows import with_rows
from farkas.model import Model, objective_sign
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.logic import RANK_MARGIN
from farkas.runner.integer import solve_integer
from farkas.runner.linear import solve_linear
from farkas.schema.explanations import Curve
from farkas.schema.options import NO_GAP, Options
from farkas.schema.questions import CurveRequest
from farkas.schema.rankings import Frontier, FrontierPiece


def trace_frontier(model: Model, options: Options, monitor: Monitor) -> tuple[Frontier, UnfinishedError | None]:
    """The frontier, and what kept it from being whole. Raises UnfinishedError if there is none to give."""
    if len(model.objectives) != 2 or not all(each.weight for each in model.objectives):
        raise UnfinishedError("it needs exactly two objectives, and neither may have a weight of 0")
    # Of a weight only the sign matters, which says whether more is better.
    signs = [float(np.sign(each.weight)) for each in model.objectives]
    first, second = (
        Level.of(model, [replace(each, weight=sign, absolute_loss=0.0, relative_loss=0.0)])
        for each, sign in zip(model.objectives, signs, strict=True)
    )
    options, sense = options.model_copy(update={**NO_GAP, "node_limit": None}), objective_sign(model)
    limits = []
    for levels in ((second, first), (first, second)):
        end = solve_levels(model, levels, options, monitor)
        if end.status == Status.UNBOUNDED:
            raise UnfinishedError("one objective improves without end, if the other gives way")
        if end.status != Status.OPTIMAL or end.x is None:
            raise UnfinishedError
        row = second.no_worse_than(second.at(end.x), sense)
        limits.append(row.upper)
    held = with_rows(first.as_objective_of(model), [row])
    curve, error = _curve(held, (min(limits), limits[1]), options, monitor)

    def pair(limit: float, objective: float) -> list[float]:
        return [signs[0] * objective + 0.0, signs[1] * (sense * limit + second.constant) + 0.0]

    pieces = [FrontierPiece(start=pair(*start), end=pair(*end)) for start, end in _undominated(curve, sense)]
    names = [each.name for each in model.objectives]
    return Frontier(objectives=names, pieces=pieces, complete=error is None and not curve.unsettled), error


def _curve(
    held: Model, window: tuple[float, float], options: Options, monitor: Monitor
) -> tuple[Curve, UnfinishedError | None]:
    """The curve of the last row's limit, which starts at its loosest. So each M that is proved there stays true."""
    index = len(held.row_lower) - 1
    if held.logic:
        rewritten = with_big_m(Rewriter(held, allow_one_sided=True), monitor)
        if rewritten.unbounded:
            raise UnfinishedError("it needs bounds on the variables of the logical constraints")
        held = rewritten.model
    request = CurveRequest.model_validate(
        {"constraint": "limit", "from": window[0], "to": window[1], "integers": "free"}
    )
    if held.integer.any():
        solution = solve_integer(held, options, monitor, explained=True).solution
        if solution.status == Status.OPTIMAL:
            return trace_integer_curve(solution, request, index, options, monitor)
    elif (linear := solve_linear(held, options, monitor)).solution.status == Status.OPTIMAL:
        assert linear.outcome.vertex is not None
        corner = Corner(linear.problem, linear.outcome.vertex, np.asarray(linear.outcome.simplex.unit))
        return trace_curve(corner, linear.solution, request, index, monitor)
    raise UnfinishedError


def _undominated(curve: Curve, sense: float) -> Iterator[tuple[tuple[float, float], tuple[float, float]]]:
    """Of a level piece only the tight end is on the frontier, and only if it betters the piece before it."""
    best = np.inf
    for piece in curve.pieces:
        noise = RANK_MARGIN * max(abs(piece.end), 1.0)
        if sense * piece.end < best - noise:
            is_level = abs(piece.end - piece.start) <= noise
            yield (piece.from_, piece.start), (piece.from_, piece.start) if is_level else (piece.to, piece.end)
            best = sense * piece.end

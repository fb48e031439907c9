"""From a request to the record of its work."""

import numpy as np

from farkas.model import Model
from farkas.model.errors import ModelError
from farkas.monitor.monitor import Monitor
from farkas.schema.steps import Steps, StepsRequest
from farkas.textbook.board import Board, Ending
from farkas.textbook.central_path import follow_central_path
from farkas.textbook.elimination import fourier_motzkin
from farkas.textbook.gomory import cutting_plane
from farkas.textbook.limits import MAX_COLUMNS, MAX_ROWS, LimitReachedError
from farkas.textbook.numbers import spell, spell_each
from farkas.textbook.program import Program, exact_program
from farkas.textbook.revised import Revised
from farkas.textbook.simplex import solve_dual, solve_primal
from farkas.textbook.standard import Standard
from farkas.textbook.tableau import Tableau
from farkas.textbook.tree import branch_and_bound


def check(model: Model, request: StepsRequest) -> None:
    """Raise ModelError if the model is too large to work by hand, or the method does not apply to it."""
    rows, columns = model.matrix.shape
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise ModelError(
            f"steps: the classroom methods take at most {MAX_ROWS} rows and {MAX_COLUMNS} columns, "
            f"and this model has {rows} and {columns}"
        )
    if not model.integer.any() or request.method == "branch_and_bound":
        return
    if request.method != "cutting_plane":
        name = model.variable_names[model.integer.argmax()]
        raise ModelError(
            f'steps.method: "{request.method}" is for linear programs, and "{name}" is an integer; '
            '"branch_and_bound" and "cutting_plane" both begin with the pivots of the relaxation'
        )
    free = np.isinf(model.lower) & np.isinf(model.upper)
    if free.any():
        name = model.variable_names[free.argmax()]
        raise ModelError(
            f'steps.method: Gomory\'s cuts measure each variable from a bound, and "{name}" is free; '
            'give it a bound, or use "branch_and_bound"'
        )


def work(model: Model, request: StepsRequest, monitor: Monitor) -> Steps:
    """Work the method. At a limit, the monitor's included, the steps so far are returned."""
    check(model, request)
    program, board = exact_program(model), Board(monitor)
    try:
        return _record(program, request, board, _run(program, request, board))
    except LimitReachedError as stop:
        return _record(program, request, board, Ending("step_limit", str(stop), stopped_by=stop.limit))


def _run(program: Program, request: StepsRequest, board: Board) -> Ending:
    match request.method:
        case "tableau" | "revised":
            kind = Tableau if request.method == "tableau" else Revised
            return solve_primal(kind, Standard(program), request.rule, request.start, board)[1]
        case "dual":
            return solve_dual(program, request.rule, board)
        case "cutting_plane":
            return cutting_plane(program, request.rule, request.start, board)
        case "branch_and_bound":
            return branch_and_bound(program, request.rule, request.start, board)
        case "fourier_motzkin":
            return fourier_motzkin(program, board)
        case "interior":
            return follow_central_path(program, board)


def _record(program: Program, request: StepsRequest, board: Board, ending: Ending) -> Steps:
    point = ending.point
    objective, values = ending.decimals or (
        spell(program.objective.at(point)) if point is not None and ending.outcome == "optimal" else None,
        None if point is None else spell_each(point),
    )
    return Steps(
        method=request.method,
        rule=request.rule,
        outcome=ending.outcome,
        stopped_by=ending.stopped_by,
        note=ending.note,
        objective=objective,
        values=values,
        multipliers=None if ending.multipliers is None else spell_each(ending.multipliers),
        standard_form=board.standard_form,
        start=board.start,
        inequalities=board.inequalities,
        central_path=board.central_path,
        items=board.items,
        closing=board.remarks,
    )

"""Farkas as a solver for linopy: `farkas_client.linopy.solve(model)`.

linopy's list of solver names is closed. So this reads the model's `matrices`, and answers through `assign_result`.
"""

from types import SimpleNamespace
from typing import Any

import numpy as np
from linopy.constants import SOS_DIM_ATTR, SOS_TYPE_ATTR, Result, Solution, SolverReport, Status

from .client import Farkas
from .compat import Answer, client_for, solve_program, translated
from .program import Program, Triplets
from .submission import Log

__all__ = ["solve"]

CONDITIONS = {
    **{status: status for status in ("optimal", "infeasible", "unbounded", "time_limit", "iteration_limit")},
    **dict.fromkeys(("node_limit", "solution_limit", "cutoff"), "terminated_by_limit"),
    "interrupted": "user_interrupt",
}


def solve(
    model: Any,
    server: str | Farkas | None = None,
    api_key: str | None = None,
    *,
    log: Log | None = None,
    **options: Any,
) -> tuple[str, str]:
    """Solve a `linopy.Model`, set its solution and duals, and give its status and termination condition.

    The options are the keywords of `Farkas.solve`. Afterwards `model.solver_model` is the whole `Result`, in which
    `x7` and `c7` are the variable and the constraint with the label 7.
    """
    matrices = model.matrices
    asked = translated({"sensitivity": "none"} | options, {})
    answer = solve_program(_as_program(model, matrices), client_for(server, api_key), asked, log=log)
    model.reset_solution()
    model.solver = _Solved(answer.result)
    status, condition = model.assign_result(_as_result(model, matrices, answer))
    return status, condition


class _Solved:
    """What a model keeps of the solver that solved it."""

    solver_name = SimpleNamespace(value="farkas")

    def __init__(self, result: Any) -> None:
        self.solver_model = result

    def close(self) -> None:
        """There is nothing to release."""


def _as_program(model: Any, matrices: Any) -> Program:
    ordinary = Triplets([], [], []) if matrices.A is None else Triplets.of_sparse(matrices.A)
    switched = Triplets([], [], []) if matrices.indicator_A is None else Triplets.of_sparse(matrices.indicator_A)
    switched = switched._replace(rows=np.add(switched.rows, len(matrices.b)))
    sense, limits = np.append(matrices.sense, matrices.indicator_sense), np.append(matrices.b, matrices.indicator_b)
    indicators = [f"indicator{k}" for k in range(len(matrices.indicator_b))]
    binary = matrices.vtypes == "B"
    program = Program(
        maximize=model.objective.sense == "max",
        cost=matrices.c,
        quadratic=None if matrices.Q is None else Triplets.of_sparse(matrices.Q),
        lower=np.where(binary, np.maximum(matrices.lb, 0), matrices.lb),
        upper=np.where(binary, np.minimum(matrices.ub, 1), matrices.ub),
        integer=binary | (matrices.vtypes == "I"),
        matrix=Triplets(*map(np.concatenate, zip(ordinary, switched, strict=True))),
        row_lower=np.where(sense == "<", -np.inf, limits),
        row_upper=np.where(sense == ">", np.inf, limits),
        variable_names=[f"x{label}" for label in matrices.vlabels.tolist()],
        constraint_names=[f"c{label}" for label in matrices.clabels.tolist()] + indicators,
    )
    for row, column, value in zip(indicators, matrices.indicator_binvar, matrices.indicator_binval, strict=True):
        program.add_logic("indicator", [column], constraint=row, value=int(value))
    for column in np.flatnonzero(matrices.vtypes == "S").tolist():
        program.add_logic("semicontinuous", [column])
    column_of = model.variables.label_index.label_to_pos
    for name in model.variables.sos:
        variable = model.variables[name]
        along, labels = variable.attrs[SOS_DIM_ATTR], variable.labels
        for members in labels.transpose(..., along).values.reshape(-1, labels.sizes[along]):
            if (members != -1).any():
                program.add_logic(f"sos{variable.attrs[SOS_TYPE_ATTR]}", column_of[members[members != -1]])
    return program


def _as_result(model: Any, matrices: Any, answer: Answer) -> Any:
    result, vectors = answer.result, answer.vectors
    status = Status.from_termination_condition(CONDITIONS.get(answer.status, "internal_solver_error"))
    solution = Solution()
    if answer.has_point:
        solution = Solution(_by_label(vectors.x, matrices.vlabels, model.variables), objective=result.objective)
        if vectors.has_duals:
            solution.dual = _by_label(vectors.duals, matrices.clabels, model.constraints)
    elif status.is_ok:  # linopy takes "ok" to mean that there is a point.
        status = Status.process("warning", status.termination_condition.value)
    report = SolverReport(runtime=result.stats.solve_seconds, mip_gap=result.gap, dual_bound=result.best_bound)
    return Result(status=status, solution=solution, solver_name="farkas", report=report)


def _by_label(values: Any, labels: Any, container: Any) -> Any:
    """NaN for the labels that are masked."""
    spread = np.full(max((each.range[1] for _, each in container.items()), default=0), np.nan)
    spread[labels] = values
    return spread

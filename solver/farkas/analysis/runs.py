"""Reading the end of a simplex run from uncompiled code."""

import numpy as np

from farkas.engine.problem import as_problem
from farkas.engine.simplex.simplex import Simplex
from farkas.model import Model
from farkas.model.status import Run, Status
from farkas.monitor.side import UnfinishedError
from farkas.result.solution import Solution
from farkas.runner.linear import linear_solution
from farkas.runner.noise import clear_noise
from farkas.runner.retry import is_clean

NO_ITERATION_LIMIT = -1


def reached_optimum(run: int, otherwise: Run) -> bool:
    """Whether a run ended at an optimum, when `otherwise` is the only other end that the mathematics allows."""
    if run not in (Run.OPTIMAL, otherwise):
        raise UnfinishedError
    return run == Run.OPTIMAL


def checked_end(model: Model, simplex: Simplex, run: int) -> Solution | None:
    """The optimum or the proof of infeasibility that a run on this model ended with, if it passes the checker."""
    if run == Run.OPTIMAL:
        vertex = simplex.vertex()
        clear_noise(as_problem(model), vertex)
        solution = linear_solution(model, Status.OPTIMAL, vertex)
    elif run == Run.INFEASIBLE:
        multipliers = np.zeros(simplex.rows)
        simplex.copy_multipliers(multipliers)
        solution = linear_solution(model, Status.INFEASIBLE, None, multipliers)
    else:
        return None
    return solution if is_clean(solution) else None

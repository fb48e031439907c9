"""A linear program solved again by a simplex that lives from one solve to the next."""

from farkas.engine.simplex.growing import GrowingSimplex
from farkas.model import Model
from farkas.model.status import Run, Status
from farkas.monitor.monitor import Monitor
from farkas.result.solution import Solution
from farkas.runner.linear import linear_solution
from farkas.runner.noise import clear_noise
from farkas.runner.retry import is_clean
from farkas.schema.options import Options


def warm_optimum(model: Model, warm: GrowingSimplex, options: Options, monitor: Monitor) -> Solution | None:
    """The checked optimum of the model that `warm` last followed. None leaves any other end to the usual solve."""
    limit = -1 if options.iteration_limit is None else options.iteration_limit
    end = warm.simplex.optimize(primal=options.method == "primal", iteration_limit=limit)
    monitor.raise_if_failed()
    if end != Run.OPTIMAL:
        return None
    vertex = warm.vertex()
    clear_noise(warm.problem, vertex)
    solution = linear_solution(model, Status.OPTIMAL, vertex)
    solution.basis = vertex.basis
    return solution if is_clean(solution) else None

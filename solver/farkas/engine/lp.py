"""Solve a linear program: presolve, a method on what is left, and the simplex on the original.

The last word is always said on the original problem, from the basis that postsolve restores. So an error in presolve
costs pivots and not correctness, and every proof is in the user's own rows and columns.
"""

import math
from dataclasses import dataclass

import numpy as np

from farkas.engine.handover import solve_cold
from farkas.engine.presolve import presolve as reduce_problem
from farkas.engine.problem import Problem
from farkas.engine.simplex.simplex import Simplex
from farkas.engine.vertex import Vertex
from farkas.model.arrays import Bytes, Floats
from farkas.model.status import Run, Status
from farkas.monitor.monitor import Monitor
from farkas.parameters.simplex import MIN_PRESOLVED_ENTRIES, PRIMAL_COLUMNS_PER_ROW
from farkas.schema.options import Method

_STATUSES: dict[int, Status] = {
    Run.OPTIMAL: Status.OPTIMAL,
    Run.INFEASIBLE: Status.INFEASIBLE,
    Run.UNBOUNDED: Status.UNBOUNDED,
    Run.ITERATION_LIMIT: Status.ITERATION_LIMIT,
    Run.TROUBLE: Status.NUMERICAL_TROUBLE,
}


@dataclass(frozen=True, eq=False, slots=True)
class LpOutcome:
    """How the solve of a linear program ended.

    `vertex` is the optimum, the point that `ray` starts from, or at a limit the last point if it is feasible.

    `multipliers` is None where a variable's or a row's own limits cross. `simplex` stands at `basis`, on the
    original problem.
    """

    status: Status
    basis: Bytes
    simplex: Simplex
    vertex: Vertex | None = None
    multipliers: Floats | None = None
    ray: Floats | None = None


def solve_lp(
    problem: Problem,
    monitor: Monitor,
    *,
    method: Method = "auto",
    presolve: bool = True,
    iteration_limit: int | None = None,
    basis: Bytes | None = None,
    careful: bool = False,
) -> LpOutcome:
    """Integrality is ignored. `basis` is a warm start, which only the simplex can take.

    `careful` trades speed for accuracy, for a second try.
    """
    primal = method == "primal" or (method == "auto" and basis is None and _suits_primal(problem))
    last_iteration = math.inf if iteration_limit is None else monitor.iterations + iteration_limit

    def run(simplex: Simplex, offset: float, *, polish: bool, is_first: bool) -> Status:
        def pivot(primal: bool) -> int:
            limit = -1 if iteration_limit is None else max(int(last_iteration) - monitor.iterations, 0)
            return simplex.optimize(primal=primal, iteration_limit=limit, polish=polish)

        if is_first:
            end = solve_cold(
                simplex, pivot, monitor, method=method, primal=primal, offset=offset, last_iteration=last_iteration
            )
        else:
            end = pivot(primal)
        return monitor.stop_status() if end == Run.STOPPED else _STATUSES[end]

    is_first = basis is None
    if basis is None and presolve and not careful and len(problem.value) >= MIN_PRESOLVED_ENTRIES:
        monitor.enter("presolve")
        reduced = reduce_problem(problem, monitor)
        if monitor.log:
            monitor.log.presolve(problem.size, reduced.problem.size)
        if reduced.problem is not problem:
            monitor.enter("simplex")
            inner = Simplex(reduced.problem, monitor)
            is_first = False
            if run(inner, reduced.problem.offset, polish=False, is_first=True) != Status.INFEASIBLE:
                basis = reduced.restore(inner.vertex()).basis
            del inner
        del reduced

    monitor.enter("simplex")
    simplex = Simplex(problem, monitor, careful=careful)
    if basis is not None:
        if basis.shape != (problem.columns + problem.rows,):
            raise ValueError("the basis does not have one entry for each column and row")
        simplex.load_basis(np.array(basis, np.int8))
    return _outcome(simplex, run(simplex, problem.offset, polish=True, is_first=is_first))


def _suits_primal(problem: Problem) -> bool:
    """Whether zero is a feasible corner from which far more columns could improve, without end, than there are rows.

    The dual's first phase is then as hard as the whole problem, and the primal needs none.
    """
    many = PRIMAL_COLUMNS_PER_ROW * problem.rows
    if problem.columns <= many or np.count_nonzero((problem.cost < 0) & (problem.upper == np.inf)) <= many:
        return False
    return not (problem.lower.any() or (problem.row_lower > 0).any() or (problem.row_upper < 0).any())


def _outcome(simplex: Simplex, status: Status) -> LpOutcome:
    vertex = simplex.vertex()
    if status == Status.INFEASIBLE:
        multipliers = np.empty(simplex.rows)
        simplex.copy_multipliers(multipliers)
        return LpOutcome(status, vertex.basis, simplex, multipliers=_normalised(multipliers))
    if status == Status.UNBOUNDED:
        ray = np.empty(simplex.columns)
        simplex.copy_ray(ray)
        return LpOutcome(status, vertex.basis, simplex, vertex, ray=_normalised(ray))
    stands = status == Status.OPTIMAL or (status != Status.NUMERICAL_TROUBLE and simplex.is_feasible())
    return LpOutcome(status, vertex.basis, simplex, vertex if stands else None)


def _normalised(vector: Floats) -> Floats | None:
    return vector / abs(vector).max() if vector.any() else None

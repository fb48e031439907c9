"""Farkas as a solver for CVXPY: `problem.solve(solver=FARKAS())`."""

from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.qp_solvers.qp_solver import QpSolver

from .client import Farkas
from .compat import LIMITS, Answer, client_for, solve_program, translated
from .errors import ModelError
from .program import Program, Triplets

__all__ = ["FARKAS"]

PROVED = {"optimal": settings.OPTIMAL, "infeasible": settings.INFEASIBLE, "unbounded": settings.UNBOUNDED}
CVXPYS_OWN_OPTIONS = ("use_quad_obj",)


class FARKAS(QpSolver):  # type: ignore[misc]
    """A CVXPY solver for linear, integer and convex quadratic problems, on a server or, with "local", in this process.

    The keywords of `Farkas.solve` may be given here or to `problem.solve`. Afterwards
    `problem.solver_stats.extra_stats` is the whole `Result`.
    """

    MIP_CAPABLE = True
    BOUNDED_VARIABLES = True

    def __init__(self, server: str | Farkas | None = None, api_key: str | None = None, **options: Any) -> None:
        super().__init__()
        self._server, self._api_key, self._options = server, api_key, options

    def name(self) -> str:
        return "FARKAS"

    def import_solver(self) -> None:
        """There is nothing more to import."""

    def cite(self, data: Any) -> str:
        return "@misc{farkas, title = {Farkas: linear and small integer programming as a service}}"

    def solve_via_data(
        self, data: Any, warm_start: bool, verbose: bool, solver_opts: dict[str, Any], solver_cache: Any = None
    ) -> Answer:
        program = _as_program(data)
        options = {"sensitivity": "none"} | self._options | solver_opts
        asked = translated({name: value for name, value in options.items() if name not in CVXPYS_OWN_OPTIONS}, {})
        cache = {} if solver_cache is None else solver_cache
        if warm_start and np.any(program.integer) and len(cache.get(self.name(), ())) == data["n_var"]:
            asked.setdefault("start", cache[self.name()])
        try:
            farkas = client_for(self._server, self._api_key)
            answer = solve_program(program, farkas, asked, log=print if verbose else None)
        except ModelError as error:
            raise SolverError(error.detail) from error
        if np.any(program.integer):
            cache[self.name()] = answer.result.values
        return answer

    def invert(self, answer: Answer, inverse_data: Any) -> Any:
        """CVXPY's multipliers have the opposite sign to our duals."""
        result, vectors = answer.result, answer.vectors
        stats = {
            settings.SOLVE_TIME: result.stats.solve_seconds,
            settings.NUM_ITERS: result.stats.iterations,
            settings.EXTRA_STATS: result,
        }
        if result.objective is None:
            return failure_solution(PROVED.get(answer.status, settings.SOLVER_ERROR), stats)
        duals = {}
        if vectors.has_duals and not inverse_data[self.IS_MIP]:
            constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
            duals = utilities.get_dual_values(0.0 - vectors.duals, utilities.extract_dual_value, constraints)
        status = settings.USER_LIMIT if answer.status in LIMITS else PROVED.get(answer.status, settings.SOLVER_ERROR)
        return Solution(status, result.objective, {inverse_data[self.VAR_ID]: vectors.x}, duals, stats)

    def apply(self, problem: Any) -> tuple[Any, Any]:
        """The constant goes to the solver, since a relative gap depends on it."""
        data, inverse_data = super().apply(problem)
        return data | {settings.OFFSET: inverse_data[settings.OFFSET]}, inverse_data


def _as_program(data: Any) -> Program:
    """CVXPY minimises ½·xᵀPx + q·x, with A·x = b and F·x ≤ g."""
    size, b, g = data["n_var"], data[settings.B], data[settings.G]
    lower, upper = (
        np.full(size, absent) if data[side] is None else np.array(data[side], np.float64)
        for side, absent in ((settings.LOWER_BOUNDS, -np.inf), (settings.UPPER_BOUNDS, np.inf))
    )
    binary, integer = data[settings.BOOL_IDX], np.zeros(size, bool)
    lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
    integer[binary + data[settings.INT_IDX]] = True
    equal, at_most = Triplets.of_sparse(data[settings.A]), Triplets.of_sparse(data[settings.F])
    at_most = at_most._replace(rows=at_most.rows + len(b))
    return Program(
        cost=data[settings.Q],
        quadratic=Triplets.of_sparse((data[settings.P] + data[settings.P].T) / 2),
        constant=data[settings.OFFSET],
        lower=lower,
        upper=upper,
        integer=integer,
        matrix=Triplets(*map(np.concatenate, zip(equal, at_most, strict=True))),
        row_lower=np.concatenate((b, np.full(len(g), -np.inf))),
        row_upper=np.concatenate((b, g)),
    )

"""A convex quadratic program solved and checked. Where it has no optimum, linear programs give the certificate."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from farkas.engine.problem import Problem, as_problem
from farkas.engine.qp import Candidate, QuadraticProgram
from farkas.model import Model, objective_sign, objective_value, quadratic_of
from farkas.model.columns import Columns
from farkas.model.errors import ModelError
from farkas.model.status import Status
from farkas.model.variants import without_objective
from farkas.monitor.monitor import Monitor
from farkas.parameters.interior import HUGE_LIMIT, MAX_FACTOR_ENTRIES
from farkas.result.solution import Solution
from farkas.runner.linear import solve_linear
from farkas.runner.retry import verified, withdrawn
from farkas.schema.options import Options
from farkas.verify.certificates import crossed_limits

TOO_LARGE = (
    "the quadratic program is too large: its factors would take more than "
    f"{8e-9 * MAX_FACTOR_ENTRIES:.2g} GB, and the simplex cannot stand in for a quadratic objective"
)
NEAR_BOUNDS = "The active bounds could not be settled, so some values may be very near a bound and not exactly on it."


def solve_quadratic(model: Model, options: Options, monitor: Monitor) -> Solution:
    """Solve a model that is known to be convex, unless the monitor has said stop."""
    if monitor.should_stop():
        return verified(Solution(model=model, status=monitor.stop_status()))
    last_iteration = math.inf if options.iteration_limit is None else monitor.iterations + options.iteration_limit
    solution = Solution(model=model, status=Status.NUMERICAL_TROUBLE)
    if any(crossed.any() for crossed in crossed_limits(model)):
        return verified(Solution(model=model, status=Status.INFEASIBLE))

    def is_solved(problem: Problem, *, bold: bool) -> bool:
        nonlocal solution
        program = QuadraticProgram(problem, hessian_of(model), monitor, last_iteration)
        if program.plan is None and not monitor.should_stop():
            raise ModelError(TOO_LARGE)
        for candidate in program.candidates(bold=bold):
            monitor.enter("checking")
            if (solution := _optimum(model, candidate)).verification.passed:
                return True
        return False

    problem = as_problem(model)
    loosened = _without_huge_limits(problem)
    if (loosened and is_solved(loosened, bold=False)) or is_solved(problem, bold=False):
        return solution
    if (proof := _without_optimum(model, monitor, last_iteration)) is not None:
        return proof
    if monitor.log:
        monitor.log.say("Retry: the model seems to have an optimum, but the last try did not find it")
    if is_solved(problem, bold=True):
        return solution
    if stop := _limit_reached(monitor, last_iteration):
        return verified(Solution(model=model, status=stop))
    return withdrawn(solution) if solution.verification.failures else verified(solution)


def hessian_of(model: Model) -> Columns:
    """Q as a minimisation sees it."""
    quadratic = quadratic_of(model)
    assert quadratic is not None
    return replace(quadratic, value=objective_sign(model) * quadratic.value)


def _without_huge_limits(problem: Problem) -> Problem | None:
    """None if there are none. An answer to this is checked against the whole model, like any other."""
    changes: dict[str, Any] = {}
    for name, outwards in (("lower", -1), ("upper", 1), ("row_lower", -1), ("row_upper", 1)):
        reach = outwards * getattr(problem, name)
        if ((reach >= HUGE_LIMIT) & (reach < np.inf)).any():
            changes[name] = outwards * np.where(reach >= HUGE_LIMIT, np.inf, reach)
    return replace(problem, **changes) if changes else None


def _optimum(model: Model, found: Candidate) -> Solution:
    sign, objective = objective_sign(model), objective_value(model, found.x)
    solution = Solution(model=model, status=Status.OPTIMAL, objective=objective, best_bound=objective)
    solution.x, solution.activities = found.x + 0.0, found.activities + 0.0
    solution.duals, solution.reduced_costs = sign * found.duals + 0.0, sign * found.reduced_costs + 0.0
    if verified(solution).verification.passed and not found.is_on_bounds:
        solution.warnings.append(NEAR_BOUNDS)
    return solution


def _limit_reached(monitor: Monitor, last_iteration: float) -> Status | None:
    if monitor.should_stop():
        return monitor.stop_status()
    return Status.ITERATION_LIMIT if monitor.iterations >= last_iteration else None


def _without_optimum(model: Model, monitor: Monitor, last_iteration: float) -> Solution | None:
    """The checked answer if the model is infeasible or unbounded, or a limit is reached."""

    def solve(linear: Model) -> Solution:
        left = None if last_iteration == math.inf else max(int(last_iteration) - monitor.iterations, 0)
        return solve_linear(linear, Options(iteration_limit=left), monitor).solution

    if stop := _limit_reached(monitor, last_iteration):
        return verified(Solution(model=model, status=stop))
    if monitor.log:
        monitor.log.say("Interior point: no optimum was found, so the simplex looks for a certificate")
    point = solve(without_objective(model))
    if point.status == Status.INFEASIBLE:
        proof = Solution(model=model, status=point.status, multipliers=point.multipliers)
    elif point.status == Status.OPTIMAL and (ray := solve(_directions(model)).ray) is not None:
        proof = Solution(model=model, status=Status.UNBOUNDED, x=point.x, activities=point.activities, ray=ray)
    else:
        return None
    return proof if verified(proof).verification.passed else None


def _directions(model: Model) -> Model:
    """The directions in which no limit lies and the objective does not curve, as a linear program in its costs."""
    flat = np.zeros(len(model.cost))
    lower, upper, row_lower, row_upper = (
        np.where(np.isinf(limit), limit, 0.0) for limit in (model.lower, model.upper, model.row_lower, model.row_upper)
    )
    return Model(
        sense=model.sense,
        cost=model.cost,
        matrix=sparse.vstack([model.matrix, hessian_of(model).matrix]),
        lower=lower,
        upper=upper,
        row_lower=np.concatenate((row_lower, flat)),
        row_upper=np.concatenate((row_upper, flat)),
    )

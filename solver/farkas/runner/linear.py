"""A linear program solved, checked, and solved again with more care if the check fails."""

from dataclasses import dataclass

import numpy as np

from farkas.engine.lp import LpOutcome, solve_lp
from farkas.engine.problem import Problem, as_problem
from farkas.engine.recentring import recentred
from farkas.engine.vertex import Vertex
from farkas.model import Model, objective_sign
from farkas.model.arrays import Bytes, Floats
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.result.solution import Solution
from farkas.runner.certificates import clean_multipliers, clean_ray
from farkas.runner.noise import clear_noise
from farkas.runner.retry import PROVED, is_clean, needs_another_try, verified, withdrawn
from farkas.schema.options import Method, Options


@dataclass(frozen=True, eq=False, slots=True)
class LinearSolve:
    """A solution, with the engine's state that analysis goes on from."""

    solution: Solution
    problem: Problem
    outcome: LpOutcome


def solve_linear(model: Model, options: Options, monitor: Monitor, basis: Bytes | None = None) -> LinearSolve:
    """Solve a model that has no integer variables."""
    problem = as_problem(model)
    iterations_before = monitor.iterations

    def iterations_left() -> int | None:
        limit = options.iteration_limit
        return None if limit is None else max(limit - (monitor.iterations - iterations_before), 0)

    def checked(outcome: LpOutcome, clears_noise: bool) -> LinearSolve:
        monitor.enter("checking")
        if outcome.vertex is not None and clears_noise:
            clear_noise(problem, outcome.vertex)
        solution = linear_solution(model, outcome.status, outcome.vertex, outcome.multipliers, outcome.ray)
        solution.basis = outcome.basis
        return LinearSolve(solution, problem, outcome)

    def attempt(method: Method, presolve: bool, basis: Bytes | None, careful: bool) -> LinearSolve:
        if careful and monitor.log:
            monitor.log.say("Retry: the last try gave no answer that passed its check")
        left = iterations_left()
        outcome = solve_lp(
            problem, monitor, method=method, presolve=presolve, iteration_limit=left, basis=basis, careful=careful
        )
        first = checked(outcome, clears_noise=not careful)
        if is_clean(first.solution) or outcome.status not in (*PROVED, Status.NUMERICAL_TROUBLE):
            return first
        if (better := recentred(problem, outcome, monitor, iterations_left())) is None:
            return first
        if monitor.log:
            monitor.log.say("Refinement: solved again with the answer as the origin")
        second = checked(better, clears_noise=False)
        return second if second.solution.status in PROVED and second.solution.verification.passed else first

    solved = attempt(options.method, presolve=options.presolve, basis=basis, careful=False)
    if needs_another_try(solved.solution):
        solved = attempt(options.method, presolve=False, basis=solved.outcome.basis, careful=True)
    if needs_another_try(solved.solution):
        solved = attempt("dual", presolve=False, basis=None, careful=True)
    if needs_another_try(solved.solution):
        solved = attempt("primal", presolve=False, basis=None, careful=True)
    if solved.solution.verification.failures:
        return LinearSolve(withdrawn(solved.solution), problem, solved.outcome)
    return solved


def linear_solution(
    model: Model, status: Status, vertex: Vertex | None, multipliers: Floats | None = None, ray: Floats | None = None
) -> Solution:
    """The engine's word in the user's own sense, with the checker's verdict on it."""
    solution = Solution(model=model, status=status)
    if multipliers is not None:
        solution.multipliers = clean_multipliers(model, multipliers)
    if ray is not None:
        solution.ray = clean_ray(model, ray)
    if vertex is not None:
        solution.x, solution.activities = vertex.x, vertex.activities
        if status != Status.UNBOUNDED:
            solution.objective = float(np.dot(model.cost, vertex.x)) + model.objective_constant
        if status == Status.OPTIMAL:
            solution.best_bound = solution.objective
            solution.duals, solution.reduced_costs = vertex.duals, vertex.reduced_costs
            if objective_sign(model) < 0:
                solution.duals, solution.reduced_costs = 0.0 - vertex.duals, 0.0 - vertex.reduced_costs
    return verified(solution)

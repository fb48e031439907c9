"""An integer program solved and checked, with the duals of the linear program that its answer leaves."""

import math
from dataclasses import dataclass, replace

import numpy as np

from farkas.engine.mip import MipOutcome, solve_mip
from farkas.engine.mip.search.tree import announce_solution
from farkas.engine.problem import as_problem
from farkas.model import Model, objective_sign
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.model.variants import relaxation, with_integers_fixed, without_objective
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import side_monitor
from farkas.parameters.analysis import GRACE_SECONDS
from farkas.parameters.search import OBJECTIVE_NOISE
from farkas.result.solution import Solution
from farkas.runner.certificates import clean_ray
from farkas.runner.linear import LinearSolve, solve_linear
from farkas.runner.retry import needs_another_try, verified, withdrawn
from farkas.schema.options import Options
from farkas.verify.checker import TOLERANCE


@dataclass(frozen=True, eq=False, slots=True)
class IntegerSolve:
    """An integer program's solution, with what analysis goes on from.

    `fixed` is the optimum of the linear program with the integers fixed at the answer, if that was found.
    """

    solution: Solution
    fixed: LinearSolve | None
    outcome: MipOutcome


def solve_integer(
    model: Model, options: Options, monitor: Monitor, start: Floats | None = None, *, explained: bool = False
) -> IntegerSolve:
    """`explained` asks for duals beside a point, and for multipliers wherever some can prove infeasibility."""
    solved = _attempt(model, options, monitor, start, explained)
    if needs_another_try(solved.solution):
        if monitor.log:
            monitor.log.say("Retry: the search gave no answer that passed its check")
        monitor.incumbent, monitor.bound = math.inf, -math.inf
        start = solved.solution.x if solved.solution.verification.passed else start
        plainly = options.model_copy(update={"presolve": False, "cuts": "none"})
        solved = _attempt(model, plainly, monitor, start, explained)
    if solved.solution.verification.failures:
        return IntegerSolve(withdrawn(solved.solution), None, solved.outcome)
    return solved


def _attempt(model: Model, options: Options, monitor: Monitor, start: Floats | None, explained: bool) -> IntegerSolve:
    cutoff = math.inf if options.objective_cutoff is None else objective_sign(model) * options.objective_cutoff
    outcome = solve_mip(as_problem(model), options, monitor, start, cutoff)
    solved = checked_answer(model, outcome, options, monitor, explained)
    _announce_if_better(solved.solution, monitor)
    return solved


def _announce_if_better(solution: Solution, monitor: Monitor) -> None:
    """With its integers fixed, a heuristic's point may get better continuous values. That is one more incumbent."""
    if solution.x is None or solution.objective is None or not solution.verification.passed:
        return
    value = objective_sign(solution.model) * solution.objective - monitor.offset
    if value + TOLERANCE * max(1.0, abs(solution.objective)) < monitor.incumbent < math.inf:
        if relay := monitor.relay():
            relay.offer(solution.x)
        announce_solution(monitor, value)


def checked_answer(
    model: Model, outcome: MipOutcome, options: Options, monitor: Monitor, explained: bool
) -> IntegerSolve:
    monitor.enter("checking")
    solution = _integer_solution(model, outcome)
    fixed = None
    if explained:
        with side_monitor(monitor, grace=GRACE_SECONDS) as overtime:
            if solution.status == Status.INFEASIBLE:
                relaxed = solve_linear(without_objective(relaxation(model)), Options(), overtime)
                solution.multipliers = relaxed.solution.multipliers
            elif solution.x is not None and solution.status != Status.UNBOUNDED:
                fixed = solve_linear(with_integers_fixed(model, solution.x), Options(), overtime)
    if fixed is not None and fixed.solution.status == Status.OPTIMAL:
        priced = _finished(_with_duals(solution, fixed.solution), outcome.bound, options)
        if priced.verification.passed or not _bound_holds(priced):
            return IntegerSolve(priced, fixed, outcome)
    return IntegerSolve(_finished(solution, outcome.bound, options), None, outcome)


def _integer_solution(model: Model, outcome: MipOutcome) -> Solution:
    solution = Solution(model=model, status=outcome.status, warnings=list(outcome.warnings))
    if outcome.x is not None:
        solution.x = np.where(model.integer, np.round(outcome.x), outcome.x) + 0.0
        solution.activities = np.asarray(model.matrix @ solution.x, np.float64)
    if outcome.ray is not None:
        solution.ray = clean_ray(model, outcome.ray)
    return solution


def _with_duals(solution: Solution, fixed: Solution) -> Solution:
    assert fixed.x is not None
    return replace(
        solution,
        x=np.where(solution.model.integer, fixed.model.lower, fixed.x),
        activities=fixed.activities,
        duals=fixed.duals,
        reduced_costs=fixed.reduced_costs,
        basis=fixed.basis,
        integers_fixed=True,
    )


def _finished(solution: Solution, bound: float, options: Options) -> Solution:
    model = solution.model
    if solution.status not in (Status.INFEASIBLE, Status.UNBOUNDED):
        solution.best_bound = objective_sign(model) * bound if math.isfinite(bound) else None
        if solution.x is not None:
            solution.objective = float(np.dot(model.cost, solution.x)) + model.objective_constant
    if 0 < _overshoot(solution) <= TOLERANCE:
        solution.best_bound = solution.objective
    return verified(solution, options)


def _bound_holds(solution: Solution) -> bool:
    return _overshoot(solution) <= 0


def _overshoot(solution: Solution) -> float:
    """How far the bound lies past the solution's own objective, relatively. Only rounding may put it there."""
    if solution.objective is None or solution.best_bound is None:
        return 0.0
    excess = objective_sign(solution.model) * (solution.best_bound - solution.objective)
    assert solution.x is not None
    terms = float(abs(solution.model.cost) @ abs(solution.x)) + abs(solution.model.objective_constant)
    return excess / max(abs(solution.objective), 1.0, OBJECTIVE_NOISE / TOLERANCE * terms)

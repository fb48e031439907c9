"""What-if: each scenario is the base model with its own changes, started from the base's answer and checked."""

from collections.abc import Iterator, Sequence

import numpy as np

from farkas.analysis.changes import Patch
from farkas.analysis.runs import NO_ITERATION_LIMIT, checked_end
from farkas.engine.problem import as_problem
from farkas.engine.simplex.simplex import Simplex
from farkas.logic.ranking import solve_any
from farkas.model import Model, is_plain, objective_sign, quadratic_of
from farkas.model.status import Run, Status
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import side_monitor
from farkas.parameters.analysis import MAX_SCENARIO_VALUES, SCENARIO_TIME_SHARE
from farkas.result.data import ScenarioSolution
from farkas.result.solution import Solution
from farkas.runner.linear import solve_linear
from farkas.schema.options import Options


def scenarios_with_values(model: Model) -> int:
    return MAX_SCENARIO_VALUES // max(len(model.cost), 1)


def solve_scenarios(
    base: Solution, scenarios: Sequence[tuple[str, Patch]], options: Options, monitor: Monitor
) -> Iterator[ScenarioSolution]:
    is_linear = is_plain(base.model) and not base.model.integer.any() and quadratic_of(base.model) is None
    warm = None if not is_linear or monitor.should_stop() else _WarmSimplex(base, options, monitor)
    for count, (name, patch) in enumerate(scenarios, 1):
        if monitor.should_stop():
            yield ScenarioSolution(name, monitor.stop_status(), None, 0, None)
            continue
        if warm is None:
            share = SCENARIO_TIME_SHARE if count < len(scenarios) else 1.0
            solution, iterations = _solve_anew(base, patch, options, monitor, share)
        else:
            solution, iterations = warm.solve(patch)
        x = solution.x if count <= scenarios_with_values(base.model) else None
        yield ScenarioSolution(name, solution.status, solution.objective, iterations, x)


def _solve_anew(base: Solution, patch: Patch, options: Options, monitor: Monitor, share: float) -> tuple[Solution, int]:
    with side_monitor(monitor, share=share) as side:
        if quadratic_of(model := patch.applied_to(base.model)) is None:
            solution = solve_any(model, options, side, base.x)
        else:
            from farkas.runner.quadratic import solve_quadratic  # It loads SciPy.

            solution = solve_quadratic(model, options, side)
    if solution.status == Status.INTERRUPTED:
        solution.status = monitor.stop_status()
    return solution, side.iterations


class _WarmSimplex:
    """One simplex that keeps its factors, and returns to the base's basis after each scenario."""

    def __init__(self, base: Solution, options: Options, monitor: Monitor) -> None:
        self.base, self.options, self.monitor = base, options, monitor
        self.simplex = Simplex(as_problem(base.model), monitor)
        if base.basis is not None:
            self.simplex.load_basis(base.basis)
        self.is_optimal = base.status == Status.OPTIMAL and self.simplex.optimize() == Run.OPTIMAL
        if self.is_optimal:
            self.simplex.mark()

    def solve(self, patch: Patch) -> tuple[Solution, int]:
        model, iterations_before = patch.applied_to(self.base.model), self.monitor.iterations
        solution = self._pivot(model, patch) if self.is_optimal else None
        if solution is None:
            solution = solve_linear(model, self.options, self.monitor, self.base.basis).solution
        return solution, self.monitor.iterations - iterations_before

    def _pivot(self, model: Model, patch: Patch) -> Solution | None:
        simplex = self.simplex
        limit = NO_ITERATION_LIMIT if self.options.iteration_limit is None else self.options.iteration_limit
        for k, limits in [*patch.bounds.items(), *((simplex.columns + i, pair) for i, pair in patch.limits.items())]:
            simplex.set_bounds(k, *limits)
        self._set_costs(model, patch)
        run = (
            simplex.optimize(primal=True, iteration_limit=limit, polish=False)
            if patch.costs
            else simplex.resolve(limit, np.inf)
        )
        solution = checked_end(model, simplex, run)
        self._set_costs(self.base.model, patch)
        simplex.rewind()
        return solution

    def _set_costs(self, model: Model, patch: Patch) -> None:
        for j in patch.costs:
            self.simplex.set_cost(j, objective_sign(model) * model.cost[j])

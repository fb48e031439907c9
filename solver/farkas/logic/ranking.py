"""Several objectives, one priority at a time. Each is then held near its best value while the later ones are solved."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np

from farkas.formats.algebra.program import Row
from farkas.formats.common.wording import listed
from farkas.logic.plain import solve_aside, solve_plain
from farkas.logic.rows import with_rows
from farkas.logic.solve import solve_logical
from farkas.model import Model, objective_sign
from farkas.model.arrays import Floats
from farkas.model.objectives import Objective
from farkas.model.status import Status
from farkas.model.variants import variant
from farkas.monitor.monitor import Monitor
from farkas.parameters.logic import RANK_MARGIN
from farkas.result.solution import Solution
from farkas.runner.retry import verified, withdrawn
from farkas.schema.options import Options


@dataclass(frozen=True, eq=False, slots=True)
class Level:
    """The objectives of one priority, added up by their weights."""

    objectives: Sequence[Objective]
    cost: Floats
    constant: float

    @classmethod
    def of(cls, model: Model, objectives: Sequence[Objective]) -> "Level":
        costs = [[each.weight * each.terms.get(name, 0.0) for name in model.variable_names] for each in objectives]
        return cls(objectives, np.sum(costs, axis=0), sum(each.weight * each.constant for each in objectives))

    def at(self, x: Floats) -> float:
        return float(self.cost @ x) + self.constant

    def as_objective_of(self, model: Model) -> Model:
        return variant(model, cost=self.cost, objective_constant=self.constant, objectives=())

    def no_worse_than(self, value: float, sign: float) -> Row:
        terms = {j: sign * cost for j, cost in enumerate(self.cost.tolist()) if cost}
        return Row(self.objectives[0].name, -inf, terms, sign * (value - self.constant))

    def loss(self, best: float) -> float:
        return max(max(each.absolute_loss, each.relative_loss * abs(best)) for each in self.objectives)


def solve_any(model: Model, options: Options, monitor: Monitor, start: Floats | None = None) -> Solution:
    """For a model with linear objectives, however many, with or without logic."""
    if not model.objectives:
        return solve_logical(model, options, monitor, start)
    priorities = sorted({each.priority for each in model.objectives}, reverse=True)
    levels = [Level.of(model, [each for each in model.objectives if each.priority == p]) for p in priorities]
    return solve_levels(model, levels, options, monitor, start)


def solve_levels(
    model: Model, levels: Sequence[Level], options: Options, monitor: Monitor, start: Floats | None = None
) -> Solution:
    """Progress, `objective` and `best_bound` all speak of the first level."""
    top = levels[0].as_objective_of(model)
    solve_first = solve_logical if top.logic else partial(solve_plain, polished=True)  # It finds a certificate too.
    first = last = solve_first(top, options, monitor, start)
    x, warnings = first.x, list(first.warnings)
    bests: list[tuple[Level, float]] = []
    for level, later in zip(levels, [*levels[1:], None], strict=True):
        names = listed([each.name for each in level.objectives])
        if last.status == Status.UNBOUNDED:
            warnings.append(f"It is {names} that improves without end.")
        elif last.status != Status.OPTIMAL and bests:
            warnings.append(f"The priorities above that of {names} were solved; it and any below it were not.")
        if last.status != Status.OPTIMAL or later is None or x is None:
            break
        bests.append((level, level.at(x)))
        if monitor.log:
            monitor.log.say(f"Objectives: {names} reached {level.at(x):.10g}, and the next priority follows")
        last = _solve_held(later.as_objective_of(model), bests, options, monitor, x)
        x = x if last.x is None else last.x

    solution = Solution(model=top, status=last.status, warnings=warnings, stats=first.stats)
    if x is None:
        solution.best_bound, solution.multipliers = first.best_bound, first.multipliers
        solution.verification = first.verification
    else:
        solution = _checked(solution, x, first, last)
    solution.model = model
    return solution


def _solve_held(
    model: Model, bests: Sequence[tuple[Level, float]], options: Options, monitor: Monitor, x: Floats
) -> Solution:
    """`x` keeps every earlier level, so only rounding can make this infeasible."""
    sign = objective_sign(model)
    for margin in (0.0, RANK_MARGIN):
        rows = [
            level.no_worse_than(best + sign * (level.loss(best) + margin * max(abs(best), 1.0)), sign)
            for level, best in bests
        ]
        solution = solve_aside(solve_logical, with_rows(model, rows), options, monitor, x)
        if solution.status not in (Status.INFEASIBLE, Status.NUMERICAL_TROUBLE):
            return solution
    return Solution(model=model, status=Status.NUMERICAL_TROUBLE)


def _checked(solution: Solution, x: Floats, first: Solution, last: Solution) -> Solution:
    """Each level's optimum, or its ray, was checked when it was solved. Here the point meets the user's own model."""
    model, status = solution.model, solution.status
    solution.x, solution.activities = x, np.asarray(model.matrix @ x, np.float64)
    objective = solution.objective = float(model.cost @ x) + model.objective_constant
    solution.status = Status.INTERRUPTED  # Which claims nothing but the point.
    verified(solution).status = status
    if solution.verification.failures:
        return withdrawn(solution)
    if status == Status.UNBOUNDED:
        solution.objective, solution.ray, solution.verification = None, last.ray, last.verification
    elif first.best_bound is not None:
        solution.best_bound = (min if objective_sign(model) > 0 else max)(first.best_bound, objective)
    return solution

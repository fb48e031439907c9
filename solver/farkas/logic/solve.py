"""A model with logical constraints solved, and its answer checked against those constraints themselves."""

import numpy as np

from farkas.logic.big_m import with_big_m
from farkas.logic.branching import ConditionSearch
from farkas.logic.plain import solve_plain
from farkas.logic.rewriting import Rewriter
from farkas.model import Model, objective_sign, objective_value
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.result.solution import Solution
from farkas.runner.retry import verified, withdrawn
from farkas.schema.options import Options
from farkas.verify.checker import TOLERANCE

_OF_DUALS = ("dual_feasibility", "duality_gap")


def solve_logical(model: Model, options: Options, monitor: Monitor, start: Floats | None = None) -> Solution:
    """For a model with one linear objective, with or without logic. No helper variable is left in the answer."""
    if not model.logic:
        return solve_plain(model, options, monitor, start)
    try:
        rewriter = Rewriter(model, allow_one_sided=True)
        inner = _solve(rewriter, options, monitor, start)
        if inner.status == Status.UNBOUNDED and rewriter.one_sided:  # Its ray need not follow the functions.
            rewriter = Rewriter(model, allow_one_sided=False)
            inner = _solve(rewriter, options, monitor, None)
    except UnfinishedError:
        return Solution(model=model, status=monitor.stop_status())
    solution = verified(_in_users_terms(rewriter, inner), options)
    if solution.verification.failures:
        return withdrawn(solution)
    if inner.duals is not None and inner.reduced_costs is not None and not inner.integers_fixed:
        solution.duals = inner.duals[: len(model.row_lower)]
        solution.reduced_costs = inner.reduced_costs[: len(model.cost)]
        figures = inner.verification.model_dump(include={"dual_residual", "duality_gap"})
        checked = [*solution.verification.checked, *_OF_DUALS]
        solution.verification = solution.verification.model_copy(update={**figures, "checked": checked})
    return solution


def _solve(rewriter: Rewriter, options: Options, monitor: Monitor, start: Floats | None) -> Solution:
    rewritten = with_big_m(rewriter, monitor)
    if relay := monitor.relay():
        relay.restore = rewriter.users_point
    if monitor.log:
        count, left = len(rewriter.implications), len(rewritten.unbounded)
        monitor.log.say(f"Logic: {count - left:,} implications have a proved M, and {left:,} are branched on")
    if start is not None:
        start = np.r_[start, np.full(len(rewritten.model.cost) - len(start), np.nan)]
    if not rewritten.unbounded:
        return solve_plain(rewritten.model, options, monitor, start, polished=True)

    monitor.offset, monitor.incumbent, monitor.bound = 0.0, np.inf, -np.inf
    search = ConditionSearch(rewritten, options, monitor)
    if start is not None:
        search.take_start(start)
    if (ending := search.run(until_first_solution=True)) is not None:
        return ending
    # Only better solutions matter now, and the objective may bound what the rows did not.
    first = search.best
    assert first is not None
    try:
        narrowed = with_big_m(rewriter, monitor, no_worse_than=first.objective)
    except UnfinishedError:
        return search.run() or first
    if not narrowed.unbounded:
        monitor.incumbent, monitor.bound = np.inf, -np.inf  # The engine counts them without the constant.
        return _no_worse_than(first, solve_plain(narrowed.model, options, monitor, first.x, polished=True))
    search = ConditionSearch(narrowed, options, monitor, first)
    cuts = search.add_cuts()
    search.dive()
    solution = search.run() or first
    solution.stats = solution.stats.model_copy(update={"cuts": {"conflict": cuts}})
    return solution


def _no_worse_than(first: Solution, solution: Solution) -> Solution:
    """A search that stopped before it took up its start still has that solution."""
    if solution.x is None:
        solution.x, solution.objective = first.x, first.objective
        if solution.status == Status.INFEASIBLE:
            solution.status = Status.NUMERICAL_TROUBLE
    return solution


def _in_users_terms(rewriter: Rewriter, inner: Solution) -> Solution:
    model, columns = rewriter.model, len(rewriter.model.cost)
    solution = Solution(model=model, status=inner.status, best_bound=inner.best_bound, stats=inner.stats)
    if inner.verification.failures:  # Their words would name helper variables.
        solution.warnings.append("An answer failed its check and is withheld.")
    else:
        solution.warnings += inner.warnings
    if inner.x is None:
        return solution
    x = solution.x = rewriter.users_point(inner.x)
    solution.activities = np.asarray(model.matrix @ x, np.float64)
    if inner.ray is not None:
        solution.ray = inner.ray[:columns] / abs(inner.ray[:columns]).max()
        return solution
    objective = solution.objective = objective_value(model, x)
    if (bound := solution.best_bound) is not None:
        is_past = not inner.model.integer.any() or objective_sign(model) * (bound - objective) > 0
        if is_past and abs(bound - objective) <= TOLERANCE * max(abs(objective), 1.0):  # By rounding alone.
            solution.best_bound = objective
    return solution

"""`solve`: a model in, a checked and explained solution out."""

import logging
from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from typing import Any

from numpy.typing import ArrayLike

from farkas.model import Model, beyond_plain, is_plain, objective_sign, quadratic_of
from farkas.model.progress import CancelFlag, Progress
from farkas.monitor.incumbents import IncumbentRelay
from farkas.monitor.log import SolverLog
from farkas.monitor.monitor import Monitor
from farkas.pipeline.explain import Explainer
from farkas.pipeline.validate import Plain, Request, Start, check_request, validated
from farkas.pipeline.warnings import scaling_notes
from farkas.result.solution import Solution
from farkas.runner.incumbents import checked_values
from farkas.runner.linear import LinearSolve, solve_linear
from farkas.schema.options import NO_GAP, Options
from farkas.schema.questions import Changes, CurveRequest, Scenario
from farkas.schema.result import Stats
from farkas.schema.steps import StepsRequest

__all__ = ["check_request", "solve"]

LOGGER = logging.getLogger("farkas")
EARLY_ENDS = ("objective_cutoff", "solution_limit")  # For the search of a plain integer model, and for no other solve.


def solve(
    model: Model,
    *,
    changes: Changes | Plain | None = None,
    scenarios: Iterable[Scenario | Plain] | None = (),
    curves: Iterable[CurveRequest | Plain] | None = (),
    steps: StepsRequest | Plain | None = None,
    start: Start | None = None,
    basis: ArrayLike | None = None,
    progress: Callable[[Progress], object] | None = None,
    cancel: CancelFlag | None = None,
    log: Callable[[str], object] | None = None,
    **options: Any,
) -> Solution:
    """Solve a model, check the answer, and explain it.

    Args:
        model: What `read` gives, or a `Model` made from arrays.
        changes: New costs, bounds and limits by name, applied before solving.
        scenarios: Named changes, each solved from the base's answer.
        curves: Limits or costs to trace the optimal objective along.
        steps: A classroom method to work in fractions.
        start: For an integer model, a solution to begin with: values by name, or an array such as an earlier `x`.
        basis: For a linear model, an earlier solution's `basis` to begin with.
        progress: Called about ten times a second, and at each better integer solution.
        cancel: Such as a `threading.Event`. Once it is set the solve ends as `interrupted`, with what it has.
        log: Called with each line of the solver log. Without it, the lines go to the `farkas` logger at level INFO.
        **options: `time_limit`, `iteration_limit`, `node_limit`, `solution_limit`, `mip_gap`, `mip_gap_abs`,
            `objective_cutoff`, `seed`, `threads`, `presolve`, `method`, `cuts`, `sensitivity`, `proof`, `exact`,
            `solutions`, `solution_gap`, `frontier` and `incumbent_values`.

    Raises:
        ModelError: An option or a question cannot be used, or a quadratic objective is not convex. An infeasible or
            unbounded model is no error.
    """
    settings = validated(Options, options, "options")
    request = check_request(
        model, changes=changes, scenarios=scenarios, curves=curves, steps=steps, start=start, basis=basis
    )
    if settings.solutions or settings.solution_gap is not None:  # Within a gap, the order would not be known.
        settings = settings.model_copy(update=NO_GAP)
    if not is_plain(model):
        import_module("farkas.logic.ranking")
    if request.model.integer.any() or request.scenarios:
        import_module("farkas.runner.proving")  # Or loading the search would count against the time limit.
    if quadratic_of(model) is not None:
        import_module("farkas.pipeline.convexity")
    elif settings.method == "interior":
        import_module("farkas.engine.interior.crossover")
    write = log or (LOGGER.info if LOGGER.isEnabledFor(logging.INFO) else None)
    solver_log = None if write is None else SolverLog(write, objective_sign(model))
    if progress is not None and settings.incumbent_values:
        progress = IncumbentRelay(progress, partial(checked_values, request.model))
    monitor = Monitor(settings.time_limit, objective_sign(model), progress, cancel, solver_log, settings.threads)
    if solver_log:
        solver_log.model(request.model)
    early_ends = [name for name in EARLY_ENDS if getattr(settings, name) is not None]
    to_the_end = settings.model_copy(update=dict.fromkeys(early_ends)) if early_ends else settings
    may_end_early = bool(early_ends) and is_plain(model) and request.model.integer.any()
    solution, linear, cuts = _answer(request, settings if may_end_early else to_the_end, monitor)
    if not may_end_early:
        cause = "only a model with integer variables, one objective and no logical constraints takes one"
        solution.warnings += [f"`{name}` was not used: {cause}." for name in early_ends]
    monitor.raise_if_failed()
    iterations, nodes, solved_at = monitor.iterations, monitor.nodes, monitor.seconds()
    if solver_log:
        solver_log.answer(solution.status, solution.objective, solution.best_bound, iterations, nodes)
        monitor.log = None  # The solves that analysis makes are not the model's.

    solution.warnings[:0] = [*model.warnings, *scaling_notes(request.model)]
    Explainer(solution, linear, to_the_end, monitor).run(request)
    monitor.raise_if_failed()
    if solver_log:
        monitor.enter("done")
        solver_log.times(monitor.phase_seconds)
    solution.stats = Stats(
        iterations=iterations,
        nodes=nodes,
        cuts={"gomory": 0, **cuts},
        solve_seconds=solved_at,
        analysis_seconds=monitor.seconds() - solved_at,
    )
    return solution


def _answer(
    request: Request, options: Options, monitor: Monitor
) -> tuple[Solution, LinearSolve | None, dict[str, int]]:
    if not is_plain(request.model):
        from farkas.logic.ranking import solve_any

        solution = solve_any(request.model, options, monitor, request.start)
        if request.basis is not None:
            solution.warnings.append(f"`basis` was not used: a model with {beyond_plain(request.model)} has none.")
        return solution, None, solution.stats.cuts
    if request.model.integer.any():
        from farkas.runner.integer import solve_integer  # A linear program never loads the search.
        from farkas.runner.proving import prove_integer

        searched = solve_integer(request.model, options, monitor, request.start, explained=True)
        searched = prove_integer(searched, options, monitor)
        return searched.solution, searched.fixed, searched.outcome.cuts
    if quadratic_of(request.model) is not None:
        return _quadratic_answer(request, options, monitor), None, {}
    linear = solve_linear(request.model, options, monitor, request.basis)
    if request.start is not None and request.basis is None:
        linear.solution.warnings.append("`start` was not used: only a model with integer variables takes one.")
    if options.proof == "full":
        from farkas.runner.proving import prove_linear

        prove_linear(linear.solution, options, monitor)
    return linear.solution, linear, {}


def _quadratic_answer(request: Request, options: Options, monitor: Monitor) -> Solution:
    from farkas.pipeline.convexity import check_convexity
    from farkas.runner.quadratic import solve_quadratic

    check_convexity(request.model, monitor)
    solution = solve_quadratic(request.model, options, monitor)
    given = {
        "method": options.method in ("dual", "primal"),
        "start": request.start is not None,
        "basis": request.basis is not None,
    }
    cause = "a quadratic objective is solved by the interior-point method, from a start of its own"
    solution.warnings += [f"`{name}` was not used: {cause}." for name, is_given in given.items() if is_given]
    return solution

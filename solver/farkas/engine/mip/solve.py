"""The way into branch-and-cut: the caller's start, the search, and what its end means."""

from dataclasses import dataclass, field, replace

import numpy as np

from farkas.engine.lp import solve_lp
from farkas.engine.mip.cuts.kinds import KINDS
from farkas.engine.mip.reformulation.origin import far_origin
from farkas.engine.mip.search.branch_and_cut import BranchAndCut
from farkas.engine.mip.search.team.helpers import run_on_threads
from farkas.engine.mip.settings import Settings, Termination
from farkas.engine.problem import Problem
from farkas.engine.translation import translate
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.parameters.search import ACCEPTABLE_VIOLATION, CLEAN_VIOLATION, START_NODES, START_WORK
from farkas.schema.options import LARGEST_COUNT, Options


@dataclass(frozen=True, eq=False, slots=True)
class MipOutcome:
    """How the search of an integer program ended.

    `x` is the best integer point, or the feasible point that `ray` starts from. `bound` is a true lower bound.

    `root_bounds` are the root's bound before and after its cuts. `origin` is where the search counted x from, if not
    from zero, and `work` is its counted work.
    """

    status: Status
    x: Floats | None = None
    bound: float = -float("inf")
    ray: Floats | None = None
    cuts: dict[str, int] = field(default_factory=dict)
    root_bounds: tuple[float, float] | None = None
    warnings: tuple[str, ...] = ()
    origin: Floats | None = None
    work: float = 0.0


def solve_mip(
    problem: Problem, options: Options, monitor: Monitor, start: Floats | None = None, cutoff: float = np.inf
) -> MipOutcome:
    """`start` is a point to begin from, NaN where it gives no value. Only the monitor knows the time limit.

    Only solutions below `cutoff` are looked for.
    """
    nodes = LARGEST_COUNT if options.node_limit is None else options.node_limit
    iterations = LARGEST_COUNT if options.iteration_limit is None else options.iteration_limit
    settings = Settings(options, node_limit=nodes, iteration_limit=monitor.iterations + iterations)
    origin = far_origin(problem, monitor, iterations) if nodes else None
    if origin is None:
        return _search(problem, settings, monitor, start, cutoff)
    if monitor.log:
        monitor.log.say(f"Origin: moved for {np.count_nonzero(origin):,} columns, by up to {abs(origin).max():.3g}")
    translation, start = translate(problem, origin), None if start is None else start - origin
    settings = replace(settings, origin=origin)
    outcome = _search(translation.problem, settings, monitor, start, cutoff)
    if outcome.status in (Status.INFEASIBLE, Status.CUTOFF) and translation.doubt.max(initial=0.0) > CLEAN_VIOLATION:
        monitor.bound = -np.inf
        outcome = _search(translation.widened(), settings, monitor, start, cutoff)
    return replace(outcome, x=None if outcome.x is None else outcome.x + origin, origin=origin)


def _search(problem: Problem, settings: Settings, monitor: Monitor, start: Floats | None, cutoff: float) -> MipOutcome:
    constant = monitor.offset = problem.offset
    settings = replace(settings, constant=constant, ceiling=cutoff - constant)
    search = BranchAndCut(replace(problem, offset=0.0), settings, monitor)
    warnings = [] if start is None else [_take_start(search, start)]
    termination = run_on_threads(search, _threads(settings.options, monitor))
    monitor.resume()
    outcome = (
        _with_unbounded_relaxation(search) if termination is Termination.UNBOUNDED else _outcome(search, termination)
    )
    if outcome.status == Status.NODE_LIMIT and monitor.nodes < settings.node_limit:
        warnings.append("The search was stopped because its tree outgrew the memory allowed for it.")
    monitor.bound = outcome.bound
    if monitor.log:
        monitor.log.heuristics({name: (record.successes, record.calls) for name, record in search.records.items()})
    return replace(
        outcome,
        cuts={kind: search.cuts[kind] for kind in sorted(KINDS)},
        bound=outcome.bound + constant,
        root_bounds=(search.root_bounds[0] + constant, max(search.root_bounds) + constant)
        if search.root_bounds
        else None,
        work=search.work,
        warnings=tuple(filter(None, warnings)),
    )


def _threads(options: Options, monitor: Monitor) -> int:
    """A thread hears late what the others have counted, so only one can keep to a limit on nodes or iterations."""
    return monitor.threads if options.node_limit is None and options.iteration_limit is None else 1


def _outcome(search: BranchAndCut, termination: Termination) -> MipOutcome:
    if termination is Termination.EXHAUSTED:
        none_found = Status.CUTOFF if search.solutions.value < np.inf else Status.INFEASIBLE
        status = none_found if search.solutions.x is None else Status.OPTIMAL
    elif search.has_enough_solutions():
        status = Status.SOLUTION_LIMIT
    elif termination is not Termination.STOPPED:
        status = Status.NUMERICAL_TROUBLE
    elif search.monitor.should_stop():
        status = search.monitor.stop_status()
    else:
        out_of_iterations = search.monitor.iterations >= search.settings.iteration_limit
        status = Status.ITERATION_LIMIT if out_of_iterations else Status.NODE_LIMIT
    return MipOutcome(status, search.solutions.x, search.bound)


def _with_unbounded_relaxation(search: BranchAndCut) -> MipOutcome:
    """With rational data, such a problem is unbounded if it has any integer point at all (Meyer's theorem)."""
    problem, monitor = search.problem, search.monitor
    x = search.solutions.x
    if x is None:
        settings = replace(search.settings, constant=0.0, ceiling=np.inf, reports_objective=False)
        any_point = BranchAndCut(replace(problem, cost=np.zeros(problem.columns)), settings, monitor)
        outcome = _outcome(any_point, any_point.run())
        if outcome.x is None:
            return MipOutcome(outcome.status)
        x = outcome.x
    left = max(search.settings.iteration_limit - monitor.iterations, 0)
    relaxed = solve_lp(problem, monitor, presolve=False, iteration_limit=left)
    is_contrary = relaxed.status in (Status.OPTIMAL, Status.INFEASIBLE)
    return MipOutcome(Status.NUMERICAL_TROUBLE if is_contrary else relaxed.status, x, ray=relaxed.ray)


def _take_start(search: BranchAndCut, start: Floats) -> str | None:
    """Make the start the incumbent, or say why it is not."""
    problem, solutions = search.problem, search.solutions
    given = ~np.isnan(start)
    if not given.any():
        return None
    x = np.where(solutions.whole, np.round(start), np.clip(start, problem.lower, problem.upper))
    room = 2 * ACCEPTABLE_VIOLATION * np.where(solutions.whole, 1.0, 1.0 + abs(x))
    if not np.isfinite(start[given]).all() or ((start < problem.lower - room) | (start > problem.upper + room)).any():
        return "The starting solution was set aside: it puts a variable outside its bounds."
    if (abs(start - x) > room).any():
        return "The starting solution was set aside: it gives an integer variable a fractional value."
    if given.all():
        if solutions.objective(x) >= solutions.value:
            return "The starting solution was set aside: it is no better than `objective_cutoff`."
        if not (solutions.is_feasible(x, 2 * ACCEPTABLE_VIOLATION) and solutions.consider(x)):
            return "The starting solution was set aside: it breaks a constraint."
    else:
        part = replace(problem, lower=np.where(given, x, problem.lower), upper=np.where(given, x, problem.upper))
        settings = replace(search.settings, node_limit=START_NODES, work_limit=START_WORK, is_main=False)
        completion = BranchAndCut(part, settings, search.monitor)
        completion.run()
        if completion.solutions.x is None or not solutions.consider(completion.solutions.x):
            return "The starting solution was set aside: no feasible way to fill in its missing values was found."
    search.announce()
    return None

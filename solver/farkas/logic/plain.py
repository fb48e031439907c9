"""Solving the plain models that this layer makes."""

from collections.abc import Callable

from farkas.model import Model
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import side_monitor
from farkas.result.solution import Solution
from farkas.runner.integer import solve_integer
from farkas.runner.linear import solve_linear
from farkas.schema.options import Options


def solve_plain(
    model: Model, options: Options, monitor: Monitor, start: Floats | None = None, *, polished: bool = False
) -> Solution:
    """`polished` solves once more with the integers fixed, which puts the other variables at a clean vertex."""
    if not model.integer.any():
        return solve_linear(model, options, monitor).solution
    solved = solve_integer(model, options, monitor, start, explained=polished)
    solved.solution.stats = solved.solution.stats.model_copy(update={"cuts": solved.outcome.cuts})
    return solved.solution


def solve_aside(
    solve: Callable[[Model, Options, Monitor, Floats | None], Solution],
    model: Model,
    options: Options,
    monitor: Monitor,
    start: Floats | None = None,
) -> Solution:
    """One solve of many. Its work counts towards the limits, but its incumbents and bounds are not reported."""
    limits = {"node_limit": monitor.nodes, "iteration_limit": monitor.iterations}
    left = {
        name: max(limit - used, 0) for name, used in limits.items() if (limit := getattr(options, name)) is not None
    }
    with side_monitor(monitor) as side:
        solution = solve(model, options.model_copy(update=left), side, start)
    monitor.nodes += side.nodes
    monitor.iterations += side.iterations
    if solution.status == Status.INTERRUPTED:
        solution.status = monitor.stop_status()
    return solution

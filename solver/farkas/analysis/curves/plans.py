"""Plans: values for a model's integer variables, found by searches, with the objective that each one gives."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from farkas.analysis.cone import MovingLimit
from farkas.analysis.corner import Corner
from farkas.analysis.curves.envelope import Envelope, Line, Segment
from farkas.analysis.curves.linear import polyline
from farkas.model import Model, objective_sign
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.model.variants import variant, with_integers_fixed
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, check_time, side_monitor
from farkas.parameters.analysis import MIN_SIDE_NODES, PLAN_AGREEMENT, TIGHT
from farkas.result.solution import Solution
from farkas.runner.integer import solve_integer
from farkas.runner.linear import solve_linear
from farkas.schema.options import Options


class PlanSearch(ABC):
    """The searches along one curve. Each lowers the `envelope`, or settles a part of it.

    `current` is the model's own limit or cost. The objective's constant is left out, as it would only add noise.
    """

    def __init__(self, model: Model, current: float, envelope: Envelope, options: Options, monitor: Monitor) -> None:
        self.model = variant(model, objective_constant=0.0)
        self.current, self.envelope, self.monitor = current, envelope, monitor
        self.sign = objective_sign(model)
        # Within a gap, a breakpoint could lie anywhere.
        self.options = Options(
            mip_gap=0.0,
            **options.model_dump(include={"presolve", "method", "cuts", "seed", "node_limit", "iteration_limit"}),
        )

    @abstractmethod
    def probe(self, segment: Segment, low: float, high: float) -> None:
        """Work on this part of an unsettled segment. Raises UnfinishedError if that can make no progress."""

    def search(self, model: Model, known: Line | None, *, is_endless: bool) -> Solution:
        """The optimum or a proof that there is none, from a known plan. `model` may have further columns."""
        check_time(self.monitor)
        options, start = self.options, None
        if is_endless and options.node_limit is None and np.isinf(model.upper - model.lower)[model.integer].any():
            options = options.model_copy(update={"node_limit": MIN_SIDE_NODES})  # Such a tree may have no end.
        if known is not None:
            start = np.full(len(model.cost), np.nan)
            start[model.integer] = known.plan
        with side_monitor(self.monitor) as side:
            solution = solve_integer(model, options, side, start).solution
        if solution.status in (Status.NODE_LIMIT, Status.ITERATION_LIMIT):
            raise UnfinishedError(f"a search reached the {solution.status.value.replace('_', ' ')}")
        if solution.status not in (Status.OPTIMAL, Status.INFEASIBLE):
            raise UnfinishedError
        return solution

    def traced_lines(self, model: Model, x: Floats, moving: MovingLimit | int, at: float) -> Iterator[Line]:
        """The curve of the linear program that x's integers leave in `model`, where the limit or cost is `at`."""
        with side_monitor(self.monitor) as side:
            fixed = solve_linear(with_integers_fixed(model, x), Options(), side)
            vertex, objective = fixed.outcome.vertex, fixed.solution.objective
            if fixed.solution.status == Status.INFEASIBLE:
                return
            if fixed.solution.status != Status.OPTIMAL or vertex is None or objective is None:
                raise UnfinishedError
            corner = Corner(fixed.problem, vertex, np.asarray(fixed.outcome.simplex.unit))
            curve = polyline(corner, moving, (at, objective), self.sign, (self.envelope.low, self.envelope.high), side)
        if not all(curve.finished):
            raise UnfinishedError
        noise = TIGHT * float(abs(model.cost) @ abs(vertex.x))
        for low, high, slope in curve.straight_parts():
            anchor = min(max(at, low), high)
            value = self.sign * curve.objective(anchor)
            yield Line(low, high, anchor, value, self.sign * slope, noise + TIGHT * abs(value), x[model.integer])


def agrees(value: float, searched: Solution) -> bool:
    """Whether a plan's own objective, as a minimisation sees it, is as good as the search that found it claimed."""
    assert searched.x is not None and searched.objective is not None
    costs = abs(searched.model.cost)
    room = PLAN_AGREEMENT * (float(costs @ abs(searched.x)) + min(1.0, costs.max()))
    return math.isfinite(value) and value <= objective_sign(searched.model) * searched.objective + room

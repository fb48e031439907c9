"""The optimum of an integer program as the cost t of one variable moves, by the method of Eisner and Severance.

Each solution's objective is a line in t, and the optimum is the least of them, so it is concave. If one line is optimal
at both ends of a stretch, it is therefore optimal throughout. So each end and each crossing of the envelope gets one
search, which either proves it or gives a new line: about two searches for each piece. At an infinite end the search is
for the least slope, which is an extreme value of the variable.
"""

import math

import numpy as np

from farkas.analysis.curves.envelope import Envelope, Line, Segment
from farkas.analysis.curves.plans import PlanSearch, agrees
from farkas.model import Model, objective_sign
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.model.variants import relaxation, variant
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, side_monitor
from farkas.parameters.analysis import SUM_NOISE
from farkas.runner.linear import solve_linear
from farkas.schema.options import Options


class CostSearch(PlanSearch):
    """The searches along a cost's curve. `proved` holds the costs at which the envelope is known to be the optimum."""

    def __init__(
        self, model: Model, column: int, x: Floats, window: tuple[float, float], options: Options, monitor: Monitor
    ) -> None:
        costs = abs(model.cost[model.cost != 0])
        envelope = Envelope(*window, scale=float(costs.min(initial=1.0)))
        super().__init__(model, float(model.cost[column]), envelope, options, monitor)
        self.column = column
        self.proved: set[float] = set()
        self.add_plan(x, self.current)

    def probe(self, segment: Segment, low: float, high: float) -> None:
        ends = {low, high} if math.isfinite(low) or math.isfinite(high) else {low, self.current, high}
        if unproved := ends - self.proved:
            self.prove(min(unproved, key=lambda at: (abs(at - self.current), at)), segment.line)
        elif not self.envelope.settle(low, high, segment.line):
            raise UnfinishedError

    def prove(self, at: float, known: Line | None) -> None:
        if math.isfinite(at):
            model = self.with_cost(at)
        else:
            model = variant(self.model, cost=math.copysign(1.0, at) * (np.arange(len(self.model.cost)) == self.column))
        found = self.search(model, known, is_endless=math.isinf(at))
        if found.x is None:
            raise UnfinishedError
        self.add_plan(found.x, at if math.isfinite(at) else self.current)
        if math.isfinite(at):
            reached = self.envelope.segments[self.envelope.owner(at)].value(at)
        else:
            last = self.envelope.segments[-1 if at > 0 else 0].line
            reached = math.inf if last is None else math.copysign(1.0, at) * last.slope
        if not agrees(reached, found):
            raise UnfinishedError
        self.proved.add(at)

    def add_plan(self, x: Floats, at: float) -> None:
        model = self.with_cost(at)
        if model.integer.all():
            noise = SUM_NOISE * float(abs(model.cost) @ abs(x))
            value, slope = self.sign * float(model.cost @ x), self.sign * float(x[self.column])
            self.envelope.add(Line(-math.inf, math.inf, at, value, slope, noise, x))
        else:
            for line in self.traced_lines(model, x, self.column, at):
                self.envelope.add(line)

    def with_cost(self, at: float) -> Model:
        cost = self.model.cost.copy()
        cost[self.column] = at
        return variant(self.model, cost=cost)


def bounded_costs(model: Model, column: int, monitor: Monitor) -> tuple[float, float]:
    """The costs of a variable between which a model that has an optimum keeps one.

    A feasible integer program has the rays of its relaxation (Meyer's theorem). So each end is the cost at which the
    best of the rays that move this variable by one unit breaks even.
    """
    sign, ends = objective_sign(model), [-math.inf, math.inf]
    others = np.where(np.arange(len(model.cost)) == column, 0.0, model.cost)
    limits = {name: getattr(model, name) for name in ("lower", "upper", "row_lower", "row_upper")}
    for way, bound in ((-1, model.lower[column]), (1, model.upper[column])):
        if math.isfinite(bound):
            continue
        cone = {name: np.where(np.isinf(limit), limit, 0.0) for name, limit in limits.items()}
        cone["lower"][column] = cone["upper"][column] = way
        with side_monitor(monitor) as side:
            best = solve_linear(
                variant(relaxation(model), cost=others, objective_constant=0.0, **cone), Options(), side
            ).solution
        if best.status == Status.OPTIMAL and best.objective is not None:
            ends[int(sign * way < 0)] = -way * best.objective + 0.0
        elif best.status != Status.INFEASIBLE:
            raise UnfinishedError
    current = float(model.cost[column])
    return min(ends[0], current), max(ends[1], current)

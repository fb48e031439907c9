"""Branch-and-bound on the implications that have no M.

A node fixes some switches, and gives their rows their limits. Its relaxation is one warm linear program. Once that
breaks no implication and no switch is fractional, the node goes to the integer engine, unless its point is whole
already. That answer is a solution, or breaks an implication to branch on. The search is depth-first, to save memory.
"""

from math import inf
from typing import NamedTuple

import numpy as np

from farkas.engine.mip.search.tree import announce_solution
from farkas.engine.problem import as_problem
from farkas.engine.simplex.simplex import Simplex
from farkas.logic.big_m import Rewritten
from farkas.logic.cuts import ConflictCuts
from farkas.logic.plain import solve_aside, solve_plain
from farkas.logic.rows import matrix_of
from farkas.model import Model, objective_sign, objective_value
from farkas.model.arrays import Floats
from farkas.model.status import Run, Status
from farkas.model.variants import variant
from farkas.monitor.monitor import Monitor
from farkas.parameters.logic import (
    BOUND_MARGIN,
    BREACH,
    DIVE_NODES_PER_IMPLICATION,
    MAX_CUT_ROUNDS,
    MAX_IDLE_CUT_ROUNDS,
    MIN_GAP,
    SETTLED,
)
from farkas.parameters.search import START_NODES
from farkas.result.solution import Solution
from farkas.runner.retry import verified
from farkas.schema.options import Options


class _Node(NamedTuple):
    """The first `depth` fixings of its parent's path, and then `switch` = `value`. The root has no switch,
    and nor has a node that is only to be solved again.
    """

    bound: float
    depth: int
    switch: int | None
    value: int


class ConditionSearch:
    """The tree. `best` is the best solution of the rewritten model, and `floor` the least bound of a closed node.

    Objectives and bounds are those of a minimisation.
    """

    def __init__(self, rewritten: Rewritten, options: Options, monitor: Monitor, best: Solution | None = None) -> None:
        model, implications = rewritten.model, rewritten.unbounded
        self.rewritten, self.model, self.options, self.monitor = rewritten, model, options, monitor
        self.sign, self.columns = objective_sign(model), len(model.cost)
        self.switches = np.array([each.switch for each in implications])
        self.values = np.array([each.value for each in implications], float)
        self.limits = np.array([each.limit for each in implications])
        self.first_row = len(model.row_lower) - len(implications)
        self.rows_of: dict[tuple[int, int], list[int]] = {}
        self.rows_switched_by: dict[int, list[int]] = {}
        for k, each in enumerate(implications):
            self.rows_switched_by.setdefault(each.switch, []).append(k)
            self.rows_of.setdefault((each.switch, each.value), []).append(k)
        self.is_free = np.ones(len(implications), bool)
        self.has_whole_objective = not (model.cost[~model.integer].any() or (model.cost % 1).any())

        self.simplex = Simplex(as_problem(model), monitor)
        self.point = np.zeros(self.columns + len(model.row_lower))
        self.is_diving = False
        self.path: list[tuple[int, int]] = []
        self.waiting = [_Node(-inf, 0, None, 0)]
        self.best, self.floor = best, inf

    def run(self, *, until_first_solution: bool = False) -> Solution | None:
        """None if it stopped at a first solution. It can then be run on."""
        monitor, status = self.monitor, None
        monitor.enter("search")
        while self.waiting and (status := self._limit_reached()) is None:
            if until_first_solution and self.best is not None:
                return None
            node = self.waiting.pop()
            if not self._prunes(node.bound) and (ending := self._solve(node)) is not None:
                if ending.status == Status.UNBOUNDED:
                    return ending
                self.waiting.append(node._replace(bound=max(node.bound, self._bound_of(ending))))
                status = ending.status
                break
            if not until_first_solution:
                monitor.bound = self._bound()
        solution = Solution(model=self.model, status=status or (Status.OPTIMAL if self.best else Status.INFEASIBLE))
        if self.best is not None:
            solution.x, solution.objective = self.best.x, self.best.objective
        solution.best_bound = self.sign * bound if abs(bound := self._bound()) < inf else None
        return solution

    def take_start(self, start: Floats) -> None:
        """Keep the first solution that has the start's integers, if a short search finds one. NaN is no value."""
        model = self.model
        given = model.integer & ~np.isnan(start)
        lower = np.where(given, np.maximum(np.round(start), model.lower), model.lower)
        upper = np.where(given, np.minimum(np.round(start), model.upper), model.upper)
        limit = min(
            self.monitor.nodes + START_NODES, inf if self.options.node_limit is None else self.options.node_limit
        )
        part = Rewritten(variant(model, lower=lower, upper=upper), self.rewritten.unbounded)
        search = ConditionSearch(part, self.options.model_copy(update={"node_limit": limit}), self.monitor)
        search.run(until_first_solution=True)
        self.best = search.best

    def add_cuts(self) -> int:
        """Strengthen the root, and return the number of cuts. They are true at every node."""
        self._go_to(_Node(-inf, 0, None, 0))
        separator, simplex = ConflictCuts(self.rewritten, self.monitor), self.simplex
        count, idle, bound = 0, 0, -inf
        for _ in range(MAX_CUT_ROUNDS):
            if self._limit_reached() or self._relax() != Run.OPTIMAL or self._prunes(simplex.objective()):
                break
            idle = 0 if simplex.objective() > bound + BOUND_MARGIN else idle + 1
            bound = simplex.objective()
            if idle > MAX_IDLE_CUT_ROUNDS or not (cuts := list(separator.separate(self._released(self.point)))):
                break
            matrix = matrix_of([cut.terms for cut in cuts], self.columns)
            start, index = matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32)
            lower = np.array([cut.lower for cut in cuts])
            simplex.add_rows(len(cuts), start, index, matrix.data, lower, np.full(len(cuts), inf))
            self.point = np.zeros(len(self.point) + len(cuts))
            count += len(cuts)
        self.waiting = [_Node(bound, 0, None, 0)]
        return count

    def dive(self) -> None:
        """A heuristic in the other order: release the row that is broken most, until the rest can hold."""
        root, floor, self.is_diving = self.waiting.copy(), self.floor, True
        last_node = self.monitor.nodes + DIVE_NODES_PER_IMPLICATION * len(self.limits)
        while self.waiting and self.monitor.nodes < last_node and not self._limit_reached():
            if not self._prunes((node := self.waiting.pop()).bound) and self._solve(node) is not None:
                break
        self.waiting, self.floor, self.is_diving = root, floor, False

    def _limit_reached(self) -> Status | None:
        monitor, options = self.monitor, self.options
        if monitor.should_stop():
            return monitor.stop_status()
        if options.node_limit is not None and monitor.nodes >= options.node_limit:
            return Status.NODE_LIMIT
        if options.iteration_limit is not None and monitor.iterations >= options.iteration_limit:
            return Status.ITERATION_LIMIT
        return None

    def _incumbent(self) -> float:
        return inf if self.best is None or self.best.objective is None else self.sign * self.best.objective

    def _bound(self) -> float:
        """A child's bound is at least its parent's, so the oldest waiting node has the least."""
        return min(self.floor, self._incumbent(), self.waiting[0].bound if self.waiting else inf)

    def _bound_of(self, solution: Solution) -> float:
        return -inf if solution.best_bound is None else self.sign * solution.best_bound

    def _prunes(self, bound: float) -> bool:
        if (incumbent := self._incumbent()) == inf:
            return False
        size = max(abs(incumbent), 1.0)
        if bound >= incumbent - MIN_GAP * size or (
            self.has_whole_objective and bound > incumbent - 1 + BOUND_MARGIN * size
        ):
            return True
        if bound < incumbent - max(self.options.mip_gap * abs(incumbent), self.options.mip_gap_abs):
            return False
        self.floor = min(self.floor, bound)
        return True

    def _go_to(self, node: _Node) -> None:
        while len(self.path) > node.depth:
            self._set(*self.path.pop(), is_fixed=False)
        if node.switch is not None:
            self.path.append((node.switch, node.value))
            self._set(node.switch, node.value, is_fixed=True)

    def _set(self, switch: int, value: int, *, is_fixed: bool) -> None:
        bounds = (value, value) if is_fixed else (self.model.lower[switch], self.model.upper[switch])
        self.simplex.set_bounds(switch, *bounds)
        for k in self.rows_of.get((switch, value), ()):
            self.simplex.set_bounds(self.columns + self.first_row + k, -inf, self.limits[k] if is_fixed else inf)
        for k in self.rows_switched_by[switch]:
            self.is_free[k] = not is_fixed

    def _relax(self) -> int:
        run = self.simplex.optimize(polish=False)
        if run == Run.OPTIMAL:
            self.simplex.copy_values(self.point)
        return run

    def _released(self, x: Floats) -> Floats:
        released: Floats = abs(x[self.switches] - self.values)
        return released

    def _solve(self, node: _Node) -> Solution | None:
        """Close the node or branch on it. What is returned ends the search."""
        self._go_to(node)
        self.monitor.nodes += 1
        run, bound, start = self._relax(), node.bound, None
        if run == Run.INFEASIBLE:
            return None
        if run == Run.OPTIMAL:
            if self._prunes(bound := max(bound, self.simplex.objective())):
                return None
            if self._fix_by_reduced_costs():
                self.waiting.append(_Node(bound, len(self.path), None, 0))
                return None
            first = self.columns + self.first_row
            released = self._released(self.point)
            excess = self.point[first : first + len(self.limits)] - self.limits
            if self._branch(bound, released, excess) or self._branch(bound, released, released - SETTLED):
                return None
            start = self.point[: self.columns].copy()
        return self._solve_whole(bound, start)

    def _fix_by_reduced_costs(self) -> bool:
        """Fix each switch that no better solution can turn off, and tell whether there was one."""
        if (incumbent := self._incumbent()) == inf:
            return False
        margin = BOUND_MARGIN * max(abs(incumbent), 1.0)
        room = incumbent - self.has_whole_objective + margin - self.simplex.objective()
        self.simplex.copy_reduced_costs(reduced_costs := np.empty_like(self.point))
        cost_of_release = reduced_costs[self.switches] * (1 - 2 * self.values)
        is_stuck = self.is_free & (cost_of_release > room + margin) & (self.point[self.switches] == self.values)
        fixings = dict(zip(self.switches[is_stuck].tolist(), self.values[is_stuck].astype(int).tolist(), strict=True))
        for switch, value in fixings.items():
            self.path.append((switch, value))
            self._set(switch, value, is_fixed=True)
        return bool(fixings)

    def _branch(self, bound: float, released: Floats, excess: Floats) -> bool:
        """On the implication with the most excess, if any. Outside a dive, the child that enforces it goes first."""
        scores = np.where(self.is_free & (released < 1 - SETTLED) & (excess > BREACH), (1 - released) * excess, 0.0)
        if not scores[k := int(scores.argmax())]:
            return False
        switch, on = int(self.switches[k]), int(self.values[k])
        order = (on, 1 - on) if self.is_diving else (1 - on, on)
        allowed = (value for value in order if self.model.lower[switch] <= value <= self.model.upper[switch])
        self.waiting += [_Node(bound, len(self.path), switch, value) for value in allowed]
        return True

    def _solve_whole(self, bound: float, start: Floats | None) -> Solution | None:
        model, monitor = self.model, self.monitor
        lower, upper, row_upper = model.lower.copy(), model.upper.copy(), model.row_upper.copy()
        for switch, value in self.path:
            lower[switch] = upper[switch] = value
            for k in self.rows_of.get((switch, value), ()):
                row_upper[self.first_row + k] = self.limits[k]
        node = variant(model, lower=lower, upper=upper, row_upper=row_upper)
        solution = _if_whole(node, start) or solve_aside(solve_plain, node, self.options, monitor, start)
        if solution.status == Status.INFEASIBLE:
            return None
        if solution.x is None or solution.activities is None:
            return solution
        bound, released = max(bound, self._bound_of(solution)), self._released(solution.x)
        excess = solution.activities[self.first_row :] - self.limits
        if solution.ray is not None:
            excess = np.where(np.asarray(model.matrix @ solution.ray)[self.first_row :] > 0, 1.0, excess)
        is_ended = solution.status in (Status.OPTIMAL, Status.UNBOUNDED)
        if (self.is_free & (released < 0.5) & (excess > BREACH)).any():
            return None if is_ended and self._branch(bound, released, excess) else solution
        if solution.objective is not None and self.sign * solution.objective < self._incumbent():
            self.best = solution
            if relay := monitor.relay():
                relay.offer(solution.x)
            announce_solution(monitor, self._incumbent())
        if solution.status != Status.OPTIMAL:
            return solution
        self.floor = min(self.floor, bound)
        return None


def _if_whole(node: Model, optimum: Floats | None) -> Solution | None:
    """The relaxation's optimum as the node's own, if it is whole and passes the checker."""
    if optimum is None or abs(optimum - np.round(optimum))[node.integer].max() > BREACH:
        return None
    x = np.where(node.integer, np.round(optimum), optimum) + 0.0
    objective, activities = objective_value(node, x), np.asarray(node.matrix @ x, np.float64)
    solution = Solution(
        model=node, status=Status.OPTIMAL, objective=objective, best_bound=objective, x=x, activities=activities
    )
    return solution if verified(solution).verification.passed else None

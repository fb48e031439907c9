"""The node loop of branch-and-bound: enter a node, solve it, and close or divide it."""

from collections.abc import Callable

import cython
import numpy as np

from farkas.engine.mip.branching.orbital import OrbitalBranching
from farkas.engine.mip.branching.reliability import ReliabilityBranching
from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.path import Path
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.heuristics.rounding import Rounding
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.engine.mip.propagation.reduced_cost_fixing import ReducedCostFixing
from farkas.engine.mip.search.node_queue import NodeQueue
from farkas.engine.mip.search.plunge import Plunge
from farkas.engine.mip.search.subtree import Subtree
from farkas.engine.mip.settings import Settings
from farkas.model.arrays import Floats, Ints
from farkas.monitor.monitor import Monitor
from farkas.parameters.propagation import INTEGRALITY
from farkas.parameters.search import NEAR_CHANGES, NEAR_LEVELS, UP_LEAN

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, floor, sqrt
    from farkas.model.constants import CONTINUE, CUT_OFF, INFEASIBLE, NONE, OPTIMAL, REFRESH, STOPPED


def announce_solution(monitor: Monitor, value: float) -> None:
    monitor.incumbent, monitor.bound = value, min(monitor.bound, value)
    monitor.report()


class Tree:
    """The branch-and-bound tree.

    The current node, if `is_active`, is not among the open ones; `bound` and `depth` are its own.

    `dropped_bound` is the lowest bound of the nodes that were closed without being cut off: those within the gap, and
    those that could not be settled. `elsewhere` is that of the nodes that other threads hold. `solve_leaf` takes a
    point, and gives the least objective with its integers.
    """

    def __init__(
        self,
        branching: ReliabilityBranching,
        fixing: ReducedCostFixing,
        rounding: Rounding,
        symmetries: Ints,
        settings: Settings,
        solve_leaf: Callable[[Floats], float],
    ) -> None:
        self.branching, self.fixing, self.rounding = branching, fixing, rounding
        self.solve_leaf = solve_leaf
        self.is_main, self.reports = bool(settings.is_main), bool(settings.reports)
        self.lp: Relaxation = branching.lp
        self.domain: Domain = branching.domain
        self.incumbent: Incumbent = branching.incumbent
        self.conflicts: ConflictAnalysis = branching.conflicts
        self.pseudocosts: Pseudocosts = branching.pseudocosts
        self.path = Path(self.domain)
        self.orbits = OrbitalBranching(self.path, symmetries)
        self.open = NodeQueue(self.path, self.lp.columns + self.lp.rows.count)
        self.plunge = Plunge(self.open, self.conflicts)
        self.depth = self.nodes = self.node_iterations = self.gains = 0
        self.is_active = self.is_warm = True
        self.bound: float = fixing.root_objective
        self.dropped_bound = self.elsewhere = self.pruned_at = self.pause_at = self.pause_by = INFINITY
        self.branched = NONE  # The literal that made the current node, until its gain is recorded.
        self.parent_objective = self.distance = self.gain_roots = 0.0
        self.closed_share = 0.0  # Of the whole tree, if every branching halved what is left.

    def own_bound(self) -> float:
        return min(self.open.lowest_bound(), self.dropped_bound, self.bound if self.is_active else INFINITY)

    def lower_bound(self) -> float:
        return min(self.incumbent.rounded_up(min(self.own_bound(), self.elsewhere)), self.incumbent.value)

    def doubling_gain(self) -> float:
        """The rise of the bound that doubles the tree: a mean of the nodes' gains that leans to the small ones."""
        return (self.gain_roots / max(self.gains, 1)) ** 2

    def size(self) -> int:
        """The memory in use, in links."""
        return self.path.alive + 3 * self.open.count

    def is_finished(self) -> bool:
        return not self.is_active and self.open.count == 0

    def run(self, node_limit: int, work: float) -> bool:
        """Search on. True at a pause, about `work` later, where the relaxation holds a node's fractional optimum."""
        self.pause_at = self.lp.work() + work
        self.pause_by = self.pause_at + work
        status = REFRESH
        while status == REFRESH:
            self.path.make_room()
            self.open.make_room()
            with cython.nogil:
                status = self.explore(node_limit)
        return status == CONTINUE

    def explore(self, node_limit: int) -> int:
        """Returns CONTINUE at a pause, REFRESH for more room, and STOPPED at the end or at a limit."""
        while self.path.has_room() and self.open.has_room():
            if self.incumbent.good_enough < self.pruned_at:
                self.prune()
            if self.is_finished() or self.lp.should_stop():
                return STOPPED
            if not self.is_active:
                if self.nodes >= node_limit:
                    return STOPPED
                self.enter(self.plunge.select(self.depth, self.nodes))
                continue
            status = self.evaluate()
            if status == STOPPED:
                return STOPPED
            if status == OPTIMAL:
                if self.lp.work() >= (self.pause_at if self.plunge.length <= 1 else self.pause_by):
                    return CONTINUE
                self.divide()
        return REFRESH

    def prune(self) -> None:
        self.pruned_at, self.plunge.improved_at = self.incumbent.good_enough, self.nodes
        self.drop(self.open.prune(self.pruned_at))
        self.plunge.forget()

    def drop(self, bound: float) -> None:
        if bound < self.incumbent.cutoff:
            self.dropped_bound = min(self.dropped_bound, bound)

    def load_basis(self, node: int, climbed: int) -> None:
        """Start from the parent's basis, unless the simplex is there or nearly.

        Columns that come free keep the reduced costs of a subtree that ignored them, so many of them make it far.
        """
        is_near = climbed < 0 or (climbed <= NEAR_LEVELS and self.domain.changed_count <= NEAR_CHANGES)
        if not (is_near and self.plunge.length > 1) and self.open.fetch_basis(node, self.lp.basis):
            self.lp.restore_basis()

    def enter(self, node: int) -> None:
        climbed = self.depth - self.open.depth[node] if self.is_warm else NEAR_LEVELS + 1
        self.bound, self.depth = self.open.by_bound.key[node], self.open.depth[node]
        self.parent_objective, self.distance = self.open.parent_objective[node], self.open.distance[node]
        link = self.open.close(node)
        self.branched, self.is_active = self.path.literal[link], True
        self.nodes += 1
        self.lp.monitor.nodes += self.is_main
        if self.reports:
            self.lp.monitor.bound = max(self.lp.monitor.bound, self.lower_bound())
        if self.plunge.length == 1 and not self.refresh_root():
            self.is_active = False
            self.open.prune(-INFINITY)
        elif self.path.go_to(link):
            feasible = self.propagate()
            self.pseudocosts.record_branching(self.branched, self.domain.size - self.path.last_branching)
            if feasible and self.leave_out_mirror_images():
                self.load_basis(node, climbed)
                self.is_warm = True
            else:
                self.is_warm = self.is_warm and climbed <= NEAR_LEVELS and self.plunge.length > 1
                self.close()
        else:
            self.is_warm = False
            self.close()

    def shelve(self) -> None:
        """At a pause, put the current node back among the open ones, and move the domain to the root."""
        self.lp.keep_basis()
        node = self.open.open(self.path.hold_tip(), self.depth, self.bound, self.bound)
        self.open.distance[node] = 0.0
        self.open.store_basis(node, self.lp.basis)
        self.is_active = False
        self.plunge.forget()
        self.path.return_to_root()

    def give(self, count: int) -> list[Subtree]:
        """Close every other of the open nodes of lowest bound, for another thread. Twice as many must be open."""
        self.plunge.forget()
        subtrees = []
        for node in np.array(self.open.by_bound.item[1 : 2 * count : 2]):
            keys = self.open.depth[node], self.open.by_bound.key[node], self.open.by_estimate.key[node]
            link = self.open.close(node)
            subtrees.append(Subtree(self.path.changes_to(link), *keys, self.open.basis_of(node)))
            self.path.release(link)
        return subtrees

    def take(self, subtree: Subtree) -> None:
        self.open.make_room()
        node = self.open.open(self.path.follow(subtree.changes), subtree.depth, subtree.bound, subtree.estimate)
        self.open.distance[node] = 0.0
        self.open.store_basis(node, subtree.basis)
        self.open.make_room()

    def refresh_root(self) -> bool:
        """Between plunges, bring what was learned to the root. False if no better solution is left."""
        if self.incumbent.cutoff >= self.fixing.root_cutoff and not (self.conflicts.is_crowded or self.fixing.has_news):
            return True
        self.path.return_to_root()
        if not (self.domain.revisit() and self.fixing.fix_at_root()):
            return False
        if self.conflicts.is_crowded:
            self.conflicts.make_room()
        return True

    def propagate(self) -> bool:
        self.domain.limit_objective(self.incumbent.cutoff - self.lp.offset)
        if self.domain.propagate():
            return True
        self.conflicts.learn_from_row(self.path.last_branching)
        return False

    def leave_out_mirror_images(self) -> bool:
        mark = self.domain.size
        return self.orbits.fix() and (self.domain.size == mark or self.propagate())

    def close(self) -> None:
        if self.branched != NONE:
            self.pseudocosts.record_cutoff(self.branched)
        self.is_active = False
        self.closed_share += 0.5**self.depth

    def evaluate(self) -> int:
        """Solve the current node. OPTIMAL if it is still to be divided on a fractional column."""
        iterations = self.lp.simplex.iterations
        status = self.lp.solve_safely(self.incumbent.cutoff)
        self.node_iterations += self.lp.simplex.iterations - iterations
        if status == STOPPED:
            return STOPPED
        if self.branched != NONE and self.distance > INTEGRALITY and (status == OPTIMAL or status == CUT_OFF):
            gain = self.lp.simplex.objective() - self.parent_objective
            self.pseudocosts.record_gain(self.branched, self.distance, gain)
            self.gain_roots += sqrt(max(gain, 0.0))
            self.gains += 1
        if status == INFEASIBLE or status == CUT_OFF:
            self.conflicts.learn_from_relaxation(status, self.path.last_branching)
            self.close()
            return CUT_OFF
        self.branched = NONE
        if status != OPTIMAL:
            self.branch_on_whole_value()
            return CUT_OFF
        self.bound = max(self.bound, self.lp.bound)
        self.lp.age_cuts()
        if self.lp.fractional_count == 0:
            self.incumbent.offer(self.lp.x)
        else:
            self.rounding.round_freely()
        if self.incumbent.rounded_up(self.bound) >= self.incumbent.good_enough:
            self.drop(self.incumbent.rounded_up(self.bound))
            self.close()
            return CUT_OFF
        if self.lp.fractional_count == 0:
            self.branch_on_whole_value()
            return CUT_OFF
        return OPTIMAL

    def divide(self) -> int:
        """Branch, or else tighten the node so that it must be solved again, or close it."""
        mark = self.domain.size
        self.fixing.fix_at_node(self.path)
        if self.domain.size > mark and not self.propagate():
            self.close()
            return 0
        if not self.lp.is_within_domain(mark):
            return 0
        self.branching.choose(self.node_iterations // (self.nodes + 1))
        column = self.branching.column
        below = floor(self.lp.x[column])
        if self.branching.up_bound == INFINITY:
            self.keep_side(2 * column + 1, -below)
        elif self.branching.down_bound == INFINITY:
            self.keep_side(2 * column, below + 1.0)
        else:
            self.branch(column, below)
        return 0

    def keep_side(self, literal: int, value: float) -> None:
        feasible = True
        for k in range(self.orbits.find(literal >> 1)):
            feasible = feasible and self.path.extend(2 * self.orbits.member[k] + (literal & 1), value)
        if not (feasible and self.propagate()):
            self.close()

    def branch_on_whole_value(self) -> int:
        """The simplex failed, or its point is whole only within tolerance and worth less once rounded.

        The latter is what a huge coefficient on a binary does. With every integer fixed, the rest is solved afresh.
        """
        if self.branching.choose_among_whole_values():
            column = self.branching.column
            lower, upper = self.domain.bound[2 * column], -self.domain.bound[2 * column + 1]
            self.branch(column, max(lower, min(floor(self.lp.x[column]), upper - 1.0)))
        else:
            self.drop(max(self.bound, self.leaf_bound()))
            self.close()
        return 0

    def leaf_bound(self) -> float:
        return self.solve_leaf(np.array(self.domain.bound)[0::2])

    def branch(self, column: int, below: float) -> None:
        """Open both children, with the one to go first on top of the stack."""
        self.lp.keep_basis()
        if self.goes_up(column):
            self.open_child(2 * column + 1, -below, self.branching.down_bound)
            self.open_child(2 * column, below + 1.0, self.branching.up_bound)
        else:
            self.open_child(2 * column, below + 1.0, self.branching.up_bound)
            self.open_child(2 * column + 1, -below, self.branching.down_bound)
        self.is_active = False

    def goes_up(self, column: int) -> bool:
        """Martin's rule, to push a column further the way it has moved since the root, with a lean upwards."""
        return bool(self.lp.x[column] > self.fixing.root_x[column] - UP_LEAN)

    def open_child(self, literal: int, value: float, bound: float) -> None:
        bound = max(bound, self.bound)
        distance = value - self.lp.literal_value(literal)
        own = distance * self.pseudocosts.unit_gain(literal)
        counted = min(own, (1.0 - distance) * self.pseudocosts.unit_gain(literal ^ 1))
        estimate = max(bound, self.branching.estimate + own - counted)
        link = self.path.hold_tip()
        for k in range(1, self.orbits.find(literal >> 1) if literal & 1 else 1):
            link = self.path.append(link, 2 * self.orbits.member[k] + 1, value, branches=True)
        node = self.open.open(self.path.append(link, literal, value, branches=True), self.depth + 1, bound, estimate)
        self.open.parent_objective[node], self.open.distance[node] = self.lp.objective, distance
        self.open.store_basis(node, self.lp.basis)
        self.plunge.push(node)

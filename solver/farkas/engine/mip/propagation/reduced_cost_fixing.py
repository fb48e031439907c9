"""Reduced-cost fixing.

The safe bound counts a literal with reduced cost d > 0 at its lower bound, and each unit that it rises adds d to that
sum. So in a better solution it rises by at most (cutoff − safe bound) / d.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.path import Path
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.model.arrays import Floats
from farkas.parameters.propagation import INTEGRALITY, LARGEST_BOUND

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, floor


class ReducedCostFixing:
    """Reduced-cost fixing at the root and at nodes.

    Remembers the root's optimum, so that each better incumbent can fix more columns for the whole tree.
    """

    def __init__(self, lp: Relaxation, incumbent: Incumbent) -> None:
        self.lp, self.incumbent = lp, incumbent
        self.domain: Domain = lp.domain
        self.root_x, self.root_cost = np.zeros(lp.variables), np.zeros(lp.variables)
        self.root_base, self.heard = np.zeros(lp.columns), np.full(2 * lp.columns, -INFINITY)
        self.has_news = False
        self.root_objective, self.root_cutoff = -INFINITY, INFINITY

    def remember_root(self) -> None:
        """After a safe solve, and before the domain has changed."""
        self.lp.simplex.copy_values(self.root_x)
        for k in range(self.lp.integer_count):
            j = self.lp.integers[k]
            self.root_cost[j] = self.lp.safe.sure_cost(j)
            self.root_base[j] = self.domain.bound[2 * j + (self.root_cost[j] < 0.0)]
        self.root_objective = self.lp.bound

    def opposite_bound(self, base: float, reduced_cost: float, room: float) -> float:
        """The bound that follows for the opposite of a literal that was counted at `base`, or −∞."""
        if abs(reduced_cost) * LARGEST_BOUND <= room:
            return -INFINITY
        return -floor(base + room / abs(reduced_cost) + INTEGRALITY)

    def hear(self, root: Floats) -> None:
        """Take in the root's bounds of another search of this problem. They count from the next `fix_at_root`."""
        for k in range(2 * self.lp.integer_count):
            literal = 2 * self.lp.integers[k >> 1] + (k & 1)
            if root[literal] > max(self.heard[literal], self.domain.root[literal]):
                self.heard[literal], self.has_news = root[literal], True

    def fix_at_root(self) -> bool:
        """The domain must stand at the root. False if no better solution is left."""
        room = self.incumbent.cutoff - self.root_objective
        if room <= 0.0:
            return False
        for literal in range(2 * self.lp.columns if self.has_news else 0):
            if not self.domain.assume(literal, self.heard[literal]):
                return False
        self.has_news = False
        if room < INFINITY:
            for k in range(self.lp.integer_count):
                j = self.lp.integers[k]
                bound = self.opposite_bound(self.root_base[j], self.root_cost[j], room)
                if not self.domain.assume(2 * j + (self.root_cost[j] > 0.0), bound):
                    return False
        self.domain.limit_objective(self.incumbent.cutoff - self.lp.offset)
        if self.incumbent.cutoff < self.root_cutoff:
            self.root_cutoff = self.incumbent.cutoff
            self.domain.enqueue(0)
        return self.domain.commit()

    def fix_at_node(self, path: Path) -> None:
        room = self.incumbent.cutoff - self.lp.bound
        if room == INFINITY:
            return
        for k in range(self.lp.integer_count):
            j = self.lp.integers[k]
            width = -self.domain.bound[2 * j] - self.domain.bound[2 * j + 1]
            if width == 0.0 or not abs(self.lp.safe.reduced_cost[j]) * width > room:
                continue
            reduced_cost = self.lp.safe.sure_cost(j)
            literal = 2 * j + (reduced_cost > 0.0)
            bound = self.opposite_bound(self.domain.bound[literal ^ 1], reduced_cost, room)
            if bound > self.domain.bound[literal] and not self.domain.is_full():
                if path.is_crowded():
                    self.domain.assume(literal, bound)
                else:
                    path.extend(literal, bound)
        self.lp.own_work += 2 * self.lp.integer_count

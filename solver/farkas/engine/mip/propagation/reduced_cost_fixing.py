"""Reduced-cost fixing.

A literal that rests at its bound with reduced cost d > 0 adds at least d to the objective for each unit that it rises,
so in a better solution it rises by at most (cutoff − objective) / d.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.path import Path
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.parameters.propagation import COST_ERROR, INTEGRALITY, LARGEST_BOUND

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
        self.root_objective, self.root_cutoff = -INFINITY, INFINITY

    def remember_root(self) -> None:
        self.lp.simplex.copy_values(self.root_x)
        self.lp.simplex.copy_reduced_costs(self.root_cost)
        self.root_objective = self.lp.objective

    def opposite_bound(self, value: float, reduced_cost: float, room: float) -> float:
        """The bound that follows for the literal that would gain from moving, or −∞."""
        cost = (1.0 - COST_ERROR) * abs(reduced_cost) - self.incumbent.min_gain
        if cost * LARGEST_BOUND <= room:
            return -INFINITY
        return -floor((value if reduced_cost > 0.0 else -value) + room / cost + INTEGRALITY)

    def fix_at_root(self) -> bool:
        """The domain must stand at the root. False if no better solution is left."""
        room = self.incumbent.cutoff - self.root_objective
        if room <= 0.0:
            return False
        if room < INFINITY:
            for k in range(self.lp.integer_count):
                j = self.lp.integers[k]
                bound = self.opposite_bound(self.root_x[j], self.root_cost[j], room)
                if not self.domain.assume(2 * j + (self.root_cost[j] > 0.0), bound):
                    return False
        self.domain.limit_objective(self.incumbent.cutoff - self.lp.offset)
        if self.incumbent.cutoff < self.root_cutoff:
            self.root_cutoff = self.incumbent.cutoff
            self.domain.enqueue(0)
        return self.domain.commit()

    def fix_at_node(self, path: Path) -> None:
        room = self.incumbent.cutoff - self.lp.objective
        if room == INFINITY:
            return
        for k in range(self.lp.integer_count):
            j = self.lp.integers[k]
            width = -self.domain.bound[2 * j] - self.domain.bound[2 * j + 1]
            reduced_cost = self.lp.simplex.reduced_cost(j) if width > 0.0 else 0.0
            if reduced_cost == 0.0 or abs(reduced_cost) * width <= room:
                continue
            literal, bound = 2 * j + (reduced_cost > 0.0), self.opposite_bound(self.lp.x[j], reduced_cost, room)
            if bound > self.domain.bound[literal] and not self.domain.is_full():
                if path.is_crowded():
                    self.domain.assume(literal, bound)
                else:
                    path.extend(literal, bound)
        self.lp.own_work += 2 * self.lp.integer_count

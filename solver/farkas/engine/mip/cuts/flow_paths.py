"""Van Roy and Wolsey's path inequalities, which include the (l, S) inequalities of lot-sizing.

Summing balance rows along a path, and dropping what flows out, gives a series Σ gₖ·t ≥ bₖ with t ≥ 0, g ≥ 0 and rising
demands b. A term's switch is an integer that is 0 only if the term is: the term itself, or the binary of its variable
bound. Each term then gets the smaller of

    (its largest g)·t    and    (the rises bₖ − bₖ₋₁ of the steps that it is in)·switch,

and together they reach the last demand. For take the last step with all its switches off: the terms of the first
sort meet its demand, and a switch pays for each rise after it.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.core.rows import SparseAccumulator
from farkas.engine.mip.cuts.aggregation import Aggregation
from farkas.engine.mip.cuts.kinds import cut_kind
from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.engine.mip.propagation.implications import Implications
from farkas.parameters.cuts import DISTANCE_TIE, FURTHEST, LIMIT_ERROR, LONGEST_PATH, MIN_SHORTFALL
from farkas.parameters.propagation import INTEGRALITY

if not cython.compiled:
    from farkas.model.constants import NONE


FLOW_PATH = cut_kind("flow_path")


class FlowPaths:
    """The separator of flow path cuts.

    A term is a literal less its bound. `switch`, `largest` and `rises` have an entry for each literal.
    """

    def __init__(self, aggregation: Aggregation) -> None:
        self.aggregation = aggregation
        self.knapsack: Knapsack = aggregation.knapsack
        self.lp: Relaxation = aggregation.lp
        self.domain: Domain = self.lp.domain
        self.implications: Implications = self.knapsack.implications
        self.switch = np.full(2 * self.lp.variables, NONE, np.int32)
        self.largest, self.rises = SparseAccumulator(2 * self.lp.variables), SparseAccumulator(2 * self.lp.variables)
        self.demand = 0.0
        self.next_row = 0

    def separate(self, work: float) -> None:
        with cython.nogil:
            if self.find_switches():
                self.cut_rows(self.knapsack.pool.work + work)

    def find_switches(self) -> bool:
        """Whether any continuous column has one. Of several, the one nearest to off is taken."""
        for literal in range(2 * (self.lp.columns + self.lp.rows.count)):
            self.switch[literal] = literal if self.knapsack.is_whole[literal >> 1] else NONE
        found = False
        for k in range(self.implications.count):
            literal, slope = self.implications.bounded[k] ^ 1, self.implications.slope[k]
            control = 2 * self.implications.control[k] + (slope > 0.0)
            top_when_off = abs(slope) * self.domain.root[control] - self.implications.constant[k]
            if top_when_off <= self.domain.root[literal] + DISTANCE_TIE and self.domain.root[control] > -FURTHEST:
                rival = self.switch[literal]
                if rival == NONE or self.knapsack.distance[control] < self.knapsack.distance[rival]:
                    self.switch[literal], found = control, True
        return found

    def cut_rows(self, work_limit: float) -> None:
        for _ in range(self.lp.model_rows):
            self.next_row = (self.next_row + 1) % self.lp.model_rows
            if self.aggregation.is_tight(self.next_row):
                self.follow_path(self.next_row, 1.0)
                self.follow_path(self.next_row, -1.0)
            if self.knapsack.pool.work > work_limit or (self.next_row & 31 == 0 and self.lp.should_stop()):
                return

    def follow_path(self, row: int, sign: float) -> None:
        self.aggregation.begin_path(row, sign)
        self.begin_series()
        while self.add_step() and self.demand > 0.0:
            self.cut_series(FLOW_PATH)
            if self.aggregation.length == LONGEST_PATH or not self.follow_outflow():
                return

    def begin_series(self) -> None:
        self.largest.clear()
        self.rises.clear()
        self.demand = 0.0

    def cut_series(self, kind: int) -> bool:
        shortfall = self.demand
        for k in range(self.largest.count):
            shortfall -= min(self.value_plain(self.largest.member[k]), self.value_switched(self.largest.member[k]))
        return shortfall > MIN_SHORTFALL * self.demand and self.submit(kind)

    def term_of(self, variable: int) -> int:
        """A variable is measured from its nearest plain bound, or else from the one that has a switch."""
        lower, upper = 2 * variable, 2 * variable + 1
        if (self.switch[lower] == NONE) != (self.switch[upper] == NONE):
            return upper if self.switch[lower] == NONE else lower
        return upper if self.value(upper) < self.value(lower) else lower

    def value(self, literal: int) -> float:
        return float(self.lp.literal_value(literal) - self.knapsack.base[literal])

    def weight(self, literal: int) -> float:
        coefficient: float = self.knapsack.sum.value[literal >> 1]
        return -coefficient if literal & 1 else coefficient

    def add_step(self) -> bool:
        """Add the path's sum to the series, if its demand is a new high. False if a variable has no bound."""
        demand = 0.0
        for k in range(self.knapsack.sum.count):
            literal = self.term_of(self.knapsack.sum.member[k])
            if self.weight(literal) != 0.0:
                if self.value(literal) > FURTHEST:
                    return False
                demand -= self.weight(literal) * self.knapsack.base[literal]
        self.knapsack.pool.work += 20 * self.knapsack.sum.count
        if demand > self.demand + 1e2 * INTEGRALITY:
            for k in range(self.knapsack.sum.count):
                literal = self.term_of(self.knapsack.sum.member[k])
                if self.weight(literal) > 0.0 and self.knapsack.base[literal] + self.knapsack.base[literal ^ 1] < 0.0:
                    self.largest.add(literal, max(self.weight(literal) - self.largest.value[literal], 0.0))
                    self.rises.add(literal, demand - self.demand)
            self.demand = demand
        return True

    def value_plain(self, literal: int) -> float:
        return float(self.largest.value[literal] * self.value(literal))

    def value_switched(self, literal: int) -> float:
        if self.switch[literal] == NONE:
            return self.value_plain(literal) + 1.0
        return float(self.rises.value[literal] * self.value(self.switch[literal]))

    def follow_outflow(self) -> bool:
        """Go on to the row that the largest outflow enters."""
        entry, column, largest = NONE, NONE, INTEGRALITY
        for k in range(self.knapsack.sum.count):
            j = self.knapsack.sum.member[k]
            if j < self.lp.columns and not self.knapsack.is_whole[j]:
                outflow = -self.weight(self.term_of(j)) * self.value(self.term_of(j))
                found = self.aggregation.partner(j, wants_balance=True) if outflow > largest else NONE
                if found != NONE:
                    entry, column, largest = found, j, outflow
        return self.aggregation.eliminate(column, entry)

    def submit(self, kind: int) -> bool:
        self.knapsack.pool.cut.clear()
        limit = -self.demand
        for k in range(self.largest.count):
            literal = self.largest.member[k]
            coefficient, plain = self.largest.value[literal], self.value_plain(literal)
            if self.switch[literal] == literal:
                coefficient = min(coefficient, self.rises.value[literal])
            elif self.value_switched(literal) <= plain + DISTANCE_TIE:
                literal, coefficient = self.switch[literal], self.rises.value[literal]
            self.knapsack.add_to_cut(literal, -coefficient)
            term = coefficient * self.knapsack.base[literal]
            limit += LIMIT_ERROR * abs(term) - term
        return self.knapsack.pool.add(limit, kind)

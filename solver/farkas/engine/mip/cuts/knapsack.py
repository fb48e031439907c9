"""A sum of rows, rewritten as a mixed knapsack that cuts can be made from, and those cuts rewritten back.

Row i is the equation a·x − r = 0 with its activity r as a bounded variable, so any sum of rows is valid whatever the
multipliers are. Each variable is measured from its nearest bound, which for a continuous column may be a variable
bound, and continuous terms that only add are dropped. That leaves

    Σ weight·t ≤ limit,  t ≥ 0,  with integer t of any weight and continuous t of negative weight.

Only the root's bounds are used, so every cut holds in the whole tree.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.core.rows import SparseAccumulator
from farkas.engine.mip.cuts.pool import CutPool
from farkas.engine.mip.propagation.implications import Implications
from farkas.parameters.cuts import BIG_M, CANCELLED, DISTANCE_TIE, FURTHEST, LIMIT_ERROR
from farkas.parameters.propagation import INTEGRALITY

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, ceil, floor
    from farkas.model.constants import NONE


class Knapsack:
    """A sum of rows after bound substitution.

    Term k measures `literal[k]`; the continuous terms come first, and `integers` is where they end.
    `continuous_count` includes those that were dropped.

    `value` is a term at the relaxation's optimum, and `span` its upper bound. An integer with no bound near is
    measured from a whole number close by and is `is_free`: it may be negative. A cut is written to `coefficient`.
    Literals here cover the rows' activities too; `base`, `distance` and `variable_bound` describe each at the optimum.
    """

    def __init__(self, pool: CutPool, implications: Implications) -> None:
        self.pool, self.implications = pool, implications
        self.lp: Relaxation = pool.lp
        self.domain: Domain = pool.domain
        size = self.lp.variables
        self.sum, self.integer_part = SparseAccumulator(size), SparseAccumulator(size)
        self.is_whole = np.zeros(size, np.int8)
        self.base, self.distance = np.zeros(2 * size), np.zeros(2 * size)
        self.variable_bound = np.full(2 * size, NONE, np.int32)
        self.literal, self.is_free = np.zeros(size, np.int32), np.zeros(size, np.int8)
        self.weight, self.value, self.span = np.zeros(size), np.zeros(size), np.zeros(size)
        self.origin, self.coefficient = np.zeros(size), np.zeros(size)
        self.count = self.integers = self.free_count = self.continuous_count = 0
        self.limit = self.noise = 0.0
        self.magnitude = 0.0  # Of the terms that were moved into the limit.
        self.is_plain = self.has_tie = False

    def prepare(self, with_variable_bounds: bool) -> None:
        """Take in a new optimum."""
        columns = self.lp.columns
        for j in range(columns):
            self.describe(j, self.domain.root[2 * j], -self.domain.root[2 * j + 1], self.domain.integer[j] != 0)
        for i in range(self.lp.rows.count):
            self.describe(columns + i, self.lp.rows.lower[i], self.lp.rows.upper[i], self.has_whole_activity(i))
        if with_variable_bounds:
            self.choose_variable_bounds()
        self.pool.work += 4 * columns + self.lp.rows.filled

    def loosen_switched_integers(self) -> bool:
        """Take for continuous the general integers whose nearest bound is a variable one. False if there is none.

        They are flows in whole units, and only a continuous term is measured from such a bound or eliminated.
        """
        found = False
        for k in range(self.implications.count):
            literal = self.implications.bounded[k]
            if self.is_whole[literal >> 1] and self.distance_from(k) < self.distance[literal] - DISTANCE_TIE:
                self.is_whole[literal >> 1], found = False, True
        if found:
            for j in range(self.lp.columns):
                self.describe(j, self.domain.root[2 * j], -self.domain.root[2 * j + 1], self.is_whole[j] != 0)
            self.choose_variable_bounds()
        return found

    def choose_variable_bounds(self) -> None:
        for k in range(self.implications.count):
            literal, distance = self.implications.bounded[k], self.distance_from(k)
            is_usable = self.is_whole[self.implications.control[k]] != 0 and self.is_whole[literal >> 1] == 0
            if is_usable and self.is_better(k, literal, distance):
                self.distance[literal], self.variable_bound[literal] = distance, k
        self.pool.work += 4 * self.implications.count

    def distance_from(self, bound: int) -> float:
        literal = self.implications.bounded[bound]
        return max(self.lp.literal_value(literal) - self.implications.bound_value(bound), 0.0)

    def is_better(self, bound: int, literal: int, distance: float) -> bool:
        """The nearest bound wins. In a tie a variable bound beats a plain one, and a gentle slope a steep one."""
        slope, rival = abs(self.implications.slope[bound]), self.variable_bound[literal]
        if slope > FURTHEST or distance > self.distance[literal] + DISTANCE_TIE:
            return False
        if rival == NONE or distance < self.distance[literal] - DISTANCE_TIE:
            return True
        return bool(slope < abs(self.implications.slope[rival]))

    def describe(self, variable: int, lower: float, upper: float, is_whole: bool) -> None:
        self.is_whole[variable] = is_whole
        self.base[2 * variable], self.base[2 * variable + 1] = lower, -upper
        for literal in range(2 * variable, 2 * variable + 2):
            if is_whole:
                self.base[literal] = ceil(self.base[literal] - INTEGRALITY)
            self.distance[literal] = max(self.lp.literal_value(literal) - self.base[literal], 0.0)
            self.variable_bound[literal] = NONE

    def has_whole_activity(self, row: int) -> bool:
        for k in range(self.lp.rows.start[row], self.lp.rows.start[row + 1]):
            if not self.domain.integer[self.lp.rows.index[k]] or self.lp.rows.value[k] != floor(self.lp.rows.value[k]):
                return False
        return True

    def room(self, variable: int) -> float:
        """How far a variable lies from its nearest bound."""
        return float(min(self.distance[2 * variable], self.distance[2 * variable + 1]))

    def add_row(self, row: int, multiplier: float) -> None:
        self.sum.add_row(self.lp.rows, row, multiplier)
        self.sum.add(self.lp.columns + row, -multiplier)
        self.pool.work += self.lp.rows.length(row)

    def build(self, sign: float, is_plain: bool) -> bool:
        """Rewrite sign·sum ≤ 0. False if a continuous variable has no bound, or no integer is left.

        A plain knapsack uses no variable bound. `has_tie` says that one was used where a plain bound is as near.
        """
        self.is_plain, self.has_tie = is_plain, False
        self.noise, self.limit, self.magnitude = self.noise_level(), 0.0, 0.0
        self.count = self.free_count = self.continuous_count = 0
        self.integer_part.clear()
        self.pool.work += 8 * self.sum.count
        for k in range(self.sum.count):
            variable = self.sum.member[k]
            coefficient = sign * self.sum.value[variable]
            if self.base[2 * variable] + self.base[2 * variable + 1] == 0.0:
                self.move_to_limit(coefficient * self.base[2 * variable])
            elif self.is_whole[variable]:
                self.integer_part.add(variable, coefficient)
            elif abs(coefficient) <= self.noise:
                self.drop_noise(variable, coefficient)
            elif not self.add_continuous(variable, coefficient):
                return False
        self.integers = self.count
        for k in range(self.integer_part.count):
            variable = self.integer_part.member[k]
            if abs(self.integer_part.value[variable]) > self.noise:
                self.add_integer(variable, self.integer_part.value[variable])
            else:
                self.drop_noise(variable, self.integer_part.value[variable])
        self.limit += LIMIT_ERROR * self.magnitude
        return self.count > self.integers

    def noise_level(self) -> float:
        """The size of what is left of an exact cancellation. A big M must not make a true coefficient pass for that."""
        largest = largest_other = 0.0
        for k in range(self.sum.count):
            variable = self.sum.member[k]
            largest = max(largest, abs(self.sum.value[variable]))
            if variable >= self.lp.columns or not self.domain.integer[variable]:
                largest_other = max(largest_other, abs(self.sum.value[variable]))
        return CANCELLED * min(largest, BIG_M * largest_other)

    def move_to_limit(self, term: float) -> None:
        self.limit -= term
        self.magnitude += abs(term)

    def drop_noise(self, variable: int, coefficient: float) -> None:
        """The limit makes up for the term, unless the variable has no bound to do that with."""
        base = self.base[2 * variable + (coefficient < 0.0)]
        if base > -INFINITY:
            self.move_to_limit(abs(coefficient) * base)

    def add_continuous(self, variable: int, coefficient: float) -> bool:
        literal = 2 * variable + (coefficient < 0.0)  # In a tie, the side on which the term is dropped.
        if self.distance_used(literal ^ 1) < self.distance_used(literal) - DISTANCE_TIE:
            literal ^= 1
        if self.distance_used(literal) > FURTHEST:
            return False
        weight, bound = -coefficient if literal & 1 else coefficient, self.bound_used(literal)
        origin = self.base[literal]
        if bound != NONE:
            self.has_tie = self.has_tie or self.lp.literal_value(literal) - origin <= INTEGRALITY
            origin = self.implications.constant[bound]
            self.integer_part.add(self.implications.control[bound], weight * self.implications.slope[bound])
        self.move_to_limit(weight * origin)
        self.continuous_count += 1
        if weight < 0.0:
            self.add_term(literal, weight, origin, self.distance_used(literal), INFINITY)
        return True

    def bound_used(self, literal: int) -> int:
        return NONE if self.is_plain else int(self.variable_bound[literal])

    def distance_used(self, literal: int) -> float:
        if self.is_plain:
            return float(max(self.lp.literal_value(literal) - self.base[literal], 0.0))
        return float(self.distance[literal])

    def add_integer(self, variable: int, coefficient: float) -> None:
        literal = 2 * variable + (self.distance[2 * variable + 1] < self.distance[2 * variable])
        weight, origin = -coefficient if literal & 1 else coefficient, self.base[literal]
        span = -origin - self.base[literal ^ 1]
        is_free = self.distance[literal] > FURTHEST
        if is_free:
            origin, span = floor(self.lp.literal_value(literal)), INFINITY
            self.free_count += 1
        self.move_to_limit(weight * origin)
        if span > 0.0:
            self.is_free[self.count] = is_free
            self.add_term(literal, weight, origin, max(self.lp.literal_value(literal) - origin, 0.0), span)

    def add_term(self, literal: int, weight: float, origin: float, value: float, span: float) -> None:
        k = self.count
        self.literal[k], self.weight[k], self.origin[k] = literal, weight, origin
        self.value[k], self.span[k] = value, span
        self.count += 1

    def complement(self, k: int) -> None:
        """Measure an integer term from its other bound."""
        term = self.weight[k] * self.span[k]
        self.limit += LIMIT_ERROR * abs(term) - term
        self.literal[k] ^= 1
        self.weight[k], self.value[k] = -self.weight[k], self.span[k] - self.value[k]
        self.origin[k] = self.base[self.literal[k]]

    def efficacy(self, limit: float) -> float:
        """The square of the distance by which the cut in `coefficient` is violated."""
        violation, norm = -limit, 0.0
        for k in range(self.count):
            violation += self.coefficient[k] * self.value[k]
            norm += self.coefficient[k] * self.coefficient[k]
        return violation * violation / norm if violation > INTEGRALITY and norm > 0.0 else 0.0

    def submit(self, limit: float, kind: int) -> bool:
        """Hand Σ coefficient·t ≤ limit to the pool, in the columns."""
        self.pool.cut.clear()
        for k in range(self.count):
            coefficient, literal = self.coefficient[k], self.literal[k]
            if coefficient == 0.0:
                continue
            limit += coefficient * self.origin[k] + LIMIT_ERROR * abs(coefficient * self.origin[k])
            bound = self.bound_used(literal)
            if bound != NONE:
                self.pool.cut.add(self.implications.control[bound], -coefficient * self.implications.slope[bound])
            self.add_to_cut(literal, coefficient)
        return self.pool.add(limit, kind)

    def add_to_cut(self, literal: int, coefficient: float) -> None:
        row, signed = (literal >> 1) - self.lp.columns, -coefficient if literal & 1 else coefficient
        if row < 0:
            self.pool.cut.add(literal >> 1, signed)
        else:
            self.pool.cut.add_row(self.lp.rows, row, signed)
            self.pool.work += self.lp.rows.length(row)

"""How far a point and its duals are from proving an optimum.

As a minimisation, with d = c − Aᵀy: x is feasible if it keeps every limit, and y proves a bound if each d_j and y_i
leans on a limit that exists (the lower one when positive). The objective then exceeds that bound by

    Σ d_j·(x_j − limit_j) + Σ y_i·(a_i·x − limit_i).

Each residual is a breach divided by unit + size. The size sums the terms' magnitudes, such as |a_i|·|x|. The unit is 1,
or less where the numbers are all smaller than that: a row near 1e-10 is judged as if it were near 1. In
feasibility a large value counts only as far as rounding asks, so a far origin widens no tolerance.

A small breach can still have a large effect, through a big coefficient or a large quantity. So a broken bound is also
judged by what it does to the rows, and a multiplier of the wrong sign by what the objective could gain from it.
"""

import cython
import numpy as np

from farkas.model import Model, columns_of, objective_sign
from farkas.model.arrays import Floats

if not cython.compiled:
    from math import fabs, floor, isfinite

    # What `row` holds for each row: a_i·x, |a_i|·|x|, that with each value at its play, and its extreme magnitudes.
    ACTIVITY, SIZE, PLAY, LARGEST, SMALLEST = range(5)

INFINITE = float("inf")
ROUNDING = 1e-13  # A sum is not known more closely than this share of its terms.
SUBSTANTIAL_SHARE = 1e-3  # A reduced cost that is this much of its terms is no leftover of their cancelling.
LARGEST_QUANTITY = 100.0  # A value counts towards a tolerance up to this size, and a whole or a fixed one never.
ROUNDING_WEIGHT = 2e-8  # Every term counts at this share of its size, which allows for a hundred roundings.
EFFECT_WEIGHT = 1e-2  # An effect is a worst case, so it may be a hundred times as large as a breach.


class Residuals:
    """The residuals of one point. Each method returns its worst, and `place` says where: a column, or columns + a row.

    Nothing here checks an array's length.
    """

    def __init__(self, model: Model, x: Floats) -> None:
        matrix = columns_of(model)
        self.start, self.index, self.value = matrix.start, matrix.index, matrix.value
        self.cost, self.constant, self.sign = model.cost, model.objective_constant, objective_sign(model)
        self.lower, self.upper = model.lower, model.upper
        self.row_lower, self.row_upper = model.row_lower, model.row_upper
        self.integer = model.integer.view(np.int8)
        self.x = x
        self.columns, self.rows = len(self.cost), len(self.row_lower)
        self.row = np.zeros((self.rows, 5))
        self.gap = self.gap_size = 0.0
        self.measure_rows()
        self.measure_columns()
        self.measure_quantities()

    def measure_rows(self) -> None:
        for j in range(self.columns):
            play = self.play_of(j)
            for k in range(self.start[j], self.start[j + 1]):
                i = self.index[k]
                term = self.value[k] * self.x[j]
                magnitude = fabs(self.value[k])
                self.row[i, ACTIVITY] += term
                self.row[i, SIZE] += fabs(term)
                self.row[i, PLAY] += magnitude * play
                if self.row[i, LARGEST] == 0.0 or magnitude < self.row[i, SMALLEST]:
                    self.row[i, SMALLEST] = magnitude
                self.row[i, LARGEST] = max(self.row[i, LARGEST], magnitude)

    def play_of(self, j: int) -> float:
        """What a value counts for in a tolerance."""
        size = fabs(self.x[j])
        if self.integer[j] or self.lower[j] == self.upper[j]:
            return ROUNDING_WEIGHT * size
        return ROUNDING_WEIGHT * size + min(size, LARGEST_QUANTITY)

    def measure_columns(self) -> None:
        self.objective = self.objective_size = self.largest_cost = 0.0
        self.has_integers = False
        for j in range(self.columns):
            self.has_integers |= self.integer[j] != 0
            self.objective += self.cost[j] * self.x[j]
            self.objective_size += fabs(self.cost[j] * self.x[j])
            self.largest_cost = max(self.largest_cost, fabs(self.cost[j]))
        self.cost_unit = self.largest_cost if 0.0 < self.largest_cost < 1.0 else 1.0

    def measure_quantities(self) -> None:
        """The unit of a variable is less than 1 only if every value and every limit is."""
        largest = 0.0
        for j in range(self.columns):
            largest = max(largest, fabs(self.x[j]), finite_size(self.lower[j]), finite_size(self.upper[j]))
        for i in range(self.rows):
            limit = max(finite_size(self.row_lower[i]), finite_size(self.row_upper[i]))
            largest = max(largest, limit / self.row[i, LARGEST] if self.row[i, LARGEST] > 0.0 else limit)
        self.value_unit = largest if 0.0 < largest < 1.0 and not self.has_integers else 1.0
        # A constant must not widen the tolerance.
        magnitude = min(fabs(self.objective), fabs(self.objective + self.constant))
        self.objective_scale = min(1.0, self.cost_unit * self.value_unit + self.objective_size) + magnitude

    def begin(self) -> None:
        self.worst = 0.0
        self.place = 0

    def note(self, residual: float, place: int) -> None:
        if not residual <= self.worst and isfinite(self.worst):
            self.worst = residual if isfinite(residual) else INFINITE
            self.place = place

    def feasibility(self, activities: Floats) -> float:
        """The worst breach of a bound or a limit, or error in a reported activity."""
        self.begin()
        for j in range(self.columns):
            breach = max(self.lower[j] - self.x[j], self.x[j] - self.upper[j])
            if not breach <= 0.0:
                self.note(breach / (self.value_unit + self.play_of(j)), j)
                self.note(breach * self.effect_on_rows(j) * EFFECT_WEIGHT, j)
        for i in range(self.rows):
            activity = self.row[i, ACTIVITY]
            largest = self.row[i, LARGEST]
            scale = self.value_unit * (largest if 0.0 < largest < 1.0 else 1.0) + self.row[i, PLAY]
            self.note(max(self.row_lower[i] - activity, activity - self.row_upper[i]) / scale, self.columns + i)
            self.note(fabs(activities[i] - activity) / scale, self.columns + i)
        return self.worst

    def effect_on_rows(self, j: int) -> float:
        """The most that a unit of a variable moves a row, as a share of that row."""
        effect = 0.0
        for k in range(self.start[j], self.start[j + 1]):
            i = self.index[k]
            unit = max(self.row[i, SMALLEST], min(1.0, self.row[i, LARGEST]))
            effect = max(effect, fabs(self.value[k]) / (unit + self.row[i, SIZE]))
        return effect

    def integrality(self) -> float:
        """The greatest distance of an integer variable from a whole number."""
        self.begin()
        for j in range(self.columns):
            if self.integer[j]:
                fraction = self.x[j] - floor(self.x[j]) if isfinite(self.x[j]) else INFINITE
                self.note(min(fraction, fabs(1.0 - fraction)), j)
        return self.worst

    def objective_error(self, reported: float) -> float:
        error = fabs(reported - self.constant - self.objective) - ROUNDING * (self.objective_size + fabs(self.constant))
        self.begin()
        self.note(error / self.objective_scale, 0)
        return self.worst

    def open_gap(self, reported: float, bound: float, allowed: float) -> float:
        """How much further the bound lies from the objective than the `allowed` share of it."""
        excess = fabs(reported - bound) - allowed * max(fabs(reported), self.cost_unit)
        self.begin()
        self.note((excess - ROUNDING * (self.objective_size + fabs(self.constant))) / self.objective_scale, 0)
        return self.worst

    def dual_feasibility(self, duals: Floats, reduced_costs: Floats) -> float:
        """The worst multiplier that leans on an absent limit, or error in a reported reduced cost.

        Integer variables count as fixed at their values. This also sums up what `duality_gap` returns.
        """
        self.begin()
        self.gap = self.gap_size = 0.0
        for j in range(self.columns):
            self.check_column(j, duals, reduced_costs[j])
        for i in range(self.rows):
            self.check_row(i, self.sign * duals[i])
        return self.worst

    def check_column(self, j: int, duals: Floats, reported: float) -> None:
        reduced_cost = self.cost[j]
        size = fabs(reduced_cost)
        for k in range(self.start[j], self.start[j + 1]):
            term = self.value[k] * duals[self.index[k]]
            reduced_cost -= term
            size += fabs(term)
        self.note(fabs(reported - reduced_cost) / (self.cost_unit + size), j)
        if self.integer[j] or fabs(reduced_cost) <= ROUNDING * size:
            return
        reduced_cost *= self.sign
        limit = self.lower[j] if reduced_cost > 0.0 else self.upper[j]
        is_noise = self.cost[j] == 0.0 and fabs(reduced_cost) <= ROUNDING * self.largest_cost
        if not isfinite(limit):
            limit = 0.0
            self.note(fabs(reduced_cost) / (self.cost_unit + size), j)
            if not is_noise and fabs(reduced_cost) > SUBSTANTIAL_SHARE * size:
                self.note_gain(fabs(reduced_cost) * self.reach(j, -reduced_cost), j)
        if not is_noise:
            self.gap += reduced_cost * (self.x[j] - limit)

    def check_row(self, i: int, dual: float) -> None:
        limit = self.row_lower[i] if dual > 0.0 else self.row_upper[i]
        largest = self.row[i, LARGEST]
        is_noise = largest > 0.0 and fabs(dual) * largest <= ROUNDING * self.largest_cost
        if not isfinite(limit):
            limit = 0.0
            self.note(fabs(dual) / (self.cost_unit + fabs(dual)), self.columns + i)
            if not is_noise:
                self.note_gain(fabs(dual) * (largest + self.row[i, SIZE]), self.columns + i)
        elif is_noise and fabs(limit) > 2.0 * self.row[i, SIZE]:
            limit = self.row[i, ACTIVITY]
        self.gap += dual * (self.row[i, ACTIVITY] - limit)
        self.gap_size += fabs(dual) * self.row[i, SIZE]

    def reach(self, j: int, direction: float) -> float:
        """About how far a variable might move in a direction, going by the sizes of the rows that oppose it."""
        reach = INFINITE
        is_opposed = False
        for k in range(self.start[j], self.start[j + 1]):
            i = self.index[k]
            limit = self.row_upper[i] if self.value[k] * direction > 0.0 else self.row_lower[i]
            if isfinite(limit):
                is_opposed = True
                if self.row[i, SIZE] + fabs(limit) > 0.0:
                    reach = min(reach, (self.row[i, SIZE] + fabs(limit)) / fabs(self.value[k]))
        is_ray = not is_opposed and self.sign * self.cost[j] * direction < 0.0
        return reach if is_ray or isfinite(reach) else 1.0

    def note_gain(self, gain: float, place: int) -> None:
        self.note(EFFECT_WEIGHT * gain / (self.objective_scale + self.objective_size), place)

    def duality_gap(self) -> float:
        self.begin()
        self.note((fabs(self.gap) - ROUNDING * self.gap_size) / self.objective_scale, 0)
        return self.worst


def finite_size(limit: float) -> float:
    return fabs(limit) if isfinite(limit) else 0.0

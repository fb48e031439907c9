"""Feasibility jump, after Luteberget and Sartor: a local search that needs no relaxation.

It lowers the weighted sum of the rows' violations, one column at a time. A move takes a column of a violated row just
far enough to mend that row. Where no sampled move helps, the weights of the violated rows rise. Once a solution is
known, the objective is one more row, which asks for a better one.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.inequalities import Inequalities
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.support.ordering import Random
from farkas.model.arrays import Floats
from farkas.parameters.heuristics import (
    MIN_ADVANCE,
    OBJECTIVE_WEIGHT,
    SAMPLED_COLUMNS,
    SAMPLED_ENTRIES,
    SAMPLED_ROWS,
    TABU,
)

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, ceil, floor
    from farkas.model.constants import NONE


class FeasibilityJump:
    """The feasibility jump heuristic.

    `value` holds both literals of each column, and `excess` by how much each inequality is violated, if positive.

    A violated row costs its weight for each `unit` of excess, and once more for being violated at all.
    """

    def __init__(self, lp: Relaxation, incumbent: Incumbent, random: Random) -> None:
        self.lp, self.incumbent, self.random = lp, incumbent, random
        self.domain: Domain = lp.domain
        self.rows: Inequalities = lp.domain.rows
        count = self.rows.model_count
        self.value, self.point = np.zeros(2 * lp.columns), np.zeros(lp.columns)
        self.excess, self.weight, self.unit = np.zeros(count), np.zeros(count), np.zeros(count)
        self.violated, self.place = np.zeros(count, np.int32), np.full(count, NONE, np.int32)
        self.frozen_until = np.zeros(2 * lp.columns, np.int32)
        self.violated_count = self.steps = 0
        self.best_literal = NONE
        self.best_fall = self.best_gain = self.work = 0.0
        self.has_target = False

    def run(self, start: Floats, work: float, boldness: float) -> bool:
        """Search from this point, rounded. True if `point` then holds a solution that is better than the incumbent.

        `boldness` is the chance that a step takes its best move though that does not help.
        """
        if self.incumbent.value < INFINITY and self.rows.start[1] == 0:
            return False
        found, work = False, work + self.work
        with cython.nogil:
            self.begin(start)
            while self.work < work and not (self.steps & 63 == 0 and self.lp.should_stop()):
                if self.violated_count > 0:
                    self.step(boldness)
                    continue
                found = True
                if not self.aim_below(self.keep_point()):
                    break
        return found

    def begin(self, start: Floats) -> None:
        for j in range(self.lp.columns):
            value = floor(start[j] + 0.5) if self.domain.integer[j] else start[j]
            self.value[2 * j] = min(max(value, self.domain.root[2 * j]), -self.domain.root[2 * j + 1])
            self.value[2 * j + 1] = -self.value[2 * j]
        for row in range(self.rows.model_count):
            self.unit[row], self.weight[row] = 1e-300, 1.0
            for k in range(self.rows.start[row], self.rows.start[row + 1]):
                self.unit[row] = max(self.unit[row], self.rows.weight[k])
            if row > 0:
                self.set_limit(row, self.rows.limit[row])
        self.weight[0] = OBJECTIVE_WEIGHT
        self.has_target = False
        self.set_excess(0, 0.0)
        if self.incumbent.value < INFINITY:
            self.aim_below(self.incumbent.value)

    def keep_point(self) -> float:
        """Returns its objective."""
        objective = self.lp.offset
        for j in range(self.lp.columns):
            self.point[j] = self.value[2 * j]
            objective += self.lp.cost[j] * self.point[j]
        self.work += self.lp.columns
        return objective

    def aim_below(self, objective: float) -> bool:
        """Make the objective a row. False if there is none to speak of."""
        if self.rows.start[1] == 0:
            return False
        advance = max(self.incumbent.step, MIN_ADVANCE * abs(objective), 10.0 * self.incumbent.min_gain)
        self.has_target = True
        self.set_limit(0, objective - advance - self.lp.offset)
        return self.violated_count > 0

    def set_limit(self, row: int, limit: float) -> None:
        activity = 0.0
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            activity += self.rows.weight[k] * self.value[self.rows.literal[k]]
        self.work += 4 + 2 * (self.rows.start[row + 1] - self.rows.start[row])
        self.set_excess(row, activity - limit)

    def set_excess(self, row: int, excess: float) -> None:
        self.excess[row] = excess
        is_violated = self.violation(row, excess) > 0.0
        if is_violated and self.place[row] == NONE:
            self.violated[self.violated_count], self.place[row] = row, self.violated_count
            self.violated_count += 1
        elif not is_violated and self.place[row] != NONE:
            self.violated_count -= 1
            last = self.violated[self.violated_count]
            self.violated[self.place[row]], self.place[last] = last, self.place[row]
            self.place[row] = NONE

    def violation(self, row: int, excess: float) -> float:
        if excess <= 0.1 * self.rows.tolerance[row]:
            return 0.0
        return float(excess / self.unit[row] + (1.0 if row > 0 else 0.0))

    def step(self, boldness: float) -> None:
        self.steps += 1
        self.best_literal, self.best_gain = NONE, -INFINITY
        for _ in range(min(SAMPLED_ROWS, self.violated_count)):
            self.weigh_moves(self.violated[self.random.below(self.violated_count)])
        self.work += 20
        if self.best_literal != NONE and (self.best_gain > 0.0 or self.random.fraction() < boldness):
            self.lower(self.best_literal, self.best_fall)
        if self.best_gain <= 0.0:
            for k in range(self.violated_count):
                self.weight[self.violated[k]] += 1.0
            self.work += self.violated_count

    def weigh_moves(self, row: int) -> None:
        first, length = self.rows.start[row], self.rows.start[row + 1] - self.rows.start[row]
        offset = weighed = 0
        for k in range(min(length, SAMPLED_ENTRIES)):
            offset = self.random.below(length) if k == 0 or length > SAMPLED_ENTRIES else (offset + 1) % length
            literal = self.rows.literal[first + offset]
            self.work += 3
            if self.value[literal] > self.domain.root[literal]:
                self.weigh_move(literal, self.excess[row] / self.rows.weight[first + offset])
                weighed += 1
                if weighed == SAMPLED_COLUMNS:
                    return

    def weigh_move(self, literal: int, fall: float) -> None:
        if self.domain.integer[literal >> 1]:
            fall = ceil(fall - 1e-9)
        fall = min(fall, self.value[literal] - self.domain.root[literal])
        self.work += 5
        if 0.0 < fall < INFINITY and self.frozen_until[literal] <= self.steps:
            gain = self.gain(literal, -fall) + self.gain(literal ^ 1, fall)
            if gain > self.best_gain:
                self.best_literal, self.best_fall, self.best_gain = literal, fall, gain

    def gain(self, literal: int, change: float) -> float:
        gain = 0.0
        for k in range(self.rows.first_holder[literal], self.rows.first_holder[literal + 1]):
            row, amount = self.rows.holder[k], self.rows.holder_weight[k] * change
            if row == 0 and not self.has_target:
                growth = amount / self.unit[0]
            else:
                growth = self.violation(row, self.excess[row] + amount) - self.violation(row, self.excess[row])
            gain -= self.weight[row] * growth
        self.work += 3 * (self.rows.first_holder[literal + 1] - self.rows.first_holder[literal])
        return gain

    def lower(self, literal: int, fall: float) -> None:
        self.change(literal, -fall)
        self.change(literal ^ 1, fall)
        self.frozen_until[literal ^ 1] = self.steps + TABU + self.random.below(TABU)

    def change(self, literal: int, change: float) -> None:
        self.value[literal] += change
        for k in range(self.rows.first_holder[literal], self.rows.first_holder[literal + 1]):
            row = self.rows.holder[k]
            if row > 0 or self.has_target:
                self.set_excess(row, self.excess[row] + self.rows.holder_weight[k] * change)

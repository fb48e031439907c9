"""Feasibility jump, after Luteberget and Sartor: a local search that needs no relaxation.

It lowers the weighted sum of the rows' violations, one column at a time. A move takes a column of a violated row just
far enough to mend that row. Where no sampled move helps, the weights of the violated rows rise.
"""

import cython
import numpy as np

from farkas.mip.domain import Domain
from farkas.mip.incumbent import Incumbent
from farkas.mip.inequalities import Inequalities
from farkas.mip.ordering import Random
from farkas.mip.relaxation import Relaxation

if not cython.compiled:
    from farkas.constants import NONE
    from farkas.mip.floats import INFINITY, ceil

SAMPLED_ROWS = 3
SAMPLED_COLUMNS = 15
# Steps for which a move may not be undone.
TABU = 3
# The objective only breaks ties: its largest cost weighs this much beside a row's largest coefficient.
OBJECTIVE_WEIGHT = 1e-3


class Jump:
    """`value` holds both literals of each column, and `excess` by how much each inequality is violated, if positive."""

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

    def run(self, work: float) -> None:
        with cython.nogil:
            self.begin()
            while self.violated_count > 0 and self.work < work:
                if self.steps & 63 == 0 and self.lp.should_stop():
                    break
                self.step()
            if self.violated_count == 0:
                for j in range(self.lp.columns):
                    self.point[j] = self.value[2 * j]
                self.incumbent.offer(self.point)

    def begin(self) -> None:
        for j in range(self.lp.columns):
            self.value[2 * j] = min(max(0.0, self.domain.bound[2 * j]), -self.domain.bound[2 * j + 1])
            self.value[2 * j + 1] = -self.value[2 * j]
        for row in range(self.rows.model_count):
            activity, largest = 0.0, 1e-300
            for k in range(self.rows.start[row], self.rows.start[row + 1]):
                activity += self.rows.weight[k] * self.value[self.rows.literal[k]]
                largest = max(largest, self.rows.weight[k])
            self.weight[row] = self.unit[row] = 1.0 / largest
            if row > 0:
                self.shift(row, activity - self.rows.limit[row])
        self.weight[0] *= OBJECTIVE_WEIGHT

    def shift(self, row: int, amount: float) -> None:
        self.excess[row] += amount
        is_violated = self.excess[row] > 0.1 * self.rows.tolerance[row]
        if is_violated and self.place[row] == NONE:
            self.violated[self.violated_count], self.place[row] = row, self.violated_count
            self.violated_count += 1
        elif not is_violated and self.place[row] != NONE:
            self.violated_count -= 1
            last = self.violated[self.violated_count]
            self.violated[self.place[row]], self.place[last] = last, self.place[row]
            self.place[row] = NONE

    def step(self) -> None:
        self.steps += 1
        self.best_literal, self.best_gain = NONE, 0.0
        for _ in range(min(SAMPLED_ROWS, self.violated_count)):
            row = self.violated[self.random.below(self.violated_count)]
            length = self.rows.start[row + 1] - self.rows.start[row]
            for k in range(min(length, SAMPLED_COLUMNS)):
                offset = k if length <= SAMPLED_COLUMNS else self.random.below(length)
                self.weigh_move(row, self.rows.start[row] + offset)
        self.work += 20
        if self.best_literal != NONE:
            self.lower(self.best_literal, self.best_fall)
            return
        for k in range(self.violated_count):
            self.weight[self.violated[k]] += self.unit[self.violated[k]]
        self.work += self.violated_count

    def weigh_move(self, row: int, entry: int) -> None:
        literal = self.rows.literal[entry]
        fall = self.excess[row] / self.rows.weight[entry]
        if self.domain.integer[literal >> 1]:
            fall = ceil(fall - 1e-9)
        fall = min(fall, self.value[literal] - self.domain.bound[literal])
        self.work += 5
        if 0.0 < fall < INFINITY and self.frozen_until[literal] <= self.steps:
            gain = self.gain(literal, -fall) + self.gain(literal ^ 1, fall)
            if gain > self.best_gain:
                self.best_literal, self.best_fall, self.best_gain = literal, fall, gain

    def gain(self, literal: int, change: float) -> float:
        gain = 0.0
        for k in range(self.rows.first_holder[literal], self.rows.first_holder[literal + 1]):
            row, amount = self.rows.holder[k], self.rows.holder_weight[k] * change
            growth = amount if row == 0 else max(self.excess[row] + amount, 0.0) - max(self.excess[row], 0.0)
            gain -= self.weight[row] * growth
        self.work += 2 * (self.rows.first_holder[literal + 1] - self.rows.first_holder[literal])
        return gain

    def lower(self, literal: int, fall: float) -> None:
        self.change(literal, -fall)
        self.change(literal ^ 1, fall)
        self.frozen_until[literal ^ 1] = self.steps + TABU + self.random.below(TABU)

    def change(self, literal: int, change: float) -> None:
        self.value[literal] += change
        for k in range(self.rows.first_holder[literal], self.rows.first_holder[literal + 1]):
            if self.rows.holder[k] > 0:
                self.shift(self.rows.holder[k], self.rows.holder_weight[k] * change)

"""The best solution so far, as the compiled search sees it, and the cutoff that follows from it."""

from collections.abc import Callable

import cython
import numpy as np

from farkas.engine.problem import Problem
from farkas.model.arrays import Floats
from farkas.parameters.search import MIN_GAIN, RELATIVE_GAIN, STEP_NOISE

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, ceil


class Incumbent:
    """The best solution, in one stage's columns.

    Passes candidates to `submit`, which checks them on the original model and returns the best objective so far.

    Nothing at or above `cutoff` is better than the incumbent, and nothing at or above `good_enough` is better by more
    than the gap. A `step` above zero says that the objective is the offset plus a multiple of it. `point` is the last
    candidate that was accepted, and only ever guides heuristics.
    """

    def __init__(self, problem: Problem, submit: Callable[[Floats], float], gap: float, step: float) -> None:
        self.submit, self.gap, self.step = submit, gap, step
        self.columns, self.cost, self.offset = problem.columns, problem.cost, problem.offset
        self.min_gain = float(MIN_GAIN * min(1.0, np.abs(problem.cost).max(initial=0.0) or 1.0))
        self.value = self.cutoff = self.good_enough = INFINITY
        self.point = np.zeros(problem.columns)
        self.has_point = False

    def improve_to(self, value: float) -> None:
        if value >= self.value:
            return
        self.value = value
        margin = self.margin(value)
        self.cutoff = value - margin
        if self.step > 0.0:
            below = self.offset + self.step * (ceil((value - self.offset) / self.step - STEP_NOISE) - 1.0)
            self.cutoff = min(self.cutoff, below + max(margin, STEP_NOISE * self.step))
        self.good_enough = min(self.cutoff, value - self.gap * abs(value))

    def margin(self, value: float) -> float:
        return max(self.min_gain, RELATIVE_GAIN * abs(value))

    def rounded_up(self, bound: float) -> float:
        """The least objective that an integer point can have, given this lower bound."""
        if self.step == 0.0 or abs(bound) == INFINITY:
            return bound
        noise = max(STEP_NOISE, self.margin(bound) / self.step)
        return max(bound, self.offset + self.step * ceil((bound - self.offset) / self.step - noise))

    def offer(self, x: Floats) -> bool:
        """Whether x, with its integers rounded, became the incumbent. Entries past the columns are ignored."""
        objective = self.offset
        for j in range(self.columns):
            objective += self.cost[j] * x[j]
        return objective < self.cutoff and self.check_candidate(x)

    def check_candidate(self, x: Floats) -> bool:
        candidate = np.array(x[: self.columns])
        value = self.submit(candidate)
        if value >= self.value:
            return False
        self.point, self.has_point = candidate, True
        self.improve_to(value)
        return True

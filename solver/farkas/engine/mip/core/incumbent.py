"""The best solution so far, as the compiled search sees it, and the cutoff that follows from it."""

from collections.abc import Callable

import cython
import numpy as np

from farkas.engine.mip.settings import Settings
from farkas.engine.problem import Problem
from farkas.model.arrays import Floats
from farkas.parameters.search import MAX_GAIN, MIN_GAIN, OBJECTIVE_NOISE, RELATIVE_GAIN, STEP_NOISE

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY, ceil


class Incumbent:
    """The best solution, in one stage's columns.

    Passes candidates to `submit`, which checks them on the original model and returns the best objective so far.

    Nothing at or above `cutoff` is better than the incumbent, and nothing at or above `good_enough` is better by more
    than the gap. A `step` above zero says that the objective is the offset plus a multiple of it. `point` is the last
    candidate that was accepted, and only ever guides heuristics.

    While `is_strict`, the objective's `constant` may narrow the gap but not widen it, so that a far origin does not
    make every solution good enough.

    A `value` at the `ceiling` is the user's cutoff and no solution's, so it gives no gap and lies on no step.
    """

    def __init__(self, problem: Problem, submit: Callable[[Floats], float], settings: Settings, step: float) -> None:
        self.submit, self.step, self.ceiling = submit, step, settings.ceiling
        self.gap, self.absolute_gap = settings.options.mip_gap, settings.options.mip_gap_abs
        self.constant, self.is_strict = settings.constant, True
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
            noise = STEP_NOISE if value < self.ceiling else 0.0
            below = self.offset + self.step * (ceil((value - self.offset) / self.step - noise) - 1.0)
            self.cutoff = min(self.cutoff, below + self.step_noise(value))
        self.set_good_enough()

    def set_good_enough(self) -> None:
        size = abs(self.value + self.constant)
        gap = max(self.absolute_gap, self.gap * (min(size, abs(self.value)) if self.is_strict else size))
        self.good_enough = min(self.cutoff, self.value - gap) if self.value < self.ceiling else self.cutoff

    def relax_gap(self) -> None:
        """From now on allow the whole gap that was asked for, though a large constant may make it wide."""
        self.is_strict = False
        if self.value < INFINITY:
            self.set_good_enough()

    def margin(self, value: float) -> float:
        return max(self.min_gain, min(RELATIVE_GAIN * abs(value), MAX_GAIN), OBJECTIVE_NOISE * abs(value))

    def step_noise(self, value: float) -> float:
        """How far an objective may lie from a multiple of the step by rounding alone."""
        return max(STEP_NOISE * self.step, self.margin(value), OBJECTIVE_NOISE * abs(self.offset))

    def rounded_up(self, bound: float) -> float:
        """The least objective that an integer point can have, given this lower bound."""
        if self.step == 0.0 or abs(bound) == INFINITY:
            return bound
        noise = self.step_noise(bound) / self.step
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

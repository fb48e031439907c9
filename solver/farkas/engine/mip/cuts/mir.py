"""Mixed-integer rounding of a knapsack, with Marchand and Wolsey's search for the divisor and the complements.

Divide Σ weight·t ≤ limit by δ, and let f be the fraction of the limit. Then

    Σ over integers (⌊w⌋ + max(0, w − ⌊w⌋ − f) / (1 − f))·t  +  Σ over the rest w / (1 − f)·t  ≤  ⌊limit⌋.

The coefficients are continuous in w, so a rounding error in a weight stays a rounding error in the cut.
"""

import cython
import numpy as np

from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.parameters.cuts import (
    FINEST_STEP,
    LARGEST_LIMIT,
    MAX_COMPLEMENTS,
    MAX_DEVIATIONS,
    MAX_DIVISORS,
    MIN_FRACTION,
    MIN_STEPPING,
    STEP_NOISE,
    WHOLE_WEIGHT,
)
from farkas.parameters.propagation import INTEGRALITY

if not cython.compiled:
    from farkas.engine.mip.cuts.pool import LATTICE
    from farkas.engine.support.floats import INFINITY, floor


def rounded_weight(weight: float, fraction: float) -> float:
    """Measured down from the next whole number, which keeps every digit of a tiny negative weight."""
    whole = floor(weight)
    return max(whole, whole + 1.0 - (whole + 1.0 - weight) / (1.0 - fraction))


class Mir:
    """Complemented mixed-integer rounding (c-MIR).

    `inner` lists the integer terms that are above zero at the optimum: they alone make the violation.
    """

    def __init__(self, knapsack: Knapsack) -> None:
        self.knapsack = knapsack
        self.inner, self.tried = np.zeros(knapsack.lp.variables, np.int32), np.zeros(MAX_DIVISORS)
        self.inner_count = 0
        self.continuous_value = self.continuous_norm = self.divisor = self.best = 0.0

    def start(self) -> bool:
        """Take in a new knapsack. False if none of its integers is fractional enough to cut."""
        self.continuous_value = self.continuous_norm = self.best = 0.0
        for k in range(self.knapsack.integers):
            self.continuous_value += self.knapsack.weight[k] * self.knapsack.value[k]
            self.continuous_norm += self.knapsack.weight[k] * self.knapsack.weight[k]
        self.inner_count, fractional = 0, False
        for k in range(self.knapsack.integers, self.knapsack.count):
            value = self.knapsack.value[k]
            if value > INTEGRALITY or self.knapsack.is_free[k]:
                self.inner[self.inner_count] = k
                self.inner_count += 1
                fractional = fractional or abs(value - floor(value + 0.5)) > INTEGRALITY
        return fractional

    def search(self) -> None:
        """Improve on `best` and `divisor`, and leave the knapsack complemented to suit."""
        count, largest = 0, 0.0
        for k in range(self.inner_count):
            size = abs(self.knapsack.weight[self.inner[k]])
            largest = max(largest, size)
            if count < MAX_DIVISORS and size > 1e6 * self.knapsack.noise and self.is_new(size, count):
                self.tried[count] = size
                count += 1
                self.consider(size)
        self.consider(largest + 1.0)
        if self.best == 0.0:
            return
        divisor = self.divisor
        for _ in range(3):
            divisor *= 0.5
            self.consider(divisor)
        for k in range(min(self.inner_count, MAX_COMPLEMENTS)):
            term = self.inner[k]
            if self.knapsack.span[term] < INFINITY:
                self.knapsack.complement(term)
                if not self.consider(self.divisor):
                    self.knapsack.complement(term)

    def round_to_lattice(self) -> bool:
        """Where the integer terms move in steps and the limit lies between two, divide by the step.

        That cut says all there is to say of their sum, however shallow it is. Returns whether there is a step.
        """
        stepping = self.knapsack.count - self.knapsack.integers
        if stepping < MIN_STEPPING or self.knapsack.continuous_count > MAX_DEVIATIONS:
            return False
        step = self.common_step()
        if step > 0.0 and self.consider(step):
            self.submit(LATTICE)
        self.best = 0.0
        return step > 0.0

    def common_step(self) -> float:
        """The greatest common divisor of the integers' weights, or zero if that is tiny beside them.

        The lightest is left out: it may be a slack that presolve has found to be whole.
        """
        step, lightest = 0.0, abs(self.knapsack.weight[self.knapsack.integers])
        for k in range(self.knapsack.integers + 1, self.knapsack.count):
            size = max(abs(self.knapsack.weight[k]), lightest)
            lightest = min(abs(self.knapsack.weight[k]), lightest)
            finest = FINEST_STEP * max(size, step)
            while size > STEP_NOISE * finest:
                if size < finest:
                    return 0.0
                step, size = size, abs(step - size * floor(step / size + 0.5))
        self.knapsack.pool.work += 6 * self.knapsack.count
        return step

    def is_new(self, divisor: float, count: int) -> bool:
        for k in range(count):
            if abs(self.tried[k] - divisor) <= 1e-6 * divisor:
                return False
        return True

    def consider(self, divisor: float) -> bool:
        """Whether this divisor gives the best cut so far, by the square of its efficacy."""
        scale = 1.0 / divisor
        limit = self.knapsack.limit * scale
        fraction = limit - floor(limit)
        if not MIN_FRACTION <= fraction <= 1.0 - MIN_FRACTION or abs(limit) > LARGEST_LIMIT:
            return False
        stretch = scale / (1.0 - fraction)
        violation = self.continuous_value * stretch - floor(limit)
        for k in range(self.inner_count):
            term = self.inner[k]
            weight = self.knapsack.weight[term] * scale
            if self.knapsack.is_free[term] and abs(weight - floor(weight + 0.5)) > WHOLE_WEIGHT * abs(weight):
                return False  # Only a whole weight may stand on a term that can be negative.
            violation += rounded_weight(weight, fraction) * self.knapsack.value[term]
        self.knapsack.pool.work += 10 + 4 * self.inner_count
        if violation <= 1e2 * INTEGRALITY:
            return False
        norm = self.continuous_norm * stretch * stretch
        for k in range(self.knapsack.integers, self.knapsack.count):
            coefficient = rounded_weight(self.knapsack.weight[k] * scale, fraction)
            norm += coefficient * coefficient
        self.knapsack.pool.work += 3 * (self.knapsack.count - self.knapsack.integers)
        if violation * violation <= 1.001 * self.best * norm or norm == 0.0:
            return False
        self.best, self.divisor = violation * violation / norm, divisor
        return True

    def submit(self, kind: int) -> bool:
        if self.best == 0.0:
            return False
        scale = 1.0 / self.divisor
        limit = self.knapsack.limit * scale
        fraction = limit - floor(limit)
        for k in range(self.knapsack.integers):
            self.knapsack.coefficient[k] = self.knapsack.weight[k] * scale / (1.0 - fraction)
        for k in range(self.knapsack.integers, self.knapsack.count):
            self.knapsack.coefficient[k] = rounded_weight(self.knapsack.weight[k] * scale, fraction)
        return self.knapsack.submit(floor(limit), kind)

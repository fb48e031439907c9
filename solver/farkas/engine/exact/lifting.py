"""The inner loop of Dixon's method, which finds the solution of Bx = b as a number in base p, a digit at a time.

With r = b at first: the next digit is B⁻¹r modulo p, and then r becomes (r − B·digit) / p, an exact division.
Entries of B and r may be of any size. They are held as limbs, the coefficients of the powers of p.
"""

from typing import TypeAlias

import cython
import numpy as np
from numpy.typing import NDArray

from farkas.monitor.monitor import Monitor

if not cython.compiled:
    MODULUS = 2038074743

# The square of this prime fits in 63 bits. Unlike 2³¹ − 1, it is nobody's big-M, which would vanish modulo itself.
PRIME = MODULUS

Longs: TypeAlias = NDArray[np.int64]


class Lifting:
    """Dixon's p-adic lifting over a recorded elimination.

    Each row of `steps` is (target, source, factor): adding factor·v[source] to v[target], in turn, applies B⁻¹.

    Each row of `entries` is (row, column, limb, value) of B. `residual` holds b by limb and then by row; it has at
    least one limb more than any entry, and is overwritten.
    """

    def __init__(self, steps: Longs, entries: Longs, residual: Longs) -> None:
        self.steps, self.entries, self.residual = steps, entries, residual
        self.limbs, self.size = residual.shape

    def fill(self, digits: Longs, monitor: Monitor) -> bool:
        """Write the next digits, one to a row. False if the monitor stopped it."""
        for k in range(digits.shape[0]):
            if monitor.should_stop():
                return False
            self.solve_modulo(digits[k])
            self.subtract(digits[k])
            self.shift()
        return True

    def solve_modulo(self, digit: Longs) -> None:
        for i in range(self.size):
            digit[i] = (self.residual[0, i] % MODULUS + MODULUS) % MODULUS
        for k in range(self.steps.shape[0]):
            target = self.steps[k, 0]
            digit[target] = (digit[target] + self.steps[k, 2] * digit[self.steps[k, 1]]) % MODULUS

    def subtract(self, digit: Longs) -> None:
        for k in range(self.entries.shape[0]):
            i = self.entries[k, 0]
            limb = self.entries[k, 2]
            product = self.entries[k, 3] * digit[self.entries[k, 1]]
            carry = product // MODULUS
            self.residual[limb, i] -= product - carry * MODULUS
            self.residual[limb + 1, i] -= carry

    def shift(self) -> None:
        for i in range(self.size):
            self.residual[1, i] += self.residual[0, i] // MODULUS
            for limb in range(1, self.limbs):
                self.residual[limb - 1, i] = self.residual[limb, i]
            self.residual[self.limbs - 1, i] = 0

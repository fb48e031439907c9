"""One pass over the rows of B⁻¹ that finds how far every cost and every limit can move.

Let ρ be the row for position p, and α = ρᵀ·[A −I]. Raising row i's active limit by t moves p's variable by t·ρᵢ, which
must stay within its bounds. Raising that variable's cost by t moves each reduced cost by −t·αⱼ, which must keep its
sign. So the same solve serves both kinds of range.
"""

import cython
import numpy as np

from farkas.engine.simplex.simplex import Simplex
from farkas.parameters.analysis import RATE_NOISE, VISIBLE_RATE

if not cython.compiled:
    from math import fabs

    from farkas.model.constants import FREE

NO_ROOM = 1e-200  # In place of zero, so that its inverse is finite.


class RangeSweep:
    """The ratio tests of all the ranges at once.

    `rise` and `fall` hold the inverse of the longest scaled step: a basic column's cost, or a nonbasic row's limit.

    Inverses turn the search for the least room / rate into one for the largest product, which needs no division.
    """

    def __init__(self, simplex: Simplex) -> None:
        self.state, self.row, self.unit = simplex.state, simplex.driver.row, simplex.unit
        self.rise, self.fall, self.tightness = np.zeros((3, self.state.variables))

    def run(self) -> bool:
        """False if the monitor stopped it."""
        finished = True
        with cython.nogil:
            self.measure_reduced_costs()
            for position in range(self.state.rows):
                if position & 15 == 15 and self.state.monitor.should_stop():
                    finished = False
                    break
                self.row.solve(position)
                self.limit_rows(position)
                if self.state.basic[position] < self.state.columns:
                    self.row.price(self.row.multipliers)
                    self.limit_cost(self.state.basic[position])
        return finished

    def measure_reduced_costs(self) -> None:
        for j in range(self.state.variables):
            move = self.state.move[j]
            self.tightness[j] = move / max(move * self.state.reduced_cost[j], NO_ROOM)

    def limit_rows(self, position: int) -> None:
        value = self.state.basic_value[position]
        above = 1.0 / max(self.state.basic_upper[position] - value, NO_ROOM)
        below = 1.0 / max(value - self.state.basic_lower[position], NO_ROOM)
        visible = VISIBLE_RATE / self.unit[self.state.basic[position]]
        for k in range(self.row.multipliers.count):
            i = self.row.multipliers.index[k]
            j = self.state.columns + i
            rate = self.row.multipliers.value[i]
            if fabs(rate) > RATE_NOISE or fabs(rate) > visible * self.unit[j]:
                self.rise[j] = max(self.rise[j], max(rate * above, -rate * below))
                self.fall[j] = max(self.fall[j], max(rate * below, -rate * above))

    def limit_cost(self, column: int) -> None:
        rise, fall = 0.0, 0.0
        visible = VISIBLE_RATE / self.unit[column]
        for k in range(self.row.count):
            j, rate = self.row.index[k], self.row.value[k]
            pressure = rate * self.tightness[j]
            free = self.state.has_free and self.state.status[j] == FREE
            if (pressure > rise or -pressure > fall or free) and fabs(rate) > min(RATE_NOISE, visible * self.unit[j]):
                rise = 1.0 / NO_ROOM if free else max(rise, pressure)
                fall = 1.0 / NO_ROOM if free else max(fall, -pressure)
        self.rise[column], self.fall[column] = rise, fall

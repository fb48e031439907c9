"""Crossover's pivots: from an optimal point and its duals, anywhere in their optimal faces, to an optimal basis.

A basic variable must have a reduced cost of zero, and a nonbasic one must rest on a bound. Each variable that breaks
its rule is *pushed* until it keeps it, or until another variable blocks the way and the two change places. Neither kind
of push changes the objective, and each settles one variable for good. See Bixby and Saltzman, "Recovering an optimal LP
basis from an interior point solution" (1994).
"""

import cython

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex.simplex import Simplex
from farkas.model.arrays import Floats, Ints
from farkas.parameters.interior import HUGE_INVERSE, MAX_REPAIRS, PUSH_PIVOT, PUSH_TOLERANCE
from farkas.parameters.simplex import PIVOT_DISAGREEMENT

if not cython.compiled:
    from math import fabs, inf

    from farkas.model.constants import AT_LOWER, AT_UPPER, BASIC, CONTINUE, NONE


class Pusher:
    """The pushes, on a simplex's basis and in its scaled units.

    `point` and `dual`, the reduced costs, are complementary: a variable with a reduced cost is on the bound that it
    leans on. The state's own values are not kept; the simplex computes them from the final basis.
    """

    def __init__(self, simplex: Simplex, point: Floats, dual: Floats) -> None:
        self.simplex, self.state, self.row = simplex, simplex.state, simplex.driver.row
        self.point, self.dual = point, dual
        self.column = SparseVector(simplex.rows)
        self.step = 0.0
        self.dual_pushes = self.primal_pushes = self.repairs = 0

    def run(self, order: Ints, iteration_limit: int) -> int:
        """`order` lists the variables, the likeliest to be basic first. Returns CONTINUE unless a limit ended it."""
        status = CONTINUE
        with cython.nogil:
            self.simplex.begin(iteration_limit)
            self.state.factorize()
            while status == CONTINUE and self.repair():
                status = self.state.check_limits()
            for k in range(self.state.variables - 1, -1, -1):
                j = order[k]
                if status == CONTINUE and self.state.status[j] == BASIC and self.dual[j] != 0.0:
                    status = self.push_dual(j)
            for k in range(self.state.variables):
                j = order[k]
                if status == CONTINUE and self.state.status[j] != BASIC and self.point[j] != self.resting_place(j):
                    status = self.push_primal(j)
            for j in range(self.state.variables):
                if self.state.status[j] != BASIC:
                    self.state.place(j, AT_UPPER if self.resting_place(j) == self.state.upper[j] else AT_LOWER)
        return self.simplex.end(status)

    def repair(self) -> bool:
        """If B⁻¹ has a huge entry, pivot on it, which brings a row's variable in and the basis further from singular.

        A solve with random numbers shows the row of B⁻¹ to look in.
        """
        for i in range(self.state.rows):
            self.column.value[i] = self.state.random() - 0.5
        self.column.reindex()
        self.state.factors.ftran(self.column, for_update=False)
        position = largest_place(self.column, HUGE_INVERSE)
        if position == NONE:
            return False
        self.row.solve(position)
        row = largest_place(self.row.multipliers, HUGE_INVERSE)
        if row == NONE or self.state.status[self.state.columns + row] == BASIC:
            return False
        self.state.place(self.state.basic[position], AT_LOWER)
        self.state.make_basic(self.state.columns + row, position)
        self.state.factorize()
        self.repairs += 1
        return self.repairs < MAX_REPAIRS

    def resting_place(self, j: int) -> float:
        """The nearer bound, or zero if there is none."""
        lower: float = self.state.lower[j]
        upper: float = self.state.upper[j]
        if lower == -inf and upper == inf:
            return 0.0
        return lower if self.point[j] - lower <= upper - self.point[j] else upper

    def push_dual(self, j: int) -> int:
        """Move the duals along the pivot row of basic variable j, until its reduced cost is zero."""
        status = self.state.check_limits()
        if status != CONTINUE:
            return status
        position = self.state.position[j]
        self.row.solve(position)
        self.row.price(self.row.multipliers)
        entering = self.dual_ratio_test(j)
        if entering != NONE:
            self.solve_column(entering)
            if not self.pivots_agree(position, entering):
                self.state.factorize()
                return self.push_dual(j) if self.state.status[j] == BASIC else CONTINUE
        if self.step != 0.0:
            for k in range(self.row.count):
                i = self.row.index[k]
                if self.state.status[i] != BASIC:
                    dual = self.dual[i] - self.step * self.row.value[k]
                    self.dual[i] = dual if self.may_lean(i, dual) else 0.0
        self.dual[j] -= self.step
        self.dual_pushes += 1
        if entering != NONE:
            self.dual[entering] = 0.0
            self.exchange(position, entering)
        return CONTINUE

    def may_lean(self, j: int, dual: float) -> bool:
        return self.point[j] == (self.state.lower[j] if dual > 0.0 else self.state.upper[j])  # type: ignore[no-any-return]

    def dual_ratio_test(self, j: int) -> int:
        """Harris's two passes. Sets `step`, and returns the variable that blocks it, if any."""
        way, reach = 1.0 if self.dual[j] > 0.0 else -1.0, fabs(self.dual[j])
        for k in range(self.row.count):
            i, fall = self.row.index[k], way * self.row.value[k]
            if fabs(fall) > PUSH_PIVOT and self.state.status[i] != BASIC and not self.may_lean(i, -fall):
                reach = min(reach, (fabs(self.dual[i]) + PUSH_TOLERANCE) / fabs(fall))
        self.step, entering, largest = self.dual[j], NONE, PUSH_PIVOT
        self.state.own_work += 6 * self.row.count
        if reach == fabs(self.dual[j]):
            return NONE
        for k in range(self.row.count):
            i, fall = self.row.index[k], way * self.row.value[k]
            is_near = fabs(fall) > largest and fabs(self.dual[i]) <= reach * fabs(fall)
            if is_near and self.state.status[i] != BASIC and not self.may_lean(i, -fall):
                self.step, entering, largest = way * fabs(self.dual[i] / fall), i, fabs(fall)
        return entering

    def push_primal(self, j: int) -> int:
        """Move nonbasic variable j to its resting place, and the basic variables with it."""
        status = self.state.check_limits()
        if status != CONTINUE:
            return status
        self.solve_column(j)
        place = self.resting_place(j)
        position = self.primal_ratio_test(place - self.point[j])
        if position != NONE:
            self.row.solve(position)
            if not self.pivots_agree(position, j):
                self.state.factorize()
                return CONTINUE if self.state.status[j] == BASIC else self.push_primal(j)
        for k in range(self.column.count):
            i = self.column.index[k]
            value = self.point[self.state.basic[i]] - self.step * self.column.value[i]
            self.point[self.state.basic[i]] = max(self.state.basic_lower[i], min(self.state.basic_upper[i], value))
        self.primal_pushes += 1
        if position == NONE:
            self.point[j] = place
        else:
            self.point[j] += self.step
            self.point[self.state.basic[position]] = self.resting_place(self.state.basic[position])
            self.exchange(position, j)
        return CONTINUE

    def primal_ratio_test(self, distance: float) -> int:
        """Harris's two passes. Sets `step`, and returns the position that blocks it, if any."""
        way, reach = 1.0 if distance > 0.0 else -1.0, fabs(distance)
        for k in range(self.column.count):
            i = self.column.index[k]
            fall = way * self.column.value[i]
            if fabs(fall) > PUSH_PIVOT:
                reach = min(reach, (self.room(i, fall) + PUSH_TOLERANCE) / fabs(fall))
        self.step, position, largest = distance, NONE, PUSH_PIVOT
        self.state.own_work += 8 * self.column.count
        if reach == fabs(distance):
            return NONE
        for k in range(self.column.count):
            i = self.column.index[k]
            fall = way * self.column.value[i]
            if fabs(fall) > largest and self.room(i, fall) <= reach * fabs(fall):
                self.step, position, largest = way * self.room(i, fall) / fabs(fall), i, fabs(fall)
        return position

    def room(self, position: int, fall: float) -> float:
        value = self.point[self.state.basic[position]]
        room: float = (
            value - self.state.basic_lower[position] if fall > 0.0 else self.state.basic_upper[position] - value
        )
        return room

    def solve_column(self, j: int) -> None:
        self.column.clear()
        self.state.matrix.add_to(self.column, j, 1.0)
        self.state.factors.ftran(self.column, for_update=True)

    def pivots_agree(self, position: int, entering: int) -> bool:
        """Fresh factors are as good as they get, so their word is taken."""
        from_row = self.state.matrix.dot(entering, self.row.multipliers.value)
        error = fabs(from_row - self.column.value[position])
        return self.state.factors.updates == 0 or error <= PIVOT_DISAGREEMENT * fabs(from_row)

    def exchange(self, position: int, entering: int) -> int:
        if self.column.value[position] != 0.0:
            self.state.exchange(position, entering, AT_LOWER, self.column.value[position])
        if self.state.wants_refactoring():
            self.state.factorize()
        return 0


def largest_place(vector: SparseVector, floor: float) -> int:
    """Where the entry of the largest size is, or NONE if that is not above the floor."""
    place = NONE
    for k in range(vector.count):
        if fabs(vector.value[vector.index[k]]) > floor:
            place, floor = vector.index[k], fabs(vector.value[vector.index[k]])
    return place

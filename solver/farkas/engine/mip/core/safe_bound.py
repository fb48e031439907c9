"""A lower bound that holds however inexact the simplex was: Neumaier and Shcherbina's safe dual bound.

For any multipliers y at all, and d = c − Aᵀy, every point within the rows' limits and the columns' bounds has

    c·x = y·Ax + d·x ≥ Σ yᵢ·limitᵢ + Σ dⱼ·boundⱼ,

where each y and d takes the lower side if it is positive, and the upper if it is negative. The sum is made from the
unscaled rows and the true costs, so cost shifts, perturbation and worn factors can only make it weak. Its rounding
error is subtracted. With c = 0, a sum above zero proves that there is no point.

One case cannot be settled in floating point: a tiny d on a column with no bound in its way. The column is then charged
for as far as any one row could push it. If d is mere rounding error, it is charged only for its own size, even where it
has a bound that is far away. The proofs of `farkas.proof` assume nothing.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.rows import Rows
from farkas.engine.problem import Problem
from farkas.engine.simplex.simplex import Simplex
from farkas.model.arrays import Floats
from farkas.parameters.search import DUAL_NOISE, DUAL_NOISE_FLOOR, DUAL_ROUNDING, NEAR_BOUND, SUM_ERROR

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY


def reach_of(problem: Problem) -> Floats:
    """How far one row could push each column, with the others at their finite bounds."""
    extents = np.abs([problem.lower, problem.upper])
    limits = np.abs([problem.row_lower, problem.row_upper])
    owners, sizes = problem.entry_columns(), np.abs(problem.value)
    terms = sizes * extents.max(axis=0, initial=0.0, where=extents < np.inf)[owners]
    row_sizes = np.bincount(problem.index, terms, problem.rows) + limits.max(axis=0, initial=0.0, where=limits < np.inf)
    reach = np.zeros(problem.columns)
    with np.errstate(over="ignore"):  # Through a tiny enough entry a row can push a column without end.
        np.maximum.at(reach, owners, row_sizes[problem.index] / sizes)
    return reach


class SafeBound:
    """The dual sum of the simplex's last run.

    `reduced_cost` is d, and `size` sums the magnitudes of each d's terms. `row_part` is Σ y·limit less its error.
    """

    def __init__(self, simplex: Simplex, rows: Rows, domain: Domain, problem: Problem) -> None:
        self.simplex, self.rows, self.domain, self.cost = simplex, rows, domain, problem.cost
        self.columns, self.reach = problem.columns, reach_of(problem)
        self.multipliers = np.zeros(rows.capacity)
        self.reduced_cost, self.size = np.zeros(self.columns), np.zeros(self.columns)
        self.row_part = self.cost_unit = self.work = 0.0

    def sum_rows(self, is_infeasible: bool) -> None:
        """Sum the rows with the duals, or with the Farkas multipliers and no costs."""
        if is_infeasible:
            self.simplex.copy_multipliers(self.multipliers)
        else:
            self.simplex.copy_duals(self.multipliers)
        weight = 0.0 if is_infeasible else 1.0
        self.cost_unit = weight * self.simplex.cost_unit
        for j in range(self.columns):
            self.reduced_cost[j] = weight * self.cost[j]
            self.size[j] = abs(self.reduced_cost[j])
        total = magnitude = 0.0
        for i in range(self.rows.count):
            y = self.multipliers[i]
            limit = self.rows.lower[i] if y > 0.0 else self.rows.upper[i]
            if y != 0.0 and abs(limit) < INFINITY:
                total += y * limit
                magnitude += abs(y * limit)
                self.subtract_row(i, y)
        self.row_part = total - SUM_ERROR * magnitude
        self.work += self.rows.count + self.columns

    def subtract_row(self, row: int, y: float) -> None:
        begin, end = self.rows.start[row], self.rows.start[row + 1]
        for k in range(begin, end):
            j, term = self.rows.index[k], y * self.rows.value[k]
            self.reduced_cost[j] -= term
            self.size[j] += abs(term)
        self.work += end - begin

    def is_within(self, column: int, share: float, floor: float) -> bool:
        """Whether a reduced cost is at most a share of its terms, plus an amount in the scaled problem."""
        excess = abs(self.reduced_cost[column]) - share * self.size[column]
        return bool(excess * self.simplex.unit[column] <= floor * self.cost_unit)

    def far_bound(self, column: int, bound: float) -> float:
        """What to charge in place of a literal's far or absent lower bound."""
        own_size = 1.0 + 2.0 * abs(self.simplex.value(column))
        if self.is_within(column, DUAL_ROUNDING, DUAL_ROUNDING):
            return max(bound, -own_size)
        if bound == -INFINITY and self.is_within(column, DUAL_NOISE, DUAL_NOISE_FLOOR):
            return float(-own_size - self.reach[column])
        return bound

    def total(self) -> float:
        """The bound on cost·x under the domain's bounds, or −∞."""
        total, magnitude = self.row_part, 0.0
        for j in range(self.columns):
            d = self.reduced_cost[j]
            bound = self.domain.bound[2 * j + (d < 0.0)]
            if d == 0.0 and bound == -INFINITY:
                continue
            if bound < -NEAR_BOUND:
                bound = self.far_bound(j, bound)
                if bound == -INFINITY:
                    return -INFINITY
            total += abs(d) * bound
            magnitude += self.size[j] * abs(bound)
        self.work += self.columns
        return total - SUM_ERROR * magnitude

    def sure_cost(self, column: int) -> float:
        """A reduced cost that `total` counted at the column's bound, shrunk by its error; or zero."""
        d: float = self.reduced_cost[column]
        if self.is_within(column, DUAL_NOISE, DUAL_NOISE_FLOOR):
            return 0.0
        error: float = SUM_ERROR * self.size[column]
        return d - error if d > 0.0 else d + error

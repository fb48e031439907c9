"""Implied integers: the objective, and columns such as a makespan, that move in even steps.

A column with a cost ends up against its bound or one of its rows. If those rows hold nothing else but integers, then
it is a multiple of the step that their numbers share, and may as well be an integer that counts such steps. So may a
column that an equation makes a sum of integers. Branching on the count settles what no number of branchings on the
other columns would.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from farkas.engine.mip.reformulation.lattice import as_fraction, common_step
from farkas.engine.presolve import Presolved
from farkas.engine.problem import Problem
from farkas.model.arrays import Floats, Ints, Mask
from farkas.parameters.reformulation import (
    DECIMAL_SCALES,
    FINEST_COLUMN_STEP,
    LARGEST_COUNT,
    LARGEST_DENOMINATOR,
    MAX_DISTINCT_AMOUNTS,
    MAX_IMPLIED_INTEGERS,
)


def objective_step(problem: Problem) -> float:
    """A number of which cost·x is a multiple at every integer point, or 0."""
    if problem.cost[problem.integer == 0].any():
        return 0.0
    return _step(problem.cost) if problem.cost.any() else 1.0


def _step(amounts: Floats) -> float:
    """The largest number of which all are multiples, or 0."""
    amounts = np.unique(abs(amounts))
    for scale in DECIMAL_SCALES:
        whole = np.round(amounts * scale)
        if whole[-1] < (2**53 if scale == 1 else 1e14) and (whole / scale == amounts).all():
            return float(np.gcd.reduce(whole.astype(np.int64))) / scale
    step = Fraction(0)
    for amount in amounts.tolist():
        fraction = as_fraction(amount) if len(amounts) <= MAX_DISTINCT_AMOUNTS else None
        if fraction is None or (step := common_step([step, fraction])).denominator > LARGEST_DENOMINATOR:
            return 0.0
    return float(step)


@dataclass(frozen=True, eq=False, slots=True)
class Rescaled:
    """A presolved problem in which each column counts in its `unit`."""

    presolved: Presolved
    problem: Problem
    unit: Floats

    @property
    def kept_columns(self) -> Ints:
        return self.presolved.kept_columns

    def restore_point(self, x: Floats) -> Floats:
        return self.presolved.restore_point(x * self.unit)

    def reduce_point(self, x: Floats) -> Floats:
        return self.presolved.reduce_point(x) / self.unit


def with_implied_integers(presolved: Presolved) -> Presolved | Rescaled:
    """Sums go first, since the other kind may rest on them, as a makespan does on the machines' loads."""
    problem, unit = presolved.problem, np.ones(presolved.problem.columns)
    for find in (_Entries.steps_of_sums, _Entries.steps_at_optimum):
        steps = find(_Entries(problem))
        if steps.any():
            problem, unit = _counted(problem, steps), unit * np.where(steps > 0, steps, 1.0)
    return presolved if problem is presolved.problem else Rescaled(presolved, problem, unit)


def _counted(problem: Problem, steps: Floats) -> Problem:
    counts, unit = steps > 0, np.where(steps > 0, steps, 1.0)
    lower, upper = problem.lower / unit, problem.upper / unit
    return replace(
        problem,
        value=problem.value * np.repeat(unit, np.diff(problem.start)),
        cost=problem.cost * unit,
        lower=np.where(counts, np.ceil(lower - 1e-6 - 1e-12 * abs(lower)), lower),
        upper=np.where(counts, np.floor(upper + 1e-6 + 1e-12 * abs(upper)), upper),
        integer=problem.integer | counts,
    )


class _Entries:
    """The matrix entry by entry. Each method gives every column's step, or 0 where that would say nothing new."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.rows = problem, problem.index
        self.columns = problem.entry_columns()
        is_continuous = problem.integer[self.columns] == 0
        company = np.bincount(self.rows[is_continuous], minlength=problem.rows)[self.rows] - is_continuous
        self.is_among_integers = company == 0
        self.may_count = problem.quantities()

    def steps_of_sums(self) -> Floats:
        limits = self.problem.row_lower[self.rows]
        defining = self.is_among_integers & (limits == self.problem.row_upper[self.rows]) & self.may_count[self.columns]
        entries = np.flatnonzero(defining)
        defining[entries[1:][self.columns[entries[1:]] == self.columns[entries[:-1]]]] = False  # One row is enough.
        return self._steps(defining, limits, np.zeros(self.problem.columns))

    def steps_at_optimum(self) -> Floats:
        problem = self.problem
        pull = problem.cost[self.columns] * problem.value
        limits = np.where(pull > 0, problem.row_lower[self.rows], problem.row_upper[self.rows])
        blocking = (pull != 0) & np.isfinite(limits) & self.may_count[self.columns]
        blocking &= ~np.isin(self.columns, self.columns[blocking & ~self.is_among_integers])
        return self._steps(blocking, limits, np.where(problem.cost > 0, problem.lower, problem.upper))

    def _steps(self, chosen: Mask, limits: Floats, bounds: Floats) -> Floats:
        """Given that a column stands on its entry of `bounds`, or has one of its `chosen` rows on its limit."""
        value, steps = self.problem.value, np.zeros(self.problem.columns)
        candidates = np.unique(self.columns[chosen])
        for j in candidates.tolist() if len(candidates) <= MAX_IMPLIED_INTEGERS else ():
            own = np.flatnonzero(chosen & (self.columns == j))
            weight = np.bincount(self.rows[own], value[own], self.problem.rows)[self.rows]
            others = (weight != 0) & (self.columns != j)
            stops = np.append(limits[own] / value[own], bounds[j])
            step = _column_step(value[others] / weight[others], stops[np.isfinite(stops)])
            if not self.problem.integer[j] or (step > 1 and step.is_integer()):
                steps[j] = step
        return steps


def _column_step(moves: Floats, stops: Floats) -> float:
    """Of a column that is at one of the `stops` while the integers are zero, and that each of them `moves` so far."""
    if len(moves) == 0:
        return 0.0
    step = _step(np.concatenate((moves, stops)))
    return step if step >= max(FINEST_COLUMN_STEP * abs(moves).max(), abs(stops).max() / LARGEST_COUNT) else 0.0

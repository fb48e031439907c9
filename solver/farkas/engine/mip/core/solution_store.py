"""Whether a point is a solution of the problem as it was given, before any presolve."""

import math
from dataclasses import replace

import numpy as np

from farkas.engine.lp import solve_lp
from farkas.engine.problem import Problem
from farkas.engine.recentring import recentred
from farkas.model.arrays import Floats, Mask
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.parameters.reformulation import FAR
from farkas.parameters.search import ACCEPTABLE_VIOLATION, CLEAN_VIOLATION, LARGEST_QUANTITY, ROUNDING


class SolutionStore:
    """The check of candidate points.

    Keeps the best solution, `x`, and its objective, `value`, which may start as a value to beat.
    """

    def __init__(self, problem: Problem, monitor: Monitor, value: float = math.inf) -> None:
        self.problem, self.monitor, self.value = problem, monitor, value
        self.x: Floats | None = None
        self.whole = problem.integer != 0
        self.matrix = problem.matrix()
        self.sizes = abs(self.matrix)
        largest = np.zeros(problem.rows)
        np.maximum.at(largest, problem.index, self.sizes.data)
        self.unit = np.where((largest > 0) & (largest < 1), largest, 1.0)

    def consider(self, candidate: Floats) -> bool:
        """Round the integers, solve for the rest again if need be, and keep the result if it is the best so far."""
        x = self.rounded(candidate)
        if x is not None and not self.is_feasible(x, ACCEPTABLE_VIOLATION if self.whole.all() else CLEAN_VIOLATION):
            x = self.completed(x)[1]
        value = math.inf if x is None else self.objective(x)
        if not value < self.value:
            return False
        self.x, self.value = x, value
        return True

    def objective(self, x: Floats) -> float:
        return float(self.problem.cost @ x) + self.problem.offset

    def rounded(self, candidate: Floats) -> Floats | None:
        """None if that takes an integer out of its bounds."""
        x = np.where(self.whole, np.round(candidate), candidate)
        clipped = np.clip(x, self.problem.lower, self.problem.upper)
        if (abs(x - clipped)[self.whole] > ACCEPTABLE_VIOLATION).any():
            return None
        return np.where(self.whole, x, clipped) + 0.0

    def is_feasible(self, x: Floats, tolerance: float) -> bool:
        return not self.broken_rows(x, tolerance).any()

    def broken_rows(self, x: Floats, tolerance: float) -> Mask:
        activity, size = self.matrix @ x, abs(x)
        quantities = np.where(self.whole, 0.0, np.minimum(size, LARGEST_QUANTITY))
        room = tolerance * (self.unit + self.sizes @ (quantities + ROUNDING / ACCEPTABLE_VIOLATION * size))
        broken: Mask = ~((activity >= self.problem.row_lower - room) & (activity <= self.problem.row_upper + room))
        return broken

    def completed(self, x: Floats) -> tuple[float, Floats | None]:
        """The least objective with these integers, and its point. With no point, the objective is only a bound."""
        x = np.where(self.whole, x, 0.0)
        if self.breaks_integer_row(x):
            return math.inf, None
        if self.whole.all():
            return self.objective(x), x
        part, phase = self.continuous_part(x), self.monitor.progress().phase
        outcome = solve_lp(part, self.monitor, method="dual", presolve=False)
        is_far = outcome.vertex is not None and abs(outcome.vertex.x).max() >= FAR
        if is_far or outcome.status == Status.NUMERICAL_TROUBLE:
            outcome = recentred(part, outcome, self.monitor) or outcome
        self.monitor.enter(phase)
        if outcome.vertex is None:
            return math.inf if outcome.status == Status.INFEASIBLE else -math.inf, None
        x[~self.whole] = np.clip(outcome.vertex.x, part.lower, part.upper)
        least = self.objective(x) if outcome.status == Status.OPTIMAL else -math.inf
        return least, x if self.is_feasible(x, ACCEPTABLE_VIOLATION) else None

    def breaks_integer_row(self, x: Floats) -> bool:
        """Whether a row without continuous terms is broken."""
        return bool((self.broken_rows(x, ACCEPTABLE_VIOLATION) & (self.sizes @ ~self.whole == 0)).any())

    def continuous_part(self, x: Floats) -> Problem:
        """The integers' terms move into the limits, so that their coefficients have no say in scaling."""
        problem, rest = self.problem, ~self.whole
        matrix = self.matrix[:, rest]
        used = self.matrix @ np.where(self.whole, x, 0.0)
        is_empty = np.bincount(matrix.indices, minlength=problem.rows) == 0
        return replace(
            problem.with_matrix(matrix),
            cost=problem.cost[rest],
            lower=problem.lower[rest],
            upper=problem.upper[rest],
            integer=problem.integer[rest],
            row_lower=np.where(is_empty, -np.inf, problem.row_lower - used),
            row_upper=np.where(is_empty, np.inf, problem.row_upper - used),
        )

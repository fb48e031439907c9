"""The choice between the simplex and the interior-point method, for a linear program that has no starting basis.

The simplex begins, since it solves most models before the other method could have started. From time to time its
counted work is set against what that method would take, which is known from the pattern of its factors. Either way the
simplex has the last word, so every answer has a basis, and every certificate is its own.

The interior-point method is imported only when it is needed, because it loads SciPy.
"""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from farkas.engine.simplex.simplex import Simplex
from farkas.monitor.monitor import Monitor
from farkas.parameters.interior import (
    CRAWL_FACTOR,
    CRAWL_PASSES,
    CRAWLING_WORK,
    ENTRY_WORK,
    EXPECTED_ITERATIONS,
    ITERATION_WORK,
    MAX_FACTOR_ENTRIES,
    MIN_HANDOVER_WORK,
    NONZERO_WORK,
    PLANNING_MARGIN,
    PRICING_WORK,
    REVIEW_GROWTH,
    SLOWDOWN,
    VARIABLE_WORK,
)
from farkas.parameters.simplex import FEASIBILITY
from farkas.schema.options import Method

if TYPE_CHECKING:
    from farkas.engine.interior.form import Form
    from farkas.engine.interior.newton import Plan


def solve_cold(
    simplex: Simplex,
    run: Callable[[bool], int],
    monitor: Monitor,
    *,
    method: Method,
    primal: bool,
    offset: float,
    last_iteration: float,
    crawl_factor: float = CRAWL_FACTOR,
) -> int:
    """`run(primal)` runs the simplex from its present basis, and the end of the last run is returned.

    `offset` is the objective's constant, for the log, and `last_iteration` the monitor's count at the limit.
    """
    handover = _Handover(simplex, monitor, offset, crawl_factor)
    if method == "interior":
        handover.prepare(MAX_FACTOR_ENTRIES)
    else:
        if method == "auto":
            simplex.state.reviewer, simplex.state.next_review = handover.review, MIN_HANDOVER_WORK
        end = run(primal)
        simplex.state.reviewer, simplex.state.next_review = None, math.inf
        if handover.error is not None:
            raise handover.error
        if not handover.is_due:
            return end
        if monitor.log:
            monitor.log.say(f"Simplex: hands over after {simplex.iterations:,} iterations")
    if handover.prepared is not None:
        from farkas.engine.interior.crossover import find_basis

        phase = monitor.progress().phase
        find_basis(simplex, *handover.prepared, monitor, last_iteration)
        monitor.enter(phase)
    return run(False)


class _Handover:
    """The review of a running simplex. `cost` is the interior-point method's work, or a lower bound on it."""

    def __init__(self, simplex: Simplex, monitor: Monitor, offset: float, crawl_factor: float) -> None:
        self.simplex, self.monitor, self.offset, self.crawl_factor = simplex, monitor, offset, crawl_factor
        self.first_iteration = monitor.iterations
        size = VARIABLE_WORK * (simplex.rows + simplex.columns) + NONZERO_WORK * simplex.state.matrix.nonzeros
        self.cost = self.cost_without_factors = EXPECTED_ITERATIONS * (size + ITERATION_WORK)
        self.prepared: tuple[Form, Plan] | None = None
        self.is_due = False
        self.error: BaseException | None = None

    def review(self, work: float) -> float:
        """The work at which to look again, or zero to stop the simplex. Compiled code calls this, and cannot raise."""
        expected = self.expected_work(work)
        if expected >= self.cost and self.prepared is None:
            try:
                # Ordering a matrix that fills up takes long, so it goes only a little further than could pay now.
                self.prepare(min(PLANNING_MARGIN * expected / (EXPECTED_ITERATIONS * ENTRY_WORK), MAX_FACTOR_ENTRIES))
            except BaseException as error:
                self.error = error
                return 0.0
        self.is_due = expected >= self.cost and self.prepared is not None
        return 0.0 if self.is_due else REVIEW_GROWTH * work

    def expected_work(self, work: float) -> float:
        """What the whole of the simplex will take, going by its iterations so far."""
        rows, iterations = self.simplex.rows, max(self.monitor.iterations - self.first_iteration, 1)
        pace = work / iterations
        expected = work + SLOWDOWN * pace * max(rows - iterations, 0)
        if pace >= max(CRAWLING_WORK * rows, PRICING_WORK * self.simplex.columns):
            return max(expected, min(self.crawl_factor * work, CRAWL_PASSES * rows * pace))
        return expected

    def prepare(self, max_entries: float) -> None:
        from farkas.engine.interior.crossover import form_of
        from farkas.engine.interior.newton import plan_factors

        if not self.simplex.rows or _is_plainly_infeasible(self.simplex):
            return  # The simplex sees the answer at once.
        form = form_of(self.simplex, self.offset)
        if (plan := plan_factors(form, self.monitor, max_entries)) is not None:
            self.prepared, self.cost = (form, plan), self.cost_without_factors + EXPECTED_ITERATIONS * plan.work
        elif max_entries < MAX_FACTOR_ENTRIES:
            self.cost = EXPECTED_ITERATIONS * ENTRY_WORK * max_entries
        else:
            self.cost = math.inf
            if self.monitor.log and not self.monitor.should_stop():
                self.monitor.log.say("Interior point: its factors would take too much memory, so the simplex is used")


def _is_plainly_infeasible(simplex: Simplex) -> bool:
    """Whether some bounds cross, or some row's limit lies beyond all that the bounds let it reach."""
    state, columns = simplex.state, simplex.columns
    lower, upper, value = map(np.asarray, (state.true_lower, state.true_upper, state.matrix.value))
    if (lower > upper).any():
        return True
    owners = np.repeat(np.arange(columns), np.diff(state.matrix.start))
    least, most = (
        np.bincount(state.matrix.index, value * np.where(value > 0, first[owners], second[owners]), simplex.rows)
        for first, second in ((lower, upper), (upper, lower))
    )
    return bool((least > upper[columns:] + FEASIBILITY).any() or (most < lower[columns:] - FEASIBILITY).any())

"""Solve a convex quadratic program, minimise cost·x + ½·xᵀHx within a problem's limits,
by the interior-point method.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from farkas.engine.interior.blas import blas_threads
from farkas.engine.interior.form import Form
from farkas.engine.interior.method import InteriorPoint
from farkas.engine.interior.newton import plan_factors
from farkas.engine.interior.polish import active_bounds, polish, snapped
from farkas.engine.problem import Problem
from farkas.model.arrays import Floats
from farkas.model.columns import Columns
from farkas.model.status import Run
from farkas.monitor.monitor import Monitor
from farkas.parameters.interior import NEARLY_OPTIMAL, POLISH_ACCURACIES


@dataclass(frozen=True, eq=False, slots=True)
class Candidate:
    """A point with its duals, not yet checked. Unless `is_on_bounds`, a variable may be only near an active bound."""

    x: Floats
    activities: Floats
    duals: Floats
    reduced_costs: Floats
    is_on_bounds: bool


class QuadraticProgram:
    """One program, whose limits do not cross. `plan` is None if its factors are too large, or the monitor said stop."""

    def __init__(self, problem: Problem, hessian: Columns, monitor: Monitor, last_iteration: float) -> None:
        self.monitor, self.last_iteration = monitor, last_iteration
        self.form = Form(problem, hessian)
        self.plan = plan_factors(self.form, monitor)

    def candidates(self, *, bold: bool) -> Iterator[Candidate]:
        """Ever more accurate answers, and then rougher ones, for as long as the caller asks.

        A program without an optimum gives none. `bold` starts further inside, for a second try.
        """
        if self.plan is None:
            return
        self.monitor.enter("interior")
        with blas_threads(self.monitor), np.errstate(all="ignore"):
            method = InteriorPoint(self.form, self.plan, self.monitor, self.last_iteration, bold=bold)
        for accuracy in POLISH_ACCURACIES:
            self.monitor.enter("interior")
            with blas_threads(self.monitor), np.errstate(all="ignore"):
                end = method.run(accuracy)
                if end not in (Run.OPTIMAL, Run.TROUBLE) or method.best_error > NEARLY_OPTIMAL:
                    return
                self.monitor.enter("polishing")
                polished = polish(method)
            if polished is not None:
                yield self.candidate(*polished, is_on_bounds=True)
            if end == Run.TROUBLE:
                break
        z, y, _, _ = method.best
        yield self.candidate(snapped(method, z, active_bounds(method)), y, is_on_bounds=True)
        yield self.candidate(z, y, is_on_bounds=False)

    def candidate(self, z: Floats, y: Floats, *, is_on_bounds: bool) -> Candidate:
        """Each dual is cut to the sign that its bounds allow, and is zero away from them."""
        form, n = self.form, self.form.columns
        z = z.clip(form.lower, form.upper)
        at_lower, at_upper = (z == limit if is_on_bounds else np.isfinite(limit) for limit in (form.lower, form.upper))
        least, most = np.where(at_upper, -np.inf, 0.0), np.where(at_lower, np.inf, 0.0)
        y = y.clip(least[n:], most[n:])
        duals = (form.gradient(z) - form.transposed_times(y)).clip(least, most) / form.unit
        z = z * form.unit
        return Candidate(z[:n], z[n:], duals[n:], duals[:n], is_on_bounds)

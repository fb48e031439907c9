"""The primal-dual interior-point method.

Each bound has a slack t > 0 and a dual w > 0. With y the duals of B·z = 0, the optimum is where

    B·z = 0,    side·(z − bound) = t,    cost + H·z − Bᵀ·y = Σ side·w,    t·w = 0.

No iterate need meet any of these. Each takes a Newton step towards the point of the *central path* where every t·w is
some smaller μ. See Mehrotra, "On the implementation of a primal-dual interior point method" (1992), and Gondzio,
"Multiple centrality corrections in a primal-dual method for linear programming" (1996). The correctors are weighted as
in Colombo and Gondzio, "Further development of multiple centrality correctors for interior point methods" (2008).
"""

from typing import NamedTuple

import numpy as np

from farkas.engine.interior.form import Form
from farkas.engine.interior.newton import NewtonSystem, Plan
from farkas.model.arrays import Floats
from farkas.model.status import Run
from farkas.monitor.monitor import Monitor
from farkas.parameters.interior import (
    BAD_SOLVE,
    BLOCKING_SHARE,
    BOLD_START,
    BOUND_SHARE,
    CENTRAL_BAND,
    CORRECTOR_GAIN,
    CORRECTOR_REACH,
    CORRECTOR_WEIGHTS,
    DIVERGED,
    FAR_BOUND,
    GAP_SHARE,
    ITERATION_WORK,
    LATE_PATIENCE,
    MAX_CORRECTORS,
    MAX_ITERATIONS,
    MAX_REGULARISATION,
    MAX_STEP_SHARE,
    MIN_REGULARISATION,
    MIN_STEP_SHARE,
    NEARLY_OPTIMAL,
    NONZERO_WORK,
    PATIENCE,
    PROGRESS,
    REFINEMENT_STEPS,
    REGULARISATION,
    RESIDUAL_SHARE,
    SHORT_AFFINE_STEP,
    SHORT_STEP,
    SIZE_FLOOR,
    SOLVE_ERRORS,
    START_REGULARISATION,
    START_SHARE,
    VARIABLE_WORK,
)


class Point(NamedTuple):
    """An iterate, or a direction from one."""

    z: Floats
    y: Floats
    t: Floats
    w: Floats


class InteriorPoint:
    """The iteration.

    `errors` are the iterate's relative primal residual, dual residual and gap, and `error` is their largest. `best` is
    the iterate with the least error so far. `last_iteration` is the monitor's count at the iteration limit.
    """

    def __init__(self, form: Form, plan: Plan, monitor: Monitor, last_iteration: float, *, bold: bool = False) -> None:
        self.form, self.monitor, self.last_iteration = form, monitor, last_iteration
        self.system = NewtonSystem(form, plan, monitor)
        self.regularisation = REGULARISATION
        solve_work = NONZERO_WORK * (plan.entries / 2 + form.matrix.nnz) + VARIABLE_WORK * form.size / 2
        self.correctors = min(int(np.log2(max(2 * plan.work / (solve_work + ITERATION_WORK), 1.0))), MAX_CORRECTORS)
        if monitor.log:
            monitor.log.factors(plan.structure.size, plan.entries, plan.operations)
        self.iterations = self.idle = 0
        self.least_errors = np.full(3, np.inf)
        self.best_error = np.inf
        self.point = self.best = self.before_best = start = self.starting_point(bold=bold)
        # The sizes of the values and the duals, against which errors are measured, do not fall below these.
        self.primal_floor = SIZE_FLOOR * (max(_size(start.z), min(_largest(form.bound), 1.0)) or 1.0)
        self.dual_floor = SIZE_FLOOR * (max(_size(form.cost), _size(form.gradient(start.z))) or _size(start.w) or 1.0)
        self.move_to(start)
        self.first_size = self.primal_size * self.dual_size + self.mu

    def starting_point(self, *, bold: bool) -> Point:
        """The nearest solutions of the equations, with slacks and duals then shifted well inside, after Mehrotra."""
        form, system = self.form, self.system
        z = np.clip(0.0, form.lower, form.upper)
        typical = np.median(system.curvature[system.curvature > 0]) if system.curvature.any() else 1.0
        if not system.factorize(np.full(form.size, typical), form.moves, 0.0, START_REGULARISATION / typical):
            return Point(z, np.zeros(form.rows), np.ones(len(form.owner)), np.ones(len(form.owner)))
        z = z + system.solve_regularised(np.zeros(form.size), -form.times(z))[0]
        gradient = form.gradient(z)
        _, y, pull = system.solve_regularised(-gradient, np.zeros(form.rows))
        t, w = form.room(z), form.side * (gradient - pull)[form.owner]
        if not len(t):
            return Point(z, y, t, w)
        is_boxed = np.isfinite(form.upper - form.lower)[form.owner]
        w[is_boxed] = np.maximum(w[is_boxed], 0.0)
        bounds = abs(form.bound[form.bound != 0])
        least = 1.0 if form.hessian is None else min(_size(gradient) / typical, 1.0)
        primal_size = max(_size(z), BOUND_SHARE * np.median(bounds) if len(bounds) else 0.0, least) or 1.0
        dual_size = _size(gradient) or typical * primal_size
        if bold:  # The optimum may lie as far off as the furthest bound, or as where the slope meets the curvature.
            primal_size = max(BOLD_START * primal_size, _largest(form.bound), _size(gradient) / typical)
            dual_size *= BOLD_START
        t += max(-1.5 * t.min(), START_SHARE * primal_size)
        w += max(-1.5 * w.min(), START_SHARE * dual_size)
        near = t <= FAR_BOUND * max(abs(z).max(), t.min())
        product = t[near] @ w[near]
        t, w = t + 0.5 * product / w[near].sum(), w + 0.5 * product / t[near].sum()
        w[~near] = t[near] @ w[near] / near.sum() / t[~near]
        return Point(z, y, t, w)

    def move_to(self, point: Point) -> None:
        form, before, self.point = self.form, self.point, point
        z, y, t, w = point
        gradient = form.gradient(z)
        self.row_residual = -form.times(z)
        self.bound_residual = form.room(z) - t
        self.dual_residual = (gradient - form.transposed_times(y) - form.by_variable(form.side * w)) * form.moves
        self.objective = 0.5 * float((form.cost + gradient) @ z)
        self.mu = float(t @ w) / max(len(t), 1)
        self.primal_size = max(_size(z), self.primal_floor)
        self.dual_size = max(_size(form.cost), _size(gradient), _size(y), self.dual_floor)
        self.row_error, self.dual_error = _largest(self.row_residual), _largest(self.dual_residual)
        primal_error = max(self.row_error / self.primal_size, _largest(self.bound_residual / (self.primal_size + t)))
        scale = abs(self.objective) + min(1.0, self.primal_size * self.dual_size)
        self.errors = np.array([primal_error, self.dual_error / self.dual_size, t @ w / scale])
        self.error = float(self.errors.max())
        if self.error < self.best_error:
            self.before_best, self.best, self.best_error = before, point, self.error
        if self.monitor.log:
            self.monitor.log.interior(self.iterations, self.objective + form.offset, *self.errors)

    def run(self, accuracy: float) -> Run:
        """Iterate until `error` is this small. TROUBLE if the iterates stall or diverge, as without an optimum."""
        while not self.error <= accuracy:
            if self.monitor.iterations >= self.last_iteration:
                return Run.ITERATION_LIMIT
            if self.monitor.should_stop():
                return Run.STOPPED
            if self.is_stuck():
                return Run.TROUBLE
            if not self.iterate():
                return Run.STOPPED
        return Run.OPTIMAL

    def is_stuck(self) -> bool:
        """Progress is a fall in the absolute size of an error that is not negligible beside the others."""
        errors = np.array([self.row_error + _largest(self.bound_residual), self.dual_error, self.mu])
        gains = (errors < PROGRESS * self.least_errors) & (self.errors > GAP_SHARE * self.error)
        self.least_errors[gains] = errors[gains]
        self.idle = 0 if gains.any() else self.idle + 1
        patience = PATIENCE if self.best_error > NEARLY_OPTIMAL else LATE_PATIENCE
        has_diverged = not self.primal_size * self.dual_size < DIVERGED * self.first_size or not self.error < np.inf
        return has_diverged or self.idle >= patience or self.iterations >= MAX_ITERATIONS

    def factorize(self, theta: Floats) -> bool:
        balance = self.dual_size / self.primal_size
        return self.system.factorize(
            theta, self.form.moves, self.regularisation * balance, self.regularisation / balance
        )

    def iterate(self) -> bool:
        """One predictor-corrector step. False if the monitor said stop."""
        _, _, t, w = self.point
        if not self.factorize(self.form.by_variable(w / t)):
            return False
        step = self.direction(-t * w)
        while self.system.error > BAD_SOLVE and self.system.factors.lost and self.regularisation < MAX_REGULARISATION:
            self.regularisation *= 100
            if not self.factorize(self.system.theta):
                return False
            step = self.direction(-t * w)
        primal = dual = 1.0
        if len(t):
            step = self.corrected(step)
            primal, dual = self.step_lengths(step)
        if self.system.error > 1 and not self.system.factors.lost:
            self.regularisation = max(self.regularisation / 10, MIN_REGULARISATION)
        self.iterations += 1
        self.monitor.iterations += 1
        z, y = self.point.z + primal * step.z, self.point.y + dual * step.y
        self.move_to(Point(z, y, t + primal * step.t, w + dual * step.w))
        return True

    def direction(self, change: Floats) -> Point:
        """The Newton step that removes the residuals and changes each t·w by this much."""
        form, (_, _, t, w) = self.form, self.point
        f = form.by_variable(form.side * (change - w * self.bound_residual) / t) - self.dual_residual
        floor = min(max(GAP_SHARE * self.errors[2], SOLVE_ERRORS[0]), SOLVE_ERRORS[1])
        f_error = max(RESIDUAL_SHARE * self.dual_error, floor * self.dual_size)
        g_error = max(RESIDUAL_SHARE * self.row_error, floor * self.primal_size)
        dz, dy = self.system.solve(f, self.row_residual, f_error, g_error, REFINEMENT_STEPS)
        dt = form.side * dz[form.owner] + self.bound_residual
        return Point(dz, dy, dt, (change - w * dt) / t)

    def corrected(self, affine: Point) -> Point:
        """Aim at a μ that the affine step shows to be within reach, and then lengthen the step by centring it."""
        _, _, t, w = self.point
        primal, dual = _reach(t, affine.t), _reach(w, affine.w)
        target = self.mu * min(float((t + primal * affine.t) @ (w + dual * affine.w) / (t @ w)), 1.0) ** 3
        trust = 1.0 if min(primal, dual) > SHORT_AFFINE_STEP else min(primal, dual)
        step = self.direction(target - t * w - trust * affine.t * affine.w)
        primal, dual = _reach(t, step.t), _reach(w, step.w)
        for _ in range(max(self.correctors, min(primal, dual) < SHORT_STEP)):
            if min(primal, dual) > MIN_STEP_SHARE:
                break
            far_primal, far_dual = min(primal + CORRECTOR_REACH, 1.0), min(dual + CORRECTOR_REACH, 1.0)
            products = (t + far_primal * step.t) * (w + far_dual * step.w)
            centring = products.clip(target / CENTRAL_BAND, target * CENTRAL_BAND) - products
            change = w * step.t + t * step.w + np.maximum(centring, -target * CENTRAL_BAND)
            trial, *lengths = self.furthest_between(step, self.direction(change))
            gain = sum(lengths) - primal - dual
            if gain > 0:
                step, (primal, dual) = trial, lengths
            if not gain >= CORRECTOR_GAIN:
                break
        return step

    def furthest_between(self, old: Point, new: Point) -> tuple[Point, float, float]:
        """A corrector may overshoot, so only as much of it is taken as goes furthest. Returns both reaches too."""
        t, w, more_t, more_w = self.point.t, self.point.w, new.t - old.t, new.w - old.w
        primal = np.array([_reach(t, old.t + weight * more_t) for weight in CORRECTOR_WEIGHTS])
        dual = np.array([_reach(w, old.w + weight * more_w) for weight in CORRECTOR_WEIGHTS])
        # H ties the two halves of a step together. Without it, each meets its own equations.
        p, d = (primal.argmax(), dual.argmax()) if self.form.hessian is None else [(primal + dual).argmax()] * 2
        shares = [CORRECTOR_WEIGHTS[k] for k in (p, d, p, d)]
        step = Point(*(a + share * (b - a) for a, b, share in zip(old, new, shares, strict=True)))
        return step, float(primal[p]), float(dual[d])

    def step_lengths(self, step: Point) -> tuple[float, float]:
        """Nearly to the boundary: the product of the pair that blocks keeps a share of the mean (Mehrotra's rule)."""
        _, _, t, w = self.point
        end_t, end_w = t + _reach(t, step.t) * step.t, w + _reach(w, step.w) * step.w
        kept = BLOCKING_SHARE * float(end_t @ end_w) / len(t)
        primal, dual = _step_length(t, step.t, end_w, kept), _step_length(w, step.w, end_t, kept)
        if self.form.hessian is not None and primal != dual:
            # Unequal lengths leave a part of H·dz in the dual residual.
            common = min(primal, dual)
            left = (1 - dual) * self.dual_residual + (primal - dual) * self.form.bend(step.z) * self.form.moves
            if _largest(left) > max((1 - common) * self.dual_error, min(self.error, 1) * self.dual_size):
                return common, common
        return primal, dual


def _reach(values: Floats, changes: Floats) -> float:
    """The longest step, up to one, that keeps the values from falling below zero."""
    return 1.0 / max(-float((changes / values).min()), 1.0)


def _step_length(values: Floats, changes: Floats, partners: Floats, kept: float) -> float:
    k = (changes / values).argmin()
    if not changes[k] < 0:
        return 1.0
    share = 1.0 - kept / (partners[k] * values[k]) if partners[k] > 0 else 0.0
    return min(float(min(max(share, MIN_STEP_SHARE), MAX_STEP_SHARE) * values[k] / -changes[k]), 1.0)


def _size(values: Floats) -> float:
    """The root mean square. As NumPy's float, it makes an infinity where Python's would raise an error."""
    return np.float64(np.sqrt(values @ values / max(len(values), 1)))


def _largest(values: Floats) -> float:
    return np.float64(abs(values).max(initial=0.0))

"""From an interior point to a basis that is optimal, or so nearly that the simplex needs few more pivots."""

import numpy as np

from farkas.engine.interior.blas import blas_threads
from farkas.engine.interior.form import Form
from farkas.engine.interior.method import InteriorPoint, Point
from farkas.engine.interior.newton import Plan
from farkas.engine.interior.push import Pusher
from farkas.engine.problem import Problem
from farkas.engine.simplex.simplex import Simplex
from farkas.model.status import Basis, Run
from farkas.monitor.monitor import Monitor
from farkas.parameters.interior import CROSSOVER_ACCURACY, USABLE_ACCURACY


def form_of(simplex: Simplex, offset: float) -> Form:
    """The problem that a simplex holds, with its variables in the simplex's units."""
    state, n = simplex.state, simplex.columns
    lower, upper = np.asarray(state.true_lower), np.asarray(state.true_upper)
    matrix = np.asarray(state.matrix.start), np.asarray(state.matrix.index), np.asarray(state.matrix.value)
    cost = np.asarray(state.true_cost)[:n] * simplex.cost_unit
    return Form(Problem(*matrix, cost, lower[:n], upper[:n], lower[n:], upper[n:], np.zeros(n, np.int8), offset))


def find_basis(simplex: Simplex, form: Form, plan: Plan, monitor: Monitor, last_iteration: float) -> None:
    """Run the method and cross over. If it comes near no optimum, the simplex keeps the basis that it has."""
    monitor.enter("interior")
    with blas_threads(monitor), np.errstate(all="ignore"):
        method = InteriorPoint(form, plan, monitor, last_iteration)
        end = method.run(CROSSOVER_ACCURACY)
    point, error = method.best, method.best_error
    del method  # Its factors are most of the memory.
    if end in (Run.OPTIMAL, Run.TROUBLE) and error <= USABLE_ACCURACY:
        monitor.enter("crossover")
        cross_over(simplex, form, point, monitor, last_iteration)
    elif end == Run.TROUBLE and monitor.log:
        monitor.log.say("Interior point: no optimum is in sight, so the simplex takes over")


def cross_over(simplex: Simplex, form: Form, point: Point, monitor: Monitor, last_iteration: float) -> None:
    lower, upper = np.asarray(simplex.state.true_lower), np.asarray(simplex.state.true_upper)
    dual_unit = 1.0 / (form.unit * simplex.cost_unit)
    x = (point.z * form.unit).clip(lower, upper)
    dual = (
        np.where(form.moves, form.by_variable(form.side * point.w), form.cost - form.transposed_times(point.y))
        * dual_unit
    )
    bound = np.where(dual > 0, lower, upper)
    rests = abs(x - bound) <= abs(dual)
    # Near the optimum, w/t is huge for a variable that ends on a bound and tiny for one that does not.
    stiffness = np.where(form.moves, form.by_variable(point.w / point.t) * dual_unit / form.unit, np.inf)
    order = np.argsort(stiffness, kind="stable").astype(np.int32)
    basis, likeliest = np.full(form.size, Basis.AT_LOWER, np.int8), order[: form.rows]
    basis[likeliest[form.moves[likeliest]]] = Basis.BASIC
    simplex.load_basis(basis)

    pusher, before = Pusher(simplex, np.where(rests, bound, x), np.where(rests, dual, 0.0)), monitor.iterations
    pusher.run(order, -1 if last_iteration == np.inf else int(last_iteration) - monitor.iterations)
    if monitor.log:
        pushes = f"{pusher.dual_pushes:,} dual and {pusher.primal_pushes:,} primal pushes"
        monitor.log.say(f"Crossover: {pushes}, with {monitor.iterations - before:,} pivots")

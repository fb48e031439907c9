"""From an interior point of a quadratic program to an optimum whose active bounds hold exactly.

The iterate shows which bounds will be active. With those variables held there and the other bounds forgotten, the
optimum solves one linear system. If that breaks a bound, or gives one a dual of the wrong sign, the guess is mended.
"""

import numpy as np

from farkas.engine.interior.method import InteriorPoint
from farkas.model.arrays import Floats, Mask
from farkas.parameters.interior import (
    LAST_BITS,
    MAX_POLISH_WEIGHT,
    POLISH_AIM,
    POLISH_REGULARISATION,
    POLISH_ROUNDS,
    POLISH_STEPS,
    POLISHED,
    POLISHED_VALUE,
    SNAP,
)


def active_bounds(method: InteriorPoint) -> Mask:
    """Near the optimum one of each slack and its dual is falling with μ, and the other has settled."""
    active: Mask = method.best.t / method.before_best.t < method.best.w / method.before_best.w
    return active


def snapped(method: InteriorPoint, z: Floats, active: Mask) -> Floats:
    form, z = method.form, z.copy()
    z[form.owner[active]] = form.bound[active]
    return z


def polish(method: InteriorPoint) -> tuple[Floats, Floats] | None:
    """z and y. None if no guess held, or the monitor said stop."""
    form, system, (start, start_y, t, w) = method.form, method.system, method.best
    primal_size, dual_size = method.primal_size, method.dual_size
    active, faults, balance = active_bounds(method), np.inf, dual_size / primal_size
    # Where the optimum is not unique, the barrier's weights keep the variables that are near a bound from crossing it.
    shift = POLISH_REGULARISATION * balance + np.minimum(form.by_variable(w / t), MAX_POLISH_WEIGHT * balance)
    # Small values may stand beside huge ones, so their errors do not grow with the size beyond what rounding forces.
    most = POLISHED_VALUE + LAST_BITS * primal_size
    aim, noise, snap = (min(share * primal_size, most) for share in (POLISH_AIM, POLISHED, SNAP))
    for _ in range(POLISH_ROUNDS):
        z, moves = snapped(method, start, active), form.moves.copy()
        moves[form.owner[active]] = False
        if not system.factorize(np.zeros(form.size), moves, shift, POLISH_REGULARISATION / balance):
            return None
        f, g = form.transposed_times(start_y) - form.gradient(z), -form.times(z)
        dz, dy = system.solve(f, g, POLISH_AIM * dual_size, aim, POLISH_STEPS)
        z, y = z + dz, start_y + dy
        duals, room = form.side * (form.gradient(z) - form.transposed_times(y))[form.owner], form.room(z)
        wrong = np.where(active, duals < -POLISHED * dual_size, room < -noise)
        if not wrong.any():
            is_solved = system.error * POLISH_AIM <= POLISHED
            z[abs(z) <= snap] = 0.0
            return (snapped(method, z, room <= snap), y) if is_solved else None
        if wrong.sum() > 3 * faults:
            return None
        active, faults = active ^ wrong, wrong.sum()
    return None

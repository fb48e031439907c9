"""Seeded random linear programs of each awkward kind."""

import numpy as np
from scipy import sparse

from farkas import Model

KINDS = ("sparse", "degenerate", "free", "ranged", "infeasible", "unbounded")


def random_lp(kind, seed, size=20):
    """A model of about `size` rows. The first four kinds have an optimum; the last two mostly do not."""
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    rows, columns = rng.integers(1, size + 1), rng.integers(1, 2 * size + 1)
    density = min(1.0, rng.uniform(1.5, 5) / rows)
    entries = rng.integers(-4, 5, (rows, columns)) if kind == "degenerate" else rng.normal(0, 3, (rows, columns))
    matrix = np.round(entries, 2) * (rng.random((rows, columns)) < density)

    tight = 0.8 if kind == "degenerate" else 0.3
    point = rng.integers(-3, 6, columns).astype(float)
    lower, upper = _limits_around(rng, point, tight, open_share=0.7 if kind in ("free", "unbounded") else 0.35)
    row_lower, row_upper = _limits_around(rng, matrix @ point, tight, open_share=0.1 if kind == "ranged" else 0.45)
    if kind == "infeasible":
        shift = rng.integers(-30, 31, rows) * (rng.random(rows) < 0.5)
        row_lower, row_upper = row_lower + shift, row_upper + shift

    # Costs made from multipliers that lean only on finite limits keep the objective bounded.
    duals = _leaning(rng, row_lower, row_upper, tight)
    cost = matrix.T @ duals + _leaning(rng, lower, upper, tight)
    if kind == "unbounded" or (kind == "infeasible" and seed % 3 == 0):
        cost = rng.integers(-5, 6, columns)
    sign = rng.choice([-1, 1])
    return Model(
        cost=sign * np.round(cost, 10),
        matrix=sparse.csc_array(matrix),
        row_lower=row_lower,
        row_upper=row_upper,
        lower=lower,
        upper=upper,
        sense="minimize" if sign > 0 else "maximize",
        objective_constant=rng.integers(-5, 6),
    )


def _limits_around(rng, centre, tight, open_share):
    def room():
        distance = rng.integers(1, 6, len(centre)) * (rng.random(len(centre)) > tight)
        return np.where(rng.random(len(centre)) < open_share, np.inf, distance)

    centre = np.round(centre, 10)
    return centre - room(), centre + room()


def _leaning(rng, lower, upper, zero_share):
    weights = rng.integers(-4, 5, len(lower)) * (rng.random(len(lower)) > zero_share)
    return np.where(np.isfinite(np.where(weights > 0, lower, upper)), weights, 0)


def rescaled(model, seed, orders):
    """The same model with each row and column in other units, up to `orders` powers of ten away."""
    rng = np.random.default_rng(seed)
    row, column = (10.0 ** rng.integers(-orders, orders + 1, size) for size in model.matrix.shape)
    return model.replace(
        matrix=sparse.diags_array(row) @ model.matrix @ sparse.diags_array(column),
        cost=model.cost * column,
        quadratic=None if model.quadratic is None else model.quadratic * np.outer(column, column),
        lower=model.lower / column,
        upper=model.upper / column,
        row_lower=model.row_lower * row,
        row_upper=model.row_upper * row,
    )

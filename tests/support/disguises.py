"""A model restated as users restate them. Each number is rounded once from its exact decimal, as typing it would be."""

from decimal import Decimal, localcontext

import numpy as np

from farkas import Model

DECIMALS = np.vectorize(lambda number: Decimal(repr(float(number))), otypes=[object])


def restated(model, *, origin=0, signs=1, row_units=1, column_units=1, constant=0, bounds_as_rows=False):
    """The model in y = (signs·x + origin) / column_units, with each row times its unit. The optimum gains `constant`.

    A sign of −1 negates a variable, or mirrors it about the origin. A negative row unit turns its row round.
    """
    rows, columns = model.matrix.shape
    origin, signs, column_units = (DECIMALS(np.broadcast_to(each, columns)) for each in (origin, signs, column_units))
    row_units = DECIMALS(np.broadcast_to(row_units, rows))
    with localcontext(prec=80):
        matrix, cost = DECIMALS(model.matrix.toarray()) * signs, DECIMALS(model.cost) * signs
        limits = (DECIMALS([model.row_lower, model.row_upper]) + matrix @ origin) * row_units
        bounds = (DECIMALS([model.lower, model.upper]) * signs + origin) / column_units
        total = DECIMALS(model.objective_constant) + DECIMALS(constant) - cost @ origin
        matrix, cost = (matrix * row_units[:, None] * column_units).astype(float), (cost * column_units).astype(float)
    limits, bounds = np.sort(limits.astype(float), axis=0), np.sort(bounds.astype(float), axis=0)
    if bounds_as_rows:
        matrix, limits = np.vstack([matrix, np.eye(columns)]), np.hstack([limits, bounds])
        bounds = -np.inf, np.inf
    return Model(
        cost=cost,
        matrix=matrix,
        row_lower=limits[0],
        row_upper=limits[1],
        lower=bounds[0],
        upper=bounds[1],
        integer=model.integer,
        objective_constant=float(total),
    )


def far(model, rng, distance):
    """Everything but the binaries is counted from afar, the variables that have a cost too."""
    is_binary = model.integer & (model.upper - model.lower == 1)
    return {"origin": np.where(is_binary, 0, distance + rng.integers(0, 1000, len(model.cost)))}


def turned(model, rng):
    rows, columns = model.matrix.shape
    return {"signs": rng.choice([-1, 1], columns), "row_units": rng.choice([-1, 1], rows)}


def units(model, rng, digits):
    rows, columns = model.matrix.shape
    column_units = np.where(model.integer, 1, 10.0 ** rng.integers(-digits, digits + 1, columns))
    return {"row_units": 10.0 ** rng.integers(-digits, digits + 1, rows), "column_units": column_units}


# Each gives the arguments of `restated`.
DISGUISES = {
    "negated": turned,
    "clock": lambda model, rng: far(model, rng, 1_800_000_000),
    "mirrored clock": lambda model, rng: far(model, rng, 1_800_000_000) | turned(model, rng),
    "negative meter": lambda model, rng: far(model, rng, -(10**11)) | turned(model, rng),
    "clock by rows": lambda model, rng: far(model, rng, 1_800_000_000) | {"bounds_as_rows": True},
    "units": lambda model, rng: units(model, rng, 4),
    "clock and units": lambda model, rng: far(model, rng, 1_800_000_000) | units(model, rng, 2),
    "huge constant": lambda model, rng: {"constant": rng.choice([-1e12, 1e12])},
}


def disguised(name, model, seed):
    """The disguised model, and what its optimum gains."""
    arguments = DISGUISES[name](model, np.random.default_rng([seed, list(DISGUISES).index(name)]))
    return restated(model, **arguments), arguments.get("constant", 0)

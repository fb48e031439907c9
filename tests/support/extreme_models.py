"""Small integer models in which single units matter among billions, and which no change of origin makes ordinary."""

import itertools

import numpy as np

from farkas import Model
from tests.support.integer_models import Builder


def optional_tasks(rng):
    """A task starts at zero if it is left out, and otherwise at a clock time."""
    origin, count, b = rng.choice([1e6, 1.8e9, 1.8e12]), rng.integers(3, 6), Builder()
    length, big = rng.integers(1, 21, count), origin + 1000
    start, is_done = b.variables(np.zeros(count)), b.binaries(-rng.integers(20, 90, count))
    late = b.variables(rng.integers(1, 9, count))
    for i in range(count):
        b.row((1, start[i]), (-origin, is_done[i]), lower=0)
        b.row((1, start[i]), (-big, is_done[i]), upper=0)
        b.row((1, start[i]), (-1, late[i]), upper=origin + rng.integers(0, 25))
    for i, j in itertools.combinations(range(count), 2):
        first = b.binaries([0])
        b.row((1, start[i]), (-1, start[j]), (big, first), (big, is_done[j]), upper=2 * big - length[i])
        b.row((1, start[j]), (-1, start[i]), (-big, first), (big, is_done[i]), upper=big - length[j])
    return b.model()


def whole_horizon(rng):
    """Clock times that only rows keep from zero, with costs of their own and a big M as long as history."""
    origin, count, b = rng.choice([1e6, 1.8e9, 1.8e12]), rng.integers(3, 6), Builder()
    length, big = rng.integers(1, 21, count), 2 * origin
    start, late = b.variables(rng.integers(0, 3, count)), b.variables(rng.integers(1, 9, count))
    for i in range(count):
        b.row((1, start[i]), lower=origin + rng.integers(0, 9))
        b.row((1, start[i]), (-1, late[i]), upper=origin + rng.integers(0, 25))
    for i, j in itertools.combinations(range(count), 2):
        first = b.binaries([0])
        b.row((1, start[i]), (-1, start[j]), (big, first), upper=big - length[i])
        b.row((1, start[j]), (-1, start[i]), (-big, first), upper=-length[j])
    return b.model()


def funds_in_cents(rng):
    """Funds with fixed charges meet a claim that some of them miss by a cent."""
    unit, count, b = int(rng.choice([1e6, 1e9, 1e11])), rng.integers(3, 8), Builder()
    room = unit * rng.integers(1, 5, count) + rng.integers(-3, 4, count)
    paid = b.variables(rng.integers(1, 4, count), integer=rng.random() < 0.3)
    is_open = b.binaries(unit * rng.integers(0, 3, count) + rng.integers(0, 9, count))
    for i in range(count):
        b.row((1, paid[i]), (-room[i], is_open[i]), upper=0)
    b.row((1, paid), lower=room[rng.random(count) < 0.6].sum() + rng.integers(-1, 3))
    return b.model()


def budget_in_cents(rng):
    unit, count, b = int(rng.choice([1e6, 1e9, 1e11])), rng.integers(6, 13), Builder()
    price = unit * rng.integers(1, 6, count) + rng.integers(-9, 9, count)
    take = b.binaries(-(price + rng.integers(-5, 5, count)))
    budget = price[rng.random(count) < 0.5].sum()
    b.row((price, take), upper=budget + rng.integers(-2, 2), lower=budget - 3 if rng.random() < 0.3 else -np.inf)
    return b.model()


def mixed_sizes(rng):
    """Rows whose coefficients span seven orders of magnitude."""
    columns, rows = rng.integers(3, 8), rng.integers(2, 6)
    shape = rows, columns
    matrix = rng.integers(-9, 10, shape) * (rng.random(shape) < 0.6)
    matrix = matrix * 10.0 ** (rng.integers(0, 8, shape) * (rng.random(shape) < 0.3))
    integer = (rng.random(columns) < 0.6) | (np.arange(columns) == 0)
    upper = np.where(integer, rng.choice([1, 1, 10], columns), rng.choice([10, 1e6, 1e9], columns))
    activities = matrix @ np.floor(rng.random(columns) * np.minimum(upper + 1, 20))
    return Model(
        cost=rng.integers(-9, 10, columns),
        matrix=matrix,
        row_upper=activities + rng.integers(0, 4, rows),
        row_lower=np.where(rng.random(rows) < 0.3, activities - rng.integers(0, 3, rows), -np.inf),
        upper=upper,
        integer=integer,
    )


EXTREME = {
    family.__name__: family for family in (optional_tasks, whole_horizon, funds_in_cents, budget_in_cents, mixed_sizes)
}


def extreme_model(family, seed):
    return EXTREME[family](np.random.default_rng(seed))

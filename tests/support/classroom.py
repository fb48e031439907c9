"""Small models for the classroom methods, and a short way to work one."""

from fractions import Fraction

import numpy as np

from farkas import Model, textbook
from farkas.monitor.monitor import Monitor
from farkas.schema.steps import StepsRequest
from tests.support import models

RULES = ["most_negative", "greatest_improvement", "bland", "lexicographic", "steepest_edge"]
TEXTBOOK = models.FOLDER / "textbook"


def worked(model, method="tableau", **request):
    model = models.textbook(model) if isinstance(model, str) else model
    return textbook.work(model, StepsRequest(method=method, **request), Monitor())


def pivots(steps):
    return [(item.entering, item.leaving) for item in steps.items if item.kind == "pivot"]


def remarks(steps):
    return " ".join(remark.note for remark in [*(r for item in steps.items for r in item.before), *steps.closing])


def left_side(relation, point):
    return sum(Fraction(coefficient) * Fraction(point[name]) for name, coefficient in relation.terms.items())


def holds(relation, point):
    left, limit = left_side(relation, point), Fraction(relation.limit)
    return {"<=": left <= limit, ">=": left >= limit, "=": left == limit}[relation.sign]


def small_model(seed, integer_share=0.0, boxed=False):
    """Small whole and half numbers, so that ties, degenerate corners and redundant rows are common."""
    rng = np.random.default_rng(seed)
    rows, columns = rng.integers(0, 5), rng.integers(1, 5)
    matrix = rng.integers(-4, 6, (rows, columns)) * (rng.random((rows, columns)) < 0.8) / rng.choice([1, 1, 2])
    if rows > 1 and rng.random() < 0.3:
        matrix[-1] = matrix[0] * rng.choice([-1, 2])
    point = rng.integers(-2, 6, columns) / rng.choice([1, 2])
    activity = matrix @ point + rng.integers(-3, 4, rows) * (rng.random() < 0.25)

    def room(size, open_share):
        distance = rng.integers(0, 4, size) * (rng.random(size) < 0.6)
        return np.where(rng.random(size) < open_share, np.inf, distance)

    open_share = 0 if boxed else 0.5
    return Model(
        cost=rng.integers(-5, 6, columns),
        matrix=matrix,
        row_lower=activity - room(rows, 0.4),
        row_upper=activity + room(rows, 0.4),
        lower=np.where((point >= 0) & (rng.random(columns) < 0.6), 0, point - room(columns, open_share)),
        upper=point + 1 + room(columns, open_share),
        integer=rng.random(columns) < integer_share,
        sense=str(rng.choice(["minimize", "maximize"])),
        objective_constant=rng.integers(-3, 4),
    )

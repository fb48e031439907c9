"""Parts of a problem that are likely to hold a good solution, and are small enough to search.

Each function takes the share of the unfixed integers that it should fix, and returns None if it has no such part.
"""

from dataclasses import replace

import numpy as np

from farkas.arrays import Floats
from farkas.mip.stage import Stage
from farkas.problem import Problem

WHOLE = 1e-6
# Where fewer than this share of the integers are whole, RENS rounds the nearest of the others.
LEAST_FIXED = 0.5


def rens(stage: Stage, share: float) -> Problem | None:
    """Berthold's: the roundings of the relaxation's optimum. Where that fixes too many, the cheapest stay free."""
    x, (lower, upper) = stage.optimum(), stage.root_bounds()
    free = np.flatnonzero(stage.whole & (lower < upper))
    distance = abs(x - np.round(x))[free]
    rounded = free[distance > WHOLE]
    lower[rounded], upper[rounded] = np.floor(x[rounded]), np.ceil(x[rounded])
    order = free[np.argsort(np.where(distance > WHOLE, distance, -_reluctance(stage)[free]), kind="stable")]
    count = min(_count(share, len(free)), max(len(free) - len(rounded), int(LEAST_FIXED * len(free))))
    return _fixed(stage, lower, upper, order[:count], x) if count else None


def rins(stage: Stage, share: float) -> Problem | None:
    """Danna, Rothberg and Le Pape's: fix the integers on which the incumbent and the relaxation agree best."""
    distance = abs(stage.optimum() - np.asarray(stage.incumbent.point))
    return _around_incumbent(stage, share, np.where(distance <= WHOLE, -_reluctance(stage), distance))


def mutation(stage: Stage, share: float) -> Problem | None:
    """Free the integers that lie near a random column, by the rows that they share, and fix the rest."""
    problem, generator = stage.problem, _generator(stage)
    pattern = problem.matrix().astype(bool).astype(np.float64)
    row_length = np.maximum(np.bincount(problem.index, minlength=problem.rows), 1)
    column_length = np.maximum(np.diff(problem.start), 1)
    differing = np.flatnonzero(abs(stage.optimum() - np.asarray(stage.incumbent.point)) > WHOLE)
    if len(differing) == 0:
        return None
    closeness = np.zeros(problem.columns)
    closeness[generator.choice(differing, 2)] = 1.0
    for _ in range(8):  # The steps of a random walk between columns and rows.
        closeness += pattern.T @ (pattern @ closeness / row_length) / column_length
    return _around_incumbent(stage, share, (closeness + 1e-30) * generator.uniform(0.5, 1.0, problem.columns))


def _around_incumbent(stage: Stage, share: float, freedom: Floats) -> Problem | None:
    point, (lower, upper) = np.asarray(stage.incumbent.point, np.float64).round(), stage.root_bounds()
    free = np.flatnonzero(stage.whole & (lower < upper) & (lower <= point) & (point <= upper))
    order = free[np.argsort(freedom[free], kind="stable")]
    return _fixed(stage, lower, upper, order[: _count(share, len(free))], point) if len(free) > 1 else None


def _count(share: float, integers: int) -> int:
    """However large the problem, a part with more than a thousand or so integers is too hard."""
    return max(int(share * integers), integers - int((1 - share) * 3000), 1)


def _reluctance(stage: Stage) -> Floats:
    """What it costs to move each column at the root, blurred so that no two calls make the same choice."""
    cost = abs(np.asarray(stage.fixing.root_cost)[: stage.problem.columns])
    return (cost + 1e-9) * _generator(stage).uniform(0.5, 1.0, len(cost))


def _generator(stage: Stage) -> np.random.Generator:
    return np.random.default_rng(stage.random.below(1 << 30))


def _fixed(stage: Stage, lower: Floats, upper: Floats, columns: "np.typing.NDArray[np.intp]", x: Floats) -> Problem:
    lower[columns] = upper[columns] = np.round(x[columns])
    return replace(stage.problem, lower=lower, upper=upper)


BY_NAME = {"rens": rens, "rins": rins, "mutation": mutation}

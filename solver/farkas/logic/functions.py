"""What is known of `abs`, `max`, `min` and `piecewise` without solving: their ranges, and where they are convex."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from farkas.model import Model, columns_of, objective_sign
from farkas.model.logic import Logical

FUNCTIONS = ("abs", "max", "min", "piecewise")


class Line(NamedTuple):
    """slope · variable + constant. A constant alone has no variable."""

    variable: str | None
    slope: float
    constant: float


class Envelope(NamedTuple):
    """A function as the greatest of some lines (`sign` is 1), or as the least (−1)."""

    sign: float
    lines: list[Line]

    def at(self, values: Mapping[str, float]) -> float:
        heights = (each.constant + each.slope * values.get(each.variable or "", 0.0) for each in self.lines)
        return max(heights) if self.sign > 0 else min(heights)


def envelope_of(function: Logical) -> Envelope | None:
    """None for a piecewise-linear function that is neither convex nor concave."""
    first = function.variables[0]
    if function.type == "abs":
        return Envelope(1.0, [Line(first, 1.0, 0.0), Line(first, -1.0, 0.0)])
    if function.points is None:
        lines = [Line(name, 1.0, 0.0) for name in function.variables]
        lines += [] if function.constant is None else [Line(None, 0.0, function.constant)]
        return Envelope(1.0 if function.type == "max" else -1.0, lines)
    xs, ys = np.array(function.points).T
    if not np.diff(xs).all():
        return None
    slopes = np.diff(ys) / np.diff(xs)
    bends = np.diff(slopes)
    bends[abs(bends) <= 4 * np.spacing(abs(slopes[1:]))] = 0.0
    if (bends < 0).any() and (bends > 0).any():
        return None
    constants = ys[:-1] - slopes * xs[:-1]
    lines = [Line(first, *line) for line in zip(slopes.tolist(), constants.tolist(), strict=True)]
    return Envelope(-1.0 if (bends < 0).any() else 1.0, lines)


def range_of(function: Logical, ranges: Sequence[tuple[float, float]]) -> tuple[float, float]:
    """The least and greatest result, given those of its variables."""
    if function.points is not None:
        heights = list(_extreme_heights(function.points, *ranges[0]))
        return min(heights, default=-inf), max(heights, default=inf)
    if function.type == "abs":
        lower, upper = ranges[0]
        return max(lower, -upper, 0.0), max(-lower, upper)
    constant = [] if function.constant is None else [(function.constant, function.constant)]
    lowers, uppers = zip(*ranges, *constant, strict=True)
    return (max(lowers), max(uppers)) if function.type == "max" else (min(lowers), min(uppers))


def _extreme_heights(points: Sequence[tuple[float, float]], lower: float, upper: float) -> Iterator[float]:
    yield from (y for x, y in points if lower <= x <= upper)
    for k, ((x0, y0), (x1, y1)) in enumerate(pairwise(points)):
        for end in (lower, upper) if x1 > x0 else ():
            if (x0 < end or (k == 0 and end < x0)) and (end < x1 or (k == len(points) - 2 and end > x1)):
                yield y0 + (y1 - y0) / (x1 - x0) * (end - x0) if y1 != y0 else y0


def one_sided(model: Model, column: Mapping[str, int]) -> dict[Logical, Envelope]:
    """The functions that need no binaries, outer ones first.

    If nothing in the model gains from a result above its convex function, it is enough that the result is not below
    it: any solution stays feasible, and gets no worse, when the result is lowered onto the function.
    """
    matrix = columns_of(model)
    users = defaultdict(list)
    for logical in model.logic:
        for name in logical.members:
            users[name].append(logical)

    def may_settle(function: Logical, name: str, sign: float) -> bool:
        j = column[name]
        if model.integer[j] or name in function.variables or sign * objective_sign(model) * model.cost[j] < 0:
            return False
        entries = slice(matrix.start[j], matrix.start[j + 1])
        rows, falls = matrix.index[entries], sign * matrix.value[entries] > 0
        if np.isfinite(np.where(falls, model.row_lower[rows], model.row_upper[rows])).any():
            return False
        bounds = [_hull(model, column[each], users[each]) for each in function.variables]
        least, most = range_of(function, bounds)
        return bool(model.lower[j] <= least if sign > 0 else model.upper[j] >= most)

    envelopes = {each: envelope_of(each) for each in model.logic if each.type in FUNCTIONS}
    found: dict[Logical, Envelope] = {}
    waiting = list(envelopes)
    while waiting:
        function = waiting.pop()
        envelope, name = envelopes.get(function), function.result or ""
        if envelope is None or function in found:
            continue
        outer = "max" if envelope.sign > 0 else "min"
        others = (each for each in users[name] if each is not function)
        if all(each.type == outer and each.result != name and each in found for each in others) and may_settle(
            function, name, envelope.sign
        ):
            found[function] = envelope
            waiting += [each for inner in function.variables for each in users[inner] if each.result == inner]
    return found


def _hull(model: Model, j: int, users: Sequence[Logical]) -> tuple[float, float]:
    lower, upper = float(model.lower[j]), float(model.upper[j])
    is_semi = any(each.type == "semicontinuous" for each in users)
    return (min(lower, 0.0), max(upper, 0.0)) if is_semi else (lower, upper)

"""The scaled arrays that a simplex state is made from, and their change when rows come and go."""

from dataclasses import dataclass, replace

import numpy as np

from farkas.engine.problem import Problem
from farkas.engine.simplex.scaling import Scaling, common_unit
from farkas.model.arrays import Floats, Ints, Mask


@dataclass(frozen=True, eq=False, slots=True)
class Scaled:
    """A problem after scaling.

    `unit` is what one scaled unit of each variable is in the problem's units. Vectors list columns, then rows.
    """

    start: Ints
    index: Ints
    value: Floats
    cost: Floats
    lower: Floats
    upper: Floats
    unit: Floats
    cost_unit: float

    @property
    def columns(self) -> int:
        return len(self.start) - 1

    @property
    def rows(self) -> int:
        return len(self.unit) - self.columns


def scale(problem: Problem) -> Scaled:
    scaling = Scaling(problem.rows, problem.start, problem.index, problem.value)
    value = np.empty(len(problem.value))
    scaling.apply(value)
    unit = np.concatenate((scaling.column, np.reciprocal(scaling.row)))
    lower = np.concatenate((problem.lower, problem.row_lower))
    upper = np.concatenate((problem.upper, problem.row_upper))
    common = common_unit(lower, upper, unit, problem.integer)
    if common != 1.0:
        unit *= common
    cost_unit = common / scaling.cost_factor(problem.cost)
    return Scaled(
        start=problem.start,
        index=problem.index,
        value=value,
        cost=np.concatenate((problem.cost, np.zeros(problem.rows))) * (unit / cost_unit),
        lower=lower / unit,
        upper=upper / unit,
        unit=unit,
        cost_unit=cost_unit,
    )


def with_rows(scaled: Scaled, start: Ints, index: Ints, value: Floats, lower: Floats, upper: Floats) -> Scaled:
    """Add rows, given by rows and in the problem's units. Each is scaled to a largest entry of about one."""
    count = len(lower)
    row = np.repeat(np.arange(count), np.diff(start))
    value = value * scaled.unit[index]
    largest = np.zeros(count)
    np.maximum.at(largest, row, abs(value))
    unit = np.ldexp(1.0, np.frexp(largest * np.sqrt(0.5))[1])
    order = np.argsort(index, kind="stable")
    columns, row = index[order], row[order]
    places = scaled.start[1:][columns]
    return Scaled(
        start=(scaled.start + columns.searchsorted(np.arange(scaled.columns + 1))).astype(np.int32),
        index=np.insert(scaled.index, places, row + scaled.rows),
        value=np.insert(scaled.value, places, value[order] / unit[row]),
        cost=np.concatenate((scaled.cost, np.zeros(count))),
        lower=np.concatenate((scaled.lower, lower / unit)),
        upper=np.concatenate((scaled.upper, upper / unit)),
        unit=np.concatenate((scaled.unit, unit)),
        cost_unit=scaled.cost_unit,
    )


def with_variables(scaled: Scaled, kept: Mask) -> Scaled:
    """Keep the flagged variables, which include every column, and so delete the other rows."""
    kept_rows = kept[scaled.columns :]
    kept_entries = kept_rows[scaled.index]
    places = np.flatnonzero(kept_entries)
    renumbered = np.cumsum(kept_rows, dtype=np.int32) - np.int32(1)
    return replace(
        scaled,
        start=np.searchsorted(places, scaled.start).astype(np.int32),
        index=renumbered[scaled.index[places]],
        value=scaled.value[places],
        cost=scaled.cost[kept],
        lower=scaled.lower[kept],
        upper=scaled.upper[kept],
        unit=scaled.unit[kept],
    )

"""An optimal vertex, and which limits and prices are tight there. All is as a minimisation sees it.

A variable is a column or a row's activity, in that order, as in the engine.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from farkas.engine.problem import Problem
from farkas.engine.simplex.simplex import Simplex
from farkas.engine.vertex import Vertex
from farkas.model.arrays import Floats, Mask
from farkas.model.status import Basis
from farkas.monitor.monitor import Monitor
from farkas.parameters.analysis import LARGEST_TIGHT, NOISE, TIGHT, VALUE_NOISE


class Corner:
    """An optimal vertex, with what is tight there.

    `units` says what is about one unit of each variable, once the matrix is scaled.
    """

    def __init__(self, problem: Problem, vertex: Vertex, units: Floats) -> None:
        self.problem, self.vertex, self.units = problem, vertex, units
        self.values = np.concatenate((vertex.x, vertex.activities))
        self.lower = np.concatenate((problem.lower, problem.row_lower))
        self.upper = np.concatenate((problem.upper, problem.row_upper))
        self.basic: Mask = vertex.basis == Basis.BASIC.value
        self.magnitudes = abs(problem.value)
        self.owners = problem.entry_columns()

    @cached_property
    def value_tolerances(self) -> Floats:
        x = np.minimum(abs(self.vertex.x), LARGEST_TIGHT) + VALUE_NOISE / TIGHT * abs(self.vertex.x)
        row_sizes = np.bincount(self.problem.index, self.magnitudes * x[self.owners], self.problem.rows)
        tolerances: Floats = TIGHT * (np.minimum(self.units, 1.0) + np.concatenate((x, row_sizes)))
        return tolerances

    @cached_property
    def price_tolerances(self) -> Floats:
        problem, costs = self.problem, abs(self.problem.cost)
        terms = self.magnitudes * abs(self.vertex.duals)[problem.index]
        tolerances: Floats = NOISE * (costs * self.units[: problem.columns]).max(initial=0.0) / self.units
        # A variable with a cost of its own is judged by that cost, however small beside the others.
        tolerances[: problem.columns][costs > 0] = 0.0
        tolerances[: problem.columns] += TIGHT * (costs + np.bincount(self.owners, terms, problem.columns))
        return tolerances

    @cached_property
    def on_limits(self) -> tuple[Mask, Mask]:
        """The variables on their lower limit, and those on their upper."""
        return self.values - self.lower <= self.value_tolerances, self.upper - self.values <= self.value_tolerances

    @cached_property
    def prices(self) -> Floats:
        """The reduced costs that hold a variable on its limit, and zero for the rest."""
        prices = np.concatenate((self.vertex.reduced_costs, self.vertex.duals))
        on_lower, on_upper = self.on_limits
        holding = np.where(prices > 0, on_lower, on_upper) & (abs(prices) > self.price_tolerances) & ~self.basic
        return np.where(holding, prices, 0.0)

    @cached_property
    def stuck(self) -> Mask:
        """The basic variables that sit on a limit. The vertex is degenerate if there are any."""
        on_lower, on_upper = self.on_limits
        return self.basic & (on_lower | on_upper)

    def simplex(self, lower: Floats, upper: Floats, cost: Floats, monitor: Monitor) -> Simplex:
        """A simplex at this basis, with the same matrix but other limits and costs."""
        n = self.problem.columns
        problem = replace(
            self.problem,
            lower=lower[:n],
            upper=upper[:n],
            row_lower=lower[n:],
            row_upper=upper[n:],
            cost=cost,
            offset=0.0,
        )
        simplex = Simplex(problem, monitor)
        simplex.load_basis(self.vertex.basis)
        return simplex


def directions(on_lower: Mask, on_upper: Mask) -> tuple[Floats, Floats]:
    """The limits on a direction from a point: only the limits that the point touches count."""
    return np.where(on_lower, 0.0, -np.inf), np.where(on_upper, 0.0, np.inf)


def move_limits(simplex: Simplex, old: tuple[Floats, Floats], new: tuple[Floats, Floats]) -> None:
    lower, upper = new
    for k in np.flatnonzero((lower != old[0]) | (upper != old[1])).tolist():
        simplex.set_bounds(k, lower[k], upper[k])


def without_noise(vector: Floats, units: Floats) -> Floats:
    sizes = abs(vector) / units
    return np.where(sizes > NOISE * sizes.max(initial=0.0), vector, 0.0)

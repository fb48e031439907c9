"""A simplex that follows a problem as it changes, for column generation and cutting-plane loops."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from farkas.engine.problem import Problem
from farkas.engine.simplex.scaled import Scaled
from farkas.engine.simplex.simplex import Simplex
from farkas.engine.vertex import Vertex
from farkas.model.arrays import Bytes, Floats
from farkas.model.status import Basis
from farkas.monitor.monitor import Monitor
from farkas.parameters.simplex import MIN_SPARE_COLUMNS, SPARE_COLUMN_SHARE


@dataclass(frozen=True, eq=False, slots=True)
class Moves:
    """The earlier position of each column and row that a change kept, in rising order. The new ones follow them."""

    columns: NDArray[np.intp]
    rows: NDArray[np.intp]

    def carried(self, values: NDArray[Any], first_row: int, shape: tuple[int, int], new: tuple[float, float]) -> Any:
        """Values of columns and then rows, for a problem of this shape. New ones get the two values in `new`."""
        carried = np.empty(sum(shape), values.dtype)
        columns, rows = carried[: shape[1]], carried[shape[1] :]
        columns[: len(self.columns)], columns[len(self.columns) :] = values[self.columns], new[0]
        rows[: len(self.rows)], rows[len(self.rows) :] = values[first_row + self.rows], new[1]
        return carried

    def basis(self, basis: Bytes, first_row: int, shape: tuple[int, int]) -> Any:
        """New columns are nonbasic and new rows basic. The simplex mends what removals leave."""
        return self.carried(basis, first_row, shape, (Basis.AT_LOWER, Basis.BASIC))


class GrowingSimplex:
    """A simplex with spare columns, which are empty and fixed at zero until a new column takes their place.

    So new columns keep the factors, as new costs, bounds and limits do. Any other change to the matrix keeps the
    basis, the scaling and the pricing weights, and costs one factorisation.
    """

    def __init__(self, problem: Problem, basis: Bytes, monitor: Monitor) -> None:
        self.problem, self.simplex = problem, Simplex(problem, monitor)
        self.simplex.load_basis(basis.copy())
        self._scaled_entries = len(problem.value)
        self._unit, self._value = np.asarray(self.simplex.unit), np.asarray(self.simplex.state.matrix.value)

    @property
    def is_outgrown(self) -> bool:
        """Whether the scaling was made for less than half of the present matrix."""
        return len(self.problem.value) > 2 * self._scaled_entries

    def basis(self) -> Bytes:
        return self._without_spares(np.asarray(self.simplex.state.status))

    def vertex(self) -> Vertex:
        whole, columns = self.simplex.vertex(), self.problem.columns
        basis = self._without_spares(whole.basis)
        return Vertex(whole.x[:columns], whole.activities, whole.duals, whole.reduced_costs[:columns], basis)

    def follow(self, problem: Problem, moves: Moves) -> None:
        before, self.problem = self.problem, problem
        if problem.value is not before.value:
            if not (self._has_room() and _only_gains_columns(before, problem, moves)):
                self._rebuild(moves)
                return
            self._fill_spares(before.columns)
        simplex = self.simplex
        new = range(before.columns, problem.columns)
        for j in (*_differences((problem.cost, before.cost)), *new):
            simplex.set_cost(j, problem.cost[j])
        for j in (*_differences((problem.lower, before.lower), (problem.upper, before.upper)), *new):
            simplex.set_bounds(j, problem.lower[j], problem.upper[j])
        for i in _differences((problem.row_lower, before.row_lower), (problem.row_upper, before.row_upper)):
            simplex.set_bounds(simplex.columns + i, problem.row_lower[i], problem.row_upper[i])

    def _without_spares(self, basis: Bytes) -> Bytes:
        return np.concatenate((basis[: self.problem.columns], basis[self.simplex.columns :]))

    def _has_room(self) -> bool:
        return self.problem.columns <= self.simplex.columns and len(self.problem.value) <= len(self._value)

    def _fill_spares(self, first: int) -> None:
        """An empty column is never basic, so the factors do not hold it."""
        problem, row_unit = self.problem, self._unit[self.simplex.columns :]
        for j in range(first, problem.columns):
            entries = slice(problem.start[j], problem.start[j + 1])
            value = problem.value[entries] / row_unit.take(problem.index[entries])
            # One over what `_units` gives, in plain floats, which are quicker than NumPy for a single column.
            self._unit[j] = unit = 0.5 ** math.frexp(max(map(abs, value.tolist()), default=0.0) * 0.5**0.5)[1]
            self._value[entries] = value * unit
        start = np.full(self.simplex.columns + 1, len(problem.value), np.int32)
        start[: problem.columns] = problem.start[:-1]
        self.simplex.state.matrix.refill(start, problem.index)

    def _rebuild(self, moves: Moves) -> None:
        problem, simplex = self.problem, self.simplex
        is_growing = len(moves.columns) < problem.columns
        spares = max(MIN_SPARE_COLUMNS, int(SPARE_COLUMN_SHARE * problem.columns)) if is_growing else 0
        shape, (basis, weights) = (problem.rows, problem.columns + spares), simplex.basis_and_weights()
        basis = moves.basis(basis, simplex.columns, shape)
        weights, self._unit = (moves.carried(each, simplex.columns, shape, (1, 1)) for each in (weights, self._unit))
        scaled = _scaled(problem, self._unit, simplex.cost_unit, moves, spares)
        self._value = scaled.value
        simplex.carry_over(scaled, basis, weights)
        if spares:
            self._fill_spares(problem.columns)


def _only_gains_columns(before: Problem, now: Problem, moves: Moves) -> bool:
    if not (len(moves.columns) == before.columns and len(moves.rows) == before.rows == now.rows):
        return False
    pairs = (before.start, now.start), (before.index, now.index), (before.value, now.value)
    return all(old.tobytes() == new[: len(old)].tobytes() for old, new in pairs)


def _differences(*pairs: tuple[Floats, Floats]) -> set[int]:
    """The places at which an array no longer begins with the earlier one. Comparing bytes is the quicker first look."""
    others = [(now, before) for now, before in pairs if now is not before]
    changed = [(now[: len(before)], before) for now, before in others if not now.tobytes().startswith(before.tobytes())]
    return {k for now, before in changed for k in (now != before).nonzero()[0].tolist()}


def _scaled(problem: Problem, unit: Floats, cost_unit: float, moves: Moves, spares: int) -> Scaled:
    """The problem in the earlier units, which this completes: each new row and column gets a largest entry near one.

    The last spare column holds zeros, so that the simplex sizes its work arrays for the entries to come.
    """
    column_unit, row_unit = unit[: problem.columns], unit[problem.columns + spares :]
    lengths, first_new = np.diff(problem.start), problem.start[len(moves.columns)]
    sizes = abs(problem.value[:first_new]) * column_unit.repeat(lengths)[:first_new]
    row_unit[len(moves.rows) :] = _units(problem.index[:first_new], sizes, problem.rows)[len(moves.rows) :]
    value = problem.value / row_unit.take(problem.index)
    new_lengths = lengths[len(moves.columns) :]
    owners = np.arange(len(new_lengths)).repeat(new_lengths)
    column_unit[len(moves.columns) :] = 1 / _units(owners, abs(value[first_new:]), len(new_lengths))
    room, nothing = spares * 2 * int(np.ceil(new_lengths.sum() / max(len(new_lengths), 1))), np.zeros(spares)
    room = min(room, max(len(value), MIN_SPARE_COLUMNS * problem.rows))
    start = np.append(problem.start, np.full(spares, len(value), np.int32))
    start[-1] += room
    return Scaled(
        start=start,
        index=np.append(problem.index, np.zeros(room, np.int32)),
        value=np.append(value * column_unit.repeat(lengths), np.zeros(room)),
        cost=np.concatenate((problem.cost * column_unit / cost_unit, nothing, np.zeros(problem.rows))),
        lower=np.concatenate((problem.lower, nothing, problem.row_lower)) / unit,
        upper=np.concatenate((problem.upper, nothing, problem.row_upper)) / unit,
        unit=unit,
        cost_unit=cost_unit,
    )


def _units(owners: NDArray[np.integer], sizes: Floats, count: int) -> Any:
    """The power of two that is nearest to each owner's largest size, or 1 for zero."""
    largest = np.zeros(count)
    np.maximum.at(largest, owners, sizes)
    return np.ldexp(1.0, np.frexp(largest * 0.5**0.5)[1])

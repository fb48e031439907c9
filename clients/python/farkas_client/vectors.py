"""A result's figures for its variables and constraints, as arrays and as the API's entries."""

import math
from base64 import b64decode
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .generated import models

Floats: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Vectors:
    """Arrays in the model's order, empty if there is no point. NaN is not known, and an endless range is infinite."""

    variable_names: Sequence[str]
    constraint_names: Sequence[str]
    x: Floats
    reduced_costs: Floats
    cost_ranges: Floats
    activities: Floats
    slacks: Floats
    duals: Floats
    rhs_ranges: Floats
    shadow_prices: Floats

    @property
    def has_duals(self) -> bool:
        return len(self.x) > 0 and not np.isnan(self.reduced_costs).any()

    @classmethod
    def of_entries(cls, variables: Sequence[models.VariableResult], rows: Sequence[models.ConstraintResult]) -> Self:
        return cls(
            variable_names=[each.name for each in variables],
            constraint_names=[row.name for row in rows],
            x=_floats(each.value for each in variables),
            reduced_costs=_floats(each.reduced_cost for each in variables),
            cost_ranges=_floats(range_ends(each.cost_range) for each in variables).reshape(-1, 2),
            activities=_floats(row.activity for row in rows),
            slacks=_floats(row.slack for row in rows),
            duals=_floats(row.dual for row in rows),
            rhs_ranges=_floats(range_ends(row.rhs_range) for row in rows).reshape(-1, 2),
            shadow_prices=_floats(slopes(row.shadow_price) for row in rows).reshape(-1, 2),
        )


class Listed:
    """The `variables` and `constraints` of a result, as JSON has them."""

    def __init__(self, variables: Sequence[Any], constraints: Sequence[Any]) -> None:
        self._variables, self._constraints = variables, constraints

    def variables(self) -> list[models.VariableResult]:
        return list(map(models.VariableResult.from_dict, self._variables))

    def constraints(self) -> list[models.ConstraintResult]:
        return list(map(models.ConstraintResult.from_dict, self._constraints))


class Packed:
    """The `arrays` of a packed result, which stand in for its `variables` and `constraints`."""

    def __init__(self, arrays: Mapping[str, Any]) -> None:
        self._arrays = arrays
        self._columns, self._rows = len(arrays["variable_names"]), len(arrays["constraint_names"])

    def vectors(self) -> Vectors:
        """New arrays each time, so that a caller may write to them."""
        columns, rows = self._columns, self._rows
        shapes = {"x": (columns,), "reduced_costs": (columns,), "cost_ranges": (columns, 2)}
        shapes |= dict.fromkeys(("activities", "slacks", "duals"), (rows,))
        shapes |= dict.fromkeys(("rhs_ranges", "shadow_prices"), (rows, 2))
        unpacked = {name: self._unpacked(name, shape) for name, shape in shapes.items()}
        return Vectors(self._arrays["variable_names"], self._arrays["constraint_names"], **unpacked)

    def variables(self) -> list[models.VariableResult]:
        known = self.vectors()
        entries = zip(
            known.variable_names,
            known.x.tolist(),
            _finite(known.reduced_costs),
            self._states(0),
            self._pairs("cost_ranges", known.cost_ranges, models.Range),
            strict=False,
        )
        return [models.VariableResult(*entry) for entry in entries]

    def constraints(self) -> list[models.ConstraintResult]:
        known = self.vectors()
        entries = zip(
            known.constraint_names,
            known.activities.tolist(),
            _finite(known.slacks),
            _finite(known.duals),
            self._states(self._columns),
            self._pairs("rhs_ranges", known.rhs_ranges, models.Range),
            self._pairs("shadow_prices", known.shadow_prices, models.ShadowPrice),
            strict=False,
        )
        return [models.ConstraintResult(*entry) for entry in entries]

    def _unpacked(self, name: str, shape: tuple[int, ...]) -> Floats:
        if self._arrays[name] is None:
            return np.full(shape, np.nan)
        return np.frombuffer(b64decode(self._arrays[name]), "<f8").astype(np.float64).reshape(shape)

    def _states(self, first: int) -> Iterable[Any]:
        if self._arrays["basis"] is None:
            return repeat(None)
        return map(self._arrays["basis_names"].__getitem__, b64decode(self._arrays["basis"])[first:])

    def _pairs(self, name: str, pairs: Floats, kind: type) -> Iterable[Any]:
        return repeat(None) if self._arrays[name] is None else map(kind, _finite(pairs[:, 0]), _finite(pairs[:, 1]))


def range_ends(known: models.Range | None) -> tuple[float, float]:
    if known is None:
        return math.nan, math.nan
    return -math.inf if known.lower is None else known.lower, math.inf if known.upper is None else known.upper


def slopes(prices: models.ShadowPrice | None) -> tuple[float, float]:
    return (math.nan, math.nan) if prices is None else (or_nan(prices.increase), or_nan(prices.decrease))


def or_nan(number: float | None) -> float:
    return math.nan if number is None else number


def _floats(numbers: Iterable[Any]) -> Floats:
    """None becomes NaN."""
    return np.array(list(numbers), np.float64)


def _finite(numbers: Floats) -> list[float | None]:
    """As JSON has them, with None for each that is not finite."""
    return [number if math.isfinite(number) else None for number in numbers.tolist()]

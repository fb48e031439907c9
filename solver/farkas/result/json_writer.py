"""A solution as the JSON of `schema.result.Result`, written from its arrays with no Pydantic object for each entry."""

from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any, TypeAlias

import numpy as np
from pydantic_core import to_json

from farkas.model.arrays import Floats
from farkas.model.status import Basis
from farkas.result.data import SolutionData

Entry: TypeAlias = dict[str, Any]

BATCH = 4096  # Entries that exist as Python objects at one time, which keeps a large result's memory near its size.
BASIS_NAMES = [state.name.lower() for state in Basis]
NULLS = repeat(None)
VECTORS = ("x", "reduced_costs", "cost_ranges", "activities", "slacks", "duals", "rhs_ranges", "shadow_prices")


def result_json(solution: SolutionData) -> bytes:
    return _json(solution, _variables(solution), _constraints(solution), {})


def packed_result_json(solution: SolutionData) -> bytes:
    """With `variables` and `constraints` empty, and their figures in `arrays`, as Base64 of little-endian doubles."""
    if solution.x is None:
        return result_json(solution)
    arrays: Entry = {
        name: None
        if (vector := getattr(solution, name)) is None
        else b64encode(np.asarray(vector + 0.0, "<f8", "C").data)
        for name in VECTORS
    }
    arrays["basis"] = None if solution.basis is None or solution.duals is None else b64encode(solution.basis.tobytes())
    names = {"variable_names": solution.model.variable_names, "constraint_names": solution.model.constraint_names}
    return _json(solution, (), (), {"arrays": arrays | names | {"basis_names": BASIS_NAMES}})


def _json(solution: SolutionData, variables: Iterable[bytes], constraints: Iterable[bytes], more: Entry) -> bytes:
    head = {
        "status": solution.status,
        "objective": _number(solution.objective),
        "best_bound": _number(solution.best_bound),
        "gap": solution.gap,
    }
    tail = {
        "integers_fixed": solution.integers_fixed,
        "degenerate": solution.degenerate,
        "alternative_optima": solution.alternative_optima,
        "certificate": _certificate(solution),
        "conflict": solution.conflict,
        "repair": solution.repair,
        "runaway": solution.runaway,
        "curves": solution.curves,
        "exact": solution.exact,
        "steps": solution.steps,
        "objectives": solution.objectives,
        "frontier": solution.frontier,
        "solutions": solution.solutions,
        "solutions_complete": solution.solutions_complete,
        "verification": solution.verification,
        "warnings": solution.warnings,
        "stats": solution.stats,
    }
    return b"".join(
        (
            _dump(head)[:-1],
            b',"variables":[',
            b",".join(variables),
            b'],"constraints":[',
            b",".join(constraints),
            b'],"scenarios":[',
            b",".join(_scenarios(solution)),
            b"],",
            _dump(tail | more)[1:],
        )
    )


def _dump(value: object) -> bytes:
    return to_json(value, inf_nan_mode="null")


def _number(value: float | None) -> float | None:
    """Adding zero turns −0.0 into 0.0."""
    return None if value is None else value + 0.0


def _numbers(values: Floats | None, part: slice) -> Iterable[Any]:
    return NULLS if values is None else (values[part] + 0.0).tolist()


def _pairs(values: Floats | None, part: slice, first: str, second: str) -> Iterable[Entry | None]:
    return NULLS if values is None else [{first: a, second: b} for a, b in _numbers(values, part)]


def _states(solution: SolutionData, part: slice, offset: int) -> Iterable[str | None]:
    """A basis that is only a place to start again from is no part of the answer."""
    if solution.basis is None or solution.duals is None:
        return NULLS
    return map(BASIS_NAMES.__getitem__, solution.basis[offset + part.start : offset + part.stop].tolist())


def _batches(values: Floats | None, entries: Callable[[slice], list[Entry]]) -> Iterator[bytes]:
    for first in range(0, 0 if values is None else len(values), BATCH):
        yield _dump(entries(slice(first, first + BATCH)))[1:-1]


def _variables(solution: SolutionData) -> Iterator[bytes]:
    def entries(part: slice) -> list[Entry]:
        return [
            {"name": name, "value": value, "reduced_cost": reduced_cost, "basis": state, "cost_range": cost_range}
            for name, value, reduced_cost, state, cost_range in zip(
                solution.model.variable_names[part],
                _numbers(solution.x, part),
                _numbers(solution.reduced_costs, part),
                _states(solution, part, 0),
                _pairs(solution.cost_ranges, part, "lower", "upper"),
                strict=False,
            )
        ]

    return _batches(solution.x, entries)


def _constraints(solution: SolutionData) -> Iterator[bytes]:
    slacks = solution.slacks

    def entries(part: slice) -> list[Entry]:
        return [
            {
                "name": name,
                "activity": activity,
                "slack": slack,
                "dual": dual,
                "basis": state,
                "rhs_range": rhs_range,
                "shadow_price": shadow_price,
            }
            for name, activity, slack, dual, state, rhs_range, shadow_price in zip(
                solution.model.constraint_names[part],
                _numbers(solution.activities, part),
                _numbers(slacks, part),
                _numbers(solution.duals, part),
                _states(solution, part, len(solution.model.cost)),
                _pairs(solution.rhs_ranges, part, "lower", "upper"),
                _pairs(solution.shadow_prices, part, "increase", "decrease"),
                strict=False,
            )
        ]

    return _batches(slacks, entries)


def _scenarios(solution: SolutionData) -> Iterator[bytes]:
    names = solution.model.variable_names
    for scenario in solution.scenarios:
        yield _dump(
            {
                "name": scenario.name,
                "status": scenario.status,
                "objective": _number(scenario.objective),
                "iterations": scenario.iterations,
                "values": None if scenario.x is None else dict(zip(names, (scenario.x + 0.0).tolist(), strict=True)),
            }
        )


def _certificate(solution: SolutionData) -> Entry | None:
    model = solution.model
    if solution.multipliers is not None:
        multipliers = _nonzeros(model.constraint_names, solution.multipliers)
        return {"kind": "farkas", "multipliers": multipliers, "direction": None}
    if solution.ray is not None:
        return {"kind": "ray", "multipliers": None, "direction": _nonzeros(model.variable_names, solution.ray)}
    return None


def _nonzeros(names: Sequence[str], values: Floats) -> dict[str, float]:
    return {name: value for name, value in zip(names, values.tolist(), strict=True) if value}

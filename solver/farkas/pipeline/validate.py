"""Everything that a solve is asked beside its model, checked before any work begins."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeGuard, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import BaseModel, ValidationError

from farkas.analysis.changes import Names, Patch, apply_changes, resolve
from farkas.analysis.reshaping import carried_basis, carried_point
from farkas.formats import describe_errors
from farkas.formats.common.wording import quote
from farkas.model import NO_LIMIT, Model, beyond_plain, columns_of, is_plain, quadratic_of
from farkas.model.arrays import Bytes, Floats
from farkas.model.errors import ModelError
from farkas.model.model import in_variable_order
from farkas.model.status import Basis
from farkas.schema.questions import MAX_CURVES, MAX_SCENARIOS, Changes, CurveRequest, Scenario
from farkas.schema.steps import StepsRequest

Plain: TypeAlias = Mapping[str, Any]
Start: TypeAlias = Mapping[str, float] | ArrayLike
Schema = TypeVar("Schema", bound=BaseModel)


@dataclass(frozen=True, eq=False, slots=True)
class Request:
    """The validated questions of one solve.

    `model` has the changes applied. Each curve comes with its row or column, and `start` has NaN where not given.
    """

    model: Model
    scenarios: list[tuple[str, Patch]]
    curves: list[tuple[CurveRequest, int]]
    steps: StepsRequest | None
    start: Floats | None
    basis: Bytes | None


def check_request(
    model: Model,
    *,
    changes: Changes | Plain | None = None,
    scenarios: Iterable[Scenario | Plain] | None = (),
    curves: Iterable[CurveRequest | Plain] | None = (),
    steps: StepsRequest | Plain | None = None,
    start: Start | None = None,
    basis: ArrayLike | None = None,
) -> Request:
    """Raise ModelError for whatever `solve` would refuse, but for an objective that is not convex."""
    if not isinstance(model, Model):
        raise ModelError(f"model: expected a Model, such as farkas.read gives, not a {type(model).__name__}")
    if changes is not None:
        changes, before = validated(Changes, changes, "changes"), model
        model = apply_changes(model, changes)
        if changes.reshapes and _is_array(basis, sum(columns_of(before).shape)):
            basis = carried_basis(_basis(before, basis), before, model)
        if changes.reshapes and _is_array(start, len(before.cost)):
            start = carried_point(_start(Names(before), start), before, model)
    if steps is not None:
        from farkas import textbook

        steps = validated(StepsRequest, steps, "steps")
        if quadratic_of(model) is not None:
            raise ModelError("steps: the classroom methods are for linear objectives, and this model's is quadratic")
        if not is_plain(model):
            raise ModelError(f"steps: the classroom methods take no {beyond_plain(model)}, and this model has them")
        textbook.check(model, steps)
    names = Names(model)
    return Request(
        model=model,
        scenarios=[_scenario(names, *each) for each in _listed("scenarios", scenarios, MAX_SCENARIOS)],
        curves=[_curve(names, *each) for each in _listed("curves", curves, MAX_CURVES)],
        steps=steps,
        start=None if start is None else _start(names, start),
        basis=None if basis is None else _basis(model, basis),
    )


def validated(schema: type[Schema], given: object, *path: str | int) -> Schema:
    try:
        return schema.model_validate(given)
    except ValidationError as error:
        faults = [{**fault, "loc": (*path, *fault["loc"])} for fault in error.errors()]
        raise ModelError(describe_errors(faults)) from None


def _is_array(given: object, size: int) -> TypeGuard[NDArray[Any]]:
    """Whether this may be a part of an answer to the model as it was before its changes."""
    return isinstance(given, np.ndarray | list) and len(given) == size


def _listed(field: str, questions: Iterable[object] | None, most: int) -> list[tuple[int, object]]:
    if isinstance(questions, Mapping | BaseModel | str):
        raise ModelError(f"{field}: expected a list")
    listed = list(enumerate(questions or ()))
    if len(listed) > most:
        raise ModelError(f"{field}: there are {len(listed)}, and one solve takes at most {most}")
    return listed


def _scenario(names: Names, place: int, given: object) -> tuple[str, Patch]:
    scenario, path = validated(Scenario, given, "scenarios", place), f"scenarios[{place}]"
    if scenario.changes is not None:
        return scenario.name, resolve(names, scenario.changes, f"{path}.changes")
    return scenario.name, resolve(names, scenario, path)


def _curve(names: Names, place: int, given: object) -> tuple[CurveRequest, int]:
    curve, path = validated(CurveRequest, given, "curves", place), f"curves[{place}]"
    if curve.constraint is None:
        return curve, names.column(curve.variable or "", f"{path}.variable")
    i = names.row(curve.constraint, f"{path}.constraint")
    if np.isinf(names.model.row_lower[i]) and np.isinf(names.model.row_upper[i]):
        raise ModelError(f"{path}.constraint: {quote(curve.constraint)} has no limit to move")
    return curve, i


def _start(names: Names, given: Start) -> Floats:
    point = np.full(len(names.model.cost), np.nan)
    labels = getattr(given, "index", ()) if hasattr(given, "iloc") else ()
    if len(labels) and set(labels) <= set(names.model.variable_names):
        given = dict(zip(labels, np.asarray(given), strict=True))
    given = in_variable_order(names.model, "start", given)
    places = [names.column(name, "start") for name in given] if isinstance(given, Mapping) else slice(None)
    try:
        point[places] = list(given.values()) if isinstance(given, Mapping) else np.reshape(given, point.shape)
    except (TypeError, ValueError, OverflowError):
        raise ModelError(f"start: expected numbers by name, or a list of {len(point)} numbers") from None
    if (huge := abs(point) >= NO_LIMIT).any():
        name = names.model.variable_names[huge.argmax()]
        raise ModelError(f"start: the value of {quote(name)} must be smaller than 1e20 in size")
    return point


def _basis(model: Model, given: ArrayLike) -> Bytes:
    basis, size = np.asarray(given), sum(columns_of(model).shape)
    if basis.shape != (size,) or not np.isin(basis, list(Basis)).all():
        raise ModelError(f"basis: expected the {size} entries of `basis` from a solution of a model of this size")
    return basis.astype(np.int8)

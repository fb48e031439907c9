"""Changes by name, resolved to places in a model and applied to it."""

import math
from dataclasses import dataclass
from functools import cached_property

from farkas.analysis.reshaping import reshaped
from farkas.formats.common.validation import field_path
from farkas.formats.common.wording import quote, suggestion
from farkas.model import NO_LIMIT, Model
from farkas.model.arrays import Floats
from farkas.model.errors import ModelError
from farkas.model.logic import switches_of
from farkas.model.variants import variant
from farkas.schema.questions import Changes, ConstraintChange, NumberChanges, VariableChange


class Names:
    """Finds a model's variables and constraints. `path` is the field that an error points to."""

    def __init__(self, model: Model) -> None:
        self.model = model

    @cached_property
    def _columns(self) -> dict[str, int]:
        return {name: j for j, name in enumerate(self.model.variable_names)}

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.model.constraint_names)}

    @cached_property
    def switches(self) -> set[str]:
        return switches_of(self.model.logic)

    def column(self, name: str, path: str) -> int:
        return _find(self._columns, "variable", name, path)

    def row(self, name: str, path: str) -> int:
        return _find(self._rows, "constraint", name, path)


@dataclass(frozen=True, slots=True)
class Patch:
    """Checked changes: new costs and bounds by column, and new limits by row."""

    costs: dict[int, float]
    bounds: dict[int, tuple[float, float]]
    limits: dict[int, tuple[float, float]]

    def applied_to(self, model: Model) -> Model:
        cost = model.cost.copy()
        cost[list(self.costs)] = list(self.costs.values())
        lower, upper = _with_limits(model.lower, model.upper, self.bounds)
        row_lower, row_upper = _with_limits(model.row_lower, model.row_upper, self.limits)
        return variant(model, cost=cost, lower=lower, upper=upper, row_lower=row_lower, row_upper=row_upper)


def apply_changes(model: Model, changes: NumberChanges | None) -> Model:
    if changes is None:
        return model
    if isinstance(changes, Changes):
        model = reshaped(model, changes)
    return resolve(Names(model), changes, "changes").applied_to(model)


def resolve(names: Names, changes: NumberChanges, path: str) -> Patch:
    model, patch = names.model, Patch({}, {}, {})
    for name, variable in changes.variables.items():
        j = names.column(name, f"{path}.variables")
        place = f"{path}.{field_path(('variables', name))}"
        patch.bounds[j] = _new_limits(variable, model.lower[j], model.upper[j], place)
        if name in names.switches and not (patch.bounds[j][0] >= 0 and patch.bounds[j][1] <= 1):
            raise ModelError(f"{place}: a logical constraint needs this variable to stay between 0 and 1")
        if variable.cost is not None:
            if model.objectives:
                raise ModelError(f"{place}.cost: the model has several objectives, so a variable has no one cost")
            if abs(variable.cost) >= NO_LIMIT:
                raise ModelError(f"{place}.cost: it must be smaller than 1e20 in size")
            patch.costs[j] = variable.cost
    for name, constraint in changes.constraints.items():
        i = names.row(name, f"{path}.constraints")
        place = f"{path}.{field_path(('constraints', name))}"
        patch.limits[i] = _new_limits(constraint, model.row_lower[i], model.row_upper[i], place)
    return patch


def _find(places: dict[str, int], kind: str, name: str, path: str) -> int:
    if name not in places:
        raise ModelError(f"{path}: the model has no {kind} {quote(name)}{suggestion(name, places)}")
    return places[name]


def _new_limits(
    change: VariableChange | ConstraintChange, lower: float, upper: float, path: str
) -> tuple[float, float]:
    if "lower" in change.model_fields_set:
        lower = -math.inf if change.lower is None else change.lower
    if "upper" in change.model_fields_set:
        upper = math.inf if change.upper is None else change.upper
    if isinstance(change, ConstraintChange) and change.equals is not None:
        lower = upper = change.equals
    if lower >= NO_LIMIT or upper <= -NO_LIMIT:
        raise ModelError(f"{path}: no value can meet a limit of {lower if lower >= NO_LIMIT else upper:g}")
    return lower if lower > -NO_LIMIT else -math.inf, upper if upper < NO_LIMIT else math.inf


def _with_limits(lower: Floats, upper: Floats, limits: dict[int, tuple[float, float]]) -> tuple[Floats, Floats]:
    lower, upper = lower.copy(), upper.copy()
    for k, pair in limits.items():
        lower[k], upper[k] = pair
    return lower, upper

"""Several objectives, ranked by priority and blended by weight."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from typing import Any

from farkas.model.errors import ModelError
from farkas.model.logic import EntryError, finite


@dataclass(frozen=True, slots=True)
class Objective:
    """One of a model's objectives: `constant` plus a sum of `terms`, which are coefficients by variable name.

    Those of one `priority` are added up by `weight`, and the highest priority is optimised first, in the model's sense.
    For the sake of later ones it may then get worse by `absolute_loss`, or by `relative_loss` of its best value.
    """

    name: str
    terms: dict[str, float]
    constant: float = 0.0
    priority: int = 0
    weight: float = 1.0
    absolute_loss: float = 0.0
    relative_loss: float = 0.0


def checked_objectives(
    variable_names: Sequence[str], given: Iterable[Objective | Mapping[str, Any]]
) -> tuple[Objective, ...]:
    if isinstance(given, Mapping | str):
        raise ModelError("objectives: expected a list")
    entries = list(given)
    variables = set(variable_names if entries else ())
    objectives: dict[str, Objective] = {}
    for place, entry in enumerate(entries):
        try:
            objective = _shaped(asdict(entry) if isinstance(entry, Objective) else entry, variables)
            if objectives.setdefault(objective.name, objective) is not objective:
                raise ModelError(f'objective "{objective.name}" is declared twice')
        except ModelError as error:
            raise EntryError("objectives", place, str(error)) from None
    return tuple(objectives.values())


def _shaped(entry: Any, variables: set[str]) -> Objective:
    if not (
        isinstance(entry, Mapping) and isinstance(entry.get("name"), str) and isinstance(entry.get("terms"), Mapping)
    ):
        raise ModelError('expected a dictionary with a "name", and "terms" by variable name')
    if extra := sorted(map(str, entry.keys() - {each.name for each in fields(Objective)})):
        raise ModelError(f'an objective takes no "{extra[0]}"')
    if unknown := [name for name in entry["terms"] if name not in variables]:
        raise ModelError(f'variable "{unknown[0]}" is not declared')
    terms = {name: finite(f'the coefficient of "{name}"', value) for name, value in entry["terms"].items()}
    numbers = {key: finite(key, value) for key, value in entry.items() if key not in ("name", "terms")}
    if not (priority := numbers.pop("priority", 0.0)).is_integer():
        raise ModelError("the priority must be a whole number")
    if min(numbers.get("absolute_loss", 0.0), numbers.get("relative_loss", 0.0)) < 0:
        raise ModelError("a loss may not be negative")
    return Objective(entry["name"], terms, priority=int(priority), **numbers)

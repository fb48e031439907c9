"""Logical constraints: what a model asks of its variables beyond linear rows, by the user's names."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from itertools import pairwise
from numbers import Real
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from farkas.model.errors import ModelError

if TYPE_CHECKING:
    from farkas.model.model import Model

Kind: TypeAlias = Literal["indicator", "sos1", "sos2", "semicontinuous", "abs", "max", "min", "and", "or", "piecewise"]

# The fields that each type must have, and then those that it may have, beside `variables` and `name`.
_FIELDS: dict[str, tuple[set[str], set[str]]] = {
    "indicator": ({"constraint"}, {"value"}),
    "piecewise": ({"result", "points"}, set()),
    **dict.fromkeys(("sos1", "sos2", "semicontinuous"), (set(), set())),
    **dict.fromkeys(("abs", "and", "or"), ({"result"}, set())),
    **dict.fromkeys(("max", "min"), ({"result"}, {"constant"})),
}
_OF_ONE_VARIABLE = ("indicator", "semicontinuous", "abs", "piecewise")
_OF_BINARIES = ("indicator", "and", "or")


@dataclass(frozen=True, slots=True)
class Logical:
    """One logical constraint.

    indicator       The row `constraint` need hold only where the one binary in `variables` equals `value`.
    sos1, sos2      At most one of `variables` is not zero; or at most two, which are neighbours in the list.
    semicontinuous  The one variable is zero, or within its bounds.
    abs, max, min   `result` is that function of `variables`, and of `constant` if there is one.
    and, or         The same, over binaries.
    piecewise       `result` lies on the line through `points`, whose first and last pieces go on for ever. Two points
                    with one x are a jump, where either value is allowed. A jump at an end stops the line there.
    """

    type: Kind
    variables: tuple[str, ...]
    name: str = ""
    result: str | None = None
    constraint: str | None = None
    value: int | None = None
    constant: float | None = None
    points: tuple[tuple[float, float], ...] | None = None

    @property
    def members(self) -> tuple[str, ...]:
        """Every variable that it names."""
        return self.variables if self.result is None else (*self.variables, self.result)

    @property
    def is_relation(self) -> bool:
        """Whether it is a set or a function, with a name of its own. The others qualify a row or a variable."""
        return self.type not in ("indicator", "semicontinuous")

    def renamed(self, variables: Mapping[str, str], constraints: Mapping[str, str]) -> "Logical":
        return replace(
            self,
            name=constraints.get(self.name, self.name),
            constraint=None if self.constraint is None else constraints[self.constraint],
            variables=tuple(variables[name] for name in self.variables),
            result=None if self.result is None else variables[self.result],
        )

    def as_dict(self) -> dict[str, Any]:
        """As named JSON spells it, and as `Model` takes it."""
        given = {each.name: value for each in fields(self) if (value := getattr(self, each.name)) is not None}
        if not (self.name and self.is_relation):
            del given["name"]
        return given


class EntryError(ModelError):
    """A fault in one entry of a model's `logic` or `objectives`. A reader turns `place` into a line of its file."""

    def __init__(self, field: str, place: int, cause: str) -> None:
        super().__init__(f"{field}[{place}]: {cause}")
        self.field, self.place, self.cause = field, place, cause

    def __reduce__(self) -> tuple[Any, ...]:
        return EntryError, (self.field, self.place, self.cause)


def checked_logic(model: "Model", given: Iterable[Logical | Mapping[str, Any]]) -> tuple[Logical, ...]:
    """Each entry gets a name: an indicator its row's, a semi-continuous variable its own, and others one by type."""
    if isinstance(given, Mapping | str):
        raise ModelError("logic: expected a list")
    if not (entries := list(given)):
        return ()
    columns = {name: j for j, name in enumerate(model.variable_names)}
    rows, claimed = set(model.constraint_names), set()
    logic = []
    for place, entry in enumerate(entries):
        try:
            logical = _shaped(entry.as_dict() if isinstance(entry, Logical) else entry)
            _check_members(logical, model, columns, rows)
            key = "" if logical.is_relation else logical.type, logical.name
            if logical.name and (key in claimed or (not key[0] and logical.name in rows)):
                raise ModelError(f'{key[0] or "constraint"} "{logical.name}" is declared twice')
        except ModelError as error:
            raise EntryError("logic", place, str(error)) from None
        claimed.add(key)
        logic.append(logical)
    taken, counts = rows | {each.name for each in logic}, Counter[str]()
    for place, logical in enumerate(logic):
        while not logic[place].name:
            counts[logical.type] += 1
            if (name := f"{logical.type}_{counts[logical.type]}") not in taken:
                logic[place] = replace(logical, name=name)
    return tuple(logic)


def switches_of(logic: Iterable[Logical]) -> set[str]:
    """The variables that these constraints need to be binary."""
    return {name for each in logic if each.type in _OF_BINARIES for name in each.members}


def finite(field: str, value: Any) -> float:
    if not isinstance(value, Real) or not abs(float(value)) < 1e20:
        raise ModelError(f"{field} is {value!r}; it must be a number smaller than 1e20 in size")
    return float(value)


def _shaped(entry: Any) -> Logical:
    if not isinstance(entry, Mapping) or not isinstance(kind := entry.get("type"), str) or kind not in _FIELDS:
        raise ModelError(f'expected a dictionary whose "type" is one of {", ".join(_FIELDS)}')
    given = {key: value for key, value in entry.items() if value is not None}
    needed, allowed = _FIELDS[kind]
    if missing := sorted({"variables", *needed} - given.keys()):
        raise ModelError(f'{kind} needs "{missing[0]}"')
    if extra := sorted(map(str, given.keys() - {"type", "name", "variables", *needed, *allowed})):
        raise ModelError(f'{kind} takes no "{extra[0]}"')
    if isinstance(given["variables"], str | Mapping | set) or not isinstance(given["variables"], Iterable):
        raise ModelError('"variables" must be a list of names')
    variables = given["variables"] = tuple(given["variables"])
    names = *variables, *(given.get(key, "") for key in ("name", "result", "constraint"))
    if not all(isinstance(name, str) for name in names):
        raise ModelError("every name must be a string")
    if not variables or (kind in _OF_ONE_VARIABLE and len(variables) > 1):
        raise ModelError(f"{kind} takes {'one variable' if kind in _OF_ONE_VARIABLE else 'at least one variable'}")
    if kind in ("sos1", "sos2") and len(set(variables)) < len(variables):
        raise ModelError(f'variable "{Counter(variables).most_common(1)[0][0]}" is in the set twice')
    if kind == "indicator":
        if given.get("value", 1) not in (0, 1):
            raise ModelError("an indicator's value is 0 or 1")
        given.update(value=int(given.get("value", 1)), name=given["constraint"])
    if kind == "semicontinuous":
        given["name"] = variables[0]
    if "constant" in given:
        given["constant"] = finite("the constant", given["constant"])
    if "points" in given:
        given["points"] = _points(given["points"])
    return Logical(**given)


def _points(given: Any) -> tuple[tuple[float, float], ...]:
    try:
        pairs = [(x, y) for x, y in given]
    except (TypeError, ValueError):
        raise ModelError('"points" must be a list of pairs, each an x and a y') from None
    listed = [(finite("a point's x", x), finite("a point's y", y)) for x, y in pairs]
    points = (*listed[:1], *(after for before, after in pairwise(listed) if after != before))
    if len(points) < 2:
        raise ModelError("a piecewise-linear function needs at least two different points")
    for (x0, y0), (x1, y1) in pairwise(points):
        if x1 < x0:
            raise ModelError(f"the points must go from left to right, but x = {x1:g} follows x = {x0:g}")
        if x1 > x0:
            finite(f"the slope after x = {x0:g}", (y1 - y0) / (x1 - x0))
    return points


def _check_members(logical: Logical, model: "Model", columns: dict[str, int], rows: set[str]) -> None:
    if logical.constraint is not None and logical.constraint not in rows:
        raise ModelError(f'constraint "{logical.constraint}" is not declared')
    for name in logical.members:
        if (j := columns.get(name)) is None:
            raise ModelError(f'variable "{name}" is not declared')
        is_binary = model.integer[j] and model.lower[j] >= 0 and model.upper[j] <= 1
        if logical.type in _OF_BINARIES and not is_binary:
            raise ModelError(f'variable "{name}" must be binary to stand in an "{logical.type}" constraint')

"""Adding, removing and changing a model's variables and constraints, each checked as it is asked for."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Mapping
from itertools import compress
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from farkas.formats.common.wording import quote, suggestion
from farkas.model import NO_LIMIT, Model, columns_of, is_plain, quadratic_of
from farkas.model.arrays import Mask
from farkas.model.columns import Columns
from farkas.model.errors import ModelError
from farkas.model.logic import switches_of
from farkas.model.source import Source
from farkas.model.variants import variant

Key: TypeAlias = str | int  # A name, or a position.
Terms: TypeAlias = Mapping[str, float] | Mapping[int, float] | ArrayLike

_POSITION = (int, np.integer)  # A union would be made anew for each coefficient.
_COLUMN_FIELDS = ("cost", "lower", "upper", "integer")
_ROW_FIELDS = ("row_lower", "row_upper")


class Axis:
    """The variables or the constraints of a model under change.

    `origin` has the earlier position of each that is left from the last `mark`. Those come first, and the new follow.
    """

    def __init__(self, kind: str, prefix: str, names: tuple[str, ...]) -> None:
        self.kind, self.prefix = kind, prefix
        self.places = {name: k for k, name in enumerate(names)}
        self.added: list[tuple[Any, ...]] = []  # The name, and then the fields.
        self.mark()

    def mark(self) -> None:
        self.origin = np.arange(len(self.places))

    def find(self, key: Key) -> int:
        if isinstance(key, str):
            if (place := self.places.get(key)) is None:
                raise ModelError(f"the model has no {self.kind} {quote(key)}{suggestion(key, self.places)}")
            return place
        if not (isinstance(key, _POSITION) and 0 <= key < len(self.places)) or isinstance(key, bool):
            raise ModelError(f"{self.kind} {key!r}: expected a name, or a position below {len(self.places)}")
        return int(key)

    def entries(self, terms: Terms | None) -> list[tuple[int, float]]:
        if terms is None:
            return []
        if hasattr(terms, "items"):
            return [(self.find(key), _number("a coefficient", value)) for key, value in terms.items()]
        try:
            dense = np.asarray(terms, np.float64).reshape(len(self.places))
        except (TypeError, ValueError):
            raise ModelError(f"terms: expected numbers by {self.kind}, or a list of {len(self.places)}") from None
        return [(k, _number("a coefficient", dense.item(k))) for k in dense.nonzero()[0].tolist()]

    def append(self, name: str | None, *fields: Any) -> str:
        number = len(self.places) + 1
        while name is None:
            name, number = None if f"{self.prefix}{number}" in self.places else f"{self.prefix}{number}", number + 1
        if not (isinstance(name, str) and name):
            raise ModelError(f"name: expected some text, not {name!r}")
        if name in self.places:
            raise ModelError(f"{self.kind} {quote(name)} is declared twice")
        self.places[name] = len(self.places)
        self.added.append((name, *fields))
        return name

    def without(self, keys: Key | Iterable[Key]) -> Mask:
        kept = np.ones(len(self.places), bool)
        kept[[self.find(key) for key in ([keys] if isinstance(keys, str | int | np.integer) else keys)]] = False
        return kept

    def keep(self, kept: Mask) -> None:
        if not kept.all():
            self.places = {name: k for k, name in enumerate(compress(self.places, kept))}
            self.origin = self.origin[kept[: len(self.origin)]]


class Editor:
    """A model under change. Changes gather until `model` is read, so that many cost little more than one.

    A variable or a constraint is told by its name or its position. Models that were read earlier stay as they were.
    """

    def __init__(self, model: Model) -> None:
        if not isinstance(model, Model):
            raise ModelError(f"model: expected a Model, such as farkas.read gives, not a {type(model).__name__}")
        self._model = model
        self._columns = Axis("variable", "x", model.variable_names)
        self._rows = Axis("constraint", "c", model.constraint_names)
        self._switches = switches_of(model.logic)
        self._relations = {each.name for each in model.logic if each.is_relation}
        self._entries: dict[tuple[int, int], float] = {}  # By column and row.
        self._numbers: dict[str, dict[int, float]] = {}  # By field and place.

    @property
    def model(self) -> Model:
        """The model with every change so far."""
        if self._columns.added or self._rows.added or self._entries or self._numbers:
            self._model = self._changed()
            self._columns.added, self._rows.added, self._entries, self._numbers = [], [], {}, {}
        return self._model

    def add_variable(
        self,
        terms: Terms | None = None,
        *,
        cost: float = 0.0,
        lower: float | None = 0.0,
        upper: float | None = None,
        integer: bool = False,
        name: str | None = None,
    ) -> str:
        """Add a column, and give its name. `terms` are its coefficients: by constraint, or a list with one for each."""
        entries, column = self._rows.entries(terms), len(self._columns.places)
        if integer and quadratic_of(self._model) is not None:
            raise ModelError("a quadratic objective needs continuous variables")
        name = self._columns.append(name, self._cost(cost), *_limits(lower, upper), bool(integer))
        self._entries.update(((column, i), value) for i, value in entries)
        return name

    def add_constraint(
        self, terms: Terms, *, lower: float | None = None, upper: float | None = None, name: str | None = None
    ) -> str:
        """Add a row, and give its name. `terms` are its coefficients: by variable, or a list with one for each."""
        entries, row = self._columns.entries(terms), len(self._rows.places)
        if name in self._relations:
            raise ModelError(f"constraint {quote(name)} is declared twice")
        name = self._rows.append(name, *_limits(lower, upper))
        self._entries.update(((j, row), value) for j, value in entries)
        return name

    def remove_variables(self, variables: Key | Iterable[Key]) -> None:
        """Those after them move down."""
        self._keep(self._columns.without(variables), self._rows.without(()))

    def remove_constraints(self, constraints: Key | Iterable[Key]) -> None:
        """Those after them move down."""
        self._keep(self._columns.without(()), self._rows.without(constraints))

    def set_cost(self, variable: Key, cost: float) -> None:
        self._set(self._columns.find(variable), cost=self._cost(cost))

    def set_bounds(self, variable: Key, lower: float | None, upper: float | None) -> None:
        """None is no bound."""
        least, most = _limits(lower, upper)
        column = self._columns.find(variable)
        if (least < 0 or most > 1) and column in map(self._columns.places.get, self._switches):
            raise ModelError("a logical constraint needs this variable to stay between 0 and 1")
        self._set(column, lower=least, upper=most)

    def set_limits(self, constraint: Key, lower: float | None, upper: float | None) -> None:
        """None is no limit."""
        least, most = _limits(lower, upper)
        self._set(self._rows.find(constraint), row_lower=least, row_upper=most)

    def set_coefficient(self, constraint: Key, variable: Key, value: float) -> None:
        self._entries[self._columns.find(variable), self._rows.find(constraint)] = _number("a coefficient", value)

    def _cost(self, cost: float) -> float:
        if (number := _number("the cost", cost)) and self._model.objectives:
            raise ModelError("the model has several objectives, so a variable has no one cost")
        return number

    def _set(self, place: int, **numbers: float) -> None:
        for field, number in numbers.items():
            self._numbers.setdefault(field, {})[place] = number

    def _changed(self) -> Model:
        model, fields = self._model, dict[str, Any]()
        for axis, names, own in (
            (self._columns, "variable_names", _COLUMN_FIELDS),
            (self._rows, "constraint_names", _ROW_FIELDS),
        ):
            if axis.added:
                new_names, *numbers = zip(*axis.added, strict=True)
                fields[names] = getattr(model, names) + new_names
                fields |= {
                    each: np.concatenate((getattr(model, each), new)) for each, new in zip(own, numbers, strict=True)
                }
        if fields or self._entries:
            size = len(self._columns.places)
            fields |= _reshaped(model, _with_entries(columns_of(model), (len(self._rows.places), size), self._entries))
            if (quadratic := quadratic_of(model)) is not None:
                fields["_quadratic"] = _with_entries(quadratic, (size, size), {})
        for field, numbers_by_place in self._numbers.items():
            fields[field] = np.array(fields.get(field, getattr(model, field)))
            fields[field][list(numbers_by_place)] = list(numbers_by_place.values())
        return _with_fields(model, fields)

    def _keep(self, columns: Mask, rows: Mask) -> None:
        model = self.model
        fields = _reshaped(model, _part(columns_of(model), rows, columns))
        fields |= {each: getattr(model, each)[columns] for each in _COLUMN_FIELDS}
        fields |= {each: getattr(model, each)[rows] for each in _ROW_FIELDS}
        fields["variable_names"] = tuple(compress(model.variable_names, columns))
        fields["constraint_names"] = tuple(compress(model.constraint_names, rows))
        if (quadratic := quadratic_of(model)) is not None:
            quadratic = _part(quadratic, columns, columns)
            fields["_quadratic"] = quadratic if len(quadratic.value) else None
        self._model = _with_fields(model, fields)
        self._columns.keep(columns)
        self._rows.keep(rows)


def _with_fields(model: Model, fields: Mapping[str, Any]) -> Model:
    """Logic and objectives go by name, so they are checked again: a change may have taken away what they need."""
    changed = variant(model, **fields)
    return changed if is_plain(changed) else changed.replace()


def _reshaped(model: Model, matrix: Columns) -> dict[str, Any]:
    """With another matrix it is no longer the model of its workbook, or of its pandas labels."""
    source = Source(model.source.fractions) if model.source.workbook else model.source
    return {"_columns": matrix, "source": source, "_labels": ((), ())}


def _with_entries(matrix: Columns, shape: tuple[int, int], entries: dict[tuple[int, int], float]) -> Columns:
    """The matrix grown to a shape, with these entries in place of any that it had there."""
    rows, before = shape[0], len(matrix.start) - 1
    new = sorted(entries.items())
    if not new or new[0][0][0] >= before:  # The usual step of column generation, which moves no entry.
        new = [entry for entry in new if entry[1]]
        ends = [len(matrix.value) + bisect_left(new, ((j + 1,),)) for j in range(before, shape[1])]
        start = np.concatenate((matrix.start, np.array(ends, np.int32)))
        index = np.concatenate((matrix.index, np.array([i for (_, i), _ in new], np.int32)))
        return Columns(rows, start, index, np.concatenate((matrix.value, [value for _, value in new])))
    places = np.append(
        matrix.entry_columns().astype(np.int64) * rows + matrix.index, [j * rows + i for (j, i), _ in new]
    )
    values = [value for _, value in new]
    order = places.argsort(kind="stable")
    order = order[np.append(np.diff(places[order]) != 0, True)]
    return Columns.of_places(shape, places[order], np.concatenate((matrix.value, values))[order])


def _part(matrix: Columns, rows: Mask, columns: Mask) -> Columns:
    owners, height = matrix.entry_columns(), int(rows.sum())
    kept = rows[matrix.index] & columns[owners]
    places: NDArray[np.int64] = (columns.cumsum() - 1)[owners[kept]] * height + (rows.cumsum() - 1)[matrix.index[kept]]
    return Columns.of_places((height, int(columns.sum())), places, matrix.value[kept])


def _float(what: str, value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        raise ModelError(f"{what} is {value!r}; it must be a number") from None


def _number(what: str, value: Any) -> float:
    if not abs(number := _float(what, value)) < NO_LIMIT:
        raise ModelError(f"{what} is {number}; it must be a number smaller than 1e20 in size")
    return number


def _limits(lower: float | None, upper: float | None) -> tuple[float, float]:
    least = -math.inf if lower is None else _float("the lower limit", lower)
    most = math.inf if upper is None else _float("the upper limit", upper)
    if not (least < NO_LIMIT and most > -NO_LIMIT):
        raise ModelError(f"no value can meet a limit of {most if least < NO_LIMIT else least:g}")
    return least if least > -NO_LIMIT else -math.inf, most if most < NO_LIMIT else math.inf

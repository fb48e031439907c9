"""The generated result, with look-up by name, pandas frames, and tables for notebooks."""

import difflib
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any, Protocol, Self, SupportsIndex, TypeAlias, TypeVar, overload

import attrs

from .generated import models
from .vectors import Listed, Packed, Vectors, or_nan, range_ends, slopes

if TYPE_CHECKING:
    import pandas

Row: TypeAlias = dict[str, Any]

NOTEBOOK_ROWS = 30


class Named(Protocol):
    """An entry of a result that has a name."""

    name: str


Entry = TypeVar("Entry", bound=Named)


class ByName(list[Entry]):
    """A list in the model's order that also takes a name as an index."""

    def __init__(self, entries: Iterable[Entry], as_row: Callable[[Entry], Row]) -> None:
        super().__init__(entries)
        self._as_row = as_row

    @cached_property
    def _by_name(self) -> dict[str, Entry]:
        return {entry.name: entry for entry in reversed(self)}

    @overload
    def __getitem__(self, index: SupportsIndex | str) -> Entry: ...
    @overload
    def __getitem__(self, index: slice) -> list[Entry]: ...
    def __getitem__(self, index: SupportsIndex | str | slice) -> Entry | list[Entry]:
        if not isinstance(index, str):
            return super().__getitem__(index)
        if index in self._by_name:
            return self._by_name[index]
        if not self:
            raise KeyError(f"{index}: this list is empty; see the result's status and warnings")
        nearest = difflib.get_close_matches(index, self._by_name, n=1)
        raise KeyError(f'{index}; did you mean "{nearest[0]}"?' if nearest else index)

    def __contains__(self, wanted: object) -> bool:
        return wanted in self._by_name if isinstance(wanted, str) else super().__contains__(wanted)

    def to_frame(self) -> "pandas.DataFrame":
        """A pandas frame indexed by name. A range without end has an infinity, and what is not known is NaN."""
        import pandas

        names = pandas.Index([entry.name for entry in self], name="name")
        return pandas.DataFrame([self._as_row(entry) for entry in self], index=names)

    def _repr_html_(self) -> str:
        return _table([{"name": entry.name, **self._as_row(entry)} for entry in self[:NOTEBOOK_ROWS]], len(self))


@attrs.define(repr=False)
class Result(models.Result):
    """A checked answer, with the fields of the API's `result`. `job_id` is the job that it came from.

    Its `variables` and `constraints` are made when they are first read.
    """

    job_id: str = attrs.field(init=False, default="", eq=False)
    _entries: Packed | Listed | None = attrs.field(init=False, default=None, eq=False)
    _solution: Any = attrs.field(init=False, default=None, eq=False)  # The library's own, after a local solve.

    if TYPE_CHECKING:
        variables: ByName[models.VariableResult]
        constraints: ByName[models.ConstraintResult]
        scenarios: ByName[models.ScenarioResult]

    def __attrs_post_init__(self) -> None:
        self.variables = ByName(self.variables, _variable)
        self.constraints = ByName(self.constraints, _constraint)
        self.scenarios = ByName(self.scenarios, _scenario)

    @classmethod
    def from_dict(cls, src_dict: Mapping[str, Any]) -> Self:
        result = super().from_dict({**src_dict, "variables": (), "constraints": ()})
        arrays = result.additional_properties.pop("arrays", None)
        result._entries = Packed(arrays) if arrays else Listed(src_dict["variables"], src_dict["constraints"])
        del result.variables, result.constraints
        return result

    if not TYPE_CHECKING:  # A type checker would take any misspelt name for one of these.

        def __getattr__(self, name: str) -> Any:
            if name in ("_entries", "_solution"):  # A pickle from before there were these.
                return None
            if name not in ("variables", "constraints") or self._entries is None:
                raise AttributeError(f"'Result' object has no attribute {name!r}", name=name, obj=self)
            entries = ByName(getattr(self._entries, name)(), _variable if name == "variables" else _constraint)
            setattr(self, name, entries)
            return entries

    def _vectors(self) -> Vectors:
        if isinstance(self._entries, Packed):
            return self._entries.vectors()
        return Vectors.of_entries(self.variables, self.constraints)

    @property
    def values(self) -> dict[str, float]:
        """Each variable's value, by name; empty if there is no point."""
        vectors = self._vectors()
        return dict(zip(vectors.variable_names, vectors.x.tolist(), strict=True))

    @property
    def duals(self) -> dict[str, float]:
        """Each constraint's dual, by name; empty without an optimal basis."""
        return {row.name: row.dual for row in self.constraints if row.dual is not None}

    def __repr__(self) -> str:
        return f"<Result: {self._headline()}>"

    def _headline(self) -> str:
        return self.status if self.objective is None else f"{self.status}, objective {_shown(self.objective)}"

    def _repr_html_(self) -> str:
        notes = [f"Warning: {warning}" for warning in self.warnings]
        if self.conflict:
            bounds = [f"the {bound.side} bound of {bound.variable}" for bound in self.conflict.bounds]
            notes.append(f"These cannot all hold: {', '.join([*self.conflict.constraints, *bounds])}.")
        if self.runaway:
            notes.append(f"These run away: {', '.join(each.variable for each in self.runaway)}.")
        paragraphs = [f"<p><b>{escape(self._headline())}</b></p>", *(f"<p>{escape(note)}</p>" for note in notes)]
        tables = [entries._repr_html_() for entries in (self.variables, self.constraints, self.scenarios) if entries]
        return "\n".join(paragraphs + tables)


def _variable(variable: models.VariableResult) -> Row:
    row = {"value": variable.value, "reduced_cost": or_nan(variable.reduced_cost), "basis": variable.basis}
    return row | dict(zip(("cost_lower", "cost_upper"), range_ends(variable.cost_range), strict=True))


def _constraint(constraint: models.ConstraintResult) -> Row:
    row = {"activity": constraint.activity, "slack": or_nan(constraint.slack), "dual": or_nan(constraint.dual)}
    headings = ("basis", "rhs_lower", "rhs_upper", "price_increase", "price_decrease")
    cells = (constraint.basis, *range_ends(constraint.rhs_range), *slopes(constraint.shadow_price))
    return row | dict(zip(headings, cells, strict=True))


def _scenario(scenario: models.ScenarioResult) -> Row:
    return {"status": scenario.status, "objective": or_nan(scenario.objective), "iterations": scenario.iterations}


def _table(rows: Sequence[Mapping[str, object]], count: int) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(_shown(cell))}</{tag}>" for cell in cells) + "</tr>"

    head = line("th", rows[0]) if rows else ""
    body = "".join(line("td", row.values()) for row in rows)
    rest = f"<p>and {count - len(rows):,} more</p>" if count > len(rows) else ""
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>{rest}"


def _shown(cell: object) -> str:
    if isinstance(cell, float):
        return "" if math.isnan(cell) else f"{cell:.10g}"
    return "" if cell is None else str(cell)

"""A model as an LP file, in the part of the dialect that other solvers read too."""

import re
from collections.abc import Iterable, Iterator
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from farkas.formats.common.export import fit, number, numbers, settings_of, title, visible
from farkas.formats.common.names import NamePool
from farkas.formats.common.pasted import plain_lp
from farkas.formats.common.products import products_of
from farkas.formats.common.rows import two_sided
from farkas.formats.lp.parser import SPELLINGS
from farkas.formats.lp.slips import FUNCTIONS
from farkas.model import Model
from farkas.model.arrays import Floats

if TYPE_CHECKING:
    from scipy import sparse

LINE_WIDTH = 100

# Other solvers reserve these words everywhere, and take any name that starts with inf or nan for a number.
_RESERVED = {spelling.split()[0] for spellings in SPELLINGS.values() for spelling in spellings.split("|")}
_BAD_START = re.compile(rf"[0-9.(]|inf|nan|$|({'|'.join(FUNCTIONS)})\(", re.IGNORECASE)
_BAD_LETTER = re.compile(r"[-+*^<>=:\\/;!²³·]")
_FLAT_BRACKETS = re.compile(r"(?:[^(),]|\((?:[^()]|\([^()]*+\))*+\))*+")


def write_lp(model: Model) -> tuple[str, list[str]]:
    fitted = fit(model, "LP", two_sided(model), _mend)
    model = fitted.model
    by_rows = model.matrix.tocsr()
    lines = [f"\\Problem name: {title(model)}"] if title(model) else []
    lines += [f"\\ {comment}" for comment in fitted.comments]
    if model.objectives:
        lines += [f"{model.sense.capitalize()} multi-objectives", *_objectives(model)]
    else:
        lines += [model.sense.capitalize(), *_objective(model, by_rows)]
    lines += ["Subject To", *_constraints(model, by_rows)]
    binary = model.integer & (model.lower == 0) & (model.upper == 1)
    names = np.array(model.variable_names, object)
    for heading, section in (
        ("Bounds", list(_bounds(names[~binary], model.lower[~binary], model.upper[~binary]))),
        ("General", list(_wrapped(names[model.integer & ~binary]))),
        ("Binary", list(_wrapped(names[binary]))),
        ("Semi-continuous", list(_wrapped(each.name for each in model.logic if each.type == "semicontinuous"))),
        ("SOS", list(_sets(model))),
        ("General Constraints", list(_functions(model))),
    ):
        lines += [heading, *section] if section else []
    return "\n".join([*lines, "End", ""]), fitted.warnings


def _mend(name: str) -> str:
    name = _BAD_LETTER.sub("_", visible(name, plain_lp)).replace("[", "(").replace("]", ")")
    if not _FLAT_BRACKETS.fullmatch(name):  # Brackets that do not match, or a comma outside them.
        name = re.sub(r"[(),]", "_", name)
    return f"_{name}" if _BAD_START.match(name) or name.lower() in _RESERVED else name


def _objective(model: Model, by_rows: "sparse.csr_array[np.float64]") -> Iterator[str]:
    """Readers order the variables as they meet them, so those without a cost are listed unless that order is right."""
    columns = len(model.cost)
    shown = np.flatnonzero(model.cost)
    met, first_met = np.unique(np.r_[shown, by_rows.indices], return_index=True)
    first, second, values = products_of(model)
    if (
        first
        or model.logic
        or len(met) < columns
        or (np.diff(first_met) < 0).any()
        or not np.diff(by_rows.indptr).all()
    ):
        shown = np.arange(columns)
    elif not len(shown):
        shown = np.arange(min(columns, 1))  # GLPK reads no empty objective.
    terms = _terms(model.cost[shown], [model.variable_names[j] for j in shown.tolist()])
    if first:
        products = _terms(
            2 * values, [f"{x} ^ 2" if x == y else f"{x} * {y}" for x, y in zip(first, second, strict=True)]
        )
        terms += [f"+ [ {products[0].removeprefix('+ ')}", *products[1:], "] / 2"]
    return _statement(NamePool(model.constraint_names).claim("objective"), terms + _constant(model.objective_constant))


def _constant(value: float) -> list[str]:
    return [f"{'-' if value < 0 else '+'} {number(abs(value))}"] if value else []


def _objectives(model: Model) -> Iterator[str]:
    """The first lists every variable, which keeps their order."""
    for k, objective in enumerate(model.objectives):
        terms = objective.terms if k else {name: objective.terms.get(name, 0.0) for name in model.variable_names}
        yield f" {objective.name}: {' '.join(f'{word}={value}' for word, value in settings_of(objective).items())}"
        yield from _wrapped(
            _terms(np.array(list(terms.values())), list(terms)) + _constant(objective.constant) or ["0"]
        )


def _sets(model: Model) -> Iterator[str]:
    for each in model.logic:
        if each.type in ("sos1", "sos2"):
            members = (f"{name}:{weight}" for weight, name in enumerate(each.variables, 1))
            yield from _statement(each.name, [f"S{each.type[-1]} ::", *members])


def _functions(model: Model) -> Iterator[str]:
    for each in model.logic:
        if each.points is not None:
            points = (f"({number(x)}, {number(y)})" for x, y in each.points)
            yield from _statement(each.name, [f"{each.result} = PWL ( {each.variables[0]} ) :", *points])
        elif each.result is not None:
            *others, last = [*each.variables, *([] if each.constant is None else [number(each.constant)])]
            opening = f"{each.result} = {each.type.upper()} ("
            yield from _statement(each.name, [opening, *(f"{word} ," for word in others), f"{last} )"])


def _constraints(model: Model, by_rows: "sparse.csr_array[np.float64]") -> Iterator[str]:
    terms = _terms(by_rows.data, [model.variable_names[j] for j in by_rows.indices.tolist()])
    nothing = [f"0 {name}" for name in model.variable_names[:1]]
    starts = by_rows.indptr.tolist()
    conditions = {
        each.name: f"{each.variables[0]} = {each.value} ->" for each in model.logic if each.type == "indicator"
    }
    limits = zip(model.constraint_names, model.row_lower.tolist(), model.row_upper.tolist(), strict=True)
    for i, (name, lower, upper) in enumerate(limits):
        if lower == -inf:
            limit = f"<= {number(min(upper, 1e30))}"
        else:
            limit = f"{'=' if lower == upper else '>='} {number(lower)}"
        condition = [conditions[name]] if name in conditions else []
        yield from _statement(name, [*condition, *(terms[starts[i] : starts[i + 1]] or nothing), limit])


def _terms(values: Floats, names: list[str]) -> list[str]:
    signs = np.where(values < 0, "-", "+").tolist()
    return [
        f"{sign} {name}" if size == "1" else f"{sign} {size} {name}"
        for sign, size, name in zip(signs, numbers(abs(values)), names, strict=True)
    ]


def _statement(label: str, pieces: list[str]) -> Iterator[str]:
    first = f"{label}: {pieces[0].removeprefix('+ ')}" if pieces else f"{label}:"
    return _wrapped([first, *pieces[1:]], "   ")


def _wrapped(pieces: Iterable[str], hanging: str = " ") -> Iterator[str]:
    line = ""
    for piece in pieces:
        if line and len(line) + len(piece) >= LINE_WIDTH:
            yield line
            line = hanging + piece
        else:
            line += f" {piece}"
    if line:
        yield line


def _bounds(names: Iterable[str], lowers: Floats, uppers: Floats) -> Iterator[str]:
    for name, lower, upper in zip(names, lowers.tolist(), uppers.tolist(), strict=True):
        if lower == upper:
            yield f" {name} = {number(lower)}"
        elif upper != inf:
            yield f" {number(lower)} <= {name} <= {number(upper)}"
        elif lower == -inf:
            yield f" {name} free"
        elif lower != 0:
            yield f" {name} >= {number(lower)}"

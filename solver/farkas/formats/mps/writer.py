"""A model as a free MPS file that leaves nothing to a reader's defaults.

Fields stand in the fixed-format columns wherever they fit, so a file with short names and numbers is both forms.
"""

import re
from collections.abc import Iterator
from math import inf

import numpy as np

from farkas.formats.common.decimals import add
from farkas.formats.common.export import fit, number, numbers, settings_of, title, visible
from farkas.formats.common.names import NamePool
from farkas.formats.common.pasted import plain_lp, plain_mps
from farkas.formats.common.products import triangle_of
from farkas.formats.common.rows import two_sided
from farkas.formats.mps.faults import SECTIONS, UNSUPPORTED_SECTIONS
from farkas.model import NO_LIMIT, Model
from farkas.model.arrays import Floats

# HiGHS takes some of these for headings even on an indented line.
_RESERVED = {*map(str.lower, SECTIONS), *UNSUPPORTED_SECTIONS}
_BAD_START = re.compile(r"""[$*]|['"](marker|intorg|intend)['"]$|$""", re.IGNORECASE)


def write_mps(model: Model) -> tuple[str, list[str]]:
    width = model.row_upper - model.row_lower
    fitted = fit(model, "MPS", two_sided(model) & ((width < 0) | (width >= NO_LIMIT)), _mend)
    model = fitted.model
    # Some readers take a set's name for a row or a column if there is one of that name.
    pool = NamePool([*model.constraint_names, *model.variable_names, *(each.name for each in model.objectives)])
    objective, rhs_set, range_set, bound_set = map(pool.claim, ("COST", "RHS", "RANGE", "BOUND"))
    kinds, rhs, spans = _rows(model)

    lines = [f"* {comment}" for comment in fitted.comments]
    lines.append(f"NAME          {title(model)}".rstrip())
    if model.sense == "maximize":
        lines += ["OBJSENSE", "    MAX"]
    ranked = [f" N  {each.name}  {'  '.join(settings_of(each).values())}" for each in model.objectives]
    lines += ["ROWS", *(ranked or [f" N  {objective}"])]
    objective = model.objectives[0].name if ranked else objective
    lines += [f" {kind}  {name}" for kind, name in zip(kinds, model.constraint_names, strict=True)]
    lines += ["COLUMNS", *_columns(model, objective), "RHS"]
    if model.objective_constant:
        lines.append(_line("", rhs_set, objective, number(-model.objective_constant)))
    lines += [_line("", rhs_set, each.name, number(-each.constant)) for each in model.objectives if each.constant]
    lines += _row_values(model, rhs_set, rhs)
    first, second, values = triangle_of(model)
    for heading, section in (
        ("RANGES", _row_values(model, range_set, spans)),
        ("BOUNDS", list(_bounds(model, bound_set))),
        ("SOS", list(_sets(model))),
        ("QUADOBJ", [_line("", *entry) for entry in zip(first, second, numbers(values), strict=True)]),
        (
            "INDICATORS",
            [
                _line("IF", each.name, each.variables[0], str(each.value))
                for each in model.logic
                if each.type == "indicator"
            ],
        ),
        ("GENCONS", list(_functions(model))),
    ):
        lines += [heading, *section] if section else []
    return "\n".join([*lines, "ENDATA", ""]), fitted.warnings


def _mend(name: str) -> str:
    name = visible(name)
    field = f" {name}".encode()
    if plain_mps(field) != field:  # A dash in it would be taken for a number's sign.
        name = visible(name, plain_lp)
    return f"_{name}" if _BAD_START.match(name) or name.lower() in _RESERVED else name


def _line(kind: str, first: str, second: str, value: str = "") -> str:
    return f" {kind:2} {first:8}  {second:8}  {value:>12}".rstrip()


def _rows(model: Model) -> tuple[list[str], Floats, Floats]:
    """Each row's letter, right-hand side and range. A free row is not written as N, since readers drop those."""
    lower, upper = model.row_lower, model.row_upper
    ranged = two_sided(model)
    # The other limit is rebuilt by a sum. Starting from the smaller one, any rounding is in the larger's last digit.
    from_upper = np.isinf(lower) | (ranged & (abs(upper) < abs(lower)))
    kinds = np.where(lower == upper, "E", np.where(from_upper, "L", "G"))
    spans = np.zeros(len(lower))
    spans[ranged] = add(upper[ranged], -lower[ranged])
    return kinds.tolist(), np.where(from_upper, np.minimum(upper, 1e30), lower), spans


def _columns(model: Model, objective: str) -> Iterator[str]:
    starts, costs, values = model.matrix.indptr.tolist(), numbers(model.cost), numbers(model.matrix.data)
    rows = [model.constraint_names[i] for i in model.matrix.indices.tolist()]
    in_marker = False
    for j, (name, integer) in enumerate(zip(model.variable_names, model.integer.tolist(), strict=True)):
        if integer != in_marker:
            in_marker = integer
            yield _marker(integer)
        ranked = [
            _line("", name, each.name, number(each.terms[name])) for each in model.objectives if name in each.terms
        ]
        yield from ranked
        if costs[j] != "0" or (starts[j] == starts[j + 1] and not ranked):  # A column exists only by its entries.
            yield _line("", name, objective, costs[j])
        for k in range(starts[j], starts[j + 1]):
            yield _line("", name, rows[k], values[k])
    if in_marker:
        yield _marker(False)


def _marker(opens: bool) -> str:
    return f"    MARKER    'MARKER'                 '{'INTORG' if opens else 'INTEND'}'"


def _row_values(model: Model, set_name: str, values: Floats) -> list[str]:
    return [_line("", set_name, model.constraint_names[i], number(values[i])) for i in np.flatnonzero(values)]


def _bounds(model: Model, set_name: str) -> Iterator[str]:
    columns = model.lower.tolist(), model.upper.tolist(), model.integer.tolist()
    semis = {each.name for each in model.logic if each.type == "semicontinuous"}
    for name, lower, upper, integer in zip(model.variable_names, *columns, strict=True):
        if name in semis and upper == 0 < lower:  # An SC bound of 0 would mean none. Only 0 is left to this variable.
            yield _line("FX", set_name, name, "0")
        elif name in semis and upper != 0:
            yield _line("MI", set_name, name) if lower == -inf else _line("LO", set_name, name, number(lower))
            yield _line("SC", set_name, name, number(min(upper, 1e30)))
        elif lower == upper:
            yield _line("FX", set_name, name, number(lower))
        elif (lower, upper) == (-inf, inf):
            yield _line("FR", set_name, name)
        else:
            if lower == -inf:
                yield _line("MI", set_name, name)
            elif lower != 0 or upper < 0:
                yield _line("LO", set_name, name, number(lower))
            if upper != inf:
                yield _line("UP", set_name, name, number(upper))
            elif integer:
                yield _line("PL", set_name, name)


def _sets(model: Model) -> Iterator[str]:
    for each in model.logic:
        if each.type in ("sos1", "sos2"):
            yield f" S{each.type[-1]} {each.name}"
            yield from (f"    {name:8}  {weight}" for weight, name in enumerate(each.variables, 1))


def _functions(model: Model) -> Iterator[str]:
    names = set(model.variable_names)
    for each in model.logic:
        if each.points is not None:
            yield from (f" PWL {each.name}", f"    {each.variables[0]}  {each.result}")
            yield from (f"    {number(x)}  {number(y)}" for x, y in each.points)
        elif each.result is not None:
            yield f" {each.type.upper()} {each.name}"
            yield from (f"    {name}" for name in (each.result, *each.variables))
            if each.constant is not None:
                constant = number(each.constant)
                while constant in names:  # A column may have a number for its name.
                    constant = re.sub(r"(?=\d)", "0", constant, count=1)
                yield f"    {constant}"

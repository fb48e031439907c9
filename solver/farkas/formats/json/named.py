"""The named form of JSON, read and written."""

import json
import math
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import chain, islice
from typing import Any, TypeAlias

import numpy as np

from farkas.formats.common.checks import Where, check_coefficients, check_limits
from farkas.formats.common.decimals import matrix_of_triplets
from farkas.formats.common.logic import check_sizes
from farkas.formats.common.names import with_default_names
from farkas.formats.common.products import products_of, quadratic_of_products
from farkas.formats.common.validation import field_path
from farkas.formats.common.wording import quote, suggestion
from farkas.model import Model
from farkas.model.columns import Columns
from farkas.model.errors import ModelError
from farkas.model.limits import SizeLimits
from farkas.model.logic import EntryError
from farkas.schema.problem import Constraint, NamedProblem

Limits: TypeAlias = tuple[Sequence[float], Sequence[float]]

# A constraint needs a limit in JSON, so a free one is written with a limit that means none.
NO_UPPER_LIMIT = 1e30


def read_named(problem: NamedProblem, limits: SizeLimits, root: str) -> Model:
    variables, constraints = problem.variables, problem.constraints
    limits.check("columns", len(variables))
    limits.check("rows", len(constraints))
    limits.check("nonzeros", sum(len(constraint.terms) for constraint in constraints))
    limits.check("nonzeros", sum(map(len, problem.quadratic_terms.values())), f"{root}quadratic_terms")

    # One pass over each list, into arrays: a large problem's items are unpacked for every pass, and floats are large.
    variable_names, cost, lower, upper, integer = [], array("d"), array("d"), array("d"), array("b")
    for variable in variables:
        least = -math.inf if variable.lower is None else variable.lower
        most = math.inf if variable.upper is None else variable.upper
        variable_names.append(variable.name)
        cost.append(variable.cost)
        lower.append(max(least, 0) if variable.type == "binary" else least)
        upper.append(min(most, 1) if variable.type == "binary" else most)
        integer.append(variable.type != "continuous")
    column_of = _positions(variable_names, "variable", root)
    row_lower, row_upper = _row_limits(constraints, root)
    matrix = _matrix(constraints, column_of, root)
    quadratic = _quadratic(problem.quadratic_terms, column_of, root)
    del column_of
    constraint_names = with_default_names([constraint.name for constraint in constraints])
    if len(set(constraint_names)) < len(constraint_names):
        _positions(constraint_names, "constraint", root)
    logic = [each.model_dump(exclude_none=True) for each in problem.logic]
    objectives = [each.model_dump() for each in problem.objectives]
    check_sizes(limits, matrix, logic, objectives)
    try:
        return Model(
            name=problem.name.encode(errors="replace").decode(),
            sense=problem.sense,
            objective_constant=problem.objective_constant,
            cost=cost,
            quadratic=quadratic,
            matrix=matrix,
            lower=lower,
            upper=upper,
            integer=integer,
            row_lower=row_lower,
            row_upper=row_upper,
            variable_names=variable_names,
            constraint_names=constraint_names,
            logic=logic,
            objectives=objectives,
        )
    except EntryError as error:
        raise ModelError(f"{root}{error}") from None
    except ModelError:
        _refuse_by_field(problem, (lower, upper), (row_lower, row_upper), root)
        raise


def _refuse_by_field(problem: NamedProblem, bounds: Limits, row_limits: Limits, root: str) -> None:
    """Find again the number that the model refused, to name its place in the JSON."""
    constraints = problem.constraints

    def variable(name: str) -> Where:
        return lambda j: f"{root}variables[{j}].{name}"

    def constraint(name: str) -> Where:
        return lambda i: f"{root}constraints[{i}].{name if constraints[i].equals is None else 'equals'}"

    def term(k: int) -> str:
        places = ((i, name) for i, each in enumerate(constraints) for name in each.terms)
        i, name = next(islice(places, k, None))
        return root + field_path(("constraints", i, "terms", name))

    check_coefficients(np.array([each.cost for each in problem.variables]), variable("cost"))
    check_coefficients(np.array([problem.objective_constant]), lambda _: f"{root}objective_constant")
    check_limits(np.array(bounds[0]), np.array(bounds[1]), variable("lower"), variable("upper"))
    check_limits(np.array(row_limits[0]), np.array(row_limits[1]), constraint("lower"), constraint("upper"))
    check_coefficients(np.array([value for each in constraints for value in each.terms.values()]), term)


def _positions(names: Sequence[str], kind: str, root: str) -> dict[str, int]:
    positions: dict[str, int] = {}
    for position, name in enumerate(names):
        if (first := positions.setdefault(name, position)) != position:
            cause = f"{kind} {quote(name)} is declared twice, first as {kind}s[{first}]"
            raise ModelError(f"{root}{kind}s[{position}].name: {cause}")
    return positions


def _row_limits(constraints: Sequence[Constraint], root: str) -> Limits:
    lower, upper = array("d", [-math.inf]) * len(constraints), array("d", [math.inf]) * len(constraints)
    for i, constraint in enumerate(constraints):
        if (constraint.equals is None) == (constraint.lower is None and constraint.upper is None):
            cause = "it has no limit" if constraint.equals is None else '"equals" stands beside another limit'
            raise ModelError(f'{root}constraints[{i}]: {cause}; give "lower", "upper", both, or "equals" alone')
        if constraint.equals is not None:
            lower[i] = upper[i] = constraint.equals
        if constraint.lower is not None:
            lower[i] = constraint.lower
        if constraint.upper is not None:
            upper[i] = constraint.upper
    return lower, upper


def _matrix(constraints: Sequence[Constraint], column_of: dict[str, int], root: str) -> Columns:
    def rows() -> Iterator[dict[str, float]]:
        """Never all at once, since a large problem's are unpacked as they are read."""
        return (constraint.terms for constraint in constraints)

    count = len(constraints)
    row_of = np.arange(count, dtype=np.int32).repeat(np.fromiter(map(len, rows()), np.intp, count))
    try:
        columns = np.fromiter(map(column_of.__getitem__, chain.from_iterable(rows())), np.int32, len(row_of))
    except KeyError as error:
        name = error.args[0]
        i = next(i for i, terms in enumerate(rows()) if name in terms)
        cause = f"variable {quote(name)} is not declared{suggestion(name, column_of)}"
        raise ModelError(f"{root}{field_path(('constraints', i, 'terms', name))}: {cause}") from None
    values = np.fromiter(chain.from_iterable(map(dict.values, rows())), np.float64, len(row_of))
    return matrix_of_triplets(row_of, columns, values, (count, len(column_of)))[0]


def _quadratic(terms: dict[str, dict[str, float]], column_of: dict[str, int], root: str) -> Columns | None:
    if not terms:
        return None

    def pairs() -> Iterator[tuple[str, str]]:
        return ((x, y) for x, row in terms.items() for y in row)

    def place(*names: str) -> str:
        return root + field_path(("quadratic_terms", *names))

    for names in chain(((x,) for x in terms), pairs()):
        if names[-1] not in column_of:
            cause = f"variable {quote(names[-1])} is not declared{suggestion(names[-1], column_of)}"
            raise ModelError(f"{place(*names)}: {cause}")
    values = np.fromiter((terms[x][y] for x, y in pairs()), np.float64)
    check_coefficients(values, lambda k: place(*next(islice(pairs(), k, None))))
    first, second = (np.fromiter((column_of[pair[side]] for pair in pairs()), np.int32) for side in (0, 1))
    return quadratic_of_products(first, second, values, len(column_of))


def write_named(model: Model) -> tuple[str, list[str]]:
    """One variable or constraint to a line, with the defaults left out."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    members = [f'"name": {encode(model.name)}', f'"sense": "{model.sense}"']
    if model.objective_constant:
        members.append(f'"objective_constant": {_short(model.objective_constant)}')
    products: dict[str, dict[str, float]] = {}
    for x, y, value in zip(*products_of(model), strict=True):
        products.setdefault(x, {})[y] = _short(float(value))
    if products:
        lines = ",".join(f"\n    {encode(x)}: {encode(row)}" for x, row in products.items())
        members.append(f'"quadratic_terms": {{{lines}\n  }}')
    lists: dict[str, Iterable[dict[str, Any]]] = {"variables": _variables(model), "constraints": _constraints(model)}
    if model.logic:
        lists["logic"] = (each.as_dict() for each in model.logic)
    if model.objectives:
        lists["objectives"] = map(asdict, model.objectives)
    for key, items in lists.items():
        lines = ",".join(f"\n    {encode(item)}" for item in items)
        members.append(f'"{key}": [{lines}\n  ]' if lines else f'"{key}": []')
    return "{\n  " + ",\n  ".join(members) + "\n}\n", []


def _variables(model: Model) -> Iterator[dict[str, Any]]:
    columns = model.cost.tolist(), model.lower.tolist(), model.upper.tolist(), model.integer.tolist()
    for name, cost, lower, upper, integer in zip(model.variable_names, *columns, strict=True):
        variable: dict[str, Any] = {"name": name, "cost": _short(cost)}
        if integer and (lower, upper) == (0, 1):
            yield variable | {"type": "binary"}
            continue
        if lower != 0:
            variable["lower"] = None if lower == -math.inf else _short(lower)
        if upper != math.inf:
            variable["upper"] = _short(upper)
        if integer:
            variable["type"] = "integer"
        yield variable


def _constraints(model: Model) -> Iterator[dict[str, Any]]:
    by_rows = model.matrix.tocsr()
    starts, values = by_rows.indptr.tolist(), list(map(_short, by_rows.data.tolist()))
    names = [model.variable_names[j] for j in by_rows.indices.tolist()]
    limits = zip(model.constraint_names, model.row_lower.tolist(), model.row_upper.tolist(), strict=True)
    for i, (name, lower, upper) in enumerate(limits):
        row = slice(starts[i], starts[i + 1])
        constraint: dict[str, Any] = {"name": name, "terms": dict(zip(names[row], values[row], strict=True))}
        if lower == upper:
            yield constraint | {"equals": _short(lower)}
            continue
        if lower != -math.inf:
            constraint["lower"] = _short(lower)
        if upper != math.inf or lower == -math.inf:
            constraint["upper"] = _short(min(upper, NO_UPPER_LIMIT))
        yield constraint


def _short(value: float) -> float | int:
    """A whole number prints without its ".0", until its exponent form is the shorter."""
    return int(value) if value.is_integer() and abs(value) < 1e15 else value

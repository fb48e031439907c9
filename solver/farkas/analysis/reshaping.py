"""The `changes` that add and remove variables and constraints, and an earlier answer carried over them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from farkas.analysis.editor import Editor
from farkas.model import Model
from farkas.model.arrays import Bytes, Floats
from farkas.model.errors import ModelError
from farkas.model.status import Basis
from farkas.schema.questions import Changes


def reshaped(model: Model, changes: Changes) -> Model:
    if not changes.reshapes:
        return model
    editor = Editor(model)
    with _at("remove_constraints"):
        editor.remove_constraints(changes.remove_constraints)
    with _at("remove_variables"):
        editor.remove_variables(changes.remove_variables)
    for k, variable in enumerate(changes.add_variables):
        lower, upper = variable.lower, variable.upper
        if variable.type == "binary":
            lower, upper = max(lower or 0, 0), 1 if upper is None else min(upper, 1)
        with _at(f"add_variables[{k}]"):
            is_whole = variable.type != "continuous"
            editor.add_variable(
                variable.terms, cost=variable.cost, lower=lower, upper=upper, integer=is_whole, name=variable.name
            )
    for k, row in enumerate(changes.add_constraints):
        with _at(f"add_constraints[{k}]"):
            if (row.equals is None) == (row.lower is None and row.upper is None):
                raise ModelError('give "lower", "upper", both, or "equals" alone')
            lower, upper = (row.lower, row.upper) if row.equals is None else (row.equals, row.equals)
            editor.add_constraint(row.terms, lower=lower, upper=upper, name=row.name)
    with _at("coefficients"):
        for constraint, terms in changes.coefficients.items():
            for name, value in terms.items():
                editor.set_coefficient(constraint, name, value)
        return editor.model


def carried_basis(basis: Bytes, before: Model, now: Model) -> Bytes:
    """By name. New variables are nonbasic and new constraints basic, and the simplex mends what removals leave."""
    columns, rows = np.split(basis, [len(before.cost)])
    columns = np.append(columns, Basis.AT_LOWER)[_origins(before.variable_names, now.variable_names)]
    rows = np.append(rows, Basis.BASIC)[_origins(before.constraint_names, now.constraint_names)]
    return np.concatenate((columns, rows)).astype(np.int8)


def carried_point(x: Floats, before: Model, now: Model) -> Floats:
    """By name, with NaN for each new variable."""
    return np.append(x, np.nan)[_origins(before.variable_names, now.variable_names)]


def _origins(before: Sequence[str], now: Sequence[str]) -> list[int]:
    """The earlier place of each name, or −1."""
    places = {name: k for k, name in enumerate(before)}
    return [places.get(name, -1) for name in now]


@contextmanager
def _at(field: str) -> Iterator[None]:
    try:
        yield
    except ModelError as error:
        raise ModelError(f"changes.{field}: {error}") from None

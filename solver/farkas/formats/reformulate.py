"""A model's standard form and its dual.

Standard form: the model's own sense, Ax = b and x ≥ 0. It has the same optimum.

The dual of   min c·x, Ax ≥ b, x ≥ 0   is   max b·y, Aᵀy ≤ c, y ≥ 0, and the dual of a maximisation is the same read
from right to left. The other signs follow from this table, chosen so that y is the `dual` of a result:

    min:  row ≥   row ≤   row =     x ≥ 0   x ≤ 0   x free
    max:  y ≥ 0   y ≤ 0   y free    row ≤   row ≥   row =

In both forms a bound other than a sign becomes a constraint, a constraint with two limits becomes two, and one with
none is left out.
"""

import numpy as np
from scipy import sparse

from farkas.formats.common.assembly import among, totals
from farkas.formats.common.decimals import add, multiply
from farkas.formats.common.names import NamePool
from farkas.formats.common.rows import split_rows, two_sided
from farkas.model import Model, beyond_plain, is_plain, objective_sign, quadratic_of
from farkas.model.arrays import Floats
from farkas.model.errors import ModelError


def standard_form(model: Model) -> Model:
    """Integer variables stay integer, and slacks are continuous."""
    _require_linear(model, "standard form")
    model = _with_sign_bounds_only(_nonnegative(model))
    rows = np.flatnonzero(model.row_lower != model.row_upper)
    at_most = np.isinf(model.row_lower)
    slacks = sparse.csc_array(
        (np.where(at_most[rows], 1.0, -1.0), (rows, np.arange(len(rows)))), shape=(len(at_most), len(rows))
    )
    pool = NamePool(model.variable_names)
    names = [pool.claim(f"{model.constraint_names[i]}_{'slack' if at_most[i] else 'surplus'}") for i in rows]
    return model.replace(
        cost=np.r_[model.cost, np.zeros(len(rows))],
        matrix=sparse.hstack([model.matrix, slacks]),
        row_lower=_right_sides(model),
        row_upper=_right_sides(model),
        lower=0.0,
        upper=np.inf,
        integer=np.r_[model.integer, np.zeros(len(rows), bool)],
        variable_names=[*model.variable_names, *names],
        warnings=(),
    )


def dual(model: Model) -> Model:
    """Its variables are named after the model's constraints, and its constraints after the model's variables."""
    _require_linear(model, "dual")
    if integers := among(model.variable_names, model.integer):
        raise ModelError(f"only a linear program has a dual, and this model has integer variables: {integers}")
    model = _with_sign_bounds_only(model)
    sign = objective_sign(model)
    # +1 where a row or a variable has only a lower limit, −1 where only an upper one, 0 where both or neither.
    row_side = sign * (np.isinf(model.row_upper) * 1.0 - np.isinf(model.row_lower))
    variable_side = sign * (np.isinf(model.upper) * 1.0 - np.isinf(model.lower))
    return Model(
        name=f"{model.name}_dual" if model.name else "dual",
        sense="maximize" if model.sense == "minimize" else "minimize",
        objective_constant=model.objective_constant,
        cost=_right_sides(model),
        matrix=model.matrix.T,
        lower=np.where(row_side > 0, 0.0, -np.inf),
        upper=np.where(row_side < 0, 0.0, np.inf),
        row_lower=np.where(variable_side > 0, -np.inf, model.cost),
        row_upper=np.where(variable_side < 0, np.inf, model.cost),
        variable_names=model.constraint_names,
        constraint_names=model.variable_names,
    )


def _require_linear(model: Model, form: str) -> None:
    if quadratic_of(model) is not None:
        raise ModelError(f"the {form} is written only for a linear objective, and this model's is quadratic")
    if not is_plain(model):
        raise ModelError(f"the {form} is not written for a model with {beyond_plain(model)}")


def _right_sides(model: Model) -> Floats:
    return np.where(np.isinf(model.row_lower), model.row_upper, model.row_lower)


def _with_sign_bounds_only(model: Model) -> Model:
    """Each variable is ≥ 0, ≤ 0 or free, and each constraint has one limit or is an equation."""
    nonnegative = model.lower >= 0
    lower, upper = np.where(nonnegative, 0.0, -np.inf), np.where(~nonnegative & (model.upper <= 0), 0.0, np.inf)
    pool = NamePool(model.constraint_names)
    bounds = [
        (j, side, limit)
        for j in np.flatnonzero((lower != model.lower) | (upper != model.upper))
        for side, limit, implied in (("lower", model.lower[j], lower[j]), ("upper", model.upper[j], upper[j]))
        if limit != implied
    ]
    kept = np.flatnonzero(np.isfinite(model.row_lower) | np.isfinite(model.row_upper))
    units = sparse.eye_array(len(lower), format="csr")[np.array([j for j, _, _ in bounds], np.intp)]
    model = model.replace(
        matrix=sparse.vstack([model.matrix.tocsr()[kept], units]),
        row_lower=[*model.row_lower[kept], *(limit if side == "lower" else -np.inf for _, side, limit in bounds)],
        row_upper=[*model.row_upper[kept], *(limit if side == "upper" else np.inf for _, side, limit in bounds)],
        lower=lower,
        upper=upper,
        constraint_names=[model.constraint_names[i] for i in kept]
        + [pool.claim(f"{model.variable_names[j]}_{side}") for j, side, _ in bounds],
    )
    return split_rows(model, two_sided(model))


def _nonnegative(model: Model) -> Model:
    """Unless its lower bound is 0, x becomes lower + x_shifted, upper − x_negated or x_plus − x_minus."""
    lower = np.where(model.integer, np.ceil(model.lower), model.lower)
    upper = np.where(model.integer, np.floor(model.upper), model.upper)
    free, negated = np.isinf(lower) & np.isinf(upper), np.isinf(lower) & np.isfinite(upper)
    shift = np.where(free, 0.0, np.where(negated, upper, lower))

    source = np.repeat(np.arange(len(free)), 1 + free)
    second = np.diff(source, prepend=-1) == 0
    direction = np.where(negated[source] | second, -1.0, 1.0)
    suffixes = np.select(
        [second, free[source], negated[source], shift[source] != 0], ["_minus", "_plus", "_negated", "_shifted"], ""
    )
    pool = NamePool(model.variable_names)
    names = [model.variable_names[j] for j in source.tolist()]

    entries = model.matrix.tocoo()
    moved, _ = totals(entries.row, multiply(entries.data, shift[entries.col]), len(model.row_lower))
    constants = np.r_[model.objective_constant, multiply(model.cost, shift)]
    return model.replace(
        cost=direction * model.cost[source],
        objective_constant=totals(np.zeros(len(constants), np.intp), constants, 1)[0][0],
        matrix=model.matrix[:, source] @ sparse.diags_array(direction),
        row_lower=add(model.row_lower, -moved),
        row_upper=add(model.row_upper, -moved),
        lower=0.0,
        upper=np.where(negated, np.inf, add(upper, -shift))[source],
        integer=model.integer[source],
        variable_names=[
            pool.claim(name + suffix) if suffix else name for name, suffix in zip(names, suffixes.tolist(), strict=True)
        ],
    )

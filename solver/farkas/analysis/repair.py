"""The least total relaxation of limits that makes a model feasible.

Each finite limit of a constraint gets an elastic variable that stretches it, and their sum is minimised. Variables keep
their bounds and stay whole, since a negative quantity is seldom a repair that anyone can use. The exception is a
variable whose bounds leave it no value: its bounds are treated as constraints.
"""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Context

import numpy as np
from scipy import sparse

from farkas.formats.common.names import NamePool
from farkas.logic.solve import solve_logical
from farkas.model import Model
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.model.variants import linear_part_at
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.analysis import STRETCH_NOISE, SURE_STRETCH
from farkas.schema.explanations import Relaxation, Repair, Side
from farkas.schema.options import Options
from farkas.verify.certificates import LAST_BITS, crossed_limits

# An amount is rounded up, so that the repaired model is not feasible by a hair's breadth alone.
ROUNDED_UP = Context(prec=8, rounding=ROUND_CEILING)


def least_repair(model: Model, node_limit: int, monitor: Monitor) -> Repair:
    if model.logic and any(each.any() for each in crossed_limits(model)):
        raise UnfinishedError("beside logical constraints, crossed limits are not repaired")
    crossed = np.flatnonzero(crossed_limits(model)[0])
    rows = sparse.vstack([model.matrix, sparse.eye_array(len(model.cost), format="csr")[crossed]], format="csr")
    lower, upper = np.r_[model.row_lower, model.lower[crossed]], np.r_[model.row_upper, model.upper[crossed]]
    elastic = _elastic_model(model, rows, lower, upper)
    options = Options(mip_gap=1e-9, node_limit=node_limit)
    if model.logic:
        pool = NamePool(model.variable_names)
        names = [*model.variable_names, *(pool.claim("stretch") for _ in elastic.cost[len(model.cost) :])]
        elastic = elastic.replace(variable_names=names, constraint_names=model.constraint_names, logic=model.logic)
    solution = solve_logical(elastic, options, monitor)
    if model.logic and solution.status == Status.INFEASIBLE:
        raise UnfinishedError("the logical constraints cannot hold within the bounds, whatever the limits")
    if solution.x is None:
        raise UnfinishedError

    if model.logic:  # A row that is switched off needs no repair.
        applying = linear_part_at(model, solution.x[: len(model.cost)])
        lower, upper = applying.row_lower, applying.row_upper
    activities = rows @ solution.x[: len(model.cost)]
    stretches = np.maximum(lower - activities, activities - upper)
    terms = abs(rows) @ abs(solution.x[: len(model.cost)]) + min(1.0, stretches.max(initial=0.0))
    noise = np.minimum(STRETCH_NOISE * terms, np.maximum(SURE_STRETCH, LAST_BITS * terms))
    own = slice(len(model.row_lower))
    added = slice(own.stop, None)
    constraints = _relaxations(model.constraint_names, lower[own], activities[own], upper[own], noise[own])
    names = [model.variable_names[j] for j in crossed]
    bounds = _relaxations(names, lower[added], activities[added], upper[added], noise[added])
    if not constraints + bounds:
        raise UnfinishedError("the limits would have to move by less than rounding can show")
    total = sum(relaxation.amount for relaxation in constraints + bounds)
    return Repair(total=total, constraints=constraints, bounds=bounds, least=solution.status == Status.OPTIMAL)


def _elastic_model(model: Model, rows: "sparse.csr_array[np.float64]", lower: Floats, upper: Floats) -> Model:
    # A row whose limits are crossed needs both stretched at once, so it becomes two rows.
    split = lower > upper
    rows = sparse.vstack([rows, rows[np.flatnonzero(split)]], format="csr")
    lower, upper = np.r_[lower, np.full(split.sum(), -np.inf)], np.r_[np.where(split, np.inf, upper), upper[split]]
    # An elastic variable takes its row's unit, or a row of tiny numbers would be met within the engine's tolerance.
    largest = np.zeros(len(lower))
    np.maximum.at(largest, rows.tocoo().row, abs(rows.data))
    units = np.where(largest > 0, np.minimum(largest, 1.0), 1.0)
    identity = sparse.diags_array(units, format="csc")
    has_lower, has_upper = np.flatnonzero(np.isfinite(lower)), np.flatnonzero(np.isfinite(upper))
    count, crossed = len(has_lower) + len(has_upper), crossed_limits(model)[0]
    return Model(
        cost=np.r_[np.zeros(len(model.cost)), units[has_lower], units[has_upper]],
        matrix=sparse.hstack([rows, identity[:, has_lower], -identity[:, has_upper]], format="csc"),
        row_lower=lower,
        row_upper=upper,
        lower=np.r_[np.where(crossed, -np.inf, model.lower), np.zeros(count)],
        upper=np.r_[np.where(crossed, np.inf, model.upper), np.full(count, np.inf)],
        integer=np.r_[model.integer, np.zeros(count, bool)],
    )


def _relaxations(names: Sequence[str], lower: Floats, values: Floats, upper: Floats, noise: Floats) -> list[Relaxation]:
    relaxations = []
    for k in np.flatnonzero(np.maximum(lower - values, values - upper) > noise).tolist():
        if (short := lower[k] - values[k]) > noise[k]:
            relaxations.append(_relaxation(names[k], "lower", lower[k], short))
        if (over := values[k] - upper[k]) > noise[k]:
            relaxations.append(_relaxation(names[k], "upper", upper[k], over))
    return relaxations


def _relaxation(name: str, side: Side, limit: float, stretch: float) -> Relaxation:
    amount = float(ROUNDED_UP.create_decimal(stretch * (1 - STRETCH_NOISE)))
    relaxed = limit - amount if side == "lower" else limit + amount
    return Relaxation(name=name, side=side, limit=limit + 0.0, relaxed_limit=relaxed + 0.0, amount=amount)

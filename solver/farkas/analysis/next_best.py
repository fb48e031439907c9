"""The next-best answers: each is the optimum among the points that differ from all before it in some integer."""

from math import inf

import numpy as np
from scipy import sparse

from farkas.formats.algebra.program import Row
from farkas.formats.common.names import NamePool
from farkas.logic.plain import solve_aside
from farkas.logic.rows import with_rows
from farkas.logic.solve import solve_logical
from farkas.model import Model, objective_sign
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.model.variants import variant, without_objective
from farkas.monitor.monitor import Monitor
from farkas.parameters.analysis import MAX_SCENARIO_VALUES
from farkas.parameters.logic import MIN_GAP
from farkas.result.solution import Solution
from farkas.schema.options import MAX_SOLUTIONS, Options
from farkas.schema.rankings import RankedSolution


def add_next_best(best: Solution, options: Options, monitor: Monitor) -> None:
    """Fill in `solutions` and `solutions_complete`, for an answer that has a point and an objective."""
    assert best.x is not None and best.objective is not None
    model, columns = best.model, len(best.x)
    best.solutions, best.solutions_complete = [RankedSolution(objective=best.objective, values=best.values)], False
    wanted = options.solutions or MAX_SOLUTIONS
    most = min(wanted, max(MAX_SCENARIO_VALUES // columns, 1))
    reach = inf if options.solution_gap is None else (options.solution_gap + MIN_GAP) * abs(best.objective) + MIN_GAP
    others, last = variant(model, _labels=((), ())), best
    while last.status == Status.OPTIMAL and last.x is not None:
        others, is_full = _without_point(others, model, last.x[:columns]), len(best.solutions) == most
        # After the last one, it only matters whether there is another.
        last = solve_aside(
            solve_logical, without_objective(others) if is_full and reach == inf else others, options, monitor
        )
        if last.status != Status.OPTIMAL or last.x is None:
            break
        objective = float(model.cost @ last.x[:columns]) + model.objective_constant
        if objective_sign(model) * (objective - best.objective) > reach:
            best.solutions_complete = True
            return
        if is_full:
            if most < wanted:
                best.warnings.append(f"Only {most} solutions are listed: more would make the result too large.")
            return
        values = dict(zip(model.variable_names, (last.x[:columns] + 0.0).tolist(), strict=True))
        best.solutions.append(RankedSolution(objective=objective + 0.0, values=values))
    best.solutions_complete = last.status == Status.INFEASIBLE
    if not best.solutions_complete:
        best.warnings.append(f"The list of solutions was cut short: a search ended with the status {last.status}.")


def _without_point(others: Model, model: Model, x: Floats) -> Model:
    """Some integer must move. From a bound, its distance is linear; from between them, a binary says which way."""
    lower, upper = np.ceil(model.lower), np.floor(model.upper)
    semis = {each.name for each in model.logic if each.type == "semicontinuous"}
    for j in (j for j, name in enumerate(model.variable_names) if name in semis):
        lower[j], upper[j] = min(lower[j], 0.0), max(upper[j], 0.0)
    distance: dict[int, float] = {}
    moves, offset = [], 0.0
    for j in np.flatnonzero(model.integer).tolist():
        if x[j] in (lower[j], upper[j]):
            distance[j] = 1.0 if x[j] == lower[j] else -1.0
            offset += distance[j] * x[j]
        else:
            moves += [Row("", x[j] + 1, {j: 1.0}, inf), Row("", -inf, {j: 1.0}, x[j] - 1)]
    pool, count, first = NamePool(others.variable_names), len(moves), len(others.cost)
    switches = [pool.claim(f"move {first + k}") for k in range(count)]
    widened = others.replace(
        cost=np.r_[others.cost, np.zeros(count)],
        matrix=sparse.hstack([others.matrix, sparse.csc_array((len(others.row_lower), count))], format="csc"),
        lower=np.r_[others.lower, np.zeros(count)],
        upper=np.r_[others.upper, np.ones(count)],
        integer=np.r_[others.integer, np.ones(count, bool)],
        variable_names=[*others.variable_names, *switches],
    )
    distance |= dict.fromkeys(range(first, first + count), 1.0)
    widened = with_rows(widened, [*moves, Row("", offset + 1, distance, inf)])
    rows = widened.constraint_names[len(others.row_lower) : -1]
    indicators = [
        {"type": "indicator", "variables": [switch], "constraint": row}
        for switch, row in zip(switches, rows, strict=True)
    ]
    return widened.replace(logic=[*widened.logic, *indicators])

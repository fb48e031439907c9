"""Tiny models with logical constraints, and their answers by solving every combination of cases as a plain model."""

from itertools import pairwise, product

import numpy as np

import farkas
from farkas.logic.ranking import solve_any
from farkas.monitor.monitor import Monitor
from farkas.schema.options import Options

KINDS = ("indicator", "sos1", "sos2", "semicontinuous", "abs", "max", "min", "and", "or", "piecewise")
NAMES = ["a", "b", "c", "d", "p", "q", "r"]  # The last three are binary.
INF = np.inf


def random_model(seed, kind, *, bounded=False):
    """One constraint of this kind, and up to two of any kind. Unless `bounded`, many variables lack a bound."""
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    lower = rng.choice([0, 0, -3, 1, -4 if bounded else -INF], 4)
    upper = rng.choice([2, 5, 4 if bounded else INF, 3 if bounded else INF], 4)
    matrix = rng.integers(-3, 4, (4, 7)) * (rng.random((4, 7)) < 0.5)
    limits, sides = rng.integers(-2, 7, 4), rng.choice(4, 4, p=[0.6, 0.2, 0.1, 0.1])
    logic, rows, semis = [], ["c1", "c2", "c3"], ["a", "b", "c"]
    for each in [kind, *map(str, rng.choice(KINDS, rng.integers(3)))]:
        numbers, binaries = [NAMES[j] for j in rng.permutation(4)], [NAMES[4 + j] for j in rng.permutation(3)]
        if each == "indicator":
            entry = {"variables": binaries[:1], "constraint": rows.pop(), "value": int(rng.integers(2))}
        elif each in ("sos1", "sos2"):
            entry = {"variables": [NAMES[j] for j in rng.permutation(5)[: rng.integers(2, 6)]]}
        elif each == "semicontinuous":
            entry = {"variables": [semis.pop()]}
            lower[len(semis)] = rng.integers(1, 4)
        elif each in ("and", "or"):
            entry = {"variables": binaries[1 : rng.integers(2, 4)], "result": binaries[0]}
        elif each == "piecewise":
            xs = np.cumsum(rng.choice([0, 1, 1, 2, 2, 3], rng.integers(2, 5))) - 3
            ys = np.cumsum(rng.choice([-2, -1, 1, 3], len(xs)))
            entry = {"variables": numbers[1:2], "result": numbers[0], "points": np.c_[xs, ys].tolist()}
        else:
            entry = {"variables": numbers[1 : 2 if each == "abs" else rng.integers(2, 5)], "result": numbers[0]}
            entry |= {"constant": int(rng.integers(-2, 3))} if each != "abs" and rng.random() < 0.4 else {}
        if "result" in entry and rng.random() < 0.5:
            matrix[:, NAMES.index(entry["result"])] = 0
        logic.append({"type": each, **entry})
    return farkas.Model(
        cost=rng.integers(-4, 5, 7) / rng.choice([1, 2]),
        sense=str(rng.choice(["minimize", "maximize"])),
        objective_constant=int(rng.integers(-5, 6)),
        matrix=matrix,
        row_lower=np.select([sides == 0, sides == 1, sides == 2], [-INF, -limits, limits], limits - 3),
        row_upper=np.where(sides == 1, INF, limits),
        lower=[*lower, 0, 0, 0],
        upper=[*upper, 1, 1, 1],
        integer=[*(np.isfinite(upper - lower) & (rng.random(4) < 0.4)), True, True, True],
        variable_names=NAMES,
        logic=logic,
    )


def _cases(model, logical):
    """Each case is a list of (terms, lower, upper)."""
    names, y = logical.variables, logical.result
    x = names[0]
    if logical.type == "indicator":
        i = model.constraint_names.index(logical.constraint)
        row = dict(zip(model.variable_names, model.matrix.toarray()[i], strict=True))
        on = [({x: 1}, logical.value, logical.value), (row, model.row_lower[i], model.row_upper[i])]
        return [on, [({x: 1}, 1 - logical.value, 1 - logical.value)]]
    if logical.type == "semicontinuous":
        j = model.variable_names.index(x)
        return [[({x: 1}, 0, 0)], [({x: 1}, model.lower[j], model.upper[j])]]
    if logical.type in ("sos1", "sos2"):
        width = int(logical.type[-1])
        return [[({z: 1}, 0, 0) for z in names if z not in names[k : k + width]] for k in range(len(names))]
    if logical.type == "piecewise":
        cases = [[({x: 1}, at, at), ({y: 1}, height, height)] for at, height in logical.points]
        for k, ((x0, y0), (x1, y1)) in enumerate(pairwise(logical.points)):
            if x1 > x0:
                span = x0 if k else -INF, x1 if k < len(logical.points) - 2 else INF
                level = (x1 - x0) * y0 - (y1 - y0) * x0
                cases.append([({x: 1}, *span), ({y: x1 - x0, x: y0 - y1}, level, level)])
        return cases
    gaps = [({y: 1, z: -1}, 0) for z in names] + ([({y: 1, x: 1}, 0)] if logical.type == "abs" else [])
    gaps += [] if logical.constant is None else [({y: 1}, logical.constant)]
    sides = [(terms, -INF, at) if logical.type in ("min", "and") else (terms, at, INF) for terms, at in gaps]
    return [[*sides, (terms, at, at)] for terms, at in gaps]


def plain_cases(model):
    always = [name not in {each.constraint for each in model.logic} for name in model.constraint_names]
    semi = np.isin(model.variable_names, [each.name for each in model.logic if each.type == "semicontinuous"])
    for choice in product(*(_cases(model, each) for each in model.logic)):
        rows = [row for case in choice for row in case]
        added = [[terms.get(name, 0) for name in model.variable_names] for terms, _, _ in rows]
        yield model.replace(
            matrix=np.vstack([model.matrix.toarray()[always], *added]),
            row_lower=[*model.row_lower[always], *(row[1] for row in rows)],
            row_upper=[*model.row_upper[always], *(row[2] for row in rows)],
            lower=np.where(semi, np.minimum(model.lower, 0), model.lower),
            upper=np.where(semi, np.maximum(model.upper, 0), model.upper),
            constraint_names=None,
            logic=(),
        )


def enumerated(model):
    """The status and the objective."""
    answers = [answer(case) for case in plain_cases(model)]
    assert all(each.status in ("optimal", "infeasible", "unbounded") for each in answers)
    if any(each.status == "unbounded" for each in answers):
        return "unbounded", None
    objectives = [each.objective for each in answers if each.status == "optimal"]
    return ("optimal", (max if model.sense == "maximize" else min)(objectives)) if objectives else ("infeasible", None)


def answer(model):
    """Without the analysis, which for an infeasible model takes far longer than the solve."""
    return solve_any(model, Options(mip_gap=0), Monitor(60))


def most_rows_that_can_hold(seed, rows=22, columns=4):
    rng = np.random.default_rng(seed)
    names = [f"x{j}" for j in range(columns)] + [f"on{i}" for i in range(rows)]
    return farkas.Model(
        sense="maximize",
        cost=np.r_[np.zeros(columns), rng.integers(1, 6, rows) / (1 + seed % 2)],
        matrix=np.c_[rng.integers(-9, 10, (rows, columns)), np.zeros((rows, rows))],
        row_upper=rng.integers(-9, 3, rows),
        lower=[-np.inf] * columns + [0] * rows,
        upper=[np.inf] * columns + [1] * rows,
        integer=[False] * columns + [True] * rows,
        variable_names=names,
        logic=[{"type": "indicator", "variables": [f"on{i}"], "constraint": f"c{i + 1}"} for i in range(rows)],
    )


def covering_with_sets(seed, rows=12, columns=40):
    rng = np.random.default_rng(seed)
    names = [f"x{j + 1}" for j in range(columns)]
    logic = [{"type": f"sos{1 + k % 2}", "variables": names[5 * k : 5 * k + 5]} for k in range(6)]
    return farkas.Model(
        cost=rng.integers(3, 30, columns),
        matrix=rng.integers(1, 9, (rows, columns)) * (rng.random((rows, columns)) < 0.4),
        row_lower=rng.integers(20, 60, rows),
        lower=[0] * 30 + [4] * (columns - 30),
        integer=np.arange(columns) >= 35,
        logic=logic + [{"type": "semicontinuous", "variables": [name]} for name in names[30:]],
    )

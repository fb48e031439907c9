"""Conflicts, repairs and runaway variables."""

import numpy as np
import pytest
from scipy.optimize import linprog

import farkas
from farkas import Model
from farkas.analysis.conflict import _LinearFilter, find_conflict
from farkas.monitor.monitor import Monitor
from tests.support.explanations import conflict_complaints, repair_complaints
from tests.support.models import case
from tests.support.random_models import random_lp

pytestmark = pytest.mark.usefixtures("presolve_at_any_size")

INF = np.inf
ORDERS = Model(
    cost=[13, 23],
    matrix=[[5, 15], [4, 4], [0, 1]],
    row_lower=[-INF, -INF, 35],
    row_upper=[480, 160, INF],
    variable_names=["ale", "beer"],
    constraint_names=["corn", "hops", "orders"],
)


def members(conflict):
    return conflict.constraints + [f"{bound.variable} {bound.side}" for bound in conflict.bounds]


def test_a_conflict_and_a_repair_in_the_users_names():
    solution = farkas.solve(ORDERS)
    assert members(solution.conflict) == ["corn", "orders", "ale lower"]
    assert (solution.conflict.irreducible, solution.conflict.integrality, solution.repair.least) == (True, False, True)
    assert [relaxation.model_dump() for relaxation in solution.repair.constraints] == [
        pytest.approx({"name": "orders", "side": "lower", "limit": 35, "relaxed_limit": 32, "amount": 3})
    ]


def test_one_constraint_that_its_bounds_rule_out_is_preferred():
    model = ORDERS.replace(upper=[INF, 34])
    assert members(find_conflict(model, np.array([-1.0, 0, 15]), 0, Monitor())) == ["orders", "beer upper"]


def test_a_wide_certificate_is_filtered_down():
    conflict = find_conflict(ORDERS, np.array([-1.0, -0.1, 16.0]), 0, Monitor())
    assert conflict.irreducible
    assert conflict_complaints(ORDERS, conflict) == []


def test_out_of_time_a_conflict_is_infeasible_but_not_called_irreducible():
    conflict = find_conflict(ORDERS, np.array([-1.0, -0.1, 15.4]), 0, Monitor(time_limit=0))
    assert not conflict.irreducible
    assert conflict_complaints(ORDERS, conflict) == ["hops is not needed"]


@pytest.mark.parametrize(
    ("model", "conflict", "total"),
    [
        (case("crossed-bounds-infeasible"), ["steam lower", "steam upper"], 3),
        (Model(cost=[1], matrix=[[1]], row_lower=[7], row_upper=[5]), ["c1"], 2),
        (Model(cost=[1], matrix=[[1], [0]], row_lower=[1, 4]), ["c2"], 4),
        (Model(cost=[1], matrix=[[1e-10], [1]], row_lower=[5e-10, -INF], row_upper=[INF, 3]), ["c1", "c2"], 2e-10),
        (Model(cost=[1], matrix=[[1]], row_lower=[1e10 + 3], upper=1e10), ["c1", "x1 upper"], 3),
    ],
    ids=["crossed bounds", "crossed limits", "empty row", "tiny row", "huge row"],
)
def test_odd_conflicts(model, conflict, total):
    solution = farkas.solve(model)
    assert members(solution.conflict) == conflict
    assert solution.repair.total == pytest.approx(total, rel=1e-9, abs=0)
    assert repair_complaints(model, solution.repair) == []


def least_total_stretch(model):
    a, rows = model.matrix.toarray(), len(model.row_lower)
    stretched = np.block([[a, -np.eye(rows)], [-a, -np.eye(rows)]])
    limits = np.r_[model.row_upper, -model.row_lower]
    bounds = [*zip(model.lower, model.upper, strict=True), *[(0, INF)] * rows]
    finite = np.isfinite(limits)
    return linprog(np.r_[0 * model.cost, np.ones(rows)], stretched[finite], limits[finite], bounds=bounds).fun


def test_random_conflicts_and_repairs():
    solutions = [farkas.solve(random_lp("infeasible", seed), presolve=seed % 2 == 0) for seed in range(80)]
    infeasible = [solution for solution in solutions if solution.status == "infeasible"]
    assert len(infeasible) > 25
    for solution in infeasible:
        assert solution.conflict.irreducible
        assert conflict_complaints(solution.model, solution.conflict) == []
        assert repair_complaints(solution.model, solution.repair) == []
        assert solution.repair.total == pytest.approx(least_total_stretch(solution.model))


def test_a_large_conflict_is_proved_irreducible_without_a_test_of_each_member(monkeypatch):
    monkeypatch.delattr(_LinearFilter, "test")
    sources, sinks = np.kron(np.eye(10), np.ones(12)), np.kron(np.ones(10), np.eye(12))
    short_of_supply = Model(
        cost=np.ones(132),
        matrix=np.c_[np.r_[sources, sinks], np.r_[np.zeros((10, 12)), -np.eye(12)]],
        row_lower=[-INF] * 10 + [9] * 12,
        row_upper=[10] * 10 + [INF] * 12,
    )
    conflict = farkas.solve(short_of_supply).conflict
    assert (len(conflict.constraints), len(conflict.bounds), conflict.irreducible) == (22, 12, True)
    assert conflict_complaints(short_of_supply, conflict) == []


def test_runaway_variables_come_fastest_first():
    model = Model(cost=[-1, 0, 1], matrix=[[3, 1, 0]], row_lower=[2], row_upper=[2], lower=[0, -INF, 0])
    runaway = farkas.solve(model).runaway
    assert [(each.variable, each.direction) for each in runaway] == [("x2", "down"), ("x1", "up")]

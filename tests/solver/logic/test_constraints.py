"""Logical constraints against enumeration and SCIP. FARKAS_TEST_SEEDS sets how many tiny models of each kind."""

import os
import threading

import numpy as np
import pytest

import farkas
from farkas.formats.reformulate import dual, standard_form
from farkas.formats.reports import render
from farkas.logic import big_m
from farkas.result.solution import Solution
from farkas.verify import verify
from farkas_worker.payloads import Task, pack_task, unpack_task
from tests.support.logic_models import (
    KINDS,
    answer,
    covering_with_sets,
    enumerated,
    most_rows_that_can_hold,
    random_model,
)
from tests.support.model_files import parsed
from tests.support.scip import scip_answer

SEEDS = int(os.environ.get("FARKAS_TEST_SEEDS", "40"))
SITE = """Maximize
 ship - 3 open
Subject To
 closed: open = 0 -> ship <= 0
 room: ship <= 2
Binaries
 open
End"""


def assert_right(model, seed):
    status, objective = enumerated(model)
    solution = answer(model)
    assert (solution.status, solution.objective) == (status, pytest.approx(objective, abs=1e-6)), seed
    assert solution.verification.passed


@pytest.mark.parametrize("kind", KINDS)
def test_tiny_models_agree_with_enumeration(kind):
    for seed in range(SEEDS):
        assert_right(random_model(seed, kind), seed)


@pytest.mark.parametrize("kind", KINDS)
def test_branching_alone_gives_the_same(kind, monkeypatch):
    monkeypatch.setattr(big_m, "MAX_BIG_M", 0.0)
    for seed in range(SEEDS // 3):
        assert_right(random_model(seed, kind, bounded=seed % 2), seed)


@pytest.mark.parametrize("family", [most_rows_that_can_hold, covering_with_sets])
def test_larger_models_without_bounds_agree_with_scip(family, tmp_path):
    for seed in range(SEEDS // 10):
        farkas.write(model := family(seed), path := tmp_path / "model.lp")
        assert answer(model).objective == pytest.approx(scip_answer(path, gap=0)[0], rel=1e-6), seed


@pytest.mark.parametrize("kind", KINDS)
def test_the_checker_refuses_what_only_the_linear_rows_allow(kind):
    refused = 0
    for seed in range(25):
        model = random_model(seed, kind, bounded=True)
        model = model.replace(logic=model.logic[:1])
        off = [name == model.logic[0].constraint for name in model.constraint_names]
        loose = model.replace(
            logic=(),
            lower=np.minimum(model.lower, 0) if kind == "semicontinuous" else model.lower,
            row_lower=np.where(off, -np.inf, model.row_lower),
            row_upper=np.where(off, np.inf, model.row_upper),
        )
        point, (_, best) = answer(loose), enumerated(model)
        if point.status == "optimal" and (best is None or abs(best - point.objective) > 1e-4):
            claim = Solution(
                model=model,
                status=farkas.Status.TIME_LIMIT,
                objective=point.objective,
                x=point.x,
                activities=point.activities,
            )
            assert not verify(model, claim).passed, seed
            refused += 1
    assert refused


def test_each_change_and_scenario_proves_its_own_m():
    model, wider = parsed(SITE), {"constraints": {"room": {"upper": 1e9}}}
    solution = farkas.solve(model, scenarios=[{"name": "wider", **wider}])
    assert solution.values == {"ship": 0, "open": 0}
    assert solution.scenarios[0].objective == farkas.solve(model, changes=wider).objective == 1e9 - 3
    with pytest.raises(farkas.ModelError, match="between 0 and 1"):
        farkas.solve(model, changes={"variables": {"open": {"upper": 2}}})


def test_a_session_keeps_the_logic():
    session = farkas.Session(parsed(SITE))
    assert session.solve().objective == 0
    session.remove_constraints("room")
    session.add_constraint({"ship": 1}, upper=7)
    with pytest.raises(farkas.ModelError, match='"open" is not declared'):
        session.remove_variables("open")
    assert session.solve().values == {"ship": 7, "open": 1}


def test_a_row_that_is_switched_off_has_no_slack():
    solution = farkas.solve(parsed(SITE.replace("<= 2", "<= 5")))
    assert [(row.name, row.slack) for row in solution.to_result().constraints] == [("closed", None), ("room", 0)]
    assert "switched off" in render(solution.to_result(), solution.model)


def test_convex_functions_stay_a_linear_program_with_duals():
    text = """Minimize
     bill + worst
    Subject To
     need: use >= 6
     miss: use - gap = 8
    Bounds
     gap free
    General Constraints
     bill = PWL ( use ) : (0, 0) (4, 4) (5, 7)
     size = ABS ( gap )
     worst = MAX ( size , 1 )
    End"""
    solution = farkas.solve(parsed(text))
    assert solution.values == {"bill": 10, "worst": 2, "use": 6, "gap": -2, "size": 2}
    assert (solution.stats.nodes, solution.duals.tolist()) == (0, [2, 1])
    assert "duality_gap" in solution.verification.checked


def test_conflicts_and_repairs_use_the_users_names():
    text = """Minimize
     x + y + z
    Subject To
     first: x >= 2
     idle: z <= 9
     second: on = 1 -> y >= 1
     third: on = 0 -> y >= 3
    Binaries
     on
    SOS
     one: S1:: x:1 y:2
     other: S1:: x:1 z:2
    End"""
    solution = farkas.solve(parsed(text))
    assert solution.conflict.constraints == ["first", "second", "third", "one"]
    assert solution.conflict.irreducible and not solution.conflict.bounds
    assert [(each.name, each.amount) for each in solution.repair.constraints] == [("second", 1)]
    assert "at most one of x, y is not zero" in render(solution.to_result(), solution.model)


def test_limits_end_the_branching_with_a_true_bound():
    model = most_rows_that_can_hold(1)
    best, cancel = answer(model).objective, threading.Event()
    for nodes in (0, 5, 40):
        solution = farkas.solve(model, node_limit=nodes)
        assert solution.status == "node_limit" and not solution.verification.failures
        assert (solution.objective or 0) <= best <= (solution.best_bound or np.inf) + 1e-9
    cancel.set()
    assert farkas.solve(model, cancel=cancel).status == "interrupted"


def test_what_does_not_apply_is_refused_or_named():
    model = parsed(SITE)
    for refused in (
        lambda: dual(model),
        lambda: standard_form(model),
        lambda: farkas.solve(model, steps={"method": "tableau"}),
        lambda: farkas.check_proof(model, b""),
        lambda: parsed(SITE.replace("Binaries\n open", "SOS\n S1:: ship:1 open:2").replace("open = 0 ->", "")).replace(
            quadratic=-np.eye(2)
        ),
    ):
        with pytest.raises(farkas.FarkasError, match="logical constraints"):
            refused()
    warnings = farkas.solve(model, curves=[{"constraint": "room"}], exact=True, proof="full").warnings
    assert [each.split(" missing")[0] for each in warnings] == [
        "Duals and ranges are",
        "Curves are",
        "The exact answer is",
        "The proof is",
    ]


def test_a_stored_task_keeps_the_logic_from_a_worker_that_would_drop_it():
    model = random_model(0, "piecewise").replace(cost=np.zeros(7), objective_constant=0)
    model = model.replace(objectives=[{"name": "goal", "terms": {"a": 2}, "priority": 3}])
    stored = pack_task(Task(model, {}))
    back = unpack_task(stored).model
    assert (back.logic, back.objectives) == (model.logic, model.objectives) and b'"cost"' not in stored


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"type": "xor", "variables": ["x1"]}, '"type" is one of'),
        ({"type": "sos1", "variables": "x1"}, "list of names"),
        ({"type": "sos1", "variables": ["x1", "x1"]}, "in the set twice"),
        ({"type": "sos1", "variables": ["x1"], "result": "x2"}, 'takes no "result"'),
        ({"type": "sos1", "variables": ["x1"], "name": "c1"}, "declared twice"),
        ({"type": "max", "variables": ["x1"]}, 'needs "result"'),
        ({"type": "abs", "variables": ["x9"], "result": "x1"}, '"x9" is not declared'),
        ({"type": "indicator", "variables": ["x1"], "constraint": "c1"}, "must be binary"),
        ({"type": "piecewise", "variables": ["x1"], "result": "x2", "points": [[1, 0], [0, 1]]}, "left to right"),
        ({"type": "piecewise", "variables": ["x1"], "result": "x2", "points": [[0, 0], [1, np.nan]]}, "nan"),
    ],
)
def test_a_faulty_entry_is_refused_by_its_place(entry, words):
    with pytest.raises(farkas.ModelError, match=rf"logic\[0\]: .*{words}"):
        farkas.Model(cost=[1, 1], matrix=[[1, 1]], logic=[entry])

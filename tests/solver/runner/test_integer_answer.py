"""What comes with an integer solution, at its optimum and after a stop, and why an integer model is infeasible."""

import threading
from dataclasses import replace

import numpy as np
import pytest

import farkas
from farkas import Model, Status
from farkas.runner import integer
from tests.support.explanations import conflict_complaints, repair_complaints
from tests.support.highs import solve_with_highs
from tests.support.models import case, textbook


def market_split(rows=5, columns=40):
    """Any choice is feasible, and no search proves the best one soon."""
    weights = np.random.default_rng(0).integers(0, 100, (rows, columns))
    half = weights.sum(axis=1) // 2
    return Model(
        cost=np.r_[np.zeros(columns), np.ones(rows)],
        matrix=np.c_[weights, np.eye(rows)],
        row_lower=half,
        row_upper=half,
        upper=np.r_[np.ones(columns), np.full(rows, np.inf)],
        integer=np.arange(columns + rows) < columns,
    )


def test_duals_and_ranges_are_those_with_the_integers_fixed():
    result = farkas.solve(case("big-m-fixed-charge"), curves=[{"constraint": "demand"}]).to_result()
    values, demand = {variable.name: variable for variable in result.variables}, result.constraints[0]
    assert (result.objective, result.best_bound, result.integers_fixed) == pytest.approx((470, 470, True))
    assert (values["open_hill"].value, values["open_vale"].value) == (0, 1)
    assert (demand.dual, demand.shadow_price.increase, result.curves[0].above.slope) == pytest.approx((5, 5, 40))
    assert values["make_vale"].cost_range.upper == pytest.approx(40)
    assert "integrality" in result.verification.checked
    assert result.alternative_optima is None


def test_an_exact_answer_proves_the_point_and_leaves_the_bound_to_the_proof():
    solution = farkas.solve(textbook("advertising-integer"), exact=True, proof="none")
    assert (solution.exact.objective, solution.exact.bound_proved) == ("400", False)
    assert "but not that it is the best" in solution.warnings[-1]
    solution = farkas.solve(textbook("advertising-integer"), exact=True)
    assert solution.exact.bound_proved and not solution.warnings


def test_an_integer_just_outside_its_bound_is_not_proved():
    solution = farkas.solve(Model(cost=[1], lower=2 + 1e-12, integer=True), exact=True)
    assert (solution.x[0], solution.exact.status) in ((2, "infeasible"), (3, "optimal"))


@pytest.mark.parametrize("stop", [Status.INTERRUPTED, Status.NODE_LIMIT, Status.TIME_LIMIT])
def test_a_stopped_search_keeps_its_best_point_with_duals(monkeypatch, stop):
    monkeypatch.setattr(integer, "GRACE_SECONDS", 60)  # So that a loaded machine cannot use it up.
    cancel = threading.Event()
    limits = {
        Status.INTERRUPTED: {"cancel": cancel, "progress": lambda now: now.incumbent is None or cancel.set()},
        Status.NODE_LIMIT: {"node_limit": 20},
        Status.TIME_LIMIT: {"time_limit": 0.3},
    }
    solution = farkas.solve(market_split(), start=np.where(np.arange(45) < 40, 0, np.nan), **limits[stop])
    assert (solution.status, solution.verification.passed, solution.integers_fixed) == (stop, True, True)
    assert solution.best_bound is None or solution.best_bound < solution.objective


def test_past_the_grace_the_point_comes_back_without_duals(monkeypatch):
    solve_linear = integer.solve_linear

    def out_of_time(model, options, monitor):
        solved = solve_linear(model, options, monitor)
        solved.solution.status = Status.TIME_LIMIT
        return solved

    monkeypatch.setattr(integer, "solve_linear", out_of_time)
    solution = farkas.solve(textbook("advertising-integer"))
    assert (solution.objective, solution.duals, solution.integers_fixed) == (400, None, False)
    assert "Duals and ranges are missing" in solution.warnings[0]


def test_an_error_in_the_progress_callback_reaches_the_caller():
    def fail(progress):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        farkas.solve(market_split(), progress=fail)


@pytest.mark.parametrize(
    "spoil",
    [lambda outcome: replace(outcome, x=outcome.x - 1000), lambda outcome: replace(outcome, bound=outcome.bound + 5)],
    ids=["point", "bound"],
)
def test_a_wrong_search_is_tried_again_and_never_called_optimal(monkeypatch, spoil):
    solve_mip, tries = integer.solve_mip, []

    def spoilt(problem, options, *rest):
        tries.append(options.cuts)
        return spoil(solve_mip(problem, options, *rest))

    monkeypatch.setattr(integer, "solve_mip", spoilt)
    solution = farkas.solve(textbook("advertising-integer"), proof="none")
    assert (solution.status, solution.verification.passed, tries) == ("numerical_trouble", False, ["auto", "none"])
    rescued = farkas.solve(textbook("advertising-integer"))
    assert (rescued.status, rescued.objective, rescued.verification.checked[-1]) == ("optimal", 400, "bound")


def test_integer_scenarios():
    model = textbook("advertising-integer")
    name = model.constraint_names[0]
    changes = [{"constraints": {name: {"lower": limit, "upper": limit + 9}}} for limit in (-50, 3, 17, 40)]
    solution = farkas.solve(model, scenarios=[{"name": "s", **change} for change in changes])
    for change, scenario in zip(changes, solution.scenarios, strict=True):
        expected = solve_with_highs(farkas.solve(model, changes=change).model)
        assert (scenario.status, scenario.objective) == pytest.approx(expected)


def test_an_infeasible_relaxation_has_a_certificate():
    solution = farkas.solve(textbook("polygon-empty").replace(integer=True))
    assert solution.verification.checked == ["farkas_certificate", "bound"]
    assert not solution.conflict.integrality


@pytest.mark.parametrize(
    ("name", "constraints", "bounds"),
    [
        ("free-integers-gcd-infeasible", ["coins"], []),
        ("unbounded-relaxation-integer-infeasible", ["order"], ["fives", "sevens"]),
    ],
)
def test_a_conflict_that_rests_on_integrality(name, constraints, bounds):
    solution = farkas.solve(case(name))
    conflict = solution.conflict
    assert (conflict.constraints, [bound.variable for bound in conflict.bounds]) == (constraints, bounds)
    assert (conflict.irreducible, conflict.integrality, solution.multipliers) == (True, True, None)
    assert solution.repair.total == pytest.approx(1)
    assert any("integrality" in warning for warning in solution.warnings)


def test_bounds_with_no_whole_number_between_them():
    solution = farkas.solve(Model(cost=[1], lower=2.2, upper=2.7, integer=True))
    assert (len(solution.conflict.bounds), solution.conflict.integrality) == (2, True)
    assert [(bound.side, bound.relaxed_limit) for bound in solution.repair.bounds] == [("lower", 2)]
    assert "no whole number between" in solution.warnings[0]


def test_random_integer_conflicts():
    with_integrality = 0
    for seed in range(15):
        rng = np.random.default_rng(seed)
        matrix = rng.integers(1, 8, (3, 5)) * (rng.random((3, 5)) < 0.6)
        middle = np.round(matrix @ rng.uniform(0, 3, 5))
        model = Model(cost=np.ones(5), matrix=matrix, row_lower=middle, row_upper=middle, upper=3, integer=True)
        solution = farkas.solve(model)
        assert solution.status == solve_with_highs(model)[0]
        if solution.status == "infeasible":
            assert repair_complaints(model, solution.repair) == []
            assert solution.conflict.irreducible, seed
            assert conflict_complaints(model, solution.conflict) == [], seed
            with_integrality += solution.conflict.integrality
    assert with_integrality > 5

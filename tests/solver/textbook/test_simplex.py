"""The tableau, revised and dual methods, on models whose pivots are known."""

from fractions import Fraction

import numpy as np
import pytest

from farkas import Model
from tests.support.classroom import RULES, holds, pivots, remarks, small_model, worked

PRIMAL = ["tableau", "revised"]


@pytest.mark.parametrize("method", PRIMAL)
def test_two_pivots(method):
    steps = worked("two-pivots", method)
    assert pivots(steps) == [("x1", "s1"), ("x2", "s2")]
    assert [item.objective for item in steps.items] == ["-2", "-23/7"]
    assert (steps.outcome, steps.objective, steps.values) == ("optimal", "-23/7", {"x1": "5/7", "x2": "18/7"})
    assert steps.start.rows == [["2", "1", "1", "0"], ["3", "5", "0", "1"]]
    assert steps.items[0].ratios == {"s1": "2", "s2": "5"}
    assert steps.items[-1].tableau.reduced_costs == ["0", "0", "2/7", "1/7"]


@pytest.mark.parametrize("method", PRIMAL)
def test_beale_cycles_after_six_pivots(method):
    steps = worked("beale-cycling", method)
    assert (steps.outcome, len(steps.items), steps.objective) == ("cycled", 6, None)
    assert steps.items[-1].tableau == steps.start
    assert "6 pivots ago" in steps.note


@pytest.mark.parametrize("method", PRIMAL)
@pytest.mark.parametrize("rule", ["bland", "lexicographic"])
def test_beale_ends_under_a_finite_rule(method, rule):
    assert worked("beale-cycling", method, rule=rule).objective == "-5/4"


def test_the_dual_of_beale_cycles_in_the_dual_method():
    transposed = [[0.25, 0.5, 0], [-8, -12, 0], [-1, -0.5, 1], [9, 3, 0]]
    model = Model(cost=[0, 0, 1], matrix=transposed, row_lower=[0.75, -20, 0.5, -6])
    assert worked(model, "dual").outcome == "cycled"
    assert [worked(model, "dual", rule=rule).objective for rule in ("bland", "lexicographic")] == ["5/4", "5/4"]


def test_klee_minty_visits_every_corner():
    steps = worked("klee-minty-all-corners")
    assert (len(steps.items), steps.objective) == (255, "390625")
    assert len(worked("klee-minty-all-corners", rule="greatest_improvement").items) == 1


@pytest.mark.parametrize(("rule", "entering"), list(zip(RULES, ["x2", "x3", "x1", "x2", "x4"], strict=True)))
def test_each_rule_makes_its_own_choice(rule, entering):
    model = Model(cost=[-1, -10, -2, -3], matrix=np.diag([1, 20, 1, 1]), row_upper=[1, 20, 100, 1])
    assert worked(model, rule=rule).items[0].entering == entering


@pytest.mark.parametrize(("rule", "leaving"), list(zip(RULES, ["s2", "s3", "s1", "s2", "s4"], strict=True)))
def test_each_rule_makes_its_own_choice_in_the_dual(rule, leaving):
    model = Model(cost=[1, 20, 100, 1], matrix=np.diag([1, 20, 1, 1]), row_lower=[1, 10, 2, 3])
    assert worked(model, "dual", rule=rule).items[0].leaving == leaving


def test_revised_shows_the_inverse_and_the_shadow_prices():
    last = worked("brewery", "revised").items[-1].tableau
    assert last.basis == ["beer", "ale", "s3"]
    assert last.inverse == [["1/10", "-1/8", "0"], ["-1/10", "3/8", "0"], ["3/2", "-85/8", "1"]]
    assert last.multipliers == ["1", "2", "0"]


@pytest.mark.parametrize("start", ["two_phase", "big_m"])
@pytest.mark.parametrize("seed", range(25))
def test_revised_and_tableau_take_the_same_path(seed, start):
    full, revised = (worked(small_model(seed), method, rule=RULES[seed % 5], start=start) for method in PRIMAL)
    assert [item.note for item in full.items] == [item.note for item in revised.items]
    for one, other in zip(full.items, revised.items, strict=True):
        assert one.tableau == other.tableau.model_copy(update={"inverse": None, "multipliers": None})


@pytest.mark.parametrize("seed", range(40))
def test_each_tableau_of_phase_two_solves_the_standard_form(seed):
    steps = worked(small_model(seed), rule=RULES[seed % 5])
    for tableau in [item.tableau for item in steps.items if item.phase == 2]:
        point = dict.fromkeys(tableau.columns, "0") | dict(zip(tableau.basis, tableau.values, strict=True))
        assert all(Fraction(value) >= 0 for value in point.values())
        assert all(holds(equation, point) for equation in steps.standard_form.equations)


def test_two_phases():
    steps = worked("advertising")
    assert (steps.start.basis, steps.start.objective_label, steps.start.objective_value) == (["a1", "a2"], "-w", "-52")
    assert [(item.phase, item.objective) for item in steps.items] == [(1, "24"), (1, "0")]
    assert steps.closing[-1].tableau.columns == ["comedy", "football", "s1", "s2"]
    assert steps.objective == "320"


def test_big_m_stays_a_symbol():
    steps = worked("advertising", start="big_m")
    assert steps.start.reduced_costs == ["50 - 9M", "100 - 14M", "M", "M", "0", "0"]
    assert [item.objective for item in steps.items] == ["200 + 24M", "320"]
    # No number put in M's place would outweigh these costs.
    dear = Model(cost=[1e19], matrix=[[1e-19]], row_lower=1)
    assert worked(dear, start="big_m").objective == str(10**38)


@pytest.mark.parametrize(("limit", "outcome"), [(2, "unbounded"), (0.5, "infeasible")])
def test_a_ray_under_big_m_proves_nothing_until_the_model_is_feasible(limit, outcome):
    model = Model(cost=[-1, 0], matrix=[[0, 1], [0, 1]], row_lower=[1, -np.inf], row_upper=[np.inf, limit])
    steps = worked(model, rule="bland", start="big_m")
    assert steps.outcome == outcome
    assert "only if it is feasible" in remarks(steps)


@pytest.mark.parametrize("method", PRIMAL)
@pytest.mark.parametrize("start", ["two_phase", "big_m"])
def test_a_redundant_row_is_removed(method, start):
    model = Model(cost=[2, 1], matrix=[[1, 1], [2, 2]], row_lower=[4, 8], row_upper=[4, 8])
    steps = worked(model, method, start=start)
    assert steps.objective == "4"
    assert "follows from the others" in remarks(steps)


@pytest.mark.parametrize("method", PRIMAL)
def test_an_artificial_left_in_the_basis_is_driven_out(method):
    steps = worked(Model(cost=[-1, -1], matrix=[[-1, -1]], row_lower=0, row_upper=0), method)
    assert (pivots(steps), steps.items[0].ratio_test, steps.objective) == ([("x1", "a1")], None, "0")


def test_dual_simplex():
    steps = worked("dual-simplex-start", "dual")
    assert steps.start.values == ["-2", "-3"]
    assert pivots(steps)[0] == ("x1", "s2")
    assert steps.items[0].ratios == {"x1": "5", "x2": "35/3"}
    assert {item.ratio_test for item in steps.items} == {"dual"}
    assert steps.objective == "55"


def test_dual_simplex_from_costs_that_are_not_dual_feasible():
    steps = worked("polygon-max", "dual")
    assert {(item.phase, item.ratio_test) for item in steps.items} == {(1, "dual"), (2, "primal")}
    assert steps.objective == "20/3"


def test_standard_form_of_every_kind_of_bound_and_limit():
    model = Model(
        cost=[1, 1, 0.1],
        matrix=[[1, 1, 1], [1, 0, 0], [0, 0, 1]],
        row_lower=[1, -np.inf, 0],
        row_upper=[9, np.inf, np.inf],
        lower=[-np.inf, -np.inf, 2],
        upper=[np.inf, 4, 5],
        variable_names=["free", "capped", "s1"],
    )
    form = worked(model).standard_form
    assert (form.costs, form.constant) == ({"free⁺": "1", "free⁻": "-1", "capped'": "-1", "s1'": "1/10"}, "21/5")
    assert [(row.label, row.terms, row.limit) for row in form.equations] == [
        ("c1", {"free⁺": "1", "free⁻": "-1", "capped'": "-1", "s1'": "1", "s1''": "1"}, "3"),
        ("c3", {"s1'": "-1", "s3": "1"}, "2"),
        ("s1 (upper bound)", {"s1'": "1", "s4": "1"}, "3"),
        ("c1 (lower limit)", {"free⁺": "-1", "free⁻": "1", "capped'": "1", "s1'": "-1", "s5": "1"}, "5"),
    ]

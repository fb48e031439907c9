"""Convex quadratic programs through `farkas.solve`, against Clarabel and by hand."""

import threading

import numpy as np
import pytest
from scipy import sparse

import farkas
from farkas import Model, ModelError, Status
from farkas.engine import qp
from farkas.formats import reformulate
from farkas.formats.reports import render
from tests.support.highs import solve_with_highs
from tests.support.quadratic import random_qp, solve_with_clarabel
from tests.support.random_models import KINDS, rescaled

# Hydro's cost rises by 2 + 4·hydro for each unit, so it runs until that reaches diesel's 6.
DISPATCH = Model(
    cost=[2, 6, 9],
    quadratic=np.diag([4, 0, 0]),
    matrix=[[1, 1, 1], [1, 0, 0]],
    row_lower=[7, -np.inf],
    row_upper=[np.inf, 5],
    upper=10,
    variable_names=["hydro", "diesel", "gas"],
    constraint_names=["load", "dam"],
)


def assert_exactly_complementary(solution):
    model = solution.model
    for values, duals, lower, upper in (
        (solution.x, solution.reduced_costs, model.lower, model.upper),
        (solution.activities, solution.duals, model.row_lower, model.row_upper),
    ):
        assert ((lower <= values) & (values <= upper) & ((values == lower) | (values == upper) | (duals == 0))).all()


@pytest.mark.parametrize("kind", KINDS)
def test_random_models_agree_with_clarabel(kind):
    seen = set()
    for seed, size in enumerate([3] * 16 + [20] * 16 + [120] * 4):
        model = random_qp(kind, seed, size)
        solution, (status, objective) = farkas.solve(model, sensitivity="none"), solve_with_clarabel(model)
        assert solution.verification.passed, seed
        if status == Status.UNBOUNDED:  # Clarabel says so of an infeasible model too, if it has a ray.
            is_feasible = solve_with_highs(model.replace(cost=0 * model.cost, quadratic=None))[0] == Status.OPTIMAL
            status = status if is_feasible else Status.INFEASIBLE
        assert status in (solution.status, None), seed
        if status == Status.OPTIMAL:
            assert solution.objective == pytest.approx(objective, rel=2e-6, abs=2e-6), seed
            assert_exactly_complementary(solution)
        seen.add(status)
    assert (kind if kind in ("infeasible", "unbounded") else "optimal") in seen


@pytest.mark.parametrize("kind", KINDS)
def test_the_units_do_not_matter(kind):
    for seed in range(8):
        model = random_qp(kind, seed).replace(objective_constant=0)
        expected = farkas.solve(model)
        for factor, other in ((1.0, rescaled(model, seed, orders=3)), (1e-9, model), (1e9, model)):
            solution = farkas.solve(other.replace(cost=factor * other.cost, quadratic=factor * other.quadratic))
            assert solution.status == expected.status, (seed, factor)
            if expected.status == Status.OPTIMAL:
                assert solution.objective / factor == pytest.approx(expected.objective, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("sign", [1, -1])
def test_duals_and_reduced_costs_are_in_the_users_sense(sign):
    sense = "minimize" if sign > 0 else "maximize"
    solution = farkas.solve(
        DISPATCH.replace(cost=sign * DISPATCH.cost, quadratic=sign * DISPATCH.quadratic, sense=sense)
    )
    assert solution.objective == pytest.approx(sign * 40) and solution.x == pytest.approx([1, 6, 0])
    assert solution.duals == pytest.approx([sign * 6, 0]) and solution.reduced_costs == pytest.approx([0, 0, sign * 3])
    assert_exactly_complementary(solution)


def test_least_squares_needs_no_constraints_and_no_bounds():
    rng = np.random.default_rng(0)
    design, seen = rng.normal(size=(30, 5)), rng.normal(size=30)
    solution = farkas.solve(Model(cost=-design.T @ seen, quadratic=design.T @ design, lower=-np.inf))
    assert solution.x == pytest.approx(np.linalg.lstsq(design, seen)[0], abs=1e-12)


def test_an_optimum_on_a_bound_that_has_no_dual_is_exactly_on_it():
    assert farkas.solve(Model(cost=[0, -2], quadratic=[[2, 0], [0, 2]], upper=[5, 1])).x.tolist() == [0, 1]


def test_an_objective_with_no_linear_part_and_a_least_value_of_zero_is_solved():
    solution = farkas.solve(Model(cost=[0, 0, 0], quadratic=np.ones((3, 3)), matrix=[[1, -1, 0]], row_upper=3))
    assert (solution.status, solution.x.tolist()) == (Status.OPTIMAL, [0, 0, 0])


def test_huge_bounds_and_tiny_values_cost_no_digits():
    for seed in (101, 105, 117, 122, 137):
        for model in (random_qp("free", seed, 25), random_qp("sparse", seed, 25)):
            expected, unit = farkas.solve(model).objective, 2.0**-27
            boxed = model.replace(lower=np.maximum(model.lower, -1e9), upper=np.minimum(model.upper, 1e9))
            limits = {side: unit * getattr(model, side) for side in ("lower", "upper", "row_lower", "row_upper")}
            tiny = model.replace(cost=model.cost / unit, quadratic=model.quadratic / unit**2, **limits)
            assert [farkas.solve(each).objective for each in (boxed, tiny)] == pytest.approx([expected] * 2, rel=1e-7)
    assert farkas.solve(Model(cost=[-1, -1], quadratic=np.diag([1, 0]), upper=1e9)).x == pytest.approx(
        [1, 1e9], rel=1e-12
    )


def test_what_ifs_and_scenarios_keep_the_quadratic_term():
    cheaper = {"variables": {"diesel": {"cost": 4}}}
    scenarios = [{"name": "cheaper", **cheaper}, {"name": "peak", "constraints": {"load": {"lower": 99}}}]
    first, second = farkas.solve(DISPATCH, scenarios=scenarios).scenarios
    assert first.objective == farkas.solve(DISPATCH, changes=cheaper).objective == pytest.approx(27.5)
    assert second.status == Status.INFEASIBLE


def test_an_infeasible_model_has_its_certificate_conflict_and_repair():
    result = farkas.solve(DISPATCH.replace(row_lower=[26, -np.inf])).to_result()
    assert result.status == "infeasible" and result.verification.passed and result.certificate.kind == "farkas"
    assert result.conflict.constraints == ["load", "dam"] and result.repair.total == pytest.approx(1)
    assert farkas.solve(DISPATCH.replace(lower=11)).verification.checked == ["crossed_limits"]


def test_an_unbounded_model_runs_away_where_the_objective_is_flat():
    solution = farkas.solve(Model(cost=[-1, 0, -5], quadratic=[[1, -1, 0], [-1, 1, 0], [0, 0, 1]]))
    assert solution.status == Status.UNBOUNDED and solution.ray.tolist() == [1, 1, 0]


@pytest.mark.parametrize(
    ("asked", "missing"),
    [
        ({"sensitivity": "auto"}, "Ranges and shadow prices are missing"),
        ({"curves": [{"constraint": "load"}]}, "Curves are missing"),
        ({"exact": True}, "The exact answer is missing"),
        ({"proof": "full"}, "The proof is missing"),
        ({"method": "dual"}, "`method` was not used"),
        ({"start": {"hydro": 1}}, "`start` was not used"),
        ({"basis": [0, 0, 1, 1, 1]}, "`basis` was not used"),
    ],
)
def test_what_does_not_apply_is_named_in_a_warning(asked, missing):
    solution = farkas.solve(DISPATCH, **{"sensitivity": "none", **asked})
    assert solution.status == Status.OPTIMAL and len(solution.warnings) == 1 and missing in solution.warnings[0]


def test_what_would_drop_the_quadratic_term_is_refused():
    for refused in (reformulate.dual, reformulate.standard_form, lambda model: farkas.solve(model, steps={})):
        with pytest.raises(ModelError, match="quadratic"):
            refused(DISPATCH)


def test_the_report_says_that_the_objective_is_quadratic_and_takes_a_dual_only_as_a_bound():
    report = " ".join(render(farkas.solve(DISPATCH).to_result(), DISPATCH, "text").split())
    assert (
        "quadratic objective" in report
        and "Reduced cost" in report
        and "One more unit of load adds at least 6." in report
    )


def test_limits_end_the_solve():
    (cancel := threading.Event()).set()
    assert farkas.solve(DISPATCH, cancel=cancel).status == Status.INTERRUPTED
    stopped = farkas.solve(DISPATCH, iteration_limit=2)
    assert (stopped.status, stopped.stats.iterations, stopped.x) == (Status.ITERATION_LIMIT, 2, None)


def test_an_answer_that_fails_its_check_is_withheld(monkeypatch):
    candidate = qp.QuadraticProgram.candidate
    monkeypatch.setattr(
        qp.QuadraticProgram, "candidate", lambda self, z, y, **flags: candidate(self, z, y / 2, **flags)
    )
    solution = farkas.solve(DISPATCH)
    assert solution.status == Status.NUMERICAL_TROUBLE and solution.duals is None
    assert solution.objective == pytest.approx(40) and "failed its check" in solution.warnings[0]


@pytest.mark.parametrize(
    ("quadratic", "sense", "words"),
    [
        (np.diag([1, -1, 1, 1]), "minimize", 'not convex: it curves downwards along a move of "x2".'),
        (np.diag([-1, -1, 0, 2]), "maximize", 'not concave: it curves upwards along a move of "x4".'),
        ([[1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0], [0, 1, 0, 0]], "minimize", 'a move of "x2", "x4".'),
        ([[1, 0, 0, 0], [0, 5, -3, -3], [0, -3, 5, -3], [0, -3, -3, 5]], "minimize", r'of ("x[234]"(, )?){3}\.'),
    ],
)
def test_an_objective_that_is_not_convex_is_refused_with_the_variables_that_show_it(quadratic, sense, words):
    with pytest.raises(ModelError, match=words):
        farkas.solve(Model(cost=np.zeros(4), quadratic=quadratic, upper=1, sense=sense))


def test_convexity_is_judged_as_the_eigenvalues_do_in_any_units():
    for seed in range(12):
        rng = np.random.default_rng(seed)
        root, units = rng.normal(size=(10, 150)), sparse.diags_array(10.0 ** rng.integers(-3, 4, 150))
        singular = Model(cost=np.zeros(150), quadratic=units @ (root.T @ root) @ units, upper=1)
        assert farkas.solve(singular, iteration_limit=0).status == Status.ITERATION_LIMIT
        with pytest.raises(ModelError, match="not convex"):
            farkas.solve(singular.replace(quadratic=singular.quadratic - 1e-6 * units @ units))

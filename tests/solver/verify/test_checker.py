"""The checker passes right answers and catches corrupted ones. The answers here are worked out, not solved for."""

from dataclasses import replace

import numpy as np
import pytest

from farkas import Model, Solution, Status
from farkas.verify import verify

INF = np.inf
BREWERY = Model(cost=[13, 23], matrix=[[5, 15], [4, 4], [35, 20]], row_upper=[480, 160, 1190], sense="maximize")


def claim(model, x, duals=None, **fields):
    """A claim of optimality whose derived numbers agree with the point and the duals."""
    x = np.array(x, float)
    derived = {"activities": model.matrix @ x, "objective": model.cost @ x + model.objective_constant}
    if model.integer.any():
        derived["best_bound"] = derived["objective"]
    if duals is not None:
        duals = np.array(duals, float)
        derived |= {"duals": duals, "reduced_costs": model.cost - model.matrix.T @ duals}
    return Solution(model=model, x=x, **{"status": Status.OPTIMAL, **derived, **fields})


def infeasible(model, multipliers):
    return Solution(model=model, status=Status.INFEASIBLE, multipliers=np.array(multipliers, float))


def unbounded(model, x, ray):
    return claim(model, x, status=Status.UNBOUNDED, objective=None, ray=np.array(ray, float))


def failed(solution):
    verification = verify(solution.model, solution)
    assert verification.passed == (not verification.failures)
    return {failure.partition(":")[0] for failure in verification.failures}


def test_a_right_optimum_passes_and_lists_its_checks():
    verification = verify(BREWERY, claim(BREWERY, [12, 28], [1, 2, 0]))
    assert verification.passed
    assert verification.checked == ["feasibility", "objective", "dual_feasibility", "duality_gap"]
    assert (verification.primal_residual, verification.dual_residual, verification.duality_gap) == (0, 0, 0)


@pytest.mark.parametrize("field", ["x", "activities", "duals", "reduced_costs"])
@pytest.mark.parametrize("damage", [0.01, -0.01, np.nan, INF, -INF])
def test_any_damaged_entry_fails(field, damage):
    right = claim(BREWERY, [12, 28], [1, 2, 0])
    for k in range(len(getattr(right, field))):
        values = getattr(right, field).copy()
        values[k] += damage
        assert failed(replace(right, **{field: values})), k


@pytest.mark.parametrize("field", ["x", "activities", "duals", "reduced_costs"])
def test_a_missing_or_short_array_fails(field):
    right = claim(BREWERY, [12, 28], [1, 2, 0])
    assert failed(replace(right, **{field: None}))
    assert failed(replace(right, **{field: getattr(right, field)[:-1]}))


@pytest.mark.parametrize(
    ("solution", "check"),
    [
        (claim(BREWERY, [12, 28], [1, 2, 0], objective=800.01), "objective"),
        (claim(BREWERY, [12, 28], [1, 2, 0], objective=None), "objective"),
        (claim(BREWERY, [12, 28], [1, 2, 0], best_bound=799.0), "objective"),
        (claim(BREWERY, [0, 32], [1, 2, 0]), "duality_gap"),
        (claim(BREWERY, [0, 32], [23 / 15, 0, 0]), "dual_feasibility"),
        (claim(BREWERY, [26, 14], [0, 5.45 * 2.5, -1]), "dual_feasibility"),
        (claim(BREWERY, [12.1, 28], [1, 2, 0]), "feasibility"),
    ],
)
def test_each_kind_of_wrong_optimum_fails_its_own_check(solution, check):
    assert check in failed(solution)


def test_a_failure_names_its_place():
    assert 'constraint "c2"' in verify(BREWERY, claim(BREWERY, [15, 27], [1, 2, 0])).failures[0]


def test_a_row_of_tiny_numbers_counts():
    model = Model(cost=[3, 2], matrix=[[2e-10, 1e-10], [1e8, 3e8]], row_upper=[1.6e-9, 2.3e9], sense="maximize")
    assert failed(claim(model, [23, 0], [0, 3e-8])) == {"feasibility"}
    assert not failed(claim(model, [5, 6], [1.4e10, 2e-9]))


def test_tiny_quantities_count():
    model = Model(cost=[1], matrix=[[1], [1]], row_lower=[2e-9, -INF], row_upper=[INF, 1e-9])
    assert failed(claim(model, [2e-9], [1, 0])) == {"feasibility"}
    assert failed(claim(model.replace(row_upper=[INF, 5e-9]), [5e-9], [1, 0])) == {"duality_gap"}


def test_tiny_costs_count():
    model = Model(cost=[3e-10, 5e-10], matrix=[[1, 1], [1, 3]], row_upper=[4e10, 6e10], sense="maximize")
    assert failed(claim(model, [0, 0], [0, 0])) == {"dual_feasibility"}
    assert not failed(claim(model, [3e10, 1e10], [2e-10, 1e-10]))


def test_a_tiny_cost_beside_a_large_one_counts_when_its_quantity_is_large():
    model = Model(cost=[1, 3e-10], matrix=[[1, 0], [0, 1]], row_upper=[5, 4e10], sense="maximize")
    assert failed(claim(model, [5, 0], [1, 0])) == {"dual_feasibility"}
    assert not failed(claim(model, [5, 4e10], [1, 3e-10]))


def test_a_tiny_dual_of_the_wrong_sign_counts_on_a_row_of_huge_numbers():
    model = Model(cost=[1], matrix=[[1e8]], row_upper=[2e9])
    assert "dual_feasibility" in failed(claim(model, [20], [1e-8]))


def test_a_bound_may_not_leak_through_a_big_coefficient():
    model = Model(cost=[1, 0], matrix=[[1, -1e9]], row_upper=[0], upper=[30, 0], sense="maximize")
    assert "feasibility" in failed(claim(model, [30, 3e-8], [0]))


def test_a_large_constant_does_not_hide_a_gap():
    assert failed(claim(BREWERY.replace(objective_constant=1e12), [0, 32], [1, 2, 0])) == {"duality_gap"}


def test_rounding_in_a_reduced_cost_is_not_multiplied_by_a_far_bound():
    model = BREWERY.replace(upper=1e18)
    assert not failed(claim(model, [12, 28], [1 - 2e-16, 2 - 4e-16, 0]))


def test_integers_must_be_exactly_whole():
    model = Model(cost=[500, 2], matrix=[[-1e9, 1], [0, 1]], row_lower=[-INF, 30], row_upper=[0, INF], integer=[1, 0])
    assert failed(claim(model, [3e-8, 30])) == {"integrality"}
    assert failed(claim(model, [0, 30])) == {"feasibility"}
    assert verify(model, claim(model, [1, 30])).checked == ["feasibility", "integrality", "objective"]
    assert not failed(claim(model, [1, 30], [0, 2]))
    assert failed(claim(model, [1, 31], [0, 2])) == {"duality_gap"}


def test_an_integers_big_coefficient_does_not_widen_its_row():
    model = Model(cost=[0, -1], matrix=[[1e9, 1]], row_upper=[1e9 + 5], integer=[1, 0])
    assert failed(claim(model, [1, 5.01])) == {"feasibility"}
    assert not failed(claim(model, [1, 5]))


@pytest.mark.parametrize("constant", [0, 1e12])
def test_an_integer_optimum_needs_a_bound_within_the_gap(constant):
    model = Model(cost=[1], integer=True, objective_constant=constant)
    assert not failed(claim(model, [30]))
    assert (
        failed(claim(model, [30], best_bound=None))
        == failed(claim(model, [30], best_bound=constant + 29))
        == {"objective"}
    )
    assert verify(model, claim(model, [30], best_bound=constant + 29), mip_gap=0.05).passed
    assert not failed(claim(model, [30], best_bound=0, status=Status.TIME_LIMIT))


@pytest.mark.parametrize("origin", [0, 1.8e9, 1.8e12])
def test_a_far_origin_does_not_hide_an_overlap(origin):
    model = Model(cost=[0, 0], matrix=[[-1, 1]], row_lower=20, lower=origin)
    assert not failed(claim(model, [origin, origin + 20], [0]))
    assert failed(claim(model, [origin, origin + 19.5], [0])) == {"feasibility"}
    assert failed(claim(model, [origin - 0.5, origin + 20], [0])) == {"feasibility"}


CLASH = Model(cost=[0, 0], matrix=[[1, 1], [1, 2]], row_lower=[5, -INF], row_upper=[INF, 4])


@pytest.mark.parametrize("scale", [1e-12, 1, 1e12])
def test_multipliers_prove_infeasibility_at_any_scale(scale):
    assert not failed(infeasible(CLASH, [scale, -scale]))


@pytest.mark.parametrize("multipliers", [[0, 0], [-1, 1], [1, 0], [1, -0.5], [1, -1.25], [np.nan, -1], [1]])
def test_wrong_multipliers_fail(multipliers):
    assert failed(infeasible(CLASH, multipliers)) == {"farkas_certificate"}


def test_multipliers_may_not_ignore_a_tiny_coefficient():
    feasible = Model(cost=[0, 0], matrix=[[1e-10, 1]], row_lower=[1], upper=[INF, 0.5])
    assert failed(infeasible(feasible, [1]))
    assert not failed(infeasible(feasible.replace(upper=[1e9, 0.5]), [1]))


def test_only_crossed_limits_or_integrality_excuse_a_missing_certificate():
    def verdict(model):
        verification = verify(model, Solution(model=model, status=Status.INFEASIBLE))
        return verification.passed, verification.checked

    assert verdict(CLASH) == (False, ["farkas_certificate"])
    assert verdict(CLASH.replace(lower=8, upper=5)) == (True, ["crossed_limits"])
    assert verdict(CLASH.replace(integer=True)) == (True, [])


OPEN = Model(cost=[1, 0], matrix=[[1, -1]], row_upper=[2], sense="maximize")


def test_a_right_ray_passes():
    assert not failed(unbounded(OPEN, [2, 0], [1, 1]))


@pytest.mark.parametrize("ray", [[0, 0], [1, 0.99], [0, 1], [-1, -1], [np.nan, 1], [1]])
def test_a_wrong_ray_fails(ray):
    assert failed(unbounded(OPEN, [2, 0], ray)) == {"ray"}


def test_a_ray_needs_a_feasible_point():
    assert failed(unbounded(OPEN, [3, 0], [1, 1])) == {"feasibility"}


def test_a_ray_may_not_creep_towards_a_limit():
    by_bound = Model(cost=[1, 0], matrix=[[1, -1e9]], row_upper=[0], upper=[INF, 1], sense="maximize")
    by_row = Model(cost=[1, 0], matrix=[[1, -1e9], [0, 1]], row_upper=[0, 1], sense="maximize")
    assert failed(unbounded(by_bound, [0, 0], [1, 1e-9])) == failed(unbounded(by_row, [0, 0], [1, 1e-9])) == {"ray"}


def test_no_answer_is_no_pass():
    verification = verify(BREWERY, Solution(model=BREWERY, status=Status.TIME_LIMIT))
    assert (verification.passed, verification.checked, verification.failures) == (False, [], [])

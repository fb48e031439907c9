"""Linear programs through `farkas.solve`, against HiGHS."""

import threading

import numpy as np
import pytest

import farkas
from farkas import Model, Status
from tests.support.highs import solve_with_highs
from tests.support.random_models import KINDS, random_lp, rescaled

pytestmark = pytest.mark.usefixtures("presolve_at_any_size")

SETTINGS = [{"method": method, "presolve": presolve} for method in ("dual", "primal") for presolve in (True, False)]


def assert_solves(model, status, objective):
    for settings in SETTINGS:
        solution = farkas.solve(model, sensitivity="none", **settings)
        assert (solution.status, solution.verification.passed) == (status, True), settings
        if status == Status.OPTIMAL:
            assert solution.objective == pytest.approx(objective, rel=1e-7, abs=1e-7), settings


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("size", "count"), [(4, 40), (25, 40), (200, 3)])
def test_random_models_agree_with_highs(kind, size, count):
    seen = set()
    for seed in range(count):
        model = random_lp(kind, seed, size)
        status, objective = solve_with_highs(model)
        assert_solves(model, status, objective)
        seen.add(status)
    assert (kind if kind in ("infeasible", "unbounded") else "optimal") in seen


@pytest.mark.parametrize("kind", KINDS)
def test_the_units_of_rows_and_columns_do_not_matter(kind):
    for seed in range(15):
        model = random_lp(kind, seed)
        assert_solves(rescaled(model, seed, orders=4), *solve_with_highs(model))


@pytest.mark.parametrize("factor", [2.0**-30, 2.0**37])
@pytest.mark.parametrize("kind", KINDS)
def test_the_size_of_all_the_values_does_not_matter(kind, factor):
    for seed in range(8):
        model = random_lp(kind, seed, size=60).replace(objective_constant=0)
        limits = {side: getattr(model, side) * factor for side in ("lower", "upper", "row_lower", "row_upper")}
        assert_solves(model.replace(cost=model.cost / factor, **limits), *solve_with_highs(model))


@pytest.mark.parametrize("settings", SETTINGS)
@pytest.mark.skipif(
    np.finfo(np.longdouble).eps == np.finfo(float).eps, reason="this platform has no extended precision"
)
def test_whole_answers_come_out_whole(settings):
    brewery = Model(cost=[-13, -23], matrix=[[5, 15], [4, 4], [35, 20]], row_upper=[480, 160, 1190])
    solution = farkas.solve(brewery, **settings)
    assert (solution.x.tolist(), solution.duals.tolist()) == ([12, 28], [-1, -2, 0])


def test_one_long_step_flips_thousands_of_bounds():
    rng = np.random.default_rng(0)
    worth, weight = rng.uniform(1, 2, (2, 20_000))
    order = np.argsort(-worth / weight)
    model = Model(cost=-worth, matrix=[weight], row_upper=weight[order[:7000]].sum() + 0.5, upper=1)
    solution = farkas.solve(model, presolve=False, sensitivity="none")
    assert solution.objective == pytest.approx(-worth[order[:7000]].sum() - 0.5 * (worth / weight)[order[7000]])
    assert solution.stats.iterations <= 3


def assignment(size):
    """Every cost ties with many others, and every vertex is degenerate."""
    costs = np.random.default_rng(size).integers(1, 4, size * size)
    matrix = np.vstack([np.kron(np.eye(size), np.ones(size)), np.kron(np.ones(size), np.eye(size))])
    return Model(cost=costs, matrix=matrix, row_lower=1, row_upper=1)


def test_ties_do_not_stall_either_method():
    assert_solves(assignment(40), Status.OPTIMAL, 40)


def test_an_optimal_basis_restarts_without_a_pivot():
    model = random_lp("sparse", 3, size=60)
    first = farkas.solve(model, sensitivity="none")
    again = farkas.solve(model, basis=first.basis, sensitivity="none")
    assert first.stats.iterations > 0
    assert (again.stats.iterations, again.objective) == (0, pytest.approx(first.objective))


def test_the_same_model_takes_the_same_path():
    first, second = (farkas.solve(assignment(25), sensitivity="none") for _ in range(2))
    assert first.stats.iterations == second.stats.iterations
    assert first.x.tolist() == second.x.tolist()


@pytest.mark.parametrize("settings", SETTINGS)
def test_limits_end_the_solve(settings):
    model = assignment(20)
    limited = farkas.solve(model, iteration_limit=5, **settings)
    assert (limited.status, limited.stats.iterations) == (Status.ITERATION_LIMIT, 5)
    assert farkas.solve(model, time_limit=1e-9, **settings).status == Status.TIME_LIMIT
    cancel = threading.Event()
    cancel.set()
    assert farkas.solve(model, cancel=cancel, **settings).status == Status.INTERRUPTED

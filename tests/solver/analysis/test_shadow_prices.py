"""Shadow prices, degeneracy and other optima, against HiGHS's solves of nearby models."""

import numpy as np
import pytest

import farkas
from farkas import Model
from farkas.analysis.cone import Cone
from farkas.pipeline import explain
from tests.support.explanations import shadow_price_complaints
from tests.support.highs import solve_with_highs
from tests.support.models import linear_optima, textbook
from tests.support.random_models import random_lp

pytestmark = pytest.mark.usefixtures("presolve_at_any_size")

WITH_OPTIMUM = ("sparse", "degenerate", "free", "ranged")


def test_at_a_degenerate_optimum_the_two_sides_differ():
    twice = Model(cost=[3], matrix=[[1], [2]], row_upper=[4, 8], sense="maximize")
    solution = farkas.solve(twice)
    assert solution.degenerate
    assert solution.shadow_prices.tolist() == [[0, 3], [0, 1.5]]


def test_only_auto_gives_up_on_prices_that_take_long(monkeypatch):
    monkeypatch.setattr(explain, "AUTO_PRICE_WORK", 1)
    unasked = farkas.solve(textbook("polygon-degenerate"))
    assert unasked.shadow_prices is None
    assert "sensitivity=full" in unasked.warnings[0]
    assert farkas.solve(textbook("polygon-degenerate"), sensitivity="full").shadow_prices is not None


def test_one_proof_serves_all_the_limits_of_an_assignment(monkeypatch):
    size, ones, each = 60, np.ones((1, 60)), np.eye(60)
    matrix = np.vstack([np.kron(each, ones), np.kron(ones, each)])
    cost = np.random.default_rng(0).integers(1, 20, size * size)
    proofs, note_proof = [], Cone.note_proof
    monkeypatch.setattr(Cone, "note_proof", lambda cone: proofs.append(note_proof(cone)))
    assert np.isnan(farkas.solve(Model(cost=cost, matrix=matrix, row_lower=1, row_upper=1)).shadow_prices).all()
    assert len(proofs) == 2


def test_a_move_that_is_infeasible_has_no_price():
    solution = farkas.solve(Model(cost=[2], matrix=[[1]], row_lower=[5], upper=5))
    assert solution.to_result().constraints[0].shadow_price.model_dump() == {"increase": None, "decrease": 2}


@pytest.mark.parametrize("scale", [1e-10, 1e10])
def test_prices_follow_a_rows_scale(scale):
    twice = Model(cost=[3], matrix=[[scale], [1]], row_upper=[4 * scale, 4], sense="maximize")
    assert farkas.solve(twice).shadow_prices * [[scale], [1]] == pytest.approx(np.array([[0, 3], [0, 3]]))


@pytest.mark.parametrize("name", linear_optima())
def test_textbook_prices(name):
    assert shadow_price_complaints(farkas.solve(textbook(name))) == []


@pytest.mark.parametrize("kind", WITH_OPTIMUM)
def test_random_prices(kind):
    for seed in range(40):
        assert shadow_price_complaints(farkas.solve(random_lp(kind, seed, size=12))) == [], seed


def test_the_oracle_notices_a_dual_passed_off_as_a_price():
    solution = farkas.solve(textbook("polygon-degenerate"))
    solution.shadow_prices[:] = solution.duals[:, None]
    assert shadow_price_complaints(solution)


def test_a_tie_is_another_optimum():
    assert farkas.solve(textbook("polygon-tied")).alternative_optima is True


@pytest.mark.parametrize("presolve", [True, False])
def test_a_zero_reduced_cost_that_cannot_move_is_not(presolve):
    pinched = Model(cost=[0, 0], matrix=[[1, -2], [-2, 1], [1, 1]], row_upper=[0, 0, 0])
    assert farkas.solve(pinched, presolve=presolve).alternative_optima is False


def has_a_wide_optimal_face(model, objective, rng):
    """Whether a random objective varies over the points that are as good as the optimum."""
    level = objective - model.objective_constant
    face = model.replace(
        cost=rng.uniform(1, 2, len(model.cost)),
        matrix=np.vstack([model.matrix.toarray(), model.cost]),
        row_lower=np.r_[model.row_lower, level],
        row_upper=np.r_[model.row_upper, level],
        constraint_names=None,
    )
    least, most = (solve_with_highs(face.replace(sense=sense))[1] for sense in ("minimize", "maximize"))
    return least is None or most is None or most - least > 1e-5


def test_random_alternative_optima():
    verdicts = []
    for seed in range(150):
        solution = farkas.solve(random_lp("degenerate", seed, size=4), presolve=seed % 2 == 0)
        verdicts.append(has_a_wide_optimal_face(solution.model, solution.objective, np.random.default_rng(seed)))
        assert solution.alternative_optima == verdicts[-1], seed
    assert 20 < sum(verdicts) < 130

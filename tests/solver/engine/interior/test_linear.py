"""The interior-point method and crossover through `farkas.solve`, against our simplex."""

import re
import threading

import numpy as np
import pytest
from scipy import sparse

import farkas
from farkas import Model, Status
from farkas.engine import handover
from farkas.engine.interior import newton
from tests.support.integer_models import family_model
from tests.support.models import textbook
from tests.support.random_models import KINDS, random_lp, rescaled


def solved(model, **options):
    lines = []
    solution = farkas.solve(model, log=lines.append, **{"method": "interior", "sensitivity": "none", **options})
    return solution, "\n".join(lines)


def pivots_after_crossover(solution, log):
    iterates = len(re.findall(r"^ +\d+ +\S+ +\S+e\S+ +\S+e\S+ +\S+e\S+$", log, re.MULTILINE))
    return solution.stats.iterations - (iterates - 1) - int(re.search(r"with (\d+) pivots", log)[1])


def packing(rows, columns, seed=0):
    rng = np.random.default_rng(seed)
    matrix = sparse.random_array((rows, columns), density=0.1, rng=rng) + sparse.eye_array(rows, columns)
    return Model(cost=rng.uniform(1, 2, columns), matrix=matrix, row_upper=1, upper=1, sense="maximize")


@pytest.mark.parametrize("kind", KINDS)
def test_random_models_agree_with_the_simplex_which_has_little_left_to_do(kind):
    optima = clean = 0
    for seed, size in enumerate([4] * 12 + [25] * 12 + [200] * 2):
        model = random_lp(kind, seed, size)
        expected = farkas.solve(model, method="dual", sensitivity="none")
        solution, log = solved(rescaled(model, seed, orders=3 * (seed % 2)), presolve=False)
        assert (solution.status, solution.verification.passed) == (expected.status, True), seed
        if expected.status == Status.OPTIMAL:
            assert solution.objective == pytest.approx(expected.objective, rel=1e-7, abs=1e-7), seed
            optima += 1
            clean += "Crossover" in log and pivots_after_crossover(solution, log) == 0
    assert clean >= 0.9 * optima


def test_the_analyses_are_those_of_a_basis():
    ours, simplex = (
        farkas.solve(textbook("brewery"), method=method, exact=True, curves=[{"constraint": "corn"}]).to_result()
        for method in ("interior", "dual")
    )
    assert ours.exact == simplex.exact and ours.curves == simplex.curves and ours.degenerate is False
    assert [(row.basis, row.dual) for row in ours.constraints] == [("at_upper", 1), ("at_upper", 2), ("basic", 0)]
    assert (ours.constraints[0].rhs_range.lower, ours.constraints[0].rhs_range.upper) == pytest.approx((340, 600))


def test_a_dense_column_dependent_rows_and_free_variables_keep_the_factors_sparse():
    size, target = 400, np.sin(np.arange(400.0))
    rows = sparse.hstack([np.ones((size, 1)), sparse.eye_array(size), -sparse.eye_array(size)])
    median = Model(
        cost=np.r_[0, np.ones(2 * size)],
        matrix=sparse.vstack([rows, rows]),
        row_lower=np.tile(target, 2),
        row_upper=np.tile(target, 2),
        lower=np.r_[-np.inf, np.zeros(2 * size)],
    )
    solution, log = solved(median, presolve=False)
    assert solution.objective == pytest.approx(abs(target - np.median(target)).sum())
    assert int(re.search(r"factors take ([\d,]+)", log)[1].replace(",", "")) < 10 * size
    assert pivots_after_crossover(solution, log) == 0


def test_limits_end_it_at_any_stage():
    model = packing(30, 60)
    whole = solved(model, presolve=False)[0].stats.iterations
    for limit in range(whole):
        solution, _ = solved(model, presolve=False, iteration_limit=limit)
        assert solution.stats.iterations == limit and not solution.verification.failures
        assert solution.status in (Status.ITERATION_LIMIT, Status.OPTIMAL)
    (cancel := threading.Event()).set()
    assert solved(model, cancel=cancel)[0].status == Status.INTERRUPTED


def test_it_gives_way_to_the_simplex_when_its_factors_would_be_too_large(monkeypatch):
    monkeypatch.setattr(handover, "MAX_FACTOR_ENTRIES", 100)
    solution, log = solved(packing(60, 120))
    assert solution.status == Status.OPTIMAL and "too much memory" in log and "Crossover" not in log


def test_a_large_pattern_is_made_in_slices_and_is_the_same(monkeypatch):
    whole = re.search(r"Interior point: .*", solved(model := packing(60, 30), presolve=False)[1])[0]
    monkeypatch.setattr(newton, "PATTERN_SLICE", 100.0)
    assert "nonzeros" in whole and whole in solved(model, presolve=False)[1]


def test_a_crawling_simplex_hands_over_and_a_quick_one_keeps_its_path(monkeypatch):
    hard, easy = packing(500, 1000), family_model("lot_sizing", 0, size=40).replace(integer=False)
    monkeypatch.setattr(handover, "MIN_HANDOVER_WORK", 3e5)
    solution, log = solved(hard, method="auto")
    assert "hands over" in log and solution.status == Status.OPTIMAL and solution.verification.passed
    (reviewed, log), (plain, _) = solved(easy, method="auto"), solved(easy, method="dual")
    assert "hands over" not in log and reviewed.stats.iterations == plain.stats.iterations


def test_an_error_during_a_review_reaches_the_caller(monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(handover._Handover, "prepare", interrupted)
    with pytest.raises(KeyboardInterrupt):
        solved(packing(500, 1000), method="auto")


def test_the_root_of_a_search_takes_the_method():
    model = family_model("lot_sizing", 0, size=8)
    solution, log = solved(model, mip_gap=0)
    assert "Crossover" in log and solution.objective == pytest.approx(farkas.solve(model, mip_gap=0).objective)

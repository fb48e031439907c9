"""Wherever a method applies and ends, it agrees with the engine."""

from fractions import Fraction

import pytest

import farkas
from tests.support.classroom import RULES, TEXTBOOK, small_model, worked
from tests.support.random_models import KINDS, random_lp

BOTH_STARTS = ["two_phase", "big_m"]
LINEAR = [
    *((method, start) for method in ("tableau", "revised") for start in BOTH_STARTS),
    ("dual", "two_phase"),
    ("fourier_motzkin", "two_phase"),
]
INTEGER = [(method, start) for method in ("cutting_plane", "branch_and_bound") for start in BOTH_STARTS]


def assert_agreement(model, rule):
    solution = farkas.solve(model, sensitivity="none", mip_gap=0)
    for method, start in INTEGER if model.integer.any() else LINEAR:
        steps = worked(model, method, rule=rule, start=start)
        assert steps.outcome == solution.status, (method, start)
        if steps.outcome == "optimal":
            assert float(Fraction(steps.objective)) == pytest.approx(solution.objective, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("rule", ["bland", "steepest_edge"])
@pytest.mark.parametrize("path", sorted(TEXTBOOK.glob("*.lp")), ids=lambda path: path.stem)
def test_the_textbook_models(path, rule):
    assert_agreement(farkas.read(path), rule)


@pytest.mark.parametrize("rule", RULES)
def test_small_degenerate_models(rule):
    for seed in range(RULES.index(rule), 150, len(RULES)):
        assert_agreement(small_model(seed), rule)


@pytest.mark.parametrize("kind", KINDS)
def test_models_in_decimals(kind):
    for seed, rule in enumerate(RULES):
        assert_agreement(random_lp(kind, seed, size=3), rule)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("integer_share", [1, 0.6])
def test_integer_models(rule, integer_share):
    for seed in range(RULES.index(rule), 80, len(RULES)):
        assert_agreement(small_model(seed, integer_share, boxed=True), rule)

"""The search against enumeration on tiny models, and against HiGHS on larger ones."""

import numpy as np
import pytest

from tests.support.highs import solve_with_highs
from tests.support.integer_models import FAMILIES, TINY_KINDS, family_model, least_by_enumeration, tiny_model
from tests.support.integer_solving import CUT_SETTINGS, assert_optimum, search
from tests.support.random_models import random_lp


@pytest.mark.parametrize("kind", TINY_KINDS)
def test_tiny_models_agree_with_enumeration(kind):
    """Presolve leaves little of a tiny model, so most seeds go without it."""
    solvable = 0
    for seed in range(340):
        model = tiny_model(kind, seed)
        expected = least_by_enumeration(kind, model)
        solvable += expected is not None
        outcome = search(model, cuts=CUT_SETTINGS[seed % 3], presolve=seed % 4 == 0, mip_gap=0)
        assert_optimum(model, outcome, expected, f"seed {seed}")
    assert 170 < solvable < 340


@pytest.mark.parametrize("family", FAMILIES)
def test_classic_families_agree_with_highs(family):
    for seed in range(2):
        model = family_model(family, seed, size=6)
        _, expected = solve_with_highs(model)
        for cuts in CUT_SETTINGS:
            assert_optimum(model, search(model, cuts=cuts, presolve=seed == 0, mip_gap=0), expected, (seed, cuts))


@pytest.mark.parametrize("kind", ["sparse", "degenerate", "ranged"])
def test_random_mixed_models_agree_with_highs(kind):
    for seed in range(30):
        linear = random_lp(kind, seed, size=14)
        integer = np.random.default_rng(seed).random(len(linear.cost)) < 0.7
        model = linear.replace(
            integer=integer,
            lower=np.where(integer, np.maximum(linear.lower, -20), linear.lower),
            upper=np.where(integer, np.minimum(linear.upper, 20), linear.upper),
            row_lower=linear.row_lower - 0.37,
        )
        _, expected = solve_with_highs(model, mip_feasibility_tolerance=1e-9)
        for cuts in CUT_SETTINGS:
            assert_optimum(model, search(model, cuts=cuts, presolve=seed % 2 == 0, mip_gap=0), expected, (seed, cuts))

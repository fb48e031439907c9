"""Fourier–Motzkin elimination."""

from collections import Counter
from fractions import Fraction

import pytest

from tests.support.classroom import holds, small_model, worked
from tests.support.random_models import random_lp


def test_it_ends_in_a_point():
    steps = worked("brewery", "fourier_motzkin")
    assert [(item.kind, item.variable) for item in steps.items] == [("eliminate", "ale"), ("eliminate", "beer")]
    assert (steps.objective, steps.values) == ("800", {"ale": "12", "beer": "28"})
    (last,) = steps.items[-1].inequalities
    assert Fraction(last.limit) / Fraction(last.terms["z"]) == 800


@pytest.mark.parametrize("seed", range(60))
def test_the_point_or_the_multipliers_prove_the_outcome(seed):
    steps = worked(random_lp("infeasible", seed, size=3) if seed % 2 else small_model(seed), "fourier_motzkin")
    if steps.outcome != "infeasible":
        assert all(holds(row, steps.values) for row in steps.inequalities if "z" not in row.terms)
        return
    total = Counter()
    for row in steps.inequalities:
        weight = Fraction(steps.multipliers.get(row.label, 0))
        assert weight >= 0
        total.update({name: weight * Fraction(value) for name, value in {**row.terms, None: row.limit}.items()})
    assert total.pop(None) < 0
    assert not any(total.values())

"""The classroom's interior-point method."""

import itertools

import numpy as np
import pytest

import farkas
from farkas import Model, textbook
from tests.support.classroom import TEXTBOOK, small_model, worked


def test_it_agrees_with_the_engine():
    models = [*map(farkas.read, sorted(TEXTBOOK.glob("*.lp"))), *map(small_model, range(80))]
    for number, model in enumerate(model for model in models if not model.integer.any()):
        steps, solution = worked(model, "interior"), farkas.solve(model, sensitivity="none")
        assert steps.outcome == solution.status, number
        if steps.outcome == "optimal":
            assert float(steps.objective) == pytest.approx(solution.objective, rel=1e-5, abs=1e-5), number


def test_the_iterates_stay_inside_and_close_the_gap_from_both_sides():
    steps = worked("brewery", "interior")
    assert (steps.objective, steps.values) == ("800", {"ale": "12", "beer": "28"})
    assert all(item.feasible and float(item.objective) <= 800 <= float(item.bound) for item in steps.items)
    assert all(float(a.gap) > float(b.gap) for a, b in itertools.pairwise(steps.items))
    first = steps.items[0]
    assert float(first.bound) - float(first.objective) == pytest.approx(float(first.gap), rel=1e-4)
    assert float(first.gap) == pytest.approx(len(steps.inequalities) * float(first.mu), rel=1e-4)


def test_the_path_is_where_the_barrier_is_least():
    """For min x + 2y in the unit square, c = μ·(1/x − 1/(1 − x)) in each variable, with the same μ."""
    path = worked(Model(cost=[1, 2], upper=1), "interior").central_path
    points = np.array([list(map(float, point.values())) for point in path[:20]])
    pull = 1 / points - 1 / (1 - points)
    assert pull[:, 1] == pytest.approx(2 * pull[:, 0], rel=1e-4) and float(path[-1]["x1"]) < 1e-5


def test_ties_end_in_the_middle_and_a_flat_region_has_no_path():
    assert worked(Model(cost=[1, 0], upper=4), "interior").values == {"x1": "0", "x2": "2"}
    flat = worked(
        Model(cost=[1, 2], matrix=[[1, 1], [1, 1]], row_lower=[3, -np.inf], row_upper=[np.inf, 3]), "interior"
    )
    assert flat.central_path is None and not flat.items[0].feasible and flat.values == {"x1": "3", "x2": "0"}


def test_it_is_typeset():
    steps = worked("brewery", "interior")
    assert "The gap closes" in textbook.as_text(steps) and r"$\mu$ = " in textbook.as_latex(steps)

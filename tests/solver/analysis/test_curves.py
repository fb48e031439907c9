"""Curves against HiGHS's solves at their points, between them and past their ends."""

import numpy as np
import pytest

import farkas
from farkas import Model
from tests.support.explanations import curve_complaints
from tests.support.models import linear_optima, textbook
from tests.support.random_models import random_lp


def traced(model, **request):
    curve = farkas.solve(model, curves=[request]).curves[0]
    points = [round(number, 9) for point in curve.points for number in (point.at, point.objective)]
    ends = [(end.kind, end.slope and round(end.slope, 9)) for end in (curve.below, curve.above)]
    return list(zip(points[::2], points[1::2], strict=True)), *ends


def assert_every_curve_is_right(model):
    limited = np.isfinite(model.row_lower) | np.isfinite(model.row_upper)
    requests = [{"constraint": name} for name in np.array(model.constraint_names)[limited].tolist()]
    solution = farkas.solve(model, curves=requests + [{"variable": name} for name in model.variable_names])
    for curve in solution.curves:
        assert curve_complaints(solution, curve) == []
        assert "not_traced" not in (curve.below.kind, curve.above.kind)
        slopes = np.diff([point.objective for point in curve.points]) / np.diff([point.at for point in curve.points])
        assert not np.isclose(slopes[1:], slopes[:-1], rtol=1e-9, atol=1e-9).any(), "a point is no bend"


def test_the_brewerys_corn():
    assert traced(textbook("brewery"), constraint="corn") == (
        [(0, 0), (170, 442), (340, 660), (600, 920)],
        ("infeasible", None),
        ("linear", 0),
    )


def test_the_brewerys_price_of_ale():
    assert traced(textbook("brewery"), variable="ale") == (
        [(round(23 / 3, 9), 736), (23, 920), (40.25, 1368.5)],
        ("linear", 0),
        ("linear", 34),
    )


@pytest.mark.parametrize(
    ("window", "points", "below", "above"),
    [
        ({"from": 400, "to": 700}, [(400, 720), (600, 920), (700, 920)], ("not_traced", 1), ("linear", 0)),
        ({"from": -50, "to": 170}, [(0, 0), (170, 442)], ("infeasible", None), ("not_traced", round(218 / 170, 9))),
        ({"from": 500, "to": 500}, [(500, 820)], ("not_traced", 1), ("not_traced", 1)),
        ({"from": 1000}, [(1000, 920)], ("not_traced", 0), ("linear", 0)),
        ({"to": -1}, [], ("infeasible", None), ("infeasible", None)),
    ],
)
def test_a_window_cuts_the_curve(window, points, below, above):
    assert traced(textbook("brewery"), constraint="corn", **window) == (points, below, above)


def test_a_straight_line_keeps_its_current_point():
    line = Model(cost=[2], matrix=[[1]], row_lower=[3], row_upper=[3], lower=-np.inf)
    assert traced(line, constraint="c1") == ([(3, 6)], ("linear", 2), ("linear", 2))


def test_a_cost_curve_may_end_in_an_unbounded_model():
    assert traced(Model(cost=[2], lower=1), variable="x1") == ([(0, 0)], ("unbounded", None), ("linear", 1))


def test_a_limit_cannot_pass_the_rows_other_limit():
    ranged = Model(cost=[1], matrix=[[1]], row_lower=[2], row_upper=[5], sense="maximize")
    assert traced(ranged, constraint="c1") == ([(2, 2)], ("infeasible", None), ("linear", 1))


def test_without_an_optimum_a_warning_says_that_curves_are_missing():
    solution = farkas.solve(textbook("polygon-empty"), curves=[{"variable": "x1"}])
    assert solution.curves == []
    assert "Curves are missing" in solution.warnings[0]


@pytest.mark.parametrize("name", linear_optima())
def test_textbook_curves(name):
    assert_every_curve_is_right(textbook(name))


@pytest.mark.parametrize("kind", ["sparse", "degenerate", "free", "ranged"])
@pytest.mark.parametrize("seed", range(12))
def test_random_curves(kind, seed):
    assert_every_curve_is_right(random_lp(kind, seed, size=10))

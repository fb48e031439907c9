"""Exact answers, proved again here in Python's own fractions."""

from fractions import Fraction

import numpy as np
import pytest
from flint import fmpq, fmpz_mat

import farkas
from farkas import Basis, Model
from farkas.analysis.exact import exact_answer
from farkas.engine.exact.dixon import ExactBasis
from farkas.model import objective_sign
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from tests.support.highs import solve_with_highs
from tests.support.models import textbook
from tests.support.random_models import KINDS, random_lp


def fractions(numbers):
    return np.vectorize(lambda x: Fraction(str(x)) if np.isfinite(x) else x, otypes=[object])(numbers)


def assert_proves_optimum(model, exact):
    x, y = (np.array([*map(Fraction, by_name.values())], object) for by_name in (exact.values, exact.duals))
    a, cost = fractions(model.matrix.toarray()), fractions(model.cost)
    point, prices = np.r_[x, a @ x], int(objective_sign(model)) * np.r_[cost - a.T @ y, y]
    lower, upper = fractions(np.r_[model.lower, model.row_lower]), fractions(np.r_[model.upper, model.row_upper])
    assert all((lower <= point) & (point <= upper))
    assert all(((prices <= 0) | (point == lower)) & ((prices >= 0) | (point == upper)))
    assert Fraction(exact.objective) == cost @ x + Fraction(str(model.objective_constant))


def slack_basis(model):
    rows, columns = model.matrix.shape
    return np.array([Basis.AT_LOWER] * columns + [Basis.BASIC] * rows, np.int8)


def test_two_pivots():
    exact = farkas.solve(textbook("two-pivots"), exact=True).exact
    assert (exact.objective, exact.values) == ("-23/7", {"x1": "5/7", "x2": "18/7"})
    assert (exact.duals, exact.bound_proved) == ({"a": "-2/7", "b": "-1/7"}, True)


def test_decimals_are_the_fractions_that_they_spell():
    model = Model(cost=[0.1], matrix=[[0.3]], row_upper=[1e-25], sense="maximize", objective_constant=0.7)
    assert Fraction(farkas.solve(model, exact=True).exact.objective) == Fraction(7, 10) + Fraction(1, 3 * 10**25)


def test_it_pivots_on_where_doubles_see_a_tie():
    model = Model(cost=[1, 0.3333333333333333], matrix=[[3, 1]], row_lower=[3])
    exact = exact_answer(model, np.array([Basis.BASIC, Basis.AT_LOWER, Basis.AT_LOWER], np.int8), Monitor())
    assert (exact.values, exact.pivots) == ({"x1": "0", "x2": "3"}, 1)


def test_a_model_that_is_feasible_only_within_the_tolerances_says_so():
    solution = farkas.solve(Model(cost=[1], matrix=[[3]], row_lower=[1], upper=0.3333333333333333), exact=True)
    assert (solution.status, solution.exact.status, solution.exact.objective) == ("optimal", "infeasible", None)
    assert "In exact arithmetic the model is infeasible" in solution.warnings[0]


def test_a_cycling_model_ends():
    model = textbook("beale-cycling")
    assert exact_answer(model, slack_basis(model), Monitor()).objective == "-5/4"


@pytest.mark.parametrize("kind", KINDS)
def test_random_models_from_the_slack_basis(kind):
    for seed in range(20):
        model = random_lp(kind, seed, size=8)
        exact = exact_answer(model, slack_basis(model), Monitor())
        assert exact.status == solve_with_highs(model)[0], seed
        if exact.status == "optimal":
            assert_proves_optimum(model, exact)


def as_columns(matrix):
    return [[(i, value) for i, value in enumerate(column) if value] for column in matrix.T.tolist()]


@pytest.mark.parametrize("digits", [1, 12, 40])
def test_lifting_agrees_with_dense_rational_algebra(digits):
    rng = np.random.default_rng(digits)
    sparse = rng.integers(-9, 10, (30, 30)) * (rng.random((30, 30)) < 0.15)
    matrix = sparse.astype(object) * (10**digits + 7) + np.eye(30, dtype=int)[rng.permutation(30)].astype(object)
    right_side = [int(value) * 10**digits + 1 for value in rng.integers(-9, 10, 30)]
    basis = ExactBasis(as_columns(matrix), Monitor())
    for solve, dense in ((basis.solve, matrix), (basis.solve_transposed, matrix.T)):
        found = solve(right_side)
        expected = fmpz_mat(dense.tolist()).solve(fmpz_mat(30, 1, right_side)).entries()
        assert [fmpq(numerator, found.denominator) for numerator in found.numerators] == expected


def test_a_singular_basis_is_no_proof():
    with pytest.raises(UnfinishedError, match="singular"):
        ExactBasis(as_columns(np.array([[1, 2], [2, 4]])), Monitor())

"""Integer presolve keeps the optimum, and every point that it lets through is a feasible one of the original."""

from dataclasses import replace

import numpy as np
import pytest

from farkas import Model, Status
from farkas.engine.mip import solve_mip
from farkas.engine.presolve import presolve
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from farkas.schema.options import Options
from tests.support.highs import loaded_highs, solve_with_highs
from tests.support.planted import as_model, fixed_charge_mip, logical_mip, planted_lp, planted_mip, scaled


def is_feasible(problem, points, tolerance=1e-7):
    matrix = problem.matrix().toarray()
    activities, whole = points @ matrix.T, points[..., problem.integer == 1]
    room = tolerance * np.minimum(abs(matrix), 1).max(axis=1, initial=1e-12) + 1e-14 * abs(points) @ abs(matrix).T
    return (
        np.all((problem.lower - tolerance <= points) & (points <= problem.upper + tolerance), axis=-1)
        & np.all((problem.row_lower - room <= activities) & (activities <= problem.row_upper + room), axis=-1)
        & np.all(abs(whole - np.rint(whole)) <= tolerance, axis=-1)
    )


def feasible_points(problem):
    """Every solution of a small bounded problem of integers, the best first."""
    lower = np.ceil(problem.lower)
    sizes = (np.floor(problem.upper) - lower + 1).astype(int)
    points = lower + np.indices(sizes).reshape(problem.columns, sizes.prod()).T
    points = points[is_feasible(problem, points)]
    return points[np.argsort(points @ problem.cost)]


def objective(problem, x):
    return problem.cost @ x + problem.offset


def check_by_enumeration(problem, probe=True, twin=None):
    """A twin has the same solutions in tamer numbers, and is the judge."""
    presolved, problem = presolve(problem, Monitor(), integer=True, probe=probe), twin or problem
    expected = feasible_points(problem)
    reduced = presolved.problem
    assert presolved.status in (None, Status.INFEASIBLE)
    # An implied bound may have been dropped, and every variable started within this range.
    box = {"lower": np.maximum(reduced.lower, -20), "upper": np.minimum(reduced.upper, 20)}
    found = [] if presolved.status else feasible_points(replace(reduced, **box))
    assert (len(found) > 0) == (len(expected) > 0)
    if len(found):
        assert objective(reduced, found[0]) == pytest.approx(objective(problem, expected[0]))
    for x in found[:: 1 + len(found) // 10]:
        restored = presolved.restore_point(x)
        assert is_feasible(problem, restored)
        assert objective(problem, restored) == pytest.approx(objective(reduced, x))
        assert presolved.reduce_point(restored) == pytest.approx(x)


def check_with_highs(problem):
    presolved, (status, best) = presolve(problem, Monitor(), integer=True), solve_with_highs(as_model(problem))
    reduced = presolved.problem
    if presolved.status:
        assert status in (presolved.status, Status.INFEASIBLE)
    elif status != Status.OPTIMAL:
        assert solve_with_highs(as_model(reduced))[0] == status
    else:
        highs = loaded_highs(as_model(reduced), presolve="off", mip_rel_gap=0.0)
        highs.run()
        x = np.array(highs.getSolution().col_value)
        restored = presolved.restore_point(x)
        assert is_feasible(problem, restored, 1e-4)
        assert objective(problem, restored) == pytest.approx(best, abs=1e-4)
        assert objective(reduced, x) == pytest.approx(best, abs=1e-4)


def partly_integer(seed):
    """Its integers may be free, so HiGHS needs an objective that is bounded."""
    model = planted_lp(10 * seed, 8)
    return model.replace(integer=np.random.default_rng(seed).random(len(model.cost)) < 0.5)


@pytest.mark.parametrize(("size", "count", "probe"), [(4, 500, True), (8, 1000, True), (8, 300, False)])
def test_agrees_with_enumeration(size, count, probe):
    for seed in range(count):
        check_by_enumeration(as_problem(planted_mip(seed, size)), probe)


@pytest.mark.parametrize(("size", "continuous"), [(8, 0.4), (25, 0.0), (25, 0.3)])
def test_agrees_with_highs(size, continuous):
    for seed in range(60):
        check_with_highs(as_problem(planted_mip(seed, size, continuous)))


def test_agrees_with_highs_on_unbounded_variables():
    for seed in range(100):
        check_with_highs(as_problem(partly_integer(seed)))


def with_big_m(seed, big):
    """Switch some rows of an integer program off by new binaries, at a price. Any M above 1000 means the same."""
    model, rng = planted_mip(seed, 5), np.random.default_rng(seed)
    has_upper, has_lower = np.isfinite(model.row_upper), np.isfinite(model.row_lower)
    rows = np.flatnonzero((has_upper != has_lower) & (rng.random(len(has_upper)) < 0.7))
    relaxing = np.where(has_upper, -big, big)
    is_off_at_zero = np.isin(np.arange(len(relaxing)), rows[::2])
    shift = np.where(is_off_at_zero, -relaxing, 0) + rng.integers(0, 3, len(relaxing)) * np.sign(relaxing)
    return Model(
        cost=np.r_[model.cost, rng.integers(-3, 4, len(rows))],
        matrix=np.c_[model.matrix.toarray(), np.diag(np.where(is_off_at_zero, -relaxing, relaxing))[:, rows]],
        row_lower=model.row_lower + shift,
        row_upper=model.row_upper + shift,
        lower=np.r_[model.lower, np.zeros(len(rows))],
        upper=np.r_[model.upper, np.ones(len(rows))],
        integer=True,
    )


def test_a_big_m_means_what_a_modest_one_does():
    for seed in range(400):
        check_by_enumeration(as_problem(with_big_m(seed, 1e9)), twin=as_problem(with_big_m(seed, 1e4)))


def check_scaled(seed):
    problem = as_problem(planted_mip(seed))
    factors = 10.0 ** np.random.default_rng(seed).choice([-10, 0, 8], problem.rows)
    check_by_enumeration(scaled(problem, factors, np.ones(problem.columns), 1.0), twin=problem)


def test_tiny_rows_beside_huge_ones():
    for seed in range(400):
        check_scaled(seed)


def test_logical_models_agree_with_enumeration():
    for seed in range(500):
        check_by_enumeration(as_problem(logical_mip(seed)))


def check_fixed_charges(seed):
    """HiGHS is not to be trusted with an M of 1e9, so it gets a small one, and our own search gets the rest."""
    problem = as_problem(fixed_charge_mip(seed, 1e9))
    status, best = solve_with_highs(fixed_charge_mip(seed, 100))
    presolved = presolve(problem, Monitor(), integer=True)
    if presolved.status:
        assert presolved.status == status
        return
    outcome = solve_mip(presolved.problem, Options(presolve=False, cuts="none", mip_gap=0), Monitor())
    assert outcome.status == status
    if status == Status.OPTIMAL:
        restored = presolved.restore_point(outcome.x)
        assert is_feasible(problem, restored, 1e-6)
        assert objective(problem, restored) == pytest.approx(best, abs=1e-4)


def test_fixed_charges_under_a_big_m():
    for seed in range(100):
        check_fixed_charges(seed)


def with_equations_mixed_in(seed):
    """Rows that each hold a multiple of one of two equations, so that taking it out again makes them sparser."""
    rng = np.random.default_rng(seed)
    point, equations = rng.integers(0, 3, 8), rng.choice([0, 2, 3, -5], (2, 8))
    own = rng.integers(-4, 5, (4, 8)) * (rng.random((4, 8)) < 0.3)
    matrix = np.r_[equations, own + rng.choice([1, -1, 2, 0.5], (4, 1)) * equations[rng.integers(0, 2, 4)]]
    room = np.r_[np.zeros((2, 2)), rng.choice([0, 2, 5, np.inf], (4, 2))]
    limits = {"row_lower": matrix @ point - room[:, 0], "row_upper": matrix @ point + room[:, 1]}
    return as_problem(Model(cost=rng.integers(-5, 6, 8), matrix=matrix, **limits, upper=2, integer=True))


def test_sparsifying_agrees_with_enumeration():
    for seed in range(200):
        check_by_enumeration(with_equations_mixed_in(seed))


def test_an_equation_that_is_the_sum_of_two_others_is_dropped():
    first, second = np.r_[2, 3, 5, 7, np.zeros(4)], np.r_[np.zeros(4), 3, 4, 7, 9]
    limits = {"row_lower": [50, 60, 110], "row_upper": [50, 60, 110]}
    model = Model(cost=[3, 4, 7, 9, 4, 5, 9, 11], matrix=[first, second, first + second], **limits, integer=True)
    assert presolve(as_problem(model), Monitor(), integer=True).problem.size == (2, 8, 8)

"""Integer presolve keeps the optimum, and every point that it lets through is a feasible one of the original."""

from dataclasses import replace

import numpy as np
import pytest

from farkas import Status
from farkas.model import as_problem
from farkas.monitor import Monitor
from farkas.presolve import presolve
from tests.support.highs import loaded_highs, solve_with_highs
from tests.support.planted import as_model, planted_lp, planted_mip


def is_feasible(problem, points, tolerance=1e-7):
    activities, whole = points @ problem.matrix().toarray().T, points[..., problem.integer == 1]
    return (
        np.all((problem.lower - tolerance <= points) & (points <= problem.upper + tolerance), axis=-1)
        & np.all((problem.row_lower - tolerance <= activities) & (activities <= problem.row_upper + tolerance), axis=-1)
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


def check_by_enumeration(problem, probe=True):
    presolved, expected = presolve(problem, Monitor(), integer=True, probe=probe), feasible_points(problem)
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


@pytest.mark.parametrize(("size", "count", "probe"), [(4, 600, True), (8, 1400, True), (8, 300, False)])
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

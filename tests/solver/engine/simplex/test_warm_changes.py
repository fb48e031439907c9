"""One Simplex, changed again and again, must always agree with a fresh solve by HiGHS."""

import numpy as np
import pytest
from scipy import sparse

from farkas import Status
from farkas.engine.linalg.vector import SparseVector
from farkas.engine.problem import as_problem
from farkas.engine.simplex.simplex import Simplex
from farkas.model import objective_sign
from farkas.model.status import Run
from farkas.monitor.monitor import Monitor
from tests.support.highs import solve_with_highs
from tests.support.random_models import random_lp

CODES = {Status.OPTIMAL: Run.OPTIMAL, Status.INFEASIBLE: Run.INFEASIBLE, Status.UNBOUNDED: Run.UNBOUNDED}
CASES = [(kind, seed) for kind in ("sparse", "degenerate", "free", "ranged") for seed in range(6)]


def solved(kind, seed):
    model = random_lp(kind, seed, size=30)
    model = model.replace(sense="minimize", cost=objective_sign(model) * model.cost)
    simplex = Simplex(as_problem(model), Monitor())
    assert simplex.optimize() == Run.OPTIMAL
    return model, simplex, np.random.default_rng(seed)


def assert_agrees(simplex, model):
    status, objective = solve_with_highs(model)
    assert simplex.resolve(-1, np.inf) == CODES[status]
    if status == Status.OPTIMAL:
        vertex = simplex.vertex()
        assert simplex.objective() == pytest.approx(objective, abs=1e-6)
        assert vertex.activities == pytest.approx(model.matrix @ vertex.x, abs=1e-7)
        assert vertex.reduced_costs == pytest.approx(model.cost - model.matrix.T @ vertex.duals, abs=1e-6)


def with_new_bounds(simplex, model, base, rng):
    """Fix, tighten, free or restore a few columns."""
    lower, upper = model.lower.copy(), model.upper.copy()
    for j in rng.integers(len(lower), size=2):
        near = np.round(simplex.value(j)) + rng.integers(-1, 2)
        choices = [(near, near), (near, np.inf), (near - 2, near), (-np.inf, np.inf), (base.lower[j], base.upper[j])]
        lower[j], upper[j] = choices[rng.integers(len(choices))]
        simplex.set_bounds(j, lower[j], upper[j])
    return model.replace(lower=lower, upper=upper)


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_bounds_and_costs(kind, seed):
    base, simplex, rng = solved(kind, seed)
    model = base
    for step in range(12):
        model = with_new_bounds(simplex, model, base, rng)
        if step % 4 == 3:
            cost, j = model.cost.copy(), rng.integers(len(model.cost))
            cost[j] += rng.normal()
            simplex.set_cost(j, cost[j])
            model = model.replace(cost=cost)
        assert_agrees(simplex, model)


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_rows_come_and_go(kind, seed):
    model, simplex, rng = solved(kind, seed)
    for _ in range(3):
        rows = sparse.csr_array(rng.integers(-90, 90, (2, simplex.columns)) * (rng.random((2, simplex.columns)) < 0.4))
        lower, upper = np.full(2, -np.inf), rows @ simplex.vertex().x - 0.5
        simplex.add_rows(2, rows.indptr, rows.indices, rows.data.astype(float), lower, upper)
        matrix = sparse.vstack([model.matrix, rows]).tocsr()
        lower, upper = np.r_[model.row_lower, lower], np.r_[model.row_upper, upper]
        assert_agrees(simplex, model.replace(matrix=matrix, row_lower=lower, row_upper=upper, constraint_names=None))
        kept = rng.random(simplex.rows) < 0.85
        simplex.delete_rows((~kept).astype(np.int8))
        model = model.replace(matrix=matrix[kept], row_lower=lower[kept], row_upper=upper[kept], constraint_names=None)
        assert_agrees(simplex, model)


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_rewind_returns_to_the_mark(kind, seed):
    model, simplex, rng = solved(kind, seed)
    before, objective = simplex.vertex(), simplex.objective()
    simplex.mark()
    for _ in range(6):
        assert_agrees(simplex, with_new_bounds(simplex, model, model, rng))
        simplex.rewind()
        iterations = simplex.iterations
        assert simplex.resolve(-1, np.inf) == Run.OPTIMAL
        assert (simplex.iterations, simplex.objective()) == (iterations, pytest.approx(objective))
        assert simplex.vertex().x == pytest.approx(before.x)
    simplex.unmark()
    assert_agrees(simplex, with_new_bounds(simplex, model, model, rng))


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_a_run_cut_short_gives_a_true_bound(kind, seed):
    model, simplex, rng = solved(kind, seed)
    start, x = simplex.objective(), simplex.vertex().x
    upper = np.where(rng.random(len(x)) < 0.5, np.maximum(x - 0.3, model.lower), model.upper)
    status, optimum = solve_with_highs(model.replace(upper=upper))
    optimum = optimum if status == Status.OPTIMAL else np.inf
    simplex.mark()
    for iteration_limit, cutoff in ((1, np.inf), (-1, start + 0.01)):
        for j in range(len(x)):
            simplex.set_bounds(j, model.lower[j], upper[j])
        code = simplex.resolve(iteration_limit, cutoff)
        assert code == Run.INFEASIBLE or start - 1e-6 <= simplex.objective() <= optimum + 1e-6
        assert (code in (Run.CUT_OFF, Run.INFEASIBLE)) == (optimum > cutoff) or iteration_limit == 1
        simplex.rewind()


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_any_array_is_mended_into_a_basis(kind, seed):
    model, simplex, rng = solved(kind, seed)
    for basic_share in (0.0, 0.4, 1.0):
        statuses = rng.integers(1, 4, simplex.rows + simplex.columns)
        simplex.load_basis(np.where(rng.random(len(statuses)) < basic_share, 0, statuses).astype(np.int8))
        assert_agrees(simplex, model)


@pytest.mark.parametrize(("kind", "seed"), CASES[::4])
def test_the_tableau_is_in_the_problems_units(kind, seed):
    model, simplex, _ = solved(kind, seed)
    full = np.hstack([model.matrix.toarray(), -np.eye(simplex.rows)])
    basic = [simplex.basic_variable(position) for position in range(simplex.rows)]
    inverse = np.linalg.inv(full[:, basic])
    tableau = inverse @ full
    short, long = SparseVector(simplex.rows), SparseVector(full.shape[1])
    for variable in range(full.shape[1]):
        simplex.tableau_column(variable, short)
        assert np.asarray(short.value) == pytest.approx(tableau[:, variable], abs=1e-8)
    tableau[:, basic] = 0
    for position in range(simplex.rows):
        simplex.inverse_row(position, short)
        simplex.tableau_row(position, long)
        assert np.asarray(short.value) == pytest.approx(inverse[position], abs=1e-8)
        assert np.asarray(long.value) == pytest.approx(tableau[position], abs=1e-8)

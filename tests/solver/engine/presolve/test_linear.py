"""Whatever presolve does to a linear program, the vertex that comes back is an optimal one of the original."""

import highspy
import numpy as np
import pytest

from farkas import Status
from farkas.engine.presolve import presolve
from farkas.engine.problem import as_problem
from farkas.engine.vertex import Vertex
from farkas.model.status import Basis
from farkas.monitor.monitor import Monitor
from tests.support.highs import loaded_highs, solve_with_highs
from tests.support.planted import as_model, planted_lp, scaled
from tests.support.random_models import KINDS, random_lp

STATUSES = {
    highspy.HighsBasisStatus.kBasic: Basis.BASIC,
    highspy.HighsBasisStatus.kLower: Basis.AT_LOWER,
    highspy.HighsBasisStatus.kUpper: Basis.AT_UPPER,
    highspy.HighsBasisStatus.kZero: Basis.FREE,
}


def optimal_vertex(problem):
    """HiGHS's optimal vertex, or None."""
    if problem.columns == 0:
        return Vertex(*np.zeros((4, 0)), np.zeros(0, np.int8))
    highs = loaded_highs(as_model(problem), presolve="off")
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    found, basis = highs.getSolution(), highs.getBasis()
    arrays = map(np.array, (found.col_value, found.row_value, found.row_dual, found.col_dual))
    return Vertex(*arrays, np.array([STATUSES[status] for status in basis.col_status + basis.row_status], np.int8))


def assert_optimal_vertex(problem, vertex, tolerance=1e-7):
    matrix, basis = problem.matrix().toarray(), vertex.basis
    values, multipliers = np.r_[vertex.x, vertex.activities], np.r_[vertex.reduced_costs, vertex.duals]
    lower, upper = np.r_[problem.lower, problem.row_lower], np.r_[problem.upper, problem.row_upper]
    assert np.allclose(vertex.activities, matrix @ vertex.x, atol=tolerance)
    assert np.allclose(vertex.reduced_costs, problem.cost - matrix.T @ vertex.duals, atol=tolerance)
    assert np.all((lower - tolerance <= values) & (values <= upper + tolerance))

    assert np.sum(basis == Basis.BASIC) == problem.rows
    assert np.linalg.matrix_rank(np.c_[matrix, -np.eye(problem.rows)][:, basis == Basis.BASIC]) == problem.rows
    for status, bound, sign in ((Basis.AT_LOWER, lower, 1), (Basis.AT_UPPER, upper, -1)):
        assert np.allclose(values[basis == status], bound[basis == status], atol=tolerance)
        assert np.all(sign * multipliers[(basis == status) & (lower < upper)] >= -tolerance)
    assert np.allclose(multipliers[(basis == Basis.BASIC) | (basis == Basis.FREE)], 0, atol=tolerance)
    assert np.all(np.isinf(lower[basis == Basis.FREE]) & np.isinf(upper[basis == Basis.FREE]))


def check_round_trip(problem):
    presolved = presolve(problem, Monitor())
    reduced = presolved.problem
    vertex = None if presolved.status else optimal_vertex(reduced)
    if vertex is None:
        status, _ = solve_with_highs(as_model(problem))
        if presolved.status is None:
            assert solve_with_highs(as_model(reduced))[0] == status
        else:
            assert status in (presolved.status, Status.INFEASIBLE)
        return
    restored = presolved.restore(vertex)
    assert_optimal_vertex(problem, restored)
    objective = pytest.approx(reduced.cost @ vertex.x + reduced.offset, abs=1e-7)
    assert problem.cost @ restored.x + problem.offset == objective
    assert problem.cost @ presolved.restore_point(vertex.x) + problem.offset == objective
    assert presolved.reduce_point(restored.x) == pytest.approx(vertex.x, abs=1e-7)


@pytest.mark.parametrize(("size", "count"), [(4, 600), (12, 600), (40, 150)])
def test_planted_structure_comes_back_optimal(size, count):
    for seed in range(count):
        check_round_trip(as_problem(planted_lp(seed, size)))


@pytest.mark.parametrize("kind", KINDS)
def test_random_programs_come_back_optimal(kind):
    for seed in range(60):
        check_round_trip(as_problem(random_lp(kind, seed)))


def scaled_vertex(vertex, rows, columns, objective):
    duals, reduced_costs = vertex.duals * objective / rows, vertex.reduced_costs * objective * columns
    return Vertex(vertex.x / columns, vertex.activities * rows, duals, reduced_costs, vertex.basis)


def check_scaled(seed, size, row_powers, column_powers, objective):
    """Presolve sees the problem badly scaled, while HiGHS and the checks see it well scaled."""
    problem, rng = as_problem(planted_lp(10 * seed, size)), np.random.default_rng(seed)
    rows, columns = 10.0 ** rng.choice(row_powers, problem.rows), 10.0 ** rng.choice(column_powers, problem.columns)
    presolved = presolve(scaled(problem, rows, columns, objective), Monitor())
    assert presolved.status is None
    kept_rows, kept_columns = rows[presolved.kept_rows], columns[presolved.kept_columns]
    vertex = optimal_vertex(scaled(presolved.problem, 1 / kept_rows, 1 / kept_columns, 1 / objective))
    restored = presolved.restore(scaled_vertex(vertex, kept_rows, kept_columns, objective))
    assert_optimal_vertex(problem, scaled_vertex(restored, 1 / rows, 1 / columns, 1 / objective))


@pytest.mark.parametrize(
    ("row_powers", "column_powers", "objective"),
    [([-10, 0, 8], [0], 1.0), ([0], [0], 1e-10), ([0], [-9, 0, 9], 1.0), ([-10, 8], [-4, 4], 1e9)],
)
def test_scaling_does_not_mislead(row_powers, column_powers, objective):
    for seed in range(200):
        check_scaled(seed, 10, row_powers, column_powers, objective)

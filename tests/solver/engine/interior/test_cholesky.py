"""The ordering, the symbolic factorisation and the supernodal factors, against dense arithmetic."""

import threading

import numpy as np
import pytest
from scipy import sparse

from farkas.engine.interior.cholesky import Cholesky
from farkas.engine.interior.newton import analyse
from farkas.monitor.monitor import Monitor


def structure_of(matrix, max_entries=np.inf):
    pattern = sparse.csc_array(matrix != 0)
    return analyse(pattern.indptr.astype(np.int32), pattern.indices.astype(np.int32), Monitor(), max_entries)


def factors_of(fixed, root):
    structure = structure_of(abs(fixed) + abs(root) @ abs(root).T)
    order = np.asarray(structure.order)
    return Cholesky(structure, sparse.csc_array(fixed[np.ix_(order, order)]), sparse.csc_array(root[order])), order


def scattered(rng, rows, columns, per_column):
    return rng.normal(size=(rows, columns)) * (rng.random((rows, columns)) < per_column / max(rows, 1))


def grid(side):
    line = sparse.diags_array([1.0, 1.0], offsets=[-1, 1], shape=(side, side))
    return sparse.kronsum(line, line)


@pytest.mark.parametrize(("size", "per_column", "count"), [(1, 1, 2), (12, 2, 40), (90, 2, 20), (420, 5, 2)])
def test_a_quasidefinite_system_is_solved(size, per_column, count):
    for seed in range(count):
        rng = np.random.default_rng(seed)
        signs = np.where(rng.random(size) < 0.3 * (seed % 2), -1.0, 1.0)
        root = scattered(rng, size, size, per_column) * (signs > 0)[:, None]
        across = scattered(rng, size, size, per_column) * np.outer(signs > 0, signs < 0)
        weights, diagonal = rng.uniform(0.1, 2, size), signs * rng.uniform(0.1, 1, size)
        matrix, right = across + across.T + (root * weights) @ root.T + np.diag(diagonal), rng.normal(size=size)
        factors, order = factors_of(across + across.T, root)
        for scale in (3.0, 1.0):  # The second factorisation must not see the first.
            assert factors.factorize(scale * weights, diagonal[order], signs[order], Monitor())
        x = right[order]
        factors.solve(x)
        assert factors.lost == 0 and x == pytest.approx(np.linalg.solve(matrix, right)[order], abs=1e-9)


def test_the_columns_are_counted_exactly():
    for seed in range(30):
        entries = scattered(np.random.default_rng(seed), 50, 50, 1.2) != 0
        structure = structure_of(entries | entries.T)
        filled = (entries | entries.T | np.eye(50, dtype=bool))[np.ix_(structure.order, structure.order)]
        for j in range(50):
            filled[j:, j:] |= np.outer(filled[j:, j], filled[j:, j])
        assert list(structure.height) == np.tril(filled).sum(axis=0).tolist()


def test_a_star_and_a_path_have_no_fill_and_a_grid_much_less_than_a_band():
    children = np.arange(1, 3000)
    for parents in (0 * children, children - 1):  # A star, whose middle is a dense row, and a path.
        tree = sparse.coo_array((np.ones(2999), (children, parents)), shape=(3000, 3000))
        assert sum(structure_of(tree + tree.T).height) == 3000 + 2999
    assert sum(structure_of(grid(60)).height) < 0.3 * 60**3


def test_factors_that_would_be_too_large_are_not_planned():
    entries = sum(structure_of(grid(30)).height)
    assert structure_of(grid(30), max_entries=entries) is not None
    assert structure_of(grid(30), max_entries=entries - 1) is None


def test_a_dependent_row_loses_its_pivot_and_a_consistent_system_is_still_solved():
    root = np.array([[1.0, 1, 0], [0, 1, 1], [1, 2, 1]])
    factors, order = factors_of(np.zeros((3, 3)), root)
    factors.factorize(np.ones(3), np.zeros(3), np.ones(3), Monitor())
    matrix = (root @ root.T)[np.ix_(order, order)]
    x = matrix @ [1.0, 2, 3]
    factors.solve(x)
    assert factors.lost == 1 and matrix @ x == pytest.approx(matrix @ [1.0, 2, 3])


def test_a_cancel_stops_the_factorisation():
    (cancel := threading.Event()).set()
    factors, _ = factors_of(np.zeros((3, 3)), np.eye(3))
    assert not factors.factorize(np.ones(3), np.zeros(3), np.ones(3), Monitor(cancel=cancel))

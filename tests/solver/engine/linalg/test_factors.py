import numpy as np
import pytest
from scipy import sparse

from farkas.engine.linalg.factorizer import Factorizer
from farkas.engine.linalg.factors import Factors
from farkas.engine.linalg.matrix import Matrix
from farkas.engine.linalg.updates import update
from farkas.engine.linalg.vector import SparseVector


class Basis:
    """Factors of some columns of [A −I], beside the dense matrix that they should invert."""

    def __init__(self, a, basic):
        a = sparse.csc_array(a)
        self.size = a.shape[0]
        self.full = np.hstack([a.toarray(), -np.eye(self.size)])
        self.basic = np.array(basic, np.int32)
        self.factors = Factors(self.size, 60, 4)  # So little room that every array has to grow.
        matrix = Matrix(self.size, a.indptr.astype(np.int32), a.indices.astype(np.int32), a.data)
        self.factorizer = Factorizer(matrix, self.basic, self.factors)
        self.ejected = self.factorizer.factorize()

    def solve(self, right_side, *, transposed=False, density=0.0, for_update=False):
        vector = SparseVector(self.size)
        np.asarray(vector.value)[:] = right_side
        vector.reindex()
        vector.density = density
        if transposed:
            self.factors.btran(vector)
        else:
            self.factors.ftran(vector, for_update)
        result = np.array(vector.value)
        assert sorted(np.asarray(vector.index)[: vector.count]) == np.flatnonzero(result).tolist()
        return result

    def assert_inverts(self, rng):
        dense = self.full[:, self.basic]
        for density in (0.0, 1.0):
            right_side = np.zeros(self.size)
            right_side[rng.integers(self.size, size=2)] = rng.normal(size=2)
            for transposed, matrix in ((False, dense), (True, dense.T)):
                solution = self.solve(right_side, transposed=transposed, density=density)
                assert abs(matrix @ solution - right_side).max() <= 1e-9 * (1 + abs(solution).max())


def random_basis(rng, size, density):
    a = rng.normal(size=(size, 2 * size)) * (rng.random((size, 2 * size)) < density)
    a[np.arange(size), np.arange(size)] += 3
    return Basis(a, rng.permutation(np.where(rng.random(size) < 0.8, 0, 2 * size) + np.arange(size)))


@pytest.mark.parametrize(("size", "density"), [(1, 1.0), (7, 0.3), (40, 0.05), (150, 0.015), (150, 0.05), (45, 0.9)])
@pytest.mark.parametrize("seed", range(3))
def test_solves_stay_right_through_updates(size, density, seed):
    rng = np.random.default_rng(seed)
    basis = random_basis(rng, size, density)
    assert basis.ejected == 0
    basis.assert_inverts(rng)
    for _ in range(40):
        entering = rng.choice(np.setdiff1d(np.arange(3 * size), basis.basic))
        column = basis.solve(basis.full[:, entering], density=rng.integers(2), for_update=True)
        position = abs(column).argmax()
        if column[position] == 0:
            continue
        basis.solve(np.eye(size)[position], transposed=True, density=rng.integers(2))
        update(basis.factors, position, column[position])
        basis.basic[position] = entering
        basis.assert_inverts(rng)
    assert basis.factors.updates > 0


@pytest.mark.parametrize(("size", "density"), [(8, 0.3), (60, 0.04), (30, 1.0)])
@pytest.mark.parametrize("seed", range(5))
def test_a_singular_basis_is_mended_with_row_variables(size, density, seed):
    rng = np.random.default_rng(seed)
    a = rng.integers(1, 5, (size, size)) * (rng.random((size, size)) < density) + 9.0 * size * np.eye(size)
    a[:, 0] = 0
    a[:, 1] = a[:, 2] - 2 * a[:, 3]
    basis = Basis(a, range(size))
    assert basis.ejected == 2
    assert 0 in np.asarray(basis.factorizer.ejected)[:2]
    assert (basis.basic >= size).sum() == 2
    basis.assert_inverts(rng)

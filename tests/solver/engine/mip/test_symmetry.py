"""Symmetries are found, are real, and cost no optimum when branched on."""

import itertools

import numpy as np
import pytest
from scipy import sparse

from farkas import Model, Status
from farkas.engine.mip.branching.symmetry import find_symmetries
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from tests.support.highs import solve_with_highs
from tests.support.integer_models import family_model
from tests.support.integer_solving import objective_at, search


def symmetries(model):
    return find_symmetries(as_problem(model), Monitor(), work=1e8)


def machines(hours, count, copies=1):
    """The least makespan of jobs, each wanted `copies` times, on identical machines."""
    jobs = len(hours)
    done = sparse.hstack([sparse.kron(np.ones((1, count)), sparse.eye(jobs)), np.zeros((jobs, 1))])
    loads = sparse.hstack([sparse.kron(sparse.eye(count), [hours]), -np.ones((count, 1))])
    is_makespan = np.arange(jobs * count + 1) == jobs * count
    return Model(
        cost=is_makespan,
        matrix=sparse.vstack([done, loads]),
        row_lower=[copies] * jobs + [-np.inf] * count,
        row_upper=[copies] * jobs + [0] * count,
        integer=~is_makespan,
    )


def test_every_swap_of_two_identical_machines_is_found():
    found = symmetries(machines([3, 5, 8], count=5))
    swaps = {tuple(np.flatnonzero(p[:15:3] != np.arange(0, 15, 3))) for p in found}
    assert swaps >= set(itertools.combinations(range(5), 2))
    assert (found[:, :15] % 3 == np.arange(15) % 3).all()


def test_a_model_without_symmetry_has_none():
    assert len(symmetries(family_model("assignment", 0, size=6))) == 0


def test_columns_that_only_look_alike_are_not_swapped():
    """In a hexagon beside two triangles every corner has two neighbours, so colours alone cannot tell them apart."""
    following = [1, 2, 3, 4, 5, 0, 7, 8, 6, 10, 11, 9]
    found = symmetries(Model(cost=-np.ones(12), matrix=np.eye(12) + np.eye(12)[following], row_upper=1, integer=True))
    assert len(found) > 0
    assert (found[:, :6] < 6).all()


@pytest.mark.parametrize("copies", [1, 2])
def test_orbital_branching_keeps_the_optimum(copies):
    for seed in range(6):
        model = machines(np.random.default_rng(seed).integers(20, 60, 7 // copies + 1), count=3, copies=copies)
        outcome = search(model, presolve=seed % 2 == 0, cuts="none", mip_gap=0)
        assert objective_at(model, outcome.x) == pytest.approx(solve_with_highs(model)[1]), seed


def test_identical_bins_do_not_multiply_the_nodes():
    assert search(family_model("bin_packing", 0, size=6), node_limit=2000).status == Status.OPTIMAL

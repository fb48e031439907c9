"""Symmetries are found, are real, and cost no optimum when branched on."""

import itertools
import math

import numpy as np
import pytest
from scipy import sparse

from farkas import Model, Status
from farkas.engine.mip.branching.even_presolve import evenly_presolved
from farkas.engine.mip.branching.symmetry import find_symmetries
from farkas.engine.mip.heuristics import schedule
from farkas.engine.presolve import presolve
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from tests.support.highs import solve_with_highs
from tests.support.integer_models import family_model
from tests.support.integer_solving import assert_optimum, objective_at, search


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


def turns_and_flips(size):
    return [(way * np.arange(size) + turn) % size for turn in range(size) for way in (1, -1)]


GROUPS = {
    "turns": lambda: turns_and_flips(7)[::2],
    "turns and flips": lambda: turns_and_flips(6),
    "all of four": lambda: [np.array(order) for order in itertools.permutations(range(4))],
    "pairs of five": lambda: [
        np.array([PAIRS.index(tuple(sorted((order[a], order[b])))) for a, b in PAIRS])
        for order in itertools.permutations(range(5))
    ],
}
PAIRS = list(itertools.combinations(range(5), 2))


def invariant_model(group, seed):
    """Knapsacks on a few layers of columns, each with all of its images. Every other seed has general integers."""
    rng, maps = np.random.default_rng(seed), GROUPS[group]()
    size = len(maps[0])
    layers = 20 // size
    weights = rng.integers(1, 30, (2, layers, size)) * (rng.random((2, layers, size)) < 0.6)
    matrix = np.array([row[:, order].ravel() for row in weights for order in maps])
    return Model(
        cost=-np.repeat(rng.integers(10, 30, layers), size),
        matrix=matrix,
        row_upper=matrix.sum(axis=1) // 2,
        upper=1 + 2 * (seed % 2),
        integer=True,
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


@pytest.mark.parametrize("group", GROUPS)
def test_a_small_group_is_found_whole(group):
    assert len(symmetries(invariant_model(group, 0))) == len(GROUPS[group]()) - 1


@pytest.mark.parametrize("group", GROUPS)
def test_the_tree_alone_finds_one_image_of_the_optimum(group, monkeypatch):
    """A heuristic would find the optimum first, and hide a fixing that cut off every image."""
    monkeypatch.setattr(schedule, "HEURISTICS", ())
    for seed in range(12):
        model = invariant_model(group, seed)
        assert_optimum(model, search(model, presolve=False, cuts="none", mip_gap=0), solve_with_highs(model)[1], seed)


def test_presolve_does_not_single_out_one_of_several_like_columns():
    """Each job's equation would serve to substitute its share on one machine."""
    jobs, count = 4, 5
    model = machines([3, 5, 8, 11], count)
    opening = sparse.hstack([sparse.eye(jobs * count), np.zeros((jobs * count, 1)), -np.eye(count).repeat(jobs, 0)])
    model = Model(
        cost=np.r_[model.cost, np.ones(count)],
        matrix=sparse.vstack([sparse.hstack([model.matrix, np.zeros((jobs + count, count))]), opening]),
        row_lower=np.r_[model.row_lower, np.full(jobs * count, -np.inf)],
        row_upper=np.r_[model.row_upper, np.zeros(jobs * count)],
        lower=np.r_[np.full(jobs * count, -np.inf), np.zeros(1 + count)],
        upper=np.r_[np.full(jobs * count + 1, np.inf), np.ones(count)],
        integer=np.arange(jobs * count + 1 + count) > jobs * count,
    )
    full = presolve(as_problem(model), Monitor(), integer=True)
    even = evenly_presolved(full, Monitor())
    after_full, after_even = (len(find_symmetries(each.problem, Monitor(), 1e8)) for each in (full, even))
    assert after_full < after_even == math.factorial(count) - 1


def test_identical_bins_do_not_multiply_the_nodes():
    assert search(family_model("bin_packing", 0, size=6), node_limit=2000).status == Status.OPTIMAL

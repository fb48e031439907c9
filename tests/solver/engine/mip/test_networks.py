"""Networks are found however their rows are written, and their cut sets close the gap."""

import numpy as np
import pytest
from scipy import sparse

from farkas.engine.mip.cuts import separation
from farkas.engine.mip.cuts.network import find_network
from farkas.engine.mip.heuristics import schedule
from farkas.engine.mip.search import root
from farkas.engine.problem import as_problem
from farkas.engine.support.components import components
from tests.support.highs import solve_with_highs
from tests.support.integer_models import family_model
from tests.support.integer_solving import search


def test_each_vertex_gets_the_least_of_its_component():
    assert components(7, np.array([6, 1, 4, 3]), np.array([4, 5, 2, 3])).tolist() == [0, 1, 2, 3, 2, 1, 2]


def rewritten(model, seed):
    """With its rows shuffled, and each multiplied by a number of either sign."""
    rng = np.random.default_rng(seed)
    order, factor = rng.permutation(len(model.row_lower)), rng.choice([-3.0, -1.0, 0.5, 1.0], len(model.row_lower))
    lower, upper = np.sort([factor * model.row_lower[order], factor * model.row_upper[order]], axis=0)
    matrix = sparse.diags_array(factor) @ model.matrix[order]
    return model.replace(matrix=matrix, row_lower=lower, row_upper=upper, constraint_names=None)


@pytest.mark.parametrize("seed", range(3))
def test_commodities_and_their_shared_links_are_found(seed):
    network = find_network(as_problem(rewritten(family_model("link_capacities", 0, size=6), seed)))
    assert np.unique(network.commodity, return_counts=True)[1].tolist() == [6] * 6
    assert max(network.tail.max(), network.head.max()) < len(network.row), "an arc has lost an end"
    assert np.unique(network.bundle[network.column], return_counts=True)[1].tolist() == [12] * 8


@pytest.mark.parametrize("family", ["knapsacks", "independent_set", "staffing"])
def test_a_model_without_flows_has_no_network(family):
    assert find_network(as_problem(family_model(family, 0, size=8))) is None


def steiner_tree():
    """Only the fixed charges cost anything, so the bound is all in the cut sets."""
    model = family_model("network_design", 0, size=40)
    return model.replace(cost=np.where(model.integer, model.cost, 0.0))


@pytest.mark.parametrize("model", [steiner_tree(), family_model("link_capacities", 0, size=9)])
def test_cut_sets_close_in_a_few_rounds_what_other_cuts_leave(model, monkeypatch):
    """One path's bound is mostly luck, so this takes a dozen. A heuristic's solution would bring a restart."""
    monkeypatch.setattr(root, "MAX_CUT_ROUNDS", 4)
    monkeypatch.setattr(schedule, "HEURISTICS", ())
    optimum = solve_with_highs(model)[1]

    def gaps():
        return optimum - np.array([search(model, node_limit=1, seed=seed).root_bounds[1] for seed in range(12)])

    with_sets = gaps()
    monkeypatch.delitem(separation.SEPARATORS, "cut sets")
    assert with_sets.min() >= -1e-6 and with_sets.mean() < 0.7 * gaps().mean()

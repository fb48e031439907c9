"""What the tree pauses for, made so frequent that small models meet it: cuts, returns, parts and the lattice."""

from collections import Counter

import numpy as np
import pytest
from scipy import sparse

from farkas import Model, solve
from farkas.engine.mip.cuts.separation import Separation
from farkas.engine.mip.heuristics import schedule
from farkas.engine.mip.reformulation.parts import with_parts_settled
from farkas.engine.mip.search import branch_and_cut, branching_phase, node_cuts, root
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from tests.support.highs import solve_with_highs
from tests.support.integer_models import FAMILIES, family_model
from tests.support.integer_solving import assert_optimum, market_split, search


@pytest.fixture
def calls(monkeypatch):
    """With one round at the root and no heuristics, the tree has most of the work."""
    monkeypatch.setattr(schedule, "HEURISTICS", ())
    monkeypatch.setattr(root, "MAX_CUT_ROUNDS", 1)
    monkeypatch.setattr(branching_phase, "PAUSE_WORK", 1e3)
    monkeypatch.setattr(node_cuts, "IDLE_NODES", 3)
    counts = Counter()

    def count(owner, name):
        method = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda self: counts.update([(name, end := method(self))]) or end)

    count(node_cuts.NodeCuts, "cut")
    count(Separation, "shed")
    count(branching_phase.BranchingPhase, "return_to_root")
    return counts


def assert_families_are_solved():
    for family in FAMILIES:
        model = family_model(family, 2, size=7)
        assert_optimum(model, search(model, presolve=False, mip_gap=0), solve_with_highs(model)[1], family)


def test_cuts_at_nodes_keep_the_optimum(calls, monkeypatch):
    monkeypatch.setattr(branching_phase, "RETURN_WORK", np.inf)
    monkeypatch.setattr(node_cuts, "NODE_CUT_SHARES", (0.9, 0.5))
    assert_families_are_solved()
    assert calls["cut", True] >= 5 and calls["cut", False] >= 5


@pytest.mark.parametrize("gain", [0.0, np.inf])
def test_a_return_to_the_root_keeps_the_optimum_with_a_new_tree_or_the_old(calls, monkeypatch, gain):
    monkeypatch.setattr(branching_phase, "RETURN_WORK", 0)
    monkeypatch.setattr(branching_phase, "RETURN_ROOTS", 1.2)
    monkeypatch.setattr(branching_phase, "RETURN_SHARE", 0.3)
    monkeypatch.setattr(branching_phase, "RETURN_GAIN", gain)
    assert_families_are_solved()
    assert calls["return_to_root", None] >= 4


def test_cuts_that_only_slow_the_nodes_are_shed(calls, monkeypatch):
    monkeypatch.setattr(branching_phase, "RETURN_WORK", 0)
    model = family_model("knapsacks", 0, size=16)
    assert_optimum(model, search(model, presolve=False, mip_gap=0), solve_with_highs(model, mip_rel_gap=0)[1])
    assert calls["shed", None] == 1


def test_a_market_split_is_searched_in_its_lattice():
    model, monitor = market_split(3, 24), Monitor()
    weights, half = model.matrix.toarray()[:, :24], model.row_upper
    halves = [(np.arange(4096)[:, None] >> np.arange(12) & 1) @ part.T for part in np.hsplit(weights, 2)]
    slacks = (half - first - halves[1] for first in halves[0])
    least = min(slack[(slack >= 0).all(axis=1)].sum(axis=1).min(initial=np.inf) for slack in slacks)
    assert_optimum(model, search(model, monitor), least)
    assert monitor.nodes < 10_000


def side_by_side(models):
    """One model of them all, with its rows and columns shuffled together."""
    matrix, rng = sparse.block_diag([model.matrix for model in models], format="csr"), np.random.default_rng(0)
    rows, columns = (rng.permutation(size) for size in matrix.shape)

    def joined(field, order):
        return np.concatenate([getattr(model, field) for model in models])[order]

    return Model(
        matrix=matrix[rows][:, columns],
        **{field: joined(field, columns) for field in ("cost", "lower", "upper", "integer")},
        **{field: joined(field, rows) for field in ("row_lower", "row_upper")},
    )


def test_independent_parts_are_searched_one_by_one(calls, monkeypatch):
    """Without cuts or heuristics, one tree over all six would be the product of theirs."""
    monkeypatch.setattr(branching_phase, "RETURN_WORK", 3e7)
    monkeypatch.setattr(branch_and_cut, "PARTS_SHARE", 100)
    models = [family_model("knapsacks", seed, size=6) for seed in range(5)] + [family_model("job_shop", 0, size=5)]
    whole, lines = side_by_side(models), []
    solution = solve(whole, mip_gap=0, node_limit=50_000, proof="none", log=lines.append)
    assert solution.status == "optimal" and "Restart: independent parts" in lines
    assert solution.objective == pytest.approx(sum(solve_with_highs(model, mip_rel_gap=0)[1] for model in models))


def test_a_part_that_is_not_settled_stays_in_the_problem():
    models = [family_model("knapsacks", 0, size=size) for size in (6, 7, 9)]
    problem, sizes = as_problem(side_by_side(models)), [len(model.cost) for model in models]
    settled = with_parts_settled(problem, lambda part, _: np.zeros(part.columns) if part.columns == sizes[0] else None)
    assert np.count_nonzero(settled.lower == settled.upper) == sizes[0]
    assert np.count_nonzero(settled.row_upper == np.inf) == len(models[0].row_upper)

"""What the tree pauses for, made so frequent that small models meet it: cuts, returns to the root, and the lattice."""

from collections import Counter

import numpy as np
import pytest

from farkas.engine.mip.heuristics import schedule
from farkas.engine.mip.search import branching_phase, node_cuts, root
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
    count(node_cuts.NodeCuts, "shed")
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

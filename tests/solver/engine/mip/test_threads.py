"""Several threads give right answers, the same every time, and stop when they are told to."""

import itertools
import threading
import time
from types import SimpleNamespace

import numpy as np
import pytest

import farkas
from farkas import Status
from farkas.engine.mip.heuristics import schedule
from farkas.engine.mip.search import branch_and_cut, branching_phase
from farkas.engine.mip.search.team import board, member, shared_tree
from farkas.model.status import Basis
from farkas.monitor.monitor import Monitor
from tests.support.highs import solve_with_highs
from tests.support.integer_models import FAMILIES, family_model
from tests.support.integer_solving import assert_optimum, market_split, objective_at, search

ENDLESS = market_split(7, 60)


@pytest.fixture(autouse=True)
def no_thread_is_left():
    before = threading.active_count()
    yield
    assert threading.active_count() == before


@pytest.fixture
def given(monkeypatch):
    """Helpers start at once and meet often. Lists the nodes that pass between the threads."""
    monkeypatch.setattr(member, "SOLITARY_WORK", 0)
    monkeypatch.setattr(board, "LAG_WORK", 3e5)
    monkeypatch.setattr(branching_phase, "PAUSE_WORK", 1e4)
    nodes, unpack = [], shared_tree.unpack
    monkeypatch.setattr(shared_tree, "unpack", lambda got, *into: nodes.extend(got.subtrees) or unpack(got, *into))
    return nodes


@pytest.mark.parametrize(("threads", "cuts"), [(2, "auto"), (3, "none")])
def test_a_shared_tree_loses_no_node(given, monkeypatch, threads, cuts):
    """With no heuristics, the optimum is found only in the node that holds it."""
    monkeypatch.setattr(schedule, "HEURISTICS", ())
    for family in FAMILIES:
        model = family_model(family, 3, size=7)
        outcome = search(model, Monitor(threads=threads), cuts=cuts, mip_gap=0)
        assert_optimum(model, outcome, solve_with_highs(model)[1], family)
    assert len(given) > 10


def test_nodes_arrive_with_a_whole_basis_and_the_cuts_that_it_rests_on(given, monkeypatch):
    monkeypatch.setattr(schedule, "HEURISTICS", ())
    unpack, brought, wholes = shared_tree.unpack, [], []

    def watched(parcel, stage, tree):
        before, arrived = stage.lp.rows.count, []
        unpack(parcel, stage, SimpleNamespace(take=lambda subtree: arrived.append(subtree) or tree.take(subtree)))
        brought.append(stage.lp.rows.count - before)
        for sent, got in zip(parcel.subtrees, arrived, strict=True):
            if np.count_nonzero(sent.basis != Basis.BASIC) == stage.lp.columns and not stage.separation.is_shed:
                wholes.append(np.count_nonzero(got.basis == Basis.BASIC) == stage.lp.rows.count)

    monkeypatch.setattr(shared_tree, "unpack", watched)
    for family in "link_capacities", "assignment", "job_shop":
        search(family_model(family, 0, size=14), Monitor(threads=2), mip_gap=0)
    assert sum(brought) > 0 and len(wholes) > 10 and all(wholes)


def test_conflicts_that_are_passed_on_spare_the_optimum(given, monkeypatch):
    """With no heuristics it is found late, so that many are sent while it is still better than the sender's best."""
    monkeypatch.setattr(schedule, "HEURISTICS", ())
    model = market_split(3, 18).replace(cost=np.r_[np.random.default_rng(0).random(18), 9, 9, 9])
    best, exchange, slacks = search(model, mip_gap=0).x, shared_tree.SharedTree.exchange, []

    def watched(self, reports):
        report = exchange(self, reports)
        rows = report.conflicts
        for row in range(rows.count if self.stage.incumbent.value > model.cost @ best + 1e-3 else 0):
            entries = slice(rows.start[row], rows.start[row + 1])
            slacks.append(rows.upper[row] - np.asarray(rows.value)[entries] @ best[np.asarray(rows.index)[entries]])
        return report

    monkeypatch.setattr(shared_tree.SharedTree, "exchange", watched)
    outcome = search(model, Monitor(threads=2), presolve=False, cuts="none", mip_gap=0)
    assert_optimum(model, outcome, solve_with_highs(model, mip_rel_gap=0)[1])
    assert len(slacks) > 10 and min(slacks) >= -1e-6


def test_an_infeasible_model_is_still_proved_so(given, monkeypatch):
    monkeypatch.setattr(schedule, "HEURISTICS", ())
    split = market_split(3, 19)
    model = split.replace(upper=np.where(split.integer, 1, 0.5), row_lower=split.row_lower - 0.25)
    assert_optimum(model, search(model, Monitor(threads=2), presolve=False), solve_with_highs(model)[1])
    assert given


def test_the_path_does_not_depend_on_which_thread_is_slow(given, monkeypatch):
    model, post, paths = family_model("knapsacks", 0, size=12), board.Board.post, set()
    for slow in range(3):
        naps = itertools.count()

        def late(self, sender, message, slow=slow, naps=naps):
            time.sleep(0.02 if sender == slow and next(naps) < 10 else 0)
            post(self, sender, message)

        monkeypatch.setattr(board.Board, "post", late)
        outcome = search(model, monitor := Monitor(threads=3), mip_gap=0)
        paths.add((outcome.x.tobytes(), outcome.bound, monitor.nodes, monitor.iterations))
    assert len(paths) == 1 and given


def test_every_bound_on_the_way_is_true(given):
    model, bounds = family_model("knapsacks", 1, size=15), []
    model = model.replace(cost=model.cost + 0.5**0.5)  # With whole costs the bound would take only a few steps.
    optimum, hear = solve_with_highs(model, mip_rel_gap=0)[1], member.Member.hear
    monitor = Monitor(threads=3)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(member.Member, "hear", lambda self, message: bounds.append(monitor.bound) or hear(self, message))
        assert_optimum(model, search(model, monitor, mip_gap=0), optimum)
    assert len(set(bounds)) > 5 and max(bounds) <= optimum + 1e-6


def test_a_time_limit_leaves_a_solution_and_a_true_bound():
    solution = farkas.solve(ENDLESS, threads=2, time_limit=0.5)
    assert solution.status == Status.TIME_LIMIT
    assert solution.best_bound <= objective_at(ENDLESS, solution.x) == solution.objective


def test_progress_comes_on_the_callers_thread_and_a_cancel_ends_them_all(given):
    cancel, callers = threading.Event(), set()

    def progress(_):
        callers.add(threading.current_thread())
        if given:
            cancel.set()

    assert farkas.solve(ENDLESS, threads=3, progress=progress, cancel=cancel).status == Status.INTERRUPTED
    assert callers == {threading.current_thread()}


def test_limits_on_counts_are_kept_exactly(given):
    assert farkas.solve(ENDLESS, threads=2, node_limit=300).stats.nodes == 300
    seen = []
    assert farkas.solve(ENDLESS, threads=2, solution_limit=4, progress=seen.append).status == Status.SOLUTION_LIMIT
    assert len({each.incumbent for each in seen} - {None}) == 4


def test_a_helpers_failure_is_the_solves(given, monkeypatch):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(branch_and_cut.BranchAndCut, "run_from", fail)
    with pytest.raises(MemoryError):
        farkas.solve(ENDLESS, threads=2)


def test_a_helpers_tree_that_outgrows_its_memory_ends_the_search(given, monkeypatch):
    pause = branching_phase.BranchingPhase.pause

    def pause_or_overflow(self):
        is_full = self.member and self.member.seat == 1 and self.shared()
        return branching_phase.Termination.STOPPED if is_full else pause(self)

    monkeypatch.setattr(branching_phase.BranchingPhase, "pause", pause_or_overflow)
    solution = farkas.solve(ENDLESS, threads=2)
    assert solution.status == Status.NODE_LIMIT and "outgrew the memory" in solution.warnings[0]

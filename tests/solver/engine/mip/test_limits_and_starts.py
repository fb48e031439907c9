"""Termination early with a true bound, telling the caller, and starting from the caller's point."""

import threading

import numpy as np
import pytest

from farkas import Model, Status
from farkas.monitor.monitor import Monitor
from tests.support.highs import solve_with_highs
from tests.support.integer_models import family_model
from tests.support.integer_solving import market_split, objective_at, search

NAN = np.nan


@pytest.fixture(scope="module")
def knapsacks():
    model = family_model("knapsacks", 0, size=10)
    return model, solve_with_highs(model)[1]


@pytest.fixture(scope="module")
def endless():
    return market_split(7, 60)


@pytest.mark.parametrize("limit", [1, 2, 10, 50])
def test_a_node_limit_leaves_a_solution_and_a_true_bound(knapsacks, limit):
    (model, optimum), monitor = knapsacks, Monitor()
    outcome = search(model, monitor, node_limit=limit)
    assert (outcome.status, monitor.nodes) == (Status.NODE_LIMIT, limit)
    assert -np.inf < outcome.bound <= optimum <= objective_at(model, outcome.x) + 1e-6


def test_a_node_limit_of_zero_leaves_plainly_no_solution(knapsacks):
    outcome = search(knapsacks[0], node_limit=0)
    assert (outcome.status, outcome.x, outcome.bound) == (Status.NODE_LIMIT, None, -np.inf)


@pytest.mark.parametrize("limit", [0, 3, 30, 300])
def test_an_iteration_limit_leaves_a_true_bound(knapsacks, limit):
    (model, optimum), monitor = knapsacks, Monitor()
    outcome = search(model, monitor, iteration_limit=limit)
    assert (outcome.status, monitor.iterations) == (Status.ITERATION_LIMIT, limit)
    assert outcome.bound <= optimum


@pytest.mark.parametrize("gap", [0.01, 0.05, 0.5])
def test_a_wide_gap_is_met_with_a_true_bound(knapsacks, gap):
    model, optimum = knapsacks
    outcome = search(model, mip_gap=gap)
    value = objective_at(model, outcome.x)
    assert outcome.status == Status.OPTIMAL
    assert value - gap * abs(value) <= outcome.bound <= optimum + 1e-6


def test_a_tree_that_outgrows_its_memory_ends_with_a_warning(endless, monkeypatch):
    monkeypatch.setattr("farkas.engine.mip.search.branching_phase.LARGEST_TREE", 500)
    outcome = search(endless)
    assert outcome.status == Status.NODE_LIMIT
    assert len(outcome.warnings) == 1 and "memory" in outcome.warnings[0]


def test_time_runs_out(endless):
    outcome = search(endless, Monitor(time_limit=0.3))
    assert outcome.status == Status.TIME_LIMIT
    assert outcome.bound <= 1e-9


def test_a_cancel_keeps_the_best_solution(endless):
    cancel = threading.Event()
    outcome = search(endless, Monitor(on_progress=lambda p: p.nodes > 100 and cancel.set(), cancel=cancel))
    assert outcome.status == Status.INTERRUPTED
    assert outcome.bound <= objective_at(endless, outcome.x)


def test_each_better_solution_is_reported(knapsacks):
    (model, optimum), heard = knapsacks, []
    search(model, Monitor(on_progress=heard.append), mip_gap=0)
    values = [progress.incumbent for progress in heard if progress.incumbent is not None]
    bounds = [progress.bound for progress in heard if progress.bound is not None]
    assert values == sorted(values, reverse=True) and values[0] > values[-1] == pytest.approx(optimum)
    assert bounds == sorted(bounds) and bounds[-1] <= optimum + 1e-6


def test_the_same_model_takes_the_same_path(endless):
    monitors = Monitor(), Monitor()
    first, second = (search(endless, monitor, node_limit=3000) for monitor in monitors)
    assert monitors[0].iterations == monitors[1].iterations
    assert list(first.x) == list(second.x)


def plant():
    """Make at most 10 if open, or buy, to meet a demand of 8."""
    matrix = [[0, 1, 1], [-10, 1, 0]]
    limits = {"row_lower": [8, -np.inf], "row_upper": [np.inf, 0], "upper": [1, np.inf, 20]}
    return Model(cost=[20, 1, 5], matrix=matrix, integer=[1, 0, 1], **limits)


@pytest.mark.parametrize(
    ("start", "taken"), [([0, 0, 9], [0, 0, 9]), ([0, NAN, NAN], [0, 0, 8]), ([1, NAN, 2 + 1e-8], [1, 6, 2])]
)
def test_a_start_is_the_first_solution(start, taken):
    outcome = search(plant(), start=start, node_limit=0)
    assert list(outcome.x) == pytest.approx(taken)
    assert outcome.warnings == ()
    assert list(search(plant(), start=start).x) == pytest.approx([1, 8, 0])


@pytest.mark.parametrize(
    ("start", "cause"),
    [
        ([0, 8, 0], "breaks a constraint"),
        ([0.5, 5, 3], "fractional"),
        ([2, 8, 0], "outside its bounds"),
        ([1, np.inf, 0], "outside its bounds"),
        ([0, NAN, 3], "missing values"),
    ],
)
def test_an_infeasible_start_is_set_aside_with_a_warning(start, cause):
    outcome = search(plant(), start=start)
    assert list(outcome.x) == pytest.approx([1, 8, 0])
    assert len(outcome.warnings) == 1 and "set aside" in outcome.warnings[0] and cause in outcome.warnings[0]


def test_an_optimal_start_is_proved_so(knapsacks):
    model, optimum = knapsacks
    outcome = search(model, start=search(model, mip_gap=0).x, mip_gap=0)
    assert (outcome.status, outcome.bound) == (Status.OPTIMAL, pytest.approx(optimum))

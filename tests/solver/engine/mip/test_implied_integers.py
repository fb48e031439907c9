"""Sums that move in steps, and cannot meet their target. A search that does not see that never ends."""

import itertools

import numpy as np
import pytest

from farkas import Model, Status
from farkas.engine.mip.reformulation.implied_integers import Rescaled, objective_step, with_implied_integers
from farkas.engine.presolve import presolve
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from tests.support.highs import solve_with_highs
from tests.support.integer_models import Builder
from tests.support.integer_solving import objective_at, search

WEIGHTS = np.random.default_rng(0).integers(5, 60, 40)


def assert_proved_soon(model, optimum):
    outcome = search(model, node_limit=2000)
    assert outcome.status == Status.OPTIMAL
    assert objective_at(model, outcome.x) == pytest.approx(optimum)


@pytest.mark.parametrize(
    ("cost", "integer", "step"),
    [([6, -9], True, 3), ([0.25, 0.1], True, 0.05), ([2, 0], [1, 0], 2), ([2, 4], [1, 0], 0), ([1, np.pi], True, 0)],
)
def test_the_objectives_step(cost, integer, step):
    assert objective_step(as_problem(Model(cost=cost, integer=integer))) == step


@pytest.mark.parametrize("as_equation", [True, False])
@pytest.mark.parametrize(("unit", "miss"), [(1, 0.4), (2, 1), (0.05, 0.02), (1, 1 / np.pi)])
def test_a_target_between_two_sums_is_missed_by_the_nearer(unit, miss, as_equation):
    b, target = Builder(), unit * (WEIGHTS.sum() // 2) + miss
    total = unit * WEIGHTS, b.binaries(0 * WEIGHTS)
    if as_equation:
        b.equation(total, ([1, -1], b.variables([1, 1])), value=target)
    else:
        deviation = b.variables([1])
        b.row(total, (-1, deviation), upper=target)
        b.row(total, (1, deviation), lower=target)
    assert_proved_soon(b.model(), miss)


def test_seats_go_to_the_largest_remainders():
    b, quotas = Builder(), 435 * np.random.default_rng(0).dirichlet(np.ones(50))
    seats = b.variables(0 * quotas, integer=True)
    b.equation((1, seats), value=435)
    for state, quota in zip(seats, quotas, strict=True):
        b.equation((1, state), ([1, -1], b.variables([1, 1])), value=quota)
    remainders, spare = np.sort(quotas % 1), round((quotas % 1).sum())
    assert_proved_soon(b.model(), remainders[:-spare].sum() + (1 - remainders[-spare:]).sum())


@pytest.mark.parametrize(("unit", "is_whole"), [(0.25, False), (5, False), (5, True)])
def test_a_makespan_is_a_multiple_of_its_tasks_unit(unit, is_whole):
    b, machines = Builder(), 6
    assert WEIGHTS.sum() % machines
    does, makespan = b.binaries(np.zeros((len(WEIGHTS), machines))), b.variables([1], integer=is_whole)
    for task in does:
        b.equation((1, task), value=1)
    for machine in does.T:
        b.row((unit * WEIGHTS, machine), (-1, makespan), upper=0)
    assert_proved_soon(b.model(), unit * np.ceil(WEIGHTS.sum() / machines))


def test_so_is_the_spread_of_loads_that_have_variables_of_their_own():
    b, machines = Builder(), 6
    does, loads = b.binaries(np.zeros((len(WEIGHTS), machines))), b.variables(np.zeros(machines))
    highest, lowest = b.variables([1, -1])
    for task in does:
        b.equation((1, task), value=1)
    for machine, load in zip(does.T, loads, strict=True):
        b.equation((2.5 * WEIGHTS, machine), (-1, load), value=0)
        b.row((1, load), (-1, highest), upper=0)
        b.row((1, load), (-1, lowest), lower=0)
    assert_proved_soon(b.model(), 2.5)


def test_counting_in_strides_keeps_the_optimum():
    counted = 0
    for seed, is_whole in itertools.product(range(60), (True, False)):
        rng, b = np.random.default_rng(seed), Builder()
        unit = rng.choice([0.1, 2.5, 3, 4])
        items = b.binaries(rng.integers(-9, 10, 8))
        for sign in rng.choice([-1, 1], 3):
            level = b.variables([sign * rng.uniform(0.1, 2) / unit], rng.choice([100, 12 * unit, 17.3]), is_whole)
            for slope in rng.choice([1, 1, 1, 2], 2):
                limit = unit * rng.choice([0, 2, 5, 5.5])
                b.row((unit * rng.integers(-2, 7, 8), items), (-sign * slope, level), upper=limit)
        total = b.variables([0], rng.choice([100, 7.7]), is_whole)
        b.equation((rng.choice([3, 4]) * rng.integers(0, 4, 8), items), (-1, total), value=0)
        b.row((1, total), (rng.integers(-3, 4, 8), items), upper=9)
        b.row((1, total), (-1, b.variables([0.3])), upper=2.2)
        model = b.model()
        counted += isinstance(with_implied_integers(presolve(as_problem(model), Monitor(), integer=True)), Rescaled)
        outcome = search(model, mip_gap=0)
        assert objective_at(model, outcome.x) == pytest.approx(solve_with_highs(model)[1], abs=1e-5), seed
    assert counted > 20

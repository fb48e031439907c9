"""The search without the simplex: alone against enumeration, and inside branch-and-cut where nodes are of no use."""

import itertools

import numpy as np
import pytest

from farkas import Model, Status
from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.core.solution_store import SolutionStore
from farkas.engine.mip.heuristics.clause_search import ClauseSearch
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.engine.mip.settings import Settings
from farkas.engine.problem import as_problem
from farkas.engine.support.ordering import Random
from farkas.model import objective_sign
from farkas.monitor.monitor import Monitor
from farkas.schema.options import Options
from tests.support.highs import solve_with_highs
from tests.support.integer_models import TINY_KINDS, family_model, least_by_enumeration, tiny_model
from tests.support.integer_solving import objective_at, search


def run_alone(model, work):
    """The best objective, or None, and whether the search says that there is none better."""
    problem, monitor = as_problem(model), Monitor()
    solutions, domain = SolutionStore(problem, monitor), Domain(problem)

    def submit(x):
        solutions.consider(x)
        return solutions.value

    incumbent = Incumbent(problem, submit, Settings(Options(mip_gap=0)), step=0.0)
    lp = Relaxation(problem, domain, monitor, 10**9)
    conflicts = ConflictAnalysis(lp, incumbent, Pseudocosts(problem.columns), is_eager=True)
    clauses = ClauseSearch(conflicts, np.zeros(problem.columns), Random(0))
    for _ in range(4):
        clauses.run(np.array(domain.root), work / 4)
    return None if solutions.x is None else objective_sign(model) * solutions.value, clauses


@pytest.mark.parametrize("kind", TINY_KINDS)
def test_it_gives_up_no_better_solution_of_a_tiny_model(kind):
    ended = 0
    for seed in range(120):
        model = tiny_model(kind, seed)
        best, clauses = run_alone(model, work=1e5)
        if clauses.is_exhausted:
            ended += 1
            assert best == pytest.approx(least_by_enumeration(kind, model), abs=1e-5), seed
    assert ended >= (120 if kind == "binary" else 10)


def test_a_hard_relaxation_does_not_take_it_far_past_its_work():
    model = family_model("link_capacities", 0, size=40)
    assert run_alone(model.replace(lower=np.where(model.integer, 19, 0)), work=4e5)[1].work() < 4e6


def three_sat(variables, seed, ratio):
    """Random clauses of three literals, with a cost of 1 on some of the variables."""
    rng, rows = np.random.default_rng(seed), int(ratio * variables)
    matrix = np.zeros((rows, variables))
    for row in matrix:
        row[rng.choice(variables, 3, replace=False)] = rng.choice([-1, 1], 3)
    lower = 1 - (matrix < 0).sum(axis=1)
    return Model(cost=rng.random(variables) < 0.5, matrix=matrix, row_lower=lower, upper=1, integer=True)


def test_it_settles_random_clauses_as_highs_does():
    answers = []
    for seed in range(8):
        model = three_sat(40, seed, ratio=4.3)
        best, clauses = run_alone(model, work=1e8)
        assert clauses.is_exhausted and best == pytest.approx(solve_with_highs(model)[1]), seed
        answers.append(best)
    assert None in answers and any(answers)


def test_it_goes_on_after_forgetting_clauses():
    pigeons, holes = 9, 8
    one_each = np.kron(np.eye(pigeons), np.ones(holes))
    pairs = [
        np.kron(np.eye(pigeons)[list(two)].sum(axis=0), np.eye(holes)) for two in itertools.combinations(range(9), 2)
    ]
    matrix = np.vstack([one_each, *pairs])
    is_pigeon = np.arange(len(matrix)) < pigeons
    limits = {"row_lower": np.where(is_pigeon, 1, -np.inf), "row_upper": np.where(is_pigeon, np.inf, 1)}
    best, clauses = run_alone(Model(cost=np.zeros(72), matrix=matrix, upper=1, integer=True, **limits), work=3e8)
    assert best is None and clauses.lessons > 4000


def test_a_puzzle_of_parities_takes_few_nodes():
    """Each press of a light switches it and its neighbours. On this board just one set of presses gives a pattern."""
    side, rng = 10, np.random.default_rng(1)
    line = np.eye(side, k=1) + np.eye(side, k=-1)
    presses = np.eye(side**2) + np.kron(line, np.eye(side)) + np.kron(np.eye(side), line)
    pressed = rng.random(side**2) < 0.4
    lit, is_press = presses @ pressed % 2, np.arange(2 * side**2) < side**2
    matrix, upper = np.hstack([presses, -2 * np.eye(side**2)]), np.where(is_press, 1, np.inf)
    model = Model(cost=is_press, matrix=matrix, row_lower=lit, row_upper=lit, upper=upper, integer=True)
    outcome = search(model, node_limit=5000)
    assert outcome.status == Status.OPTIMAL and objective_at(model, outcome.x) == pressed.sum()

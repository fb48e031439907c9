"""Integer models that solvers are known to get wrong, or never to finish. Each must come out with presolve off too."""

import itertools

import numpy as np
import pytest

from farkas import Model, Status
from farkas.engine.mip.search.branch_and_cut import BranchAndCut
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from tests.support.integer_models import Builder
from tests.support.integer_solving import CUT_SETTINGS, objective_at, search
from tests.support.models import case

INF = np.inf


@pytest.fixture(params=[(presolve, cuts) for presolve in (True, False) for cuts in CUT_SETTINGS], ids=str)
def solve(request):
    presolve, cuts = request.param
    return lambda model: search(model, presolve=presolve, cuts=cuts, node_limit=20000)


def free_integers(matrix, row_lower, row_upper, integer=True):
    cost = np.zeros(len(matrix[0]))
    return Model(cost=cost, matrix=matrix, row_lower=row_lower, row_upper=row_upper, lower=-INF, integer=integer)


@pytest.mark.parametrize(("name", "objective"), [("big-m-fixed-charge", 470), ("fractional-bounds-on-integers", -2)])
def test_cases_with_an_optimum(solve, name, objective):
    model = case(name)
    outcome = solve(model)
    assert outcome.status == Status.OPTIMAL
    assert objective_at(model, outcome.x) == pytest.approx(objective)


@pytest.mark.parametrize("big", [1e6, 1e9, 1e12, 1e15])
def test_no_site_ships_without_paying_however_big_the_m(solve, big):
    fixed, unit = np.array([500, 320, 410, 90, 700]), np.array([2, 5, 3, 14, 1])
    links = np.hstack([-big * np.eye(5), np.eye(5)])
    model = Model(
        cost=[*fixed, *unit],
        matrix=np.vstack([[0] * 5 + [1] * 5, links]),
        row_lower=[30] + [-INF] * 5,
        row_upper=[INF] + [0] * 5,
        upper=[1] * 5 + [INF] * 5,
        integer=[1] * 5 + [0] * 5,
    )
    outcome = solve(model)
    assert outcome.status == Status.OPTIMAL
    assert objective_at(model, outcome.x) == pytest.approx((fixed + 30 * unit).min())


def test_either_or_with_a_big_m_keeps_the_tasks_apart(solve):
    """Tasks of 3 and 5 hours start at a and b, in the order that y picks."""
    matrix = [[-1, 1, -1e9], [1, -1, 1e9]]
    model = Model(cost=[1, 1, 0], matrix=matrix, row_lower=[3 - 1e9, 5], upper=[INF, INF, 1], integer=[0, 0, 1])
    outcome = solve(model)
    assert outcome.status == Status.OPTIMAL
    assert list(outcome.x) == pytest.approx([0, 3, 1])


INFEASIBLE = {
    "gcd": case("free-integers-gcd-infeasible"),
    "unbounded relaxation": case("unbounded-relaxation-integer-infeasible"),
    "parity": free_integers([[1, -2, 0], [1, 0, -2]], [0, 1], [0, 1]),
    "modulo 3": free_integers([[1, 1, 1, 0], [1, -2, 4, 3]], [1, 2], [1, 2]),
    "decimals": free_integers([[0.2, 0.6]], [0.3], [0.3]),
    "thin strip": free_integers([[3, -3]], [1], [2]),
    "strip of two rows": free_integers([[3, -3], [-6, 6]], [1, -4], [INF, INF]),
    "parity through a continuous column": free_integers([[2, 0, -1], [0, 2, -1]], [0, 1], [0, 1], integer=[1, 1, 0]),
    "no whole value": Model(cost=[1], lower=0.2, upper=0.8, integer=True),
    "crossed bounds": Model(cost=[1, 1], lower=[0, 3], upper=[1, 2], integer=[1, 0]),
    "empty row": Model(cost=[1], matrix=[[0]], row_lower=1, integer=True),
}


@pytest.mark.parametrize("name", INFEASIBLE)
def test_infeasible(solve, name):
    outcome = solve(INFEASIBLE[name])
    assert (outcome.status, outcome.x) == (Status.INFEASIBLE, None)


@pytest.mark.parametrize(
    "model",
    [
        free_integers([[6, 15, -21]], [9], [9]),
        free_integers([[1, -2, 0], [1, 0, -3]], [1, 2], [1, 2]),
        free_integers([[31, -47]], [1], [1]),
        free_integers([[2, 2, 1]], [1.5], [1.5], integer=[1, 1, 0]),
    ],
)
def test_free_integers_with_a_solution(solve, model):
    outcome = solve(model)
    assert outcome.status == Status.OPTIMAL
    assert objective_at(model, outcome.x) == 0


@pytest.mark.parametrize("model", [case("unbounded-integer-model"), Model(cost=[-1, 1], integer=[0, 1])])
def test_unbounded_has_a_whole_point_and_a_ray(solve, model):
    outcome = solve(model)
    assert (outcome.status, outcome.bound) == (Status.UNBOUNDED, -INF)
    objective_at(model, outcome.x)
    assert as_problem(model).cost @ outcome.ray < 0
    assert model.matrix @ outcome.ray == pytest.approx(0)


def test_the_search_for_any_point_of_an_unbounded_model_reports_no_bound():
    heard = []
    search(case("unbounded-integer-model"), Monitor(on_progress=heard.append))
    assert all(progress.bound is None for progress in heard)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_the_size_of_the_costs_does_not_matter(solve, scale):
    cost = -scale * np.array([10.1, 13.3, 7.7, 8.9, 5.3])
    model = Model(cost=cost, matrix=[[5, 7, 4, 5, 3]], row_upper=13, upper=1, integer=True)
    assert list(solve(model).x) == [1, 0, 0, 1, 1]


def test_a_huge_m_shrinks_once_a_solution_bounds_the_start_times(monkeypatch):
    b, lengths, dues = Builder(), [7, 3, 9, 4, 6], [8, 9, 12, 13, 15]
    start, late = b.variables(np.zeros(5)), b.variables([3, 1, 4, 1, 5])
    for task in range(5):
        b.row((1, late[task]), (-1, start[task]), lower=lengths[task] - dues[task])
    for i, j in itertools.combinations(range(5), 2):
        first = b.binaries([0])
        b.row((1, start[j]), (-1, start[i]), (-1e6, first), lower=lengths[i] - 1e6)
        b.row((1, start[i]), (-1, start[j]), (1e6, first), lower=lengths[j])
    model, largest, new_stage = b.model(), [], BranchAndCut.new_stage

    def noting(self, problem):
        if self.settings.is_main:
            largest.append(abs(problem.value).max())
        return new_stage(self, problem)

    def penalty(order):
        ends = np.cumsum(np.take(lengths, order))
        return model.cost[late[list(order)]] @ np.maximum(ends - np.take(dues, order), 0)

    monkeypatch.setattr(BranchAndCut, "new_stage", noting)
    assert objective_at(model, search(model).x) == pytest.approx(min(map(penalty, itertools.permutations(range(5)))))
    assert largest[0] == 1e6 and largest[1] < 1000

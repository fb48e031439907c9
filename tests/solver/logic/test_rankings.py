"""Several objectives, their frontier and the next-best solutions, against a list of every integer point."""

import os
from itertools import pairwise, product

import numpy as np
import pytest

import farkas
from farkas.formats.reports import render
from tests.support.logic_models import answer, covering_with_sets, most_rows_that_can_hold

SEEDS = int(os.environ.get("FARKAS_TEST_SEEDS", "40"))
NAMES = ["x1", "x2", "x3", "x4"]


def with_points(seed):
    """A small integer model, of which every other one has a set and a semi-integer variable, and all its points."""
    rng = np.random.default_rng(seed)
    matrix, limits = rng.integers(-2, 5, (2, 4)), rng.integers(3, 12, 2)
    grid = np.array(list(product([0, 2, 3] if seed % 2 else [2, 3], range(-1, 3), range(2), range(4))))
    points = grid[(grid @ matrix.T <= limits).all(axis=1) & ((grid[:, 1] * grid[:, 3] == 0) | (seed % 2 == 0))]
    logic = [{"type": "semicontinuous", "variables": ["x1"]}, {"type": "sos1", "variables": ["x2", "x4"]}]
    model = farkas.Model(
        sense="maximize" if seed % 3 else "minimize",
        cost=np.zeros(4),
        matrix=matrix,
        row_upper=limits,
        lower=[2, -1, 0, 0],
        upper=[3, 2, 1, 3],
        integer=True,
        logic=logic * (seed % 2),
    )
    return model, points, -1 if seed % 3 else 1, rng


def objective(k, cost, **fields):
    return {"name": f"goal{k}", "terms": dict(zip(NAMES, cost.tolist(), strict=False)), **fields}


def test_priorities_weights_and_losses():
    for seed in range(SEEDS):
        model, points, sign, rng = with_points(seed)
        costs, priorities, weights = rng.integers(-4, 5, (3, 4)), rng.integers(3, size=3), rng.choice([1, 2, -1], 3)
        absolute, relative = rng.choice([0, 0, 2], 3), rng.choice([0, 0, 0.26], 3)
        fields = zip(priorities, weights, absolute, relative, strict=True)
        keys = ("priority", "weight", "absolute_loss", "relative_loss")
        goals = [
            objective(k, costs[k], constant=k, **dict(zip(keys, each, strict=True))) for k, each in enumerate(fields)
        ]
        solution = answer(model.replace(objectives=goals))
        assert solution.status == ("optimal" if len(points) else "infeasible")
        for priority in sorted(set(priorities), reverse=True) if len(points) else ():
            level = priorities == priority
            blend = sign * ((np.r_[points, [solution.x]] @ costs.T + range(3)) @ (weights * level))
            best = blend[:-1].min()
            loss = max(absolute[level].max(), relative[level].max() * abs(best)) * (priority > min(priorities))
            assert blend[-1] <= best + loss + 1e-9, seed
            assert priority < max(priorities) or solution.objective == sign * blend[-1]
            points = points[blend[:-1] <= best + loss + 1e-9]
        if solution.x is not None:
            assert [each.value for each in solution.objectives] == (costs @ solution.x + range(3)).tolist()


def test_a_later_objective_that_has_no_end_is_named():
    goals = [objective(0, np.array([1, 0]), priority=2), objective(1, np.array([0, -1]))]
    model = farkas.Model(cost=[0, 0], objectives=goals)
    solution = farkas.solve(model)
    assert (solution.status, solution.ray.tolist()) == ("unbounded", [0, 1]) and '"goal1"' in solution.warnings[0]
    with pytest.raises(farkas.ModelError, match="no one cost"):
        farkas.solve(model, changes={"variables": {"x1": {"cost": 1}}})
    with pytest.raises(farkas.ModelError, match="must be zero"):
        model.replace(cost=[1, 0])


def test_the_frontier_of_an_integer_model_is_its_undominated_points():
    for seed in range(SEEDS // 2):
        model, points, sign, rng = with_points(seed)
        costs, weights = rng.integers(-4, 5, (2, 4)), rng.choice([1, 3, -2], 2)
        goals = [objective(k, costs[k], constant=5, weight=weights[k]) for k in range(2)]
        if len(points):
            pairs = np.unique(points @ costs.T + 5, axis=0)
            losses = sign * weights * pairs
            wanted = [pair for pair, loss in zip(pairs, losses, strict=True) if (losses <= loss).all(axis=1).sum() == 1]
            frontier = farkas.solve(model.replace(objectives=goals), frontier=True).frontier
            assert frontier.complete and all(piece.start == piece.end for piece in frontier.pieces), seed
            assert np.array(sorted(piece.start for piece in frontier.pieces)) == pytest.approx(np.array(wanted)), seed


def test_the_frontier_of_a_linear_program_is_a_broken_line():
    goals = [objective(0, np.array([1, 0]), priority=1), objective(1, np.array([0, 1]))]
    model = farkas.Model(cost=[0, 0], matrix=[[1, 2], [3, 1]], row_lower=[8, 9], objectives=goals)
    solution = farkas.solve(model, frontier=True)
    lines = [[piece.start, piece.end] for piece in solution.frontier.pieces]
    assert np.array(lines) == pytest.approx(np.array(list(pairwise([[8, 0], [2, 3], [0, 9]]))))
    assert "In a line to goal0" in render(solution.to_result(), model)
    alone = farkas.solve(model.replace(objectives=goals[:1]), frontier=True)
    assert "exactly two objectives" in alone.warnings[-1]


def test_the_best_solutions_come_in_order_and_say_if_they_are_all():
    for seed in range(SEEDS // 2):
        model, points, sign, rng = with_points(seed)
        model = model.replace(cost=rng.integers(-6, 7, 4), objective_constant=9)
        values = sign * np.sort(sign * (points @ model.cost + 9))
        gap = None if seed % 4 < 2 or not len(values) else 0.3
        if gap:
            values = values[abs(values - values[0]) <= gap * abs(values[0]) + 1e-9]
        solution = farkas.solve(model, solutions=6, solution_gap=gap)
        assert [each.objective for each in solution.solutions] == values[:6].tolist(), seed
        found = {tuple(each.values.values()) for each in solution.solutions}
        assert len(found) == len(solution.solutions) and found <= set(map(tuple, points.tolist()))
        assert solution.solutions_complete == (len(values) <= 6), seed


def test_the_best_solutions_of_integers_without_bounds():
    model = farkas.Model(cost=[2, 3, 1], matrix=[[1, 0, 1], [-1, 1, 0]], row_lower=[2.5, -1], integer=[1, 1, 0])
    solution = farkas.solve(model, solutions=4)
    assert [each.objective for each in solution.solutions] == [2.5, 3.5, 5.5, 6.5]
    assert solution.solutions_complete is False and "x2 = 1" in render(solution.to_result(), model)
    assert "needs integer variables" in farkas.solve(model.replace(integer=False), solutions=4).warnings[0]


@pytest.mark.parametrize("family", [covering_with_sets, most_rows_that_can_hold])
@pytest.mark.parametrize("has_logic", [True, False])
def test_progress_carries_the_values_of_each_incumbent(family, has_logic):
    model, seen = family(1) if has_logic else family(1).replace(logic=(), row_upper=np.inf), []
    farkas.solve(model, incumbent_values=True, progress=seen.append)
    found = [each for each in seen if each.incumbent is not None]
    costs = dict(zip(model.variable_names, model.cost, strict=True))
    assert found
    for each in found:
        assert sum(costs[name] * value for name, value in each.values.items()) == pytest.approx(each.incumbent)

"""A session against a fresh solve of the same model, which is rebuilt here from plain lists."""

from collections import Counter

import numpy as np
import pytest

import farkas
from farkas import Model, ModelError, Session

BREWERY = Model(
    sense="maximize",
    cost=[13, 23],
    matrix=[[5, 15], [4, 4]],
    row_upper=[480, 160],
    variable_names=["ale", "beer"],
    constraint_names=["corn", "hops"],
)


def change_at_random(rng, session, matrix, columns, rows):
    """`columns` has a cost and two bounds for each variable, and `rows` two limits for each constraint."""

    def numbers(size):
        return rng.integers(-2, 6, size) * (rng.random(size) < 0.6) * 10.0 ** rng.integers(-1, 2)

    bounds = [rng.choice([0, 0, -3, -np.inf]), rng.choice([4, 9, 9, np.inf])]
    limits = [rng.choice([-np.inf, -5, 1]), rng.choice([1, 20, 50, np.inf])]
    kind, j, i = rng.integers(9), rng.integers(max(len(columns), 1)), rng.integers(max(len(rows), 1))
    if kind < 2 or not columns:
        columns.append([rng.normal(), *bounds])
        session.add_variable(terms := numbers(len(rows)), cost=columns[-1][0], lower=bounds[0], upper=bounds[1])
        return np.column_stack([matrix, terms])
    if kind == 2 or not rows:
        rows.append(limits)
        session.add_constraint(dict(enumerate(terms := numbers(len(columns)))), lower=limits[0], upper=limits[1])
        return np.vstack([matrix, terms])
    if kind == 3:
        session.remove_variables([j])
        del columns[j]
        return np.delete(matrix, j, 1)
    if kind == 4:
        session.remove_constraints(i)
        del rows[i]
        return np.delete(matrix, i, 0)
    if kind == 5:
        columns[j][0] = rng.normal()
        session.set_cost(j, columns[j][0])
    elif kind == 6:
        columns[j][1:] = bounds
        session.set_bounds(j, *bounds)
    elif kind == 7:
        rows[i] = limits
        session.set_limits(i, *limits)
    else:
        matrix[i, j] = rng.integers(-1, 2)
        session.set_coefficient(i, j, matrix[i, j])
    return matrix


def test_every_change_gives_the_answer_of_a_fresh_solve():
    seen = Counter()
    for seed in range(16):
        rng, sense = np.random.default_rng(seed), ("minimize", "maximize")[seed % 2]
        session, matrix, columns, rows = Session(Model(cost=[], sense=sense)), np.zeros((0, 0)), [], []
        for _ in range(40):
            for _ in range(rng.integers(1, 4)):
                matrix = change_at_random(rng, session, matrix, columns, rows)
            (cost, lower, upper), (least, most) = np.reshape(columns, (-1, 3)).T, np.reshape(rows, (-1, 2)).T
            model = Model(
                sense=sense, cost=cost, matrix=matrix, lower=lower, upper=upper, row_lower=least, row_upper=most
            )
            ours, fresh = session.solve(), farkas.solve(model, sensitivity="none")
            assert np.array_equal(ours.model.matrix.toarray(), matrix) and ours.model.matrix.data.all()
            assert (ours.status, ours.objective) == (fresh.status, pytest.approx(fresh.objective, abs=1e-6)), seed
            assert ours.verification.passed
            seen[ours.status, session._warm is not None] += 1
    assert seen["optimal", True] > 150 and min(seen["infeasible", False], seen["unbounded", False]) > 20


def test_a_long_run_of_new_columns_keeps_the_factors():
    rng, rebuilds = np.random.default_rng(0), 0
    session = Session(Model(cost=np.full(12, 50), matrix=np.eye(12), row_lower=rng.uniform(10, 99, 12)))
    for step in range(150):
        factors = session._warm and session._warm.simplex.state.factors
        for _ in range(1 + step % 2):
            terms = rng.integers(0, 9, 12) * (rng.random(12) < 0.4) * 10.0 ** rng.integers(-2, 3)
            bounds = {"lower": rng.choice([0, 0, 0.01, -0.01]), "upper": rng.choice([np.inf, 1])}
            session.add_variable(terms, cost=terms.sum() * rng.uniform(1, 2) * 30 / (1 + step), **bounds)
        if step % 7 == 0:
            session.set_cost(step, 1)
            session.set_limits(step % 12, rng.uniform(10, 99), None)
        ours = session.solve()
        assert ours.objective == pytest.approx(farkas.solve(session.model, sensitivity="none").objective), step
        rebuilds += session._warm is None or session._warm.simplex.state.factors is not factors
    assert rebuilds < 20


def test_a_solve_starts_where_the_last_ended_and_leaves_it_as_it_was():
    session = Session(BREWERY)
    first = session.solve()
    assert session.add_variable({"corn": 10, "hops": 4}, cost=15) == "x3"
    assert session.solve().stats.iterations == 0
    session.set_cost("x3", 19)
    assert session.solve().stats.iterations == 1
    assert session.solve(sensitivity="ranges").cost_ranges.shape == (3, 2)
    assert first.model is BREWERY and list(BREWERY.cost) == [13, 23] and first.objective == pytest.approx(800)


def test_limits_hold_for_each_solve():
    session = Session(BREWERY, iteration_limit=0)
    assert [session.solve().status for _ in range(2)] == ["iteration_limit"] * 2


def test_integer_and_quadratic_models():
    session = Session(BREWERY)
    session.solve()
    session.add_variable([1, 3], cost=9.5, upper=2.5, integer=True, name="mead")
    assert session.solve().values["mead"] == 2
    session = Session(Model(cost=[-2, -2], quadratic=2 * np.eye(2)))
    session.solve()
    session.add_variable(cost=-1, upper=1)
    session.remove_variables("x1")
    assert session.solve().objective == pytest.approx(-2)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda session: session.add_variable({"corm": 1}), 'did you mean "corn"'),
        (lambda session: session.add_variable([1, 2, 3]), "a list of 2"),
        (lambda session: session.add_variable([1, np.nan]), "a coefficient is nan"),
        (lambda session: session.add_variable([1, 1], name="ale"), "declared twice"),
        (lambda session: session.add_constraint({2: 1}), "a position below 2"),
        (lambda session: session.add_constraint({0: 1}, lower=np.inf), "no value can meet"),
        (lambda session: session.set_cost(-1, 1), "a position below 2"),
        (lambda session: session.set_bounds(0, np.nan, 1), "nan"),
        (lambda session: session.remove_constraints(["corn", "malt"]), 'no constraint "malt"'),
    ],
)
def test_a_refused_change_changes_nothing(change, words):
    session = Session(BREWERY)
    with pytest.raises(ModelError, match=words):
        change(session)
    assert session.model is BREWERY


def test_logical_constraints_hold_through_changes():
    session = Session(BREWERY.replace(logic=[{"type": "sos1", "variables": ["ale", "beer"], "name": "one"}]))
    assert session.solve().objective == pytest.approx(736)
    with pytest.raises(ModelError, match='"ale" is not declared'):
        session.remove_variables("ale")
    with pytest.raises(ModelError, match="declared twice"):
        session.add_constraint([1, 1], upper=1, name="one")
    session.add_constraint({"beer": 1}, upper=10)
    assert session.solve().objective == pytest.approx(520)

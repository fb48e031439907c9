"""Curves with the integers free, against enumeration and HiGHS on both sides of every breakpoint."""

import json
import threading
from functools import partial

import numpy as np
import pytest

import farkas
from farkas import Model
from farkas.analysis.curves import integer, plans
from tests.support.integer_curves import WORKSHOP, by_highs, integer_curve_complaints
from tests.support.integer_models import TINY_KINDS, family_model, least_by_enumeration, tiny_model
from tests.support.models import textbook

ENDLESS = (-np.inf, np.inf)


def solved(model, window=ENDLESS, options=None, **subject):
    ends = {name: at for name, at in zip(("from", "to"), window, strict=True) if np.isfinite(at)}
    return farkas.solve(model, curves=[subject | ends | {"integers": "free"}], **options or {})


def pieces(solution):
    return [(piece.from_, piece.to, piece.start, piece.end) for piece in solution.curves[0].pieces]


def kinds(solution):
    return solution.curves[0].below.kind, solution.curves[0].above.kind


def assert_some_curves_are_right(model, seed, windows, oracle=by_highs):
    rng = np.random.default_rng(seed)
    limited = np.isfinite(model.row_lower) | np.isfinite(model.row_upper)
    subjects = [{"variable": str(rng.choice(model.variable_names))}]
    subjects += [{"constraint": str(name)} for name in rng.permutation(np.array(model.constraint_names)[limited])[:1]]
    for subject in subjects:
        window = windows[rng.integers(len(windows))]
        solution = solved(model, window, **subject)
        assert solution.warnings == [] and solution.curves[0].unsettled == []
        assert integer_curve_complaints(solution, solution.curves[0], window, oracle) == []


def mixed_model(seed):
    """Feasible and bounded, with every kind of row, and with integer and continuous terms in most rows."""
    rng = np.random.default_rng(seed)
    columns, rows = rng.integers(3, 6), rng.integers(2, 4)
    matrix = rng.integers(-3, 10, (rows, columns)) * (rng.random((rows, columns)) < 0.8)
    centre, kind = matrix @ rng.integers(0, 4, columns), rng.choice(["<=", ">=", "=", "range"], rows)
    below, above = rng.integers(0, 5, (2, rows)) * (kind != "=")
    return Model(
        cost=rng.integers(-4, 10, columns),
        matrix=matrix,
        row_lower=np.where(kind == "<=", -np.inf, centre - below),
        row_upper=np.where(kind == ">=", np.inf, centre + above),
        upper=rng.integers(3, 6, columns),
        integer=np.arange(columns) < rng.integers(1, columns),
        sense=["minimize", "maximize"][seed % 2],
        objective_constant=3,
    )


def test_the_workshops_wood():
    solution = solved(WORKSHOP, (44, 54), constraint="wood")
    assert pieces(solution) == [
        (44, 45, 39, 39),
        (45, 46, 40, 40),
        (46, 50, 42, 42),
        (50, 54, 45, 45),
        (54, 54, 48, 48),
    ]
    assert [piece.changed for piece in solution.curves[0].pieces[1:4]] == [
        {},
        {"tables": 4, "chairs": 2},
        {"chairs": 1},
    ]
    written = json.loads(solution.to_json())["curves"][0]
    assert written["pieces"][0] == {"from": 44, "to": 45, "start": 39, "end": 39, "changed": {"tables": 3, "chairs": 3}}
    assert written["points"][1:3] == [{"at": 45, "objective": 39}, {"at": 45, "objective": 40}]


def test_a_jump_at_the_windows_very_end_is_a_piece():
    assert pieces(solved(WORKSHOP, (45, 46), constraint="wood")) == [(45, 46, 40, 40), (46, 46, 42, 42)]


@pytest.mark.parametrize("short", [1e-4, 1e-7, 1e-10])
def test_a_window_that_ends_just_short_of_a_jump_misses_nothing_before_it(short):
    found = pieces(solved(WORKSHOP.replace(row_upper=[6, 41]), (41, 46 - short), constraint="wood"))
    assert [piece[::2] for piece in found[:3]] == [(41, 37), (42, 39), (45, 40)]


def test_the_workshops_price_of_tables():
    solution = solved(WORKSHOP, variable="tables")
    assert pieces(solution) == [(4, 5, 30, 30), (5, 7.5, 30, 37.5), (7.5, 8.5, 37.5, 42.5)]
    assert (solution.curves[0].below.slope, solution.curves[0].above.slope) == (0, 5)


def test_the_integers_stay_fixed_unless_the_request_frees_them():
    curve = farkas.solve(WORKSHOP, curves=[{"constraint": "wood"}]).curves[0]
    assert (curve.integers, curve.below.kind, curve.points[0].at) == ("fixed", "infeasible", 45)


def test_a_linear_programs_curve_has_pieces_too():
    assert pieces(solved(textbook("brewery"), (340, 700), constraint="corn")) == [
        (340, 600, 660, 920),
        (600, 700, 920, 920),
    ]


def test_an_equation_of_integers_is_feasible_at_points_alone():
    coins = Model(cost=[1, 1], matrix=[[0.3, 0.5]], row_lower=[0.8], row_upper=[0.8], integer=True)
    expected = [(at, at, count, count) for at, count in ((0.5, 1), (0.6, 2), (0.8, 2), (0.9, 3), (1, 2))]
    assert pieces(solved(coins, (0.4, 1), constraint="c1")) == expected


def test_a_fixed_charge_jumps_at_zero():
    plant = Model(
        cost=[100, 2],
        matrix=[[0, 1], [-50, 1]],
        row_lower=[10, -np.inf],
        row_upper=[np.inf, 0],
        upper=[1, np.inf],
        integer=[1, 0],
    )
    solution = solved(plant, constraint="c1")
    assert np.allclose(pieces(solution), [(-1, 0, 0, 0), (0, 50, 100, 200)])
    assert kinds(solution) == ("linear", "infeasible")


@pytest.mark.parametrize(("sense", "sign"), [("minimize", 1), ("maximize", -1)])
def test_a_cost_curve_ends_where_the_model_becomes_unbounded(sense, sign):
    model = Model(cost=[sign, 2 * sign], matrix=[[2, -3]], row_upper=[3], integer=True, sense=sense)
    solution = solved(model, variable="x1")
    assert kinds(solution)[::sign] == ("unbounded", "linear")
    assert solution.curves[0].points[::sign][0].at == pytest.approx(-4 / 3 * sign)
    assert integer_curve_complaints(solution, solution.curves[0], ENDLESS) == []
    assert kinds(solved(model, sorted((-9 * sign, -5 * sign)), variable="x1")) == ("unbounded", "unbounded")


def test_a_long_run_of_equally_good_plans_takes_few_searches(monkeypatch):
    searches, search = [], plans.solve_integer

    def always_at_the_limit(model, *arguments):
        searches.append(model)
        return search(model.replace(row_lower=model.row_upper), *arguments)

    monkeypatch.setattr(plans, "solve_integer", always_at_the_limit)
    model = Model(cost=[1, 0], matrix=[[1000, 1]], row_upper=[1900], lower=[0, 0], upper=[1, 999], integer=True)
    model = model.replace(sense="maximize")
    solution = farkas.solve(
        model, start=[1, 900], curves=[{"constraint": "c1", "from": 500, "to": 1900, "integers": "free"}]
    )
    assert pieces(solution) == [(500, 1000, 0, 0), (1000, 1900, 1, 1)]
    assert len(searches) < 60


def test_a_staircase_without_end_is_cut_off(monkeypatch):
    monkeypatch.setattr(integer, "MAX_ENDLESS_PIECES", 10)
    solution = solved(Model(cost=[3], matrix=[[2]], row_upper=[5], integer=True, sense="maximize"), constraint="c1")
    assert pieces(solution)[:10] == [(2 * k, 2 * k + 2, 3 * k, 3 * k) for k in range(10)]
    assert kinds(solution) == ("infeasible", "not_traced")
    assert [(part.from_, part.to) for part in solution.curves[0].unsettled] == [(pieces(solution)[-1][1], None)]
    assert '"from" and "to"' in solution.warnings[0]


@pytest.mark.parametrize("searches", [0, 3, 25])
def test_a_stopped_curve_gives_what_is_settled_around_the_limit_and_marks_the_rest(monkeypatch, searches):
    cancel, left, search = threading.Event(), iter(range(searches)), plans.solve_integer

    def counted(*arguments):
        if next(left, None) is None:
            cancel.set()
            raise plans.UnfinishedError
        return search(*arguments)

    monkeypatch.setattr(plans, "solve_integer", counted)
    model = Model(cost=[3], matrix=[[2]], row_upper=[501], integer=True, sense="maximize")
    solution = solved(model, (0, 1000), {"cancel": cancel}, constraint="c1")
    curve = solution.curves[0]
    assert "Parts of the curves of" in solution.warnings[0] and kinds(solution) == ("not_traced", "not_traced")
    assert (curve.unsettled[0].from_, curve.unsettled[-1].to) == (0, 1000)
    if searches == 25:
        assert curve.unsettled[0].to == curve.pieces[0].from_ < 500 < curve.pieces[-1].to == curve.unsettled[1].from_
    assert integer_curve_complaints(solution, curve, (0, 1000)) == []


@pytest.mark.parametrize("kind", TINY_KINDS)
def test_tiny_models_against_enumeration(kind):
    feasible = [seed for seed in range(5) if least_by_enumeration(kind, tiny_model(kind, seed)) is not None]
    assert feasible
    for seed in feasible:
        windows = [ENDLESS, (-7.3, 12), (3, np.inf), (2, 2)]
        assert_some_curves_are_right(tiny_model(kind, seed), seed, windows, partial(least_by_enumeration, kind))


@pytest.mark.parametrize("seed", range(12))
def test_mixed_models_against_highs(seed):
    assert_some_curves_are_right(mixed_model(seed), seed, [ENDLESS, (-7.3, 32), (5, 20)])


@pytest.mark.parametrize("family", ["lot_sizing", "facility_location"])
def test_models_with_fixed_charges_against_highs(family):
    assert_some_curves_are_right(family_model(family, 0, size=2), 0, [(-20, 150)])

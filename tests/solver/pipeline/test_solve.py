"""`farkas.solve` from end to end: right answers, their JSON, limits, and what happens when the engine is wrong."""

import json
import re
import threading
from dataclasses import replace

import numpy as np
import pytest

import farkas
from farkas import Model, Status
from farkas.result import json_writer
from farkas.runner import linear
from farkas.schema import explanations, questions, result
from tests.support.highs import solve_with_highs
from tests.support.models import FOLDER, case, known_answers, textbook
from tests.support.random_models import KINDS, random_lp

KNOWN = [(folder, *answer) for folder in ("textbook", "cases") for answer in known_answers(folder).items()]


def conforming_json(solution):
    """The JSON as plain data, which must be just what the schema itself would write."""
    text = solution.to_json().decode()
    assert not re.search(r"[:,\[](-0\.0[,\]}]|NaN|-?Infinity)", text)
    data = json.loads(text)
    assert data == solution.to_result().model_dump(mode="json")
    return data


def test_the_public_names():
    assert farkas.__all__ == [
        *("Basis", "FarkasError", "Model", "ModelError", "Progress", "ProofError", "Session", "Solution", "Status"),
        *("check_proof", "linprog", "milp", "read", "solve", "write"),
    ]


def test_the_brewery_in_full():
    data = conforming_json(farkas.solve(textbook("brewery")))
    ale, corn, malt = data["variables"][0], data["constraints"][0], data["constraints"][2]
    assert (data["status"], data["objective"], data["best_bound"], data["gap"]) == pytest.approx(
        ("optimal", 800, 800, 0)
    )
    assert ale.pop("cost_range") == pytest.approx({"lower": 23 / 3, "upper": 23})
    assert ale == pytest.approx({"name": "ale", "value": 12, "reduced_cost": 0, "basis": "basic"})
    assert corn.pop("rhs_range") == pytest.approx({"lower": 340, "upper": 600})
    assert corn.pop("shadow_price") == pytest.approx({"increase": 1, "decrease": 1})
    assert corn == pytest.approx({"name": "corn", "activity": 480, "slack": 0, "dual": 1, "basis": "at_upper"})
    assert (malt["slack"], malt["rhs_range"]["lower"], malt["rhs_range"]["upper"]) == pytest.approx((210, 980, None))
    assert (data["degenerate"], data["alternative_optima"], data["warnings"]) == (False, False, [])


@pytest.mark.parametrize(("folder", "name", "expected"), KNOWN, ids=[name for _, name, _ in KNOWN])
def test_known_answers(folder, name, expected):
    data = conforming_json(farkas.solve(farkas.read(FOLDER / folder / name), exact=True))
    assert data["status"] == expected["status"]
    assert data["objective"] == pytest.approx(expected.get("objective"))
    assert data["verification"]["passed"]
    assert (data["conflict"] is not None) == (data["repair"] is not None) == (data["status"] == "infeasible")
    assert bool(data["runaway"]) == (data["status"] == "unbounded")


@pytest.mark.parametrize("kind", KINDS)
def test_rescaling_rows_columns_costs_and_limits_changes_no_answer(kind):
    for seed in range(15):
        model, rng = random_lp(kind, seed, size=8), np.random.default_rng(seed)
        rows, columns = (10.0 ** rng.integers(-5, 6, size) for size in model.matrix.shape)
        money, quantity = 10.0 ** rng.integers(-8, 5), 10.0 ** rng.integers(-10, 5)
        scaled = model.replace(
            matrix=model.matrix.toarray() * rows[:, None] * columns,
            cost=model.cost * columns * money,
            objective_constant=model.objective_constant * money * quantity,
            **{side: getattr(model, side) * quantity / columns for side in ("lower", "upper")},
            **{side: getattr(model, side) * quantity * rows for side in ("row_lower", "row_upper")},
        )
        status, objective = solve_with_highs(model)
        solution = farkas.solve(scaled)
        assert solution.status == status, seed
        if objective is not None:
            assert solution.objective / (money * quantity) == pytest.approx(objective, abs=1e-6), seed


def test_json_is_the_same_in_batches(monkeypatch):
    solution = farkas.solve(random_lp("ranged", 3))
    whole = solution.to_json()
    monkeypatch.setattr(json_writer, "BATCH", 2)
    assert solution.to_json() == whole


def test_names_stay_text():
    names = ['a"b\\', "</script>\n", "größe 𝛑"]
    data = conforming_json(farkas.solve(Model(cost=[1, 1, 1], variable_names=names)))
    assert [variable["name"] for variable in data["variables"]] == names


def test_a_model_with_nothing_in_it():
    assert conforming_json(farkas.solve(Model(cost=[], objective_constant=3), exact=True))["exact"]["objective"] == "3"


@pytest.mark.parametrize("module", [result, explanations, questions])
def test_every_schema_is_described_and_its_example_fits(module):
    schemas = [value for name, value in vars(module).items() if hasattr(value, "model_fields") and name[0] != "_"]
    for schema in (schema for schema in schemas if schema.__module__ == module.__name__):
        assert schema.__doc__ and all(field.description for field in schema.model_fields.values())
        schema.model_validate(schema.model_json_schema()["examples"][0])


@pytest.mark.parametrize(
    ("level", "rows", "ranges", "prices"),
    [
        ("none", 2, False, False),
        ("ranges", 2, True, False),
        ("auto", 500, True, True),
        ("auto", 501, True, False),
        ("full", 501, True, True),
    ],
)
def test_sensitivity_levels(level, rows, ranges, prices):
    solution = farkas.solve(Model(cost=[-1], matrix=np.ones((rows, 1)), row_upper=np.arange(rows)), sensitivity=level)
    assert solution.duals is not None
    assert (solution.cost_ranges is not None, solution.shadow_prices is not None) == (ranges, prices)


def test_a_badly_scaled_model_names_its_worst_row():
    assert ['"trace"' in warning for warning in farkas.solve(case("badly-scaled-rows")).warnings] == [True]
    assert "objective is badly scaled" in farkas.solve(case("tiny-costs")).warnings[0]


def test_crossed_bounds_have_a_warning_in_place_of_a_certificate():
    data = conforming_json(farkas.solve(case("crossed-bounds-infeasible")))
    assert data["certificate"] is None
    assert any('"steam" has crossed bounds' in warning for warning in data["warnings"])


def test_an_earlier_basis_is_a_warm_start():
    model = random_lp("sparse", 1, size=40)
    first = farkas.solve(model, presolve=False)
    assert first.stats.iterations > 0
    assert farkas.solve(model, basis=first.basis).stats.iterations == 0


def test_an_iteration_limit_claims_no_duals():
    data = conforming_json(farkas.solve(textbook("brewery"), iteration_limit=1, method="primal", presolve=False))
    assert (data["status"], data["best_bound"], data["stats"]["iterations"]) == ("iteration_limit", None, 1)
    assert {(row["dual"], row["basis"]) for row in data["constraints"]} == {(None, None)}


def test_steps_come_beside_the_engines_answer():
    data = conforming_json(farkas.solve(textbook("two-pivots"), steps={"method": "tableau"}))
    assert (data["steps"]["objective"], data["objective"]) == ("-23/7", pytest.approx(-23 / 7))


def test_analysis_that_is_stopped_leaves_the_answer_and_names_what_is_missing(monkeypatch):
    cancel, solve_lp = threading.Event(), linear.solve_lp

    def then_cancel(problem, monitor, **settings):
        outcome = solve_lp(problem, monitor, **settings)
        cancel.set()
        while not monitor.should_stop():
            pass
        return outcome

    monkeypatch.setattr(linear, "solve_lp", then_cancel)
    asked = {"scenarios": [{"name": "same"}], "curves": [{"constraint": "corn"}], "exact": True}
    data = conforming_json(farkas.solve(textbook("brewery"), cancel=cancel, **asked))
    assert (data["status"], data["objective"]) == ("optimal", pytest.approx(800))
    assert (data["scenarios"][0]["status"], data["curves"][0]["above"]["kind"]) == ("interrupted", "not_traced")
    for warning, subject in zip(data["warnings"], ["Ranges", '"same"', '"corn"', "exact"], strict=True):
        assert subject in warning


def spoil_engine(monkeypatch, spoil, careful_too, refinement_too=True):
    solve_lp, recentred, calls = linear.solve_lp, linear.recentred, []

    def spoilt(problem, monitor, *, careful, **settings):
        calls.append(careful)
        outcome = solve_lp(problem, monitor, careful=careful, **settings)
        return outcome if careful and not careful_too else spoil(outcome)

    monkeypatch.setattr(linear, "solve_lp", spoilt)
    if refinement_too:
        monkeypatch.setattr(linear, "recentred", lambda *arguments: spoil(recentred(*arguments)))
    return calls


FAULTS = {
    "point": lambda outcome: replace(outcome, vertex=replace(outcome.vertex, x=outcome.vertex.x + 1)),
    "duals": lambda outcome: replace(outcome, vertex=replace(outcome.vertex, duals=outcome.vertex.duals * 2)),
    "infeasible": lambda outcome: replace(outcome, status=Status.INFEASIBLE, vertex=None, multipliers=-np.ones(3)),
    "unbounded": lambda outcome: replace(outcome, status=Status.UNBOUNDED, ray=np.ones(2)),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_failing_answer_is_first_refined_from_its_basis(monkeypatch, fault):
    calls = spoil_engine(monkeypatch, FAULTS[fault], careful_too=True, refinement_too=False)
    solution = farkas.solve(textbook("brewery"))
    assert (solution.status, solution.objective, calls) == ("optimal", pytest.approx(800), [False])


@pytest.mark.parametrize("fault", FAULTS)
def test_a_failing_answer_is_solved_again_carefully(monkeypatch, fault):
    calls = spoil_engine(monkeypatch, FAULTS[fault], careful_too=False)
    solution = farkas.solve(textbook("brewery"))
    assert (solution.status, solution.objective, calls) == ("optimal", pytest.approx(800), [False, True])


@pytest.mark.parametrize("fault", FAULTS)
def test_an_answer_that_keeps_failing_is_never_reported_as_proved(monkeypatch, fault):
    spoil_engine(monkeypatch, FAULTS[fault], careful_too=True)
    data = conforming_json(farkas.solve(textbook("brewery")))
    assert (data["status"], data["certificate"], data["best_bound"]) == ("numerical_trouble", None, None)
    assert not data["verification"]["passed"]
    assert data["verification"]["failures"][0] in data["warnings"][0]
    assert bool(data["variables"]) == (fault in ("duals", "unbounded"))


@pytest.mark.parametrize("name", ["model.lp", "model.MPS", "model.json.gz"])
def test_a_written_model_reads_back(tmp_path, name):
    assert farkas.write(textbook("brewery"), tmp_path / name) == []
    assert farkas.solve(farkas.read(tmp_path / name)).values == pytest.approx({"ale": 12, "beer": 28})


def test_writing_needs_a_known_suffix(tmp_path):
    with pytest.raises(farkas.ModelError, match=r"must end in \.lp"):
        farkas.write(textbook("brewery"), tmp_path / "model.xlsx")
    assert not any(tmp_path.iterdir())

"""Changes and scenarios, against solving each changed model from nothing."""

import re

import numpy as np
import pytest

import farkas
from farkas import ModelError
from farkas.analysis import scenarios as scenarios_module
from farkas.analysis.changes import apply_changes
from farkas.pipeline.solve import check_request
from farkas.schema.questions import Changes, Scenario
from tests.support.highs import solve_with_highs
from tests.support.models import textbook
from tests.support.random_models import KINDS, random_lp


def corn(name, **limits):
    return {"name": name, "constraints": {"corn": limits}}


def test_changes_leave_the_original_alone():
    model = textbook("brewery")
    changes = {"variables": {"ale": {"cost": 15, "upper": 10}}, "constraints": {"corn": {"upper": 500}}}
    solution = farkas.solve(model, changes=changes)
    assert solution.values == pytest.approx({"ale": 10, "beer": 30})
    assert (solution.model.row_upper[0], model.row_upper[0], model.cost[0]) == (500, 480, 13)


def test_null_removes_a_limit_and_an_absent_field_keeps_it_through_storage():
    given = Changes.model_validate({"variables": {"ale": {"lower": None}, "beer": {"upper": 1e30}}})
    changed = apply_changes(textbook("brewery").replace(upper=50), Changes.model_validate_json(given.model_dump_json()))
    assert (changed.lower.tolist(), changed.upper.tolist()) == ([-np.inf, 0], [50, np.inf])


def test_each_scenario_starts_from_the_base_and_a_bad_one_spoils_nothing():
    scenarios = [
        corn("more", upper=500),
        corn("impossible", upper=-1),
        corn("crossed", lower=500),
        {"name": "endless", "changes": {"variables": {"ale": {"cost": -50, "lower": None}}}},
        corn("exact", equals=340),
        {"name": "same"},
    ]
    results = farkas.solve(textbook("brewery"), scenarios=scenarios).to_result().scenarios
    assert [result.name for result in results] == [scenario["name"] for scenario in scenarios]
    assert [result.status for result in results][1:4] == ["infeasible", "infeasible", "unbounded"]
    assert [result.objective for result in results] == pytest.approx([820, None, None, None, 660, 800])
    assert (results[0].values, results[1].values) == (pytest.approx({"ale": 10, "beer": 30}), None)
    assert results[0].iterations == results[-1].iterations == 0


def random_scenario(model, rng):
    def number():
        return None if rng.random() < 0.2 else int(rng.integers(-8, 9))

    variable = {field: number() for field in ("cost", "lower", "upper") if rng.random() < 0.3}
    constraint = {field: number() for field in ("lower", "upper") if rng.random() < 0.4}
    return Scenario(
        name="random",
        variables={str(rng.choice(model.variable_names)): variable},
        constraints={str(rng.choice(model.constraint_names)): constraint},
    )


@pytest.mark.parametrize("kind", KINDS)
def test_random_scenarios(kind):
    for seed in range(8):
        model, rng = random_lp(kind, seed, size=12), np.random.default_rng(seed)
        scenarios = [random_scenario(model, rng) for _ in range(15)]
        for scenario, result in zip(scenarios, farkas.solve(model, scenarios=scenarios).scenarios, strict=True):
            expected = solve_with_highs(apply_changes(model, scenario))
            assert (result.status, result.objective) == pytest.approx(expected, abs=1e-7), seed


def test_values_past_the_cap_are_left_out_with_a_warning(monkeypatch):
    monkeypatch.setattr(scenarios_module, "MAX_SCENARIO_VALUES", 5)
    solution = farkas.solve(textbook("brewery"), scenarios=[{"name": name} for name in "abc"])
    assert [(result.objective, result.x is None) for result in solution.scenarios] == [(800, False)] * 2 + [(800, True)]
    assert "after the first 2 scenarios" in solution.warnings[0]


@pytest.mark.parametrize(
    ("question", "message"),
    [
        (
            {"changes": {"constraints": {"corm": {}}}},
            'changes.constraints: the model has no constraint "corm"; did you',
        ),
        ({"changes": {"variables": {"ale": {"price": 1}}}}, "changes.variables.ale.price: there is no such field"),
        ({"changes": {"variables": {"ale": {"cost": np.nan}}}}, "changes.variables.ale.cost: NaN"),
        ({"changes": {"variables": {"ale": {"cost": 1e20}}}}, "changes.variables.ale.cost: it must be smaller"),
        ({"changes": {"variables": {"ale": {"lower": 1e20}}}}, "changes.variables.ale: no value can meet"),
        ({"scenarios": [corn("a"), corn("b", equals=1, upper=2)]}, "scenarios[1].constraints.corn: give either"),
        ({"scenarios": [{"name": "a", "changes": {"variables": {"gin": {}}}}]}, "scenarios[0].changes.variables: the"),
        ({"scenarios": [corn("a")] * 1001}, "scenarios: there are 1001"),
        ({"scenarios": corn("a")}, "scenarios: expected a list"),
        ({"curves": [{"variable": "corn"}]}, 'curves[0].variable: the model has no variable "corn"'),
        ({"curves": [{}]}, "curves[0]: give exactly one"),
        ({"curves": [{"variable": "ale", "from": 2, "to": 1}]}, 'curves[0]: "from" is greater'),
        ({"curves": [{"constraint": "corn"}], "changes": {"constraints": {"corn": {"upper": None}}}}, "no limit to"),
        ({"start": {"gin": 1}}, 'start: the model has no variable "gin"'),
        ({"start": [1, 2, 3]}, "start: expected numbers"),
        ({"start": {"ale": np.inf}}, 'start: the value of "ale"'),
        ({"basis": [0, 0, 1, 1, 7]}, "basis: expected the 5 entries"),
        ({"steps": {"method": "guess"}}, "steps.method: expected"),
    ],
)
def test_a_bad_question_is_refused_with_its_place(question, message):
    with pytest.raises(ModelError, match=re.escape(message)):
        check_request(textbook("brewery"), **question)


def test_a_misspelt_option_is_refused():
    with pytest.raises(ModelError, match=r"options\.timelimit: there is no such field"):
        farkas.solve(textbook("brewery"), timelimit=5)

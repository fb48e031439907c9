import json
from math import inf

import numpy as np
import pytest

from farkas import Model, ModelError, Status
from farkas.formats import read, write
from farkas.formats.reformulate import dual, standard_form
from tests.support.highs import solve_with_highs
from tests.support.model_files import bounds, contents, costs, parsed, rows
from tests.support.models import FOLDER
from tests.support.random_models import KINDS, random_lp

TEXTBOOK = json.loads((FOLDER / "textbook" / "expected.json").read_text())
LINEAR = [name for name in TEXTBOOK if not read(FOLDER / "textbook" / name).integer.any()]


def exported(model, form):
    return parsed(write(model, form)[0])


def assert_duality(model, status, objective, form):
    first = exported(dual(model), form)
    dual_status, dual_objective = solve_with_highs(first)
    if status == Status.OPTIMAL:
        assert (dual_status, dual_objective) == (status, pytest.approx(objective, abs=1e-6))
    else:
        assert dual_status == Status.INFEASIBLE or (status, dual_status) == (Status.INFEASIBLE, Status.UNBOUNDED)
    assert solve_with_highs(exported(dual(first), form)) == (status, pytest.approx(objective, abs=1e-6))


def assert_standard(model, status, objective):
    standard = exported(standard_form(model), "lp")
    assert (standard.row_lower == standard.row_upper).all()
    assert set(bounds(standard).values()) == {(0, inf)}
    assert solve_with_highs(standard) == (status, pytest.approx(objective, abs=1e-6))


@pytest.mark.parametrize("form", ["lp", "mps", "json"])
@pytest.mark.parametrize("name", LINEAR)
def test_a_textbook_models_dual_and_the_dual_of_that_have_its_optimum(name, form):
    expected = TEXTBOOK[name]
    assert_duality(read(FOLDER / "textbook" / name), expected["status"], expected.get("objective"), form)


@pytest.mark.parametrize("name", TEXTBOOK)
def test_a_textbook_models_standard_form_has_its_optimum(name):
    assert_standard(read(FOLDER / "textbook" / name), TEXTBOOK[name]["status"], TEXTBOOK[name].get("objective"))


@pytest.mark.parametrize("kind", KINDS)
def test_random_models_with_every_kind_of_limit(kind):
    for seed in range(10):
        model = random_lp(kind, seed, size=8)
        answer = solve_with_highs(model)
        assert_duality(model, *answer, "mps")
        assert_standard(model, *answer)


def test_the_dual_is_the_textbooks():
    brewery = read(FOLDER / "textbook" / "brewery.lp")
    expected = """Minimize 480 corn + 160 hops + 1190 malt
    Subject To
     ale: 5 corn + 4 hops + 35 malt >= 13
     beer: 15 corn + 4 hops + 20 malt >= 23
    End"""
    assert contents(dual(brewery)) == contents(parsed(expected))
    assert contents(dual(dual(brewery))) == contents(brewery)


def test_substitutions_are_named_and_exact():
    model = parsed(
        "min 3 x + y + z\nst\n r: 3 x + y + z + r_slack <= 0.7\nbounds\n 0.1 <= x <= 0.3\n -inf <= y <= 0\n z free\nend"
    )
    standard = standard_form(model)
    assert (standard.objective_constant, costs(standard)["y_negated"]) == (0.3, -1)
    assert rows(standard) == {
        "r": (0.4, {"x_shifted": 3, "y_negated": -1, "z_plus": 1, "z_minus": -1, "r_slack": 1, "r_slack_2": 1}, 0.4),
        "x_shifted_upper": (0.2, {"x_shifted": 1, "x_shifted_upper_slack": 1}, 0.2),
    }


@pytest.mark.parametrize("name", ["fractional-bounds-on-integers.lp", "every-bound-type.mps"])
def test_integers_are_shifted_by_whole_numbers(name):
    expected = json.loads((FOLDER / "cases" / "expected.json").read_text())[name]
    assert_standard(read(FOLDER / "cases" / name), Status.OPTIMAL, expected["objective"])


def test_an_integer_program_has_no_dual():
    with pytest.raises(ModelError, match='integer variables: "x2"'):
        dual(Model(cost=[1, 1], integer=[False, True]))


@pytest.mark.parametrize(
    "model", [Model(cost=[]), Model(cost=[], matrix=np.zeros((1, 0)), row_upper=1), Model(cost=[1])]
)
def test_models_without_variables_or_constraints(model):
    assert dual(model).matrix.shape == model.matrix.shape[::-1]
    assert standard_form(model).matrix.shape == (model.matrix.shape[0], sum(model.matrix.shape))

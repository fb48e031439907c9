"""Each sentence is read back as a claim about the objective, and the claim is put to HiGHS."""

import re

import numpy as np
import pytest

import farkas
from farkas import Model, Status
from farkas.formats.reports import render
from tests.support.highs import solve_with_highs
from tests.support.integer_curves import WORKSHOP
from tests.support.models import textbook
from tests.support.random_models import random_lp

NUMBER = r"-?[\d.]+(?:e[-+]\d+)?"
CLAIM = re.compile(
    rf"(?P<subject>One more unit of \S+|One unit less|More \S+|Less|Any more \S+|Any less) "
    rf"(?:(?P<verb>adds|takes off) (?P<bound>at most |at least )?(?P<size>{NUMBER})(?: per unit)?"
    rf"|(?P<other>changes nothing|makes the model infeasible|does not improve the objective))"
    rf"(?P<reach> at first|, without end|, (?:up|down) to (?P<end>{NUMBER}))?"
)
SMALL_STEP, FAR = 1e-4, 1000.0


def sentences(solution):
    lines = render(solution.to_result(), solution.model, "text").split("are worth\n")[-1].split("\n\n")[0]
    return [line.removeprefix("* ") for line in lines.splitlines() if line.startswith("* ")]


def change_after_moving(solution, row, distance):
    """The true change of the objective; None if the model becomes infeasible."""
    model, activity = solution.model, solution.activities[row]
    lower, upper = model.row_lower.copy(), model.row_upper.copy()
    for limits in (lower, upper):
        limits[row] += distance if abs(limits[row] - activity) < 1e-7 else 0
    status, objective = solve_with_highs(model.replace(row_lower=lower, row_upper=upper))
    return objective - solution.objective if status == Status.OPTIMAL else None


def check_claim(solution, row, way, claim):
    rate = float(claim["size"] or 0) * (-1 if claim["verb"] == "takes off" else 1)
    if claim["other"] == "makes the model infeasible":
        assert change_after_moving(solution, row, way * SMALL_STEP) is None
    elif claim["reach"] is None:
        change, sign = change_after_moving(solution, row, way), -1 if solution.model.sense == "maximize" else 1
        assert change is None or sign * change >= sign * rate - 1e-6
        assert claim["bound"] in (None, "at most " if sign * rate < 0 else "at least ")
    else:
        reach = {" at first": SMALL_STEP, ", without end": FAR}.get(claim["reach"])
        reach = reach or way * (float(claim["end"]) - solution.activities[row])
        assert reach >= 1 - 1e-6 or not claim["subject"].startswith("One")
        distance = reach * (1 - 1e-6)
        assert change_after_moving(solution, row, way * distance) / distance == pytest.approx(rate, rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("sensitivity", ["full", "ranges", "none"])
def test_every_sentence_is_true_at_degenerate_optima(sensitivity):
    kinds = set()
    for seed in range(25):
        solution = farkas.solve(random_lp("degenerate", seed, size=6), sensitivity=sensitivity)
        lines = sentences(solution)
        assert len(lines) == np.count_nonzero(solution.slacks < 1e-9)
        for line in lines:
            row = solution.model.constraint_names.index(re.search(r"\bc\d+\b", line)[0])
            for way, text in zip((1, -1), line.removesuffix(".").split(". "), strict=True):
                claim = CLAIM.fullmatch(text)
                check_claim(solution, row, way, claim)
                kinds.add((claim["reach"] or claim["other"] or claim["bound"]).rstrip("-+.e0123456789 "))
    wanted = {"full": " at first", "ranges": ", up to", "none": "at most"}[sensitivity]
    assert wanted in kinds and len(kinds) >= 3


def test_the_brewery():
    assert sentences(farkas.solve(textbook("brewery")))[0] == (
        "One more unit of corn adds 1, up to 600. One unit less takes off 1, down to 340."
    )


def test_a_dual_that_holds_on_one_side_is_not_promised_on_the_other():
    twins = Model(cost=[3], matrix=[[1], [1]], row_upper=4, sense="maximize", constraint_names=["a", "b"])
    for line in sentences(farkas.solve(twins)):
        assert "adds" not in line and "changes nothing" in line and "takes off 3" in line


def test_a_range_shorter_than_a_unit_is_not_called_a_unit():
    model = Model(cost=[2], matrix=[[1]], row_upper=0.25, upper=0.5, sense="maximize")
    assert sentences(farkas.solve(model)) == [
        "More c1 adds 2 per unit, up to 0.5. Less takes off 2 per unit, down to 0."
    ]


def test_an_integer_model_says_that_its_integers_are_fixed():
    model = Model(cost=[3, 2], matrix=[[2, 2]], row_upper=5, integer=[True, False], sense="maximize")
    assert sentences(farkas.solve(model))[0].startswith("With the integers fixed: One more unit of c1 adds 1, without")


def free_report(model, **request):
    solution = farkas.solve(model, curves=[request | {"integers": "free"}])
    return render(solution.to_result(), model)


def test_a_curve_with_the_integers_free_tells_what_a_unit_is_truly_worth():
    text = free_report(WORKSHOP, constraint="wood")
    assert "* One more unit of wood would add 2. One unit less of wood would take off 1.\n" in text
    assert "With the integers fixed: " not in text and "tables = 4, chairs = 2" in text
    assert "add 1.\n* One unit less of labour would change nothing." in free_report(WORKSHOP, constraint="labour")
    assert "wood would" not in free_report(WORKSHOP, constraint="wood", **{"from": 44.5, "to": 45.5})
    pairs = Model(cost=[1], matrix=[[2]], row_lower=4, row_upper=4, upper=9, integer=True)
    assert "One more unit of c1 would make the model infeasible." in free_report(pairs, constraint="c1")


@pytest.mark.parametrize(
    ("asked", "costs"),
    [
        ({"variable": "tables"}, "from 7.5 upwards"),
        ({"variable": "chairs"}, "up to 5.333333333"),
        ({"variable": "tables", "to": 9}, "from 7.5 to 9, and perhaps further"),
    ],
)
def test_a_cost_curve_tells_how_long_the_plan_stays_best(asked, costs):
    assert f"The plan stays best for a profit {costs}." in free_report(WORKSHOP, **asked)

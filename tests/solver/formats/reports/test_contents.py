import csv
import io
import json
from html.parser import HTMLParser

import pytest

import farkas
from farkas import Model, formats
from farkas.formats.reports import render
from tests.support.jobs import endless
from tests.support.models import FOLDER, known_answers, textbook

AWKWARD = [
    "=cmd()",
    "+1+1",
    "-x",
    "@SUM(A1)",
    " =1",
    "a;=b",
    "\t=1",
    "1-2",
    "<b>",
    '"><script>',
    "\x1b[2J",
    "a\nb",
    "小麦",
]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.append(data)


def report(model, format="text", **asked):
    solution = farkas.solve(model, **asked)
    return render(solution.to_result(), solution.model, format)


def lines(model, **asked):
    return [" ".join(line.split()) for line in report(model, **asked).splitlines()]


def cells(sheet):
    return list(csv.reader(io.StringIO(sheet.removeprefix("\ufeff"), newline=""), quoting=csv.QUOTE_NONNUMERIC))


def awkward_reports(format):
    """Reports that have each name in every place where a name can stand."""
    size = len(AWKWARD)
    named = {"variable_names": AWKWARD, "constraint_names": AWKWARD, "name": "=<b>\x1b", "warnings": AWKWARD}
    diagonal = [[i == j for j in range(size)] for i in range(size)]
    model = Model(cost=[1] * size, matrix=diagonal, row_upper=1, sense="maximize", **named)
    scenarios = [{"name": name, "constraints": {name: {"upper": 2}}} for name in AWKWARD]
    curves = [{kind: name} for name in AWKWARD for kind in ("constraint", "variable")]
    yield report(model, format, scenarios=scenarios, curves=curves, exact=True, steps={})
    yield report(model.replace(lower=2), format)
    yield report(model.replace(matrix=-model.matrix), format)


def test_the_tables_that_spreadsheet_users_know():
    rows = cells(report(textbook("brewery"), "csv"))
    assert ["Objective", pytest.approx(800)] in rows
    assert ["malt", pytest.approx(980), "no limit", 1190, pytest.approx(210), "not binding"] in rows
    assert ["ale", *(pytest.approx(cell, rel=1e-13) for cell in (0, 13, 10, 16 / 3, 23 / 3, 23))] in rows
    assert ["corn", *map(pytest.approx, (1, 480, 120, 140, 340, 600, 1, 1))] in rows


def test_columns_that_were_not_computed_are_left_out():
    assert "Constraint Dual Limit" in lines(textbook("brewery"), sensitivity="none")
    assert "Shadow price" not in report(textbook("brewery"), sensitivity="ranges")


def test_an_infeasible_model_has_its_conflict_and_repair():
    model = Model(cost=[1, 1], matrix=[[1, -2]], row_lower=5, upper=[3, 9], constraint_names=["need"])
    assert {
        "need constraint x1 - 2 x2 >= 5",
        "x1 upper bound x1 <= 3",
        "x2 lower bound x2 >= 0",
        "need lower limit 5 3 2",
        "Constraint Multiplier",
    } <= set(lines(model))


def test_a_long_constraint_is_cut_short():
    assert "x8 + (12 more terms) = -1" in report(Model(cost=[1] * 20, matrix=[[1] * 20], row_lower=-1, row_upper=-1))


def test_an_unbounded_model_names_what_runs_away():
    assert "x2 down -1" in lines(Model(cost=[1, 1], lower=[0, -1e30]))


def test_scenarios_curves_fractions_and_steps():
    scenarios = [
        {"name": "more", "constraints": {"corn": {"upper": 500}}},
        {"name": "none", "constraints": {"corn": {"upper": -1}}},
    ]
    asked = {"scenarios": scenarios, "curves": [{"constraint": "corn"}], "exact": True, "steps": {}}
    found = lines(textbook("brewery"), **asked)
    assert {"more ale 12 10", "340 660 1", "* Below 0, the model is infeasible.", "Exact objective 800"} <= set(found)
    for opening in ("more optimal 820 20", "none infeasible", "Step by step"):
        assert any(line.startswith(opening) for line in found)
    assert {"svg", "polyline", "pre"} <= Page(report(textbook("brewery"), "html", **asked)).tags


def test_a_limit_is_not_called_an_optimum():
    text = report(textbook("three-foods"), iteration_limit=0, presolve=False)
    assert "The iteration limit was reached before a feasible point was found." in text and "Variables" not in text
    text = report(formats.parse(json.dumps(endless(rows=4)).encode()), node_limit=1)
    assert "The node limit was reached. The values below are the best found, and are not proved optimal." in text


def test_an_integer_answer_has_its_bound_and_says_what_is_not_proved():
    found = lines(textbook("five-projects"), exact=True, proof="none")
    assert {"p1 1 0 1 integer", "Proved the point and its objective, but not that no point is better"} <= set(found)
    assert any(line.startswith("Best bound") for line in found)


@pytest.mark.parametrize("folder", ["textbook", "cases"])
def test_every_kept_model_has_a_report_in_every_format(folder):
    for name, expected in known_answers(folder).items():
        solution = farkas.solve(farkas.read(FOLDER / folder / name), time_limit=20)
        text, sheet, page = (render(solution.to_result(), solution.model, kind) for kind in ("text", "csv", "html"))
        assert ["Status", expected["status"]] in cells(sheet), name
        assert expected["status"] in Page(page).texts and all(warning in text for warning in solution.warnings)


def test_names_stay_text_in_a_page():
    for page in map(Page, awkward_reports("html")):
        assert not {"b", "script"} & page.tags
        assert "<b>" in page.texts and '"><script>' in page.texts


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_names_stay_text_in_a_spreadsheet(delimiter):
    for sheet in awkward_reports("csv"):
        assert sheet.startswith("\ufeff") and {"'=cmd()", "'1-2", "小麦"} <= {row[0] for row in cells(sheet) if row}
        for row in csv.reader(io.StringIO(sheet, newline=""), delimiter=delimiter):
            assert not [cell for cell in row if cell.lstrip().startswith(tuple("=+-@")) and not cell[1:].isdigit()]


def test_names_cannot_steer_a_terminal():
    for text in awkward_reports("text"):
        assert text.replace("\n", "").isprintable() and "\\x1b[2J" in text and "a\\nb" in text


def test_wide_characters_keep_the_columns_straight():
    table = report(Model(cost=[1, 1], variable_names=["小麦小麦小麦", "oats"])).split("Variables\n")[1].splitlines()
    assert table[2].replace("小麦", "    ").index("0") == table[3].index("0")

from math import inf

import pytest
from openpyxl.workbook.defined_name import DefinedName

import farkas
from farkas.formats import parse
from tests.support.model_files import bounds, integers, parsed, refusal, rows, warned
from tests.support.workbooks import BREWERY, as_calculated, brewery, edited, new_book, saved, two_breweries, workbook

ALE, BEER = "Barrels Ale (B2)", "Barrels Beer (C2)"


def test_the_brewery_is_named_by_its_labels_and_addresses():
    model = parsed(brewery())
    assert (model.name, model.sense, model.warnings) == ("Plan", "maximize", ())
    assert rows(model) == {
        "Corn Used (D4)": (-inf, {ALE: 5, BEER: 15}, 480),
        "Hops Used (D5)": (-inf, {ALE: 4, BEER: 4}, 160),
        "Malt Used (D6)": (-inf, {ALE: 35, BEER: 20}, 1190),
    }
    assert farkas.solve(model).objective == 800


def test_changing_cells_in_several_areas_and_names():
    model = parsed(workbook({"A9": "=SUM(A1:F1)"}, "A1:B1,D1", "A9", adj1="F1,A1"))
    assert model.variable_names == ("A1", "B1", "D1", "F1")


def test_stale_blocks_do_not_count():
    stale = {"lhs0": "B2", "rel0": 1, "rhs0": 0, "lhs3": "#REF!", "rel3": 1, "rhs3": 0}
    assert farkas.solve(parsed(brewery(more=["C2 <= 1"], num=1, **stale))).objective == 800


@pytest.mark.parametrize(
    ("constraint", "expected"),
    [
        ("D4:D5 >= 7", [(7, inf), (7, inf)]),
        ("D4:D5 = F4", [(480, 480), (480, 480)]),
        ("D4 <= F4:F5", [(-inf, 480), (-inf, 160)]),
        ("D4:D5 <= B3:C3", [(-inf, 13), (-inf, 23)]),
        ("D4,D6 <= 2*F5+1", [(-inf, 321), (-inf, 321)]),
        ("D4:D5 <= F4:F5/2", [(-inf, 240), (-inf, 80)]),
        ("D4 <= Spare", [(-inf, 160)]),
        ("D4 >= H9", [(0, inf)]),
        ('D4 <= "12"', [(-inf, 12)]),
    ],
)
def test_right_sides(constraint, expected):
    book = new_book(BREWERY, "B2:C2", "D3", [constraint])
    book.defined_names["Spare"] = DefinedName("Spare", attr_text="Plan!$F$5")
    assert [(lower, upper) for lower, _, upper in rows(parsed(saved(book))).values()] == expected


def test_a_right_side_that_depends_on_the_changing_cells():
    found = rows(parsed(brewery(more=["B2 >= 0.5*C2+1", "F4 >= D5"])))
    assert found[ALE] == (1, {ALE: 1, BEER: -0.5}, inf)
    assert found["Corn Stock (F4)"] == (-480, {ALE: -4, BEER: -4}, inf)


@pytest.mark.parametrize(
    ("constraints", "settings", "expected", "whole", "warning"),
    [
        (["B2 >= -5", "B2:C2 <= 9", "C2 <= 7"], {}, [(-5, 9), (0, 7)], [], None),
        (["B2 = -5"], {"neg": 2}, [(-5, -5), (-inf, inf)], [], None),
        ([], {"neg": None}, [(0, inf)] * 2, [], "were taken to be 0 or more"),
        (["B2:C2 >= 1"], {"neg": None}, [(1, inf)] * 2, [], None),
        (["B2 int", "C2 bin"], {"neg": 2}, [(-inf, inf), (0, 1)], [ALE, BEER], None),
        (["B2 int", "C2 bin"], {"rlx": 1}, [(0, inf), (0, 1)], [], "Ignore Integer Constraints"),
        (["F4 >= 0"], {}, [(0, inf)] * 2, [], 'No changing cell reaches the constraint on "F4"'),
    ],
)
def test_bounds_and_settings(constraints, settings, expected, whole, warning):
    model = parsed(brewery(more=constraints, **settings))
    assert (list(bounds(model).values()), integers(model)) == (expected, whole)
    assert warned(model, warning) if warning else not model.warnings


def test_a_negative_saved_value_shows_that_an_old_model_allows_them():
    model = parsed(brewery({"B2": -3}, neg=None))
    assert model.lower.tolist() == [-inf, -inf]
    assert warned(model, "allowed to be negative")


def test_the_other_goals():
    assert farkas.solve(parsed(brewery(more=["B2:C2 >= 1"], typ=2))).objective == 36
    reached = farkas.solve(parsed(brewery(typ=3, val=650)))
    assert (reached.objective, reached.x @ [13, 23]) == (650, pytest.approx(650))
    assert farkas.solve(parsed(brewery(typ=3, val=801))).status == "infeasible"
    assert warned(parsed(brewery(opt=None)), "no objective cell")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (lambda: workbook(BREWERY), "holds no Solver model"),
        (lambda: brewery(adj="Plan!#REF!"), 'sheet "Plan": in Solver, the list of changing cells gives #REF!'),
        (lambda: brewery(opt="#REF!"), "the objective gives #REF!"),
        (lambda: brewery(lhs1="#REF!"), "the left side of constraint 1 gives #REF!"),
        (lambda: brewery(rhs1="2*Plan!#REF!"), "the right side of constraint 1 gives #REF!"),
        (lambda: brewery(num=2), "the left side of constraint 2 is missing"),
        (lambda: brewery(rel1=9), "constraint 1 has a relation"),
        (lambda: brewery(rhs1="F4:F5"), "constraint 1 compares ranges of different sizes"),
        (lambda: brewery(opt="H9"), "Plan!H9, the objective, is blank"),
        (lambda: as_calculated(brewery({"D3": "=B3*2"}), D3=26), "Plan!D3, the objective, does not depend"),
        (lambda: brewery({"F5": "plenty"}), 'Plan!F5 holds the text "plenty"'),
        (lambda: brewery({"F5": "#N/A"}), "Plan!F5 gives #N/A"),
        (lambda: brewery({"D5": "=D7+1", "D7": "=B2*C2"}), "Plan!D7 multiplies two changing cells"),
        (lambda: brewery({"B4": "=B5", "B5": "=B4"}), "is part of a circular reference"),
        (lambda: brewery(more=["D4 int"]), "Plan!D4 is to be integer, but is not a changing cell"),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "an old .xls"),
    ],
)
def test_broken_models(data, message):
    assert message in refusal(data())


def test_the_sheet_is_the_named_one_or_the_active_one():
    data = two_breweries()
    assert warned(parse(data), '"Plan" is the active sheet', '"Dry year"')
    named = parse(data, sheet="dry year")
    assert (farkas.solve(named).objective, named.warnings) == (460, ())
    assert parse(edited(data, "xl/workbook.xml", ('activeTab="0"', 'activeTab="1"'))).name == "Dry year"
    elsewhere = edited(data, "xl/workbook.xml", ('activeTab="0"', 'activeTab="2"'))
    assert refusal(elsewhere).endswith('There is a Solver model on "Plan", "Dry year"')
    with pytest.raises(farkas.ModelError, match='sheet: there is no "Plna"; did you mean "Plan"'):
        parse(data, sheet="Plna")
    with pytest.raises(farkas.ModelError, match="sheet: only an Excel workbook has sheets"):
        parse(b"max x\nend", sheet="Plan")

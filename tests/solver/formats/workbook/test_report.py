import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.styles import Font

import farkas
from farkas.formats.workbook.report import as_workbook
from tests.support.model_files import contents, parsed, zipped
from tests.support.workbooks import (
    BREWERY,
    SHEET,
    as_calculated,
    brewery,
    edited,
    fill,
    needs_libreoffice,
    new_book,
    opened,
    parts_of,
    recalculated,
    saved,
    workbook,
)


def solved(data, **asked):
    solution = farkas.solve(parsed(data), **asked)
    return as_workbook(solution.to_result(), solution.model)


def lines(data, title):
    return [[value for value in row if value is not None] for row in opened(data)[title].iter_rows(values_only=True)]


def decorated():
    book = new_book(
        BREWERY | {"H1": ['=IF(D3>0,"brew","idle")', "=ROMAN(B2)", "=ROMAN(4)"]}, "B2:C2", "D3", ["D4:D6 <= F4:F6"]
    )
    book.active["B2"].font = Font(italic=True)
    chart = BarChart()
    chart.add_data(Reference(book.active, 2, 2, 3, 2))
    book.active.add_chart(chart, "H4")
    fill(book.create_sheet("Answer"), {"A1": "=Plan!D3/2"})
    return as_calculated(saved(book), I1=1, J1=4)


def test_the_workbook_comes_back_solved_and_otherwise_as_it_was():
    data = decorated()
    back = solved(data)
    book, formulas = opened(back), opened(back, values=False)
    assert book.sheetnames == ["Plan", "Answer", "Answer 2", "Sensitivity"]
    assert [book["Plan"][cell].value for cell in ("B2", "C2", "D3", "D6")] == [12, 28, 800, 980]
    assert [book["Plan"][cell].value for cell in ("H1", "I1", "J1")] == ["brew", None, 4]
    assert (book["Answer"]["A1"].value, formulas["Plan"]["D3"].value) == (400, BREWERY["A3"][-1])
    assert formulas["Plan"]["B2"].font.italic and formulas["Answer 2"]["A1"].font.bold
    assert all(
        parts_of(back)[name] == part for name, part in parts_of(data).items() if "chart" in name or "draw" in name
    )
    assert ["B2", "Barrels Ale", 0, 12, "continuous"] in lines(back, "Answer 2")
    assert ["D6", "Malt Used", 980, "D6 <= F6", 1190, "not binding", 210] in lines(back, "Answer 2")
    assert ["Hops Used (D5)", 2, 160] in [line[:3] for line in lines(back, "Sensitivity")]
    assert contents(parsed(back)) == contents(parsed(data))


def test_blank_changing_cells_and_ones_with_formulas_are_filled():
    data = workbook({"A1": "=SUM(B2:C3)", "C3": "=1+1", "A4": 1}, "B2:C3", "A1", ["B2:C3 <= 2.5"])
    assert "hold formulas" in parsed(data).warnings[0]
    sheet = opened(solved(data), values=False).active
    assert [cell.value for row in sheet["B2:C3"] for cell in row] == [2.5] * 4


def test_helpers_stay_out_of_the_sheets():
    back = solved(brewery({"H1": "=ABS(B2-C2)"}, ["H1 <= 4"]))
    named = [line for title in ("Answer", "Sensitivity") for line in lines(back, title) if "helper: " in str(line)]
    assert [line[0][:33] for line in named] == ["The variables and constraints nam"]
    assert ["H1", "Stock", 4, "H1 <= 4", 4, "binding", 0] in lines(back, "Answer")


def test_without_an_answer_or_with_changes_it_says_so():
    data = brewery(more=["D3 >= 900"])
    assert parts_of(solved(data))[SHEET] == parts_of(data)[SHEET]
    assert ["Status", "infeasible"] in lines(solved(data), "Answer")
    changed = lines(solved(brewery(), changes={"constraints": {"Corn Used (D4)": {"upper": 600}}}), "Answer")
    assert ["Changes"] in changed
    assert ["D4", "Corn Used", 600, "D4 <= F4", 480, "not met", -120] in changed


def test_any_model_has_a_report_in_which_names_stay_text(tmp_path):
    names = ["=cmd()", "1/2", "007", "<b>&_x0041_\x07"]
    solution = farkas.solve(farkas.Model(cost=[1, 2, 3, 4], lower=1, variable_names=names))
    assert farkas.write(solution, tmp_path / "report.xlsx") == []
    data = (tmp_path / "report.xlsx").read_bytes()
    assert opened(data).sheetnames == ["Answer", "Sensitivity"]
    assert ["Objective", 10] in lines(data, "Answer")
    cells = [row[0] for row in opened(data, values=False)["Answer"].iter_rows() if row[1].value == 1]
    assert [(cell.value, cell.data_type) for cell in cells[:3]] == [(name, "s") for name in names[:3]]
    assert b"&lt;b&gt;&amp;_x005F_x0041_\\x07" in parts_of(data)[SHEET]
    with pytest.raises(farkas.ModelError, match=r"must end in \.xlsx"):
        farkas.write(solution, tmp_path / "report.lp")


def test_macros_are_kept_and_the_name_must_say_so(tmp_path):
    kinds = "openxmlformats-officedocument.spreadsheetml.sheet.main", "ms-excel.sheet.macroEnabled.main"
    data = zipped(parts_of(edited(brewery(), "[Content_Types].xml", kinds)) | {"xl/vbaProject.bin": b"\0macros"})
    solution = farkas.solve(parsed(data))
    assert farkas.write(solution, tmp_path / "out.xlsm") == []
    assert parts_of((tmp_path / "out.xlsm").read_bytes())["xl/vbaProject.bin"] == b"\0macros"
    assert "ends in .xlsm" in farkas.write(solution, tmp_path / "out.xlsx")[0]


@needs_libreoffice
def test_libreoffice_recalculates_our_objective_with_every_constraint_met(tmp_path):
    piecewise = brewery({"D3": "=13*B2+23*C2+ABS(B2-C2)"}, ["B2:C2 int"])
    plain = farkas.solve(farkas.Model(cost=[2], lower=3))
    *books, report = recalculated(
        tmp_path, [solved(decorated()), solved(piecewise), as_workbook(plain.to_result(), plain.model)]
    )
    for data, objective in zip(books, (800, 816), strict=True):
        sheet = opened(data)["Plan"]
        assert sheet["D3"].value == pytest.approx(objective)
        assert all(sheet[f"D{row}"].value <= sheet[f"F{row}"].value + 1e-9 for row in (4, 5, 6))
    assert any("chart" in name for name in parts_of(books[0]))
    assert ["Objective", 6] in lines(report, "Answer")

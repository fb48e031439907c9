"""Each formula is the objective of a model whose changing cells x, y and z are A1:A3."""

import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from tests.support.model_files import parsed, refusal, rows
from tests.support.workbooks import (
    SHEET,
    as_calculated,
    brewery,
    edited,
    fill,
    needs_libreoffice,
    new_book,
    opened,
    recalculated,
    saved,
    workbook,
)

POINT = (3, 5, 7)
DATA = {
    "A1": [POINT[0], 2, "north", 1, None, "Key", "Rate", "Flow", None, 1, 2, 3],
    "A2": [POINT[1], 4, "South", 2, None, "a", 10, "=A1", None, 4, 5, 6],
    "A3": [POINT[2], 6, "North", "1", None, "b", 20, "=2*A2", None, "p", "q", "r"],
    "F4": ["c", 30, "=A3+1"],
    "A5": ["text", "=A1*A2", "=1/0", True, "=ROUND(A1,0)"],
}
NAMES = {
    "Make": "Plan!$A$1:$A$3",
    "Cost": "Plan!$B$1:$B$3",
    "ราคาน้ำ": "Plan!$B$2",
    "Tax": "0.25",
    "Net": "Plan!$A$1*(1-Tax)",
    "Grown": "OFFSET(Plan!$A$1,0,0,COUNT(Plan!$B$1:$B$3))",
}
# The coefficients of x, y and z, and the constant. Braces mark an array formula.
LINEAR = {
    "2*A1-A2/4+$A$3+1": (2, -0.25, 1, 1),
    "-A1*-2^2+50%*A2+(A3-1)*2^-1": (-4, 0.5, 0.5, -0.5),
    '+A1*"3"+A2*D5+A3*E1+A1^1': (4, 1, 0, 0),
    "0.3*A1-0.1*A1-0.2*A1+A2*52*1.35": (0, 70.2, 0, 0),
    "SUM(A1:B3,A5,10,A1)": (2, 1, 1, 22),
    "SUM(Plan!A1:A2,'Other sheet'!A1)": (1, 1, 3, 0),
    "SUM(Plan!A1:Plan!A2:A3)+SUM(A1:A3 A2:B2)": (1, 2, 1, 0),
    "SUM('Other sheet'!A:A)+SUM(Last!1:1)": (0, 1, 3, 4),
    "AVERAGE(A1:A3,E1)*3": (1, 1, 1, 0),
    "PRODUCT(B1,A1,3)": (6, 0, 0, 0),
    "SUMPRODUCT(A1:A3,B1:B3)": (2, 4, 6, 0),
    "SUMPRODUCT(B1:B3,A1:A3,B1:B3)": (4, 16, 36, 0),
    "SUMPRODUCT(A1:A3*(B1:B3-1))": (1, 3, 5, 0),
    'SUMPRODUCT(--(C1:C3="north"),A1:A3)': (1, 0, 1, 0),
    "SUMPRODUCT((B1:B3>2)*A1:A3*J1:K1)": (0, 3, 3, 0),
    "SUMPRODUCT(A1:A3,{1;-2;3})": (1, -2, 3, 0),
    "SUMPRODUCT(Make,Cost)+Net+SUM(Grown)": (3.75, 5, 7, 0),
    'SUMIF(C1:C3,"north",A1:A3)': (1, 0, 1, 0),
    'SUMIF(C:C,"s*",A:A)+SUMIF(C1:C3,"<>n?rth",A1)': (0, 2, 0, 0),
    'SUMIF(B1:B3,">="&B2,A1:A3)-SUMIF(B1:B3,B1,A1:A3)': (-1, 1, 1, 0),
    'SUMIFS(A1:A3,C1:C3,C1,B1:B3,"<6")': (1, 0, 0, 0),
    'AVERAGEIF(C1:C3,"north",A1:A3)*COUNTIF(B1:B3,">2")': (1, 0, 1, 0),
    "SUMPRODUCT(SUMIF(C1:C3,C1:C2,A1:A3),B1:B2)": (2, 4, 2, 0),
    "{SUM(A1:A3*B1:B3)}": (2, 4, 6, 0),
    '{SUM(IF(C1:C3="north",A1:A3*B1:B3))}': (2, 0, 6, 0),
    "{MMULT(TRANSPOSE(A1:A3),B1:B3)}": (2, 4, 6, 0),
    "SUM(MMULT(J1:L2,A1:A3))": (5, 7, 9, 0),
    "{SUMPRODUCT(J1:L1,TRANSPOSE(A1:A3))}": (1, 2, 3, 0),
    "INDEX(A1:B3,2,1)+INDEX(A1:A3,3)*INDEX(J2:L2,2)": (0, 1, 5, 0),
    "SUM(INDEX(A1:B3,0,1))+SUM(A1:INDEX(A1:A3,2))": (2, 2, 1, 0),
    'INDEX(A1:A3,MATCH("south",C1:C3,0))+INDEX(A1:A3,MATCH(7,B1:B3))': (0, 1, 1, 0),
    'VLOOKUP("b",F2:H4,3,FALSE)+A1*VLOOKUP("bb",F2:H4,2)': (20, 2, 0, 0),
    "A1*HLOOKUP(2,J1:L2,2,0)+LOOKUP(5,B1:B3,A1:A3)": (5, 1, 0, 0),
    'SUM(OFFSET(B1,1,-1,2,1))+INDIRECT("A"&1)': (1, 1, 1, 0),
    "IF(B1>1,A1,B5)+IF(AND(B1=2,NOT(D5)),C5,A2)+CHOOSE(2,B5,A3)": (1, 1, 1, 0),
    'IFERROR(C5,A1)+IFERROR(A2,9)+IF(A3="",0,A3)': (1, 1, 1, 0),
    "NPV(1,A1:A3)+PMT(0,4,A1)+FV(1,2,A2)+PV(1,1,0,A3)": (0.25, -2.75, -0.375, 0),
    "SUBTOTAL(109,Routes[Flow])+SUMPRODUCT(Routes[Rate],Routes[Flow])": (11, 42, 31, 31),
    "SUM(Routes[[#Data],[Rate]:[Flow]])": (1, 2, 1, 61),
    "A1*ROUND(2.5,0)+A2*INT(-1.5)+A3*MOD(-1,3)+ROUNDUP(1.21,1)": (3, -2, 2, 1.3),
    "A1*STDEV(B1:B3)+A2*CORREL(B1:B2,D1:D2)+A3*MAX(B1:B3)+SQRT(MEDIAN(B1:B3))": (2, 1, 6, 2),
    "A1*ROWS(Make)+A2*COLUMN(C1)+A3*EXP(LN(LARGE(B1:B3,2)))+NORMSINV(0.5)": (3, 3, 4, 0),
}
# LibreOffice lacks these, or spells or means them otherwise.
EXCEL_ONLY = {
    "SUM('Other sheet:Last'!A1)": (0, 1, 3, 0),
    '_xlfn.XLOOKUP("c",F2:F4,H2:H4)+_xlfn.IFS(B1>2,A1,TRUE,A2)': (0, 1, 1, 1),
    "_xlfn.LET(_xlpm.k,B1+1,_xlpm.v,A1*_xlpm.k,_xlpm.v+_xlpm.k*A2)": (3, 3, 0, 0),
    'SUMIF(F2:H4,"b",H2:H4)+VLOOKUP("text",A1:D5,4,0)': (0, 2, 0, 1),
    "ราคาน้ำ*A1": (4, 0, 0, 0),
    "SUMIF(D1:D3,1,A1:A3)+SUM((A1,A2))": (2, 1, 1, 0),
}


def cell_for(formula, address):
    return ArrayFormula(address, f"={formula[1:-1]}") if formula.startswith("{") else f"={formula}"


def with_formulas(cells):
    book = new_book(DATA | cells, "A1:A3", "N9")
    fill(book.create_sheet("Other sheet"), {"A1": "=3*Plan!A3", "A9": 4})
    fill(book.create_sheet("Last"), {"A1": "=Plan!A2"})
    book.active.add_table(Table(displayName="Routes", ref="F1:H4"))
    for name, text in NAMES.items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    return saved(book)


def objective_of(cells):
    model = parsed(with_formulas(cells))
    return (*model.cost, model.objective_constant)


@pytest.mark.parametrize(("formula", "expected"), (LINEAR | EXCEL_ONLY).items())
def test_a_formula_is_followed_to_its_coefficients(formula, expected):
    assert objective_of({"N9": cell_for(formula, "N9")}) == pytest.approx(expected, rel=1e-14, abs=0)


@needs_libreoffice
def test_libreoffice_agrees_with_those_coefficients(tmp_path):
    cells = {f"N{row}": cell_for(formula, f"N{row}") for row, formula in enumerate(LINEAR, 9)}
    (data,) = recalculated(tmp_path, [with_formulas(cells)])
    sheet = opened(data).active
    found = {formula: sheet[address].value for formula, address in zip(LINEAR, cells, strict=True)}
    assert found == pytest.approx({formula: 3 * x + 5 * y + 7 * z + c for formula, (x, y, z, c) in LINEAR.items()})
    assert (parsed(data).cost.tolist(), parsed(data).warnings) == ([2, -0.25, 1], ())


def test_outside_an_array_formula_a_range_gives_the_cell_in_the_same_row():
    cells = {"N2": "=Make*Cost", "N3": "=Routes[[#This Row],[Flow]]*Routes[[#This Row],[Rate]]", "N9": "=N2+N3"}
    assert objective_of(cells) == (0, 44, 0, 0)


def test_an_array_formula_fills_its_cells():
    cells = {"N1": ArrayFormula("N1:N2", "=MMULT(J1:L2,A1:A3)"), "N9": "=N2+SUM(_xlfn.ANCHORARRAY(N1))"}
    assert objective_of(cells) == (9, 12, 15, 0)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("=A1*$B1+A$1", "=A2*$B2+A$1", (2 + 1 + 10, 40, 0, 0)),
        ("=A1", "=A1", (11, 0, 0, 0)),
        ("=a1", "=a1", (11, 0, 0, 0)),
        ('=INDIRECT("A1")', '=INDIRECT("A2")', (1, 10, 0, 0)),
        ("=SUM(Last!1:1)", "=SUM(Last!1:1)", (0, 11, 0, 0)),
        ("=SUM(Routes[Flow])*0+A1", "=SUM(Routes[Flow])*0+A1", (11, 0, 0, 0)),
    ],
)
def test_only_formulas_that_mean_the_same_share_their_parsing(first, second, expected):
    assert objective_of({"N11": first, "N12": second, "N9": "=N11+10*N12"}) == expected


def test_a_shared_formula_moves_with_its_cell():
    data = edited(
        brewery(),
        SHEET,
        ("<f>SUMPRODUCT(B3:C3", '<f t="shared" ref="D3:D6" si="0">SUMPRODUCT(B3:C3'),
        *((f"<f>SUMPRODUCT(B{k}:C{k},$B$2:$C$2)</f>", '<f t="shared" si="0"/>') for k in (4, 5, 6)),
    )
    assert rows(parsed(data)) == rows(parsed(brewery()))


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("A1/A2", "Plan!N9 divides by a value that depends on the changing cells"),
        ("E5+1", "Plan!E5 applies ROUND to a value that depends on the changing cells"),
        ("A1*B5", "Plan!N9 applies * to a product of changing cells"),
        ("2^A1", "Plan!N9 takes a power"),
        ("IF(A1>0,5,0)", "Plan!N9 has an IF whose condition depends on the changing cells"),
        ('SUMIF(A1:A3,">0",B1:B3)', "Plan!N9 compares or looks up a value that depends"),
        ("IFERROR(A1/A2,0)", "Plan!N9 divides by"),
        ("A1+C5", "Plan!C5 gives #DIV/0! (the model needs it for Plan!N9)"),
        ("A1+#REF!", "Plan!N9 gives #REF!"),
        ("A1+SUM(Plan!#REF!)", "Plan!N9 gives #REF!"),
        ("A1*A5", 'Plan!N9 gives #VALUE!: it uses the text "text"'),
        ("A1*Missing", '"Missing" is not defined'),
        ("Make*2", "is no array formula"),
        ("SUMPRODUCT(A1:A3,B1:B2)", "differ in shape"),
        ("A1+N9", "Plan!N9 is part of a circular reference"),
        ("A1*MyMacro(2)", "Plan!N9 uses the function MYMACRO"),
        ("A1*[1]Prices!B2", "Plan!N9 refers to another workbook"),
        ("A1*(2", "Plan!N9 has a formula that Farkas cannot read"),
        ("(" * 200 + "A1" + ")" * 200, "Plan!N9 has a formula nested more than 150 levels deep"),
    ],
)
def test_what_cannot_be_followed_is_refused_by_its_cell(formula, message):
    assert message in refusal(with_formulas({"N9": f"={formula}"}))


def test_a_constant_keeps_the_value_that_excel_saved():
    data = workbook({"A1": [0, "=WEEKDAY(TODAY())+[1]Prices!A1", "=A1*B1"]}, "A1", "C1")
    assert parsed(as_calculated(data, B1=4)).cost.tolist() == [4]
    assert refusal(data).startswith("Plan!B1 has never been calculated")


def test_the_zeros_of_a_program_that_calculates_nothing_are_not_trusted():
    data = as_calculated(workbook({"A1": [0, "=2+3", "=A1*B1"]}, "A1", "C1"), B1=0, C1=0)
    assert parsed(edited(data, "xl/workbook.xml", ("<calcPr", '<calcPr fullCalcOnLoad="1"'))).cost.tolist() == [5]


def test_a_saved_value_stands_in_for_what_cannot_be_worked_out_again():
    data = as_calculated(workbook({"A1": [0, "=WEEKDAY(1)-1", "=A1*(B1+D1)", "=2+3"]}, "A1", "C1"), B1=0, D1=5)
    assert parsed(edited(data, "xl/workbook.xml", ("<calcPr", '<calcPr fullCalcOnLoad="1"'))).cost.tolist() == [5]


def test_a_range_that_sumif_stretches_makes_no_circle():
    cells = {"A1": ["a", 0, '=SUMIF(A1:B2,"a",B1:B2)'], "A2": ["b", 0, "=2*C1"]}
    assert parsed(workbook(cells, "B1:B2", "C1", ["C2 <= 4"])).matrix.toarray().tolist() == [[2, 0]]


def test_a_formula_that_disagrees_with_its_saved_value_is_pointed_out():
    data = workbook({"A1": [2, 5, "=A1*B1"]}, "A1", "C1")
    assert parsed(as_calculated(data, C1=10)).warnings == ()
    assert "Plan!C1 was saved as 11, but its formula gives 10" in parsed(as_calculated(data, C1=11)).warnings[0]


def test_a_chain_of_cells_may_be_longer_than_any_recursion():
    cells = {f"A{k}": [0, f"=B{k - 1}+{k}*A{k}"] for k in range(2, 2001)}
    model = parsed(workbook(cells, "A2:A2000", "B2000", ["B100 <= 5"]))
    assert (model.cost.tolist(), model.matrix.nnz) == (list(range(2, 2001)), 99)

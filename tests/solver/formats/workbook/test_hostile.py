import random
import re

import pytest
from openpyxl.workbook.defined_name import DefinedName

import farkas
from farkas.formats import parse
from farkas.formats.workbook.report import as_workbook
from farkas.model.errors import LimitError
from farkas.model.limits import SizeLimits
from tests.support.damage import damaged
from tests.support.model_files import contents, parsed, refusal, zipped
from tests.support.workbooks import BREWERY, SHEET, brewery, edited, new_book, parts_of, saved, workbook

LIMITS = SizeLimits(unpacked_bytes=1 << 20, nonzeros=10_000, rows=1000, columns=1000)
ENTITIES = '<!DOCTYPE w [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;&a;&a;&a;">]>'


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<worksheet", f"{ENTITIES}<worksheet", "declares a document type"),
        ("<sheetData>", "<sheetData>" + "<a>" * 100_000, "nested more than 64 levels"),
        ("<sheetData>", "<sheetData><!--" + " " * 4_000_000, "more than a megabyte"),
        ("</worksheet>", "", "is not XML"),
        ('r="B2"', 'r="ZZZZ2"', "impossible value or address"),
        ("<v>13</v>", "<v>thirteen</v>", "impossible value or address"),
        ("<f>SUMPRODUCT(B3", '<f t="array" ref="A1:XFD1048576">SUMPRODUCT(B3', "impossible value or address"),
    ],
    ids=range(7),
)
def test_hostile_xml(old, new, cause):
    assert cause in refusal(edited(brewery(), SHEET, (old, new)))


@pytest.mark.parametrize(
    ("data", "limit"),
    [
        (lambda: zipped(parts_of(brewery()) | {"xl/media/big": bytes(2 << 20)}), "unpacked_bytes"),
        (lambda: edited(brewery(), SHEET, ("<sheetData>", "<sheetData>" + "<c/>" * 50_000)), "nonzeros"),
        (lambda: brewery(adj="A10:A2000"), "columns"),
        (lambda: brewery(adj="$A:$XFD"), "nonzeros"),
        (lambda: brewery(more=["H1:H2000 >= 0"]), "rows"),
        (lambda: brewery({"D3": "=B2*SUMPRODUCT(ROW(H1:H2000)*COLUMN(A9:ZZ9))"}), "nonzeros"),
        (lambda: workbook({"B1": "=A1"}, "A1:A900", "B1", ["A1:A900 dif"]), "nonzeros"),
    ],
)
def test_the_limits_hold(data, limit):
    with pytest.raises(LimitError) as caught:
        parse(data(), LIMITS)
    assert caught.value.limit == limit


def test_names_that_double_or_never_end():
    book = new_book(BREWERY | {"D3": "=n_40"}, "B2:C2", "D3")
    for k in range(1, 41):
        book.defined_names[f"n_{k}"] = DefinedName(f"n_{k}", attr_text=f"n_{k - 1}+n_{k - 1}")
    assert "with its names written out" in refusal(saved(book))
    book.defined_names["n_40"] = DefinedName("n_40", attr_text="n_40")
    assert "a name that refers to itself" in refusal(saved(book))


def test_the_deepest_formulas_that_are_let_through_are_worked_out():
    for opening in ("SUM(", "-(", "SUMPRODUCT({1,0}*", "IF({1,1},"):
        depth = 148 if opening.endswith(("(", ",")) else 74
        assert parsed(brewery({"D3": f"={opening * depth}B2{')' * depth}"})).cost[0] >= 1


def test_prefixed_tags_and_cells_without_addresses():
    parts = parts_of(workbook({"A1": [0, 0, "=A1+2*B1"]}, "A1:B1", "C1", ["A1:B1 <= 4"]))
    text = re.sub(r"<(/?)", r"<\1x:", re.sub(r' r="\w+"', "", parts[SHEET].decode())).replace("xmlns=", "xmlns:x=")
    model = parsed(zipped(parts | {SHEET: text.encode("utf-16")}))
    assert contents(model) == contents(parsed(zipped(parts)))
    assert b"<x:v>12</x:v>" in parts_of(as_workbook(farkas.solve(model).to_result(), model))[SHEET]


def test_damage_gives_a_model_or_a_refusal():
    whole = brewery({"H1": '=SUMIF(A4:A6,"c*",D4:D6)+MAX(B2:C2,INDEX(B4:C6,2,1))^1'}, ["H1 <= 2*F4"])
    parts, outcomes = parts_of(whole), set()
    for seed in range(400):
        rng = random.Random(seed)
        name = rng.choice([SHEET, SHEET, "xl/workbook.xml", "xl/_rels/workbook.xml.rels", None])
        data = (
            zipped(parts | {name: damaged(parts[name], [parts[name]], rng)}) if name else damaged(whole, [whole], rng)
        )
        try:
            outcomes.add(type(parse(data, LIMITS)))
        except farkas.ModelError:
            outcomes.add(None)
    assert outcomes == {farkas.Model, None}

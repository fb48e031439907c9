"""Workbooks with a Solver model, written by openpyxl, which calculates nothing."""

import io
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.support.model_files import zipped

RELATIONS = {"<=": 1, "=": 2, ">=": 3, "int": 4, "bin": 5, "dif": 6}
SHEET = "xl/worksheets/sheet1.xml"
needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")

BREWERY = {
    "B1": ["Ale", "Beer", "Used", None, "Stock"],
    "A2": ["Barrels", 0, 0],
    "A3": ["Profit", 13, 23, "=SUMPRODUCT(B3:C3,$B$2:$C$2)"],
    "A4": ["Corn", 5, 15, "=SUMPRODUCT(B4:C4,$B$2:$C$2)", "<=", 480],
    "A5": ["Hops", 4, 4, "=SUMPRODUCT(B5:C5,$B$2:$C$2)", "<=", 160],
    "A6": ["Malt", 35, 20, "=SUMPRODUCT(B6:C6,$B$2:$C$2)", "<=", 1190],
}


def fill(sheet, cells):
    """A list runs to the right from its address."""
    for address, values in cells.items():
        first = sheet[address]
        for k, value in enumerate(values if isinstance(values, list) else [values]):
            sheet.cell(first.row, first.column + k, value)


def set_solver(sheet, changing, objective, constraints=(), **settings):
    """Each constraint is such as "D4:D6 <= F4:F6" or "B2 int". A setting of None is left out."""
    names = {"adj": changing, "opt": objective, "typ": 1, "neg": 1, "num": len(constraints)}
    for k, constraint in enumerate(constraints, 1):
        left, relation, right = [*constraint.split(" ", 2), '"entero"'][:3]
        names |= {f"lhs{k}": left, f"rel{k}": RELATIONS[relation], f"rhs{k}": right}
    for key, value in (names | settings).items():
        if value is not None:
            text = re.sub(r"(?<![!$\w])[A-Z]\d+(:[A-Z]\d+)?", lambda area: _absolute(sheet, area[0]), str(value))
            sheet.defined_names[f"solver_{key}"] = DefinedName(f"solver_{key}", attr_text=text, hidden=True)


def _absolute(sheet, area):
    return f"{openpyxl.utils.quote_sheetname(sheet.title)}!{openpyxl.utils.absolute_coordinate(area)}"


def new_book(cells, *solver, **settings):
    book = openpyxl.Workbook()
    book.active.title = "Plan"
    fill(book.active, cells)
    if solver:
        set_solver(book.active, *solver, **settings)
    return book


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def workbook(cells, *solver, **settings):
    return saved(new_book(cells, *solver, **settings))


def brewery(cells=None, more=(), **settings):
    return workbook(BREWERY | (cells or {}), "B2:C2", "D3", ["D4:D6 <= F4:F6", *more], **settings)


def two_breweries():
    """The active sheet, "Plan", makes 800, and "Dry year" 460."""
    book = new_book(BREWERY, "B2:C2", "D3", ["D4:D6 <= F4:F6"])
    fill(book.create_sheet("Dry year"), BREWERY | {"F5": 80})
    set_solver(book["Dry year"], "B2:C2", "D3", ["D4:D6 <= F4:F6"])
    return saved(book)


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(data, part, *pairs):
    """With each first text of a pair replaced by the second, in one part."""
    parts = parts_of(data)
    text = parts[part].decode()
    for old, new in pairs:
        assert old in text, old
        text = text.replace(old, new)
    return zipped(parts | {part: text})


def as_calculated(data, **values):
    """As if Excel had saved it, with these values for the first sheet's formulas."""
    parts = parts_of(edited(data, "xl/workbook.xml", (' fullCalcOnLoad="1"', "")))
    text = parts[SHEET].decode()
    for address, value in values.items():
        text, found = re.subn(rf'(<c r="{address}".*?)<v ?(/|></v)>', rf"\1<v>{value}</v>", text, count=1)
        assert found
    return zipped(parts | {SHEET: text})


def opened(data, values=True):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=values)


def recalculated(folder, workbooks):
    """Each workbook as LibreOffice saves it, having been given none of the formulas' saved values."""
    for k, data in enumerate(workbooks):
        parts = {
            name: re.sub(rb"(</f>|<f [^>]*/>)<v>[^<]*</v>", rb"\1", part) if "worksheets/" in name else part
            for name, part in parts_of(data).items()
        }
        (folder / f"{k}.xlsx").write_bytes(zipped(parts))
    names = [f"{k}.xlsx" for k in range(len(workbooks))]
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "out", *names]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=200)
    return [(folder / "out" / name).read_bytes() for name in names]

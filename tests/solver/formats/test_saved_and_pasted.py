import bz2
import codecs
import gzip
import io
import lzma
import re
import tarfile

import pytest

from farkas.formats import read, write
from tests.support.model_files import contents, parsed, refusal, zipped
from tests.support.models import FOLDER

MODEL = read(FOLDER / "written" / "highs.mps")
MODEL = MODEL.replace(variable_names=["crème", "œufs_€", *MODEL.variable_names[2:]])
SAVINGS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with a mark": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "big-endian UTF-16 with a mark": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "big-endian UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.replace(" ", "\u00a0").encode("cp1252"),
    "UTF-8 with one letter in Windows-1252": lambda text: text.encode().replace("è".encode(), b"\xe8", 1),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "line separators": lambda text: text.replace("\n", "\u2028"),
    "blank lines": lambda text: "\n \n" + text.replace("\n", " \n\n"),
    "no final newline": str.rstrip,
    "an end-of-file mark": lambda text: text + "\x1a",
    "non-breaking spaces": lambda text: "\u00a0\n" + text.replace(" ", "\u00a0"),
    "zero-width spaces": lambda text: "\u200b" + text.replace("\n", "\u200b\n"),
    "signs from a slide": lambda text: text.replace("<=", "≤").replace(">=", "≥").replace("-", "−"),
    "Word's dashes and quotes": lambda text: re.sub(
        r"'(\w+)'", r"‘\1’", re.sub(r'"(.*?)"', r"“\1”", text.replace("-", "–"))
    ),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
    "gzip twice": lambda text: gzip.compress(gzip.compress(text.encode())),
    "gzip in two members": lambda text: gzip.compress(text[:99].encode()) + gzip.compress(text[99:].encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "zip": lambda text: zipped({"models/": "", "models/m.txt": text, "__MACOSX/models/._m.txt": "?"}),
    "gzip in a zip": lambda text: zipped({"m.gz": gzip.compress(text.encode())}),
}


def tarred():
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        archive.add(FOLDER / "textbook" / "brewery.lp", "brewery.lp")
    return packed.getvalue()


@pytest.mark.parametrize("form", ["lp", "mps", "json"])
@pytest.mark.parametrize("saving", SAVINGS)
def test_each_way_of_saving_gives_the_clean_model(form, saving):
    text = write(MODEL, form)[0]
    model, clean = parsed(SAVINGS[saving](text)), parsed(text)
    assert (contents(model), model.warnings) == (contents(clean), clean.warnings)
    assert model.variable_names[:2] == ("crème", "œufs_€")


@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n"])
def test_line_numbers_hold_under_any_line_ending(ending):
    text = (FOLDER / "cases" / "decimal-comma.mps").read_text().replace("\n", ending)
    assert refusal(text.encode("utf-16")).startswith("line 13: ")


def test_products_and_infinity_from_a_slide():
    slide = parsed("max 3·x₁ + 2×y\ns.t. x₁ − y ⩽ 4\nbounds −∞ ≤ y ≤ 1\nend")
    assert contents(slide) == contents(parsed("max 3 x₁ + 2 y\ns.t. x₁ - y <= 4\nbounds\n -inf <= y <= 1\nend"))


@pytest.mark.parametrize("form", ["lp", "mps", "json"])
def test_shift_jis_whose_second_bytes_are_backslashes(form):
    names = ("ソース", "表示", *MODEL.variable_names[2:])
    text = write(MODEL.replace(variable_names=names), form)[0]
    assert "ソース" in text
    assert contents(parsed(text.encode("shift_jis"))) == contents(parsed(text))


def test_mps_names_keep_their_dashes_and_signs():
    model = parsed("ROWS\n L a≤b\nCOLUMNS\n north–2 a≤b −1e−1\nENDATA")
    assert (model.variable_names, model.constraint_names, model.matrix[0, 0]) == (("north–2",), ("a≤b",), -0.1)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "line 1: the file is empty"),
        (codecs.BOM_UTF8 + b" \r\n", "line 1: the file is empty"),
        (b"\\ nothing yet\n", "empty, but for comments"),
        (gzip.compress(b"", mtime=0), "line 1: the file is empty"),
        (gzip.compress(b"min\n x\nend\n", mtime=0)[:-5], "the gzip data is cut short"),
        (gzip.compress(b"min\n x\nend\n", mtime=0)[:-8] + bytes(8), "the gzip data is damaged"),
        (gzip.compress(b"min\n x\nend\n", mtime=0) + b"more", "the gzip data is damaged"),
        (bz2.compress(b"min\n x\nend\n")[:-5], "the bzip2 data is cut short"),
        (lzma.compress(b"min\n x\nend\n")[:-20], "the xz data is cut short"),
        (zipped({"m.lp": "min\n x\nend\n"})[:-30], "damaged or cut short"),
        ("min\n 成功 + 產量\nend".encode("big5"), "line 2: this text seems to be in a two-byte encoding"),
        ("min\n x\nend".encode("utf-16")[:-1], "line 3: the file starts as UTF-16-LE text"),
    ],
)
def test_empty_and_damaged_files(data, cause):
    assert cause in refusal(data)


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (zipped({"a.lp": "", "b.lp": ""}), 'holds "a.lp", "b.lp"; send the one model'),
        (tarred(), "a tar archive"),
        (zipped({"mimetype": "ods"}), "no Excel workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "an old .xls"),
        (b"%PDF-1.7", "PDF"),
        (bytes(range(1, 256)) + bytes(range(256)), "binary data"),
        (b"product,profit,corn\nale,13,5\n", "a table"),
        (b"name,profit,corn\nale,13,5\n", "a table"),
        (b"Name\tProfit\nale\t13\n", "a table"),
        (b"max;13;23\ncorn;5;15\n", "a table"),
        (b"Brewery\n\nproduct;profit\nale;13\n", "a table"),
        (b"var x >= 0;\nmaximize z: 3 * x;\n", "AMPL"),
        (b"maximize z: 3 * x;\nvar x >= 0;\n", "AMPL"),
        (b"Positive Variables x, y;\n", "GAMS"),
        (b"/* beer */\nmax: 3x + 2y;\nc1: x + y <= 4;\n", "lp_solve"),
        (b"max: 3x + 2y;\nc1: x + y <= 4;\n", "lp_solve"),
        (b"MAX = 3 * x;\n", "LINGO"),
        (b'// beer\n{"variables": []}', "JSON has no comments"),
        (b"import pulp\n", "a program"),
        (b"<?xml version='1.0'?>", "XML"),
        (b"models/brewery.lp", "a file's name"),
        (b"max.lp", "a file's name"),
        (b'--b\r\nContent-Disposition: form-data; name="f"\r\n\r\nmin x end', "a form upload"),
        (b"Dear solver", 'no model starts with "Dear"'),
    ],
)
def test_other_kinds_of_file_are_told_what_we_take(data, kind):
    message = refusal(data)
    assert re.match(r"line \d+: ", message)
    assert kind in message
    assert "LP (CPLEX style), MPS" in message

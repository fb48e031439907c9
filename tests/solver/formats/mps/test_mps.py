import textwrap
from math import inf

import pytest

from tests.support.model_files import bounds, contents, costs, integers, parsed, refusal, rows, warned
from tests.support.models import FOLDER

PLAIN = """\
NAME          small one
ROWS
 N  cost
 L  a
 G  b
COLUMNS
    x         cost                 3   a                    1
    x         b                    1
    y         cost                 2   a                    1
RHS
    rhs       a                    4   b                   -1
BOUNDS
 UP bnd       x                    3
 FR bnd       y
ENDATA
"""
RHS_LINE = "    rhs       a                    4   b                   -1"
FIXED = (FOLDER / "cases" / "fixed-format-names-with-spaces.mps").read_text()


def with_bounds(lines, marked=False):
    marker = " m 'MARKER' 'INTORG'\n" * marked
    return f"ROWS\n N cost\nCOLUMNS\n{marker} x cost 1\nBOUNDS\n{lines}\nENDATA"


def test_a_plain_file():
    model = parsed(PLAIN)
    assert (model.name, model.sense, costs(model), model.warnings) == ("small one", "minimize", {"x": 3, "y": 2}, ())
    assert rows(model) == {"a": (-inf, {"x": 1, "y": 1}, 4), "b": (-1, {"x": 1}, inf)}
    assert bounds(model) == {"x": (0, 3), "y": (-inf, inf)}


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.lower(),
        PLAIN.replace("  ", "\t"),
        PLAIN.replace("rhs", "   ").replace("bnd", "   "),
        PLAIN.replace("rhs", "RHS").replace("bnd", "BOUNDS"),
        "\n".join(line.strip() for line in PLAIN.replace("rhs", "RHS").splitlines()),
        textwrap.indent("*note\n" + PLAIN.replace("RHS\n", "*note\nRHS\n"), "    "),
        PLAIN.partition("\n")[2],
        PLAIN.replace("\n", "\n* a comment\n\n"),
        PLAIN.replace("b                    1", "b 1 $ why")
        .replace(" L  a", " L  a $ why")
        .replace("3\n", "3 $ why\n"),
        PLAIN.replace("  4", "+.4D1").replace("  3", " 30d-1"),
        PLAIN.replace("RHS\n", "RHS       rhs\n").replace("BOUNDS\n", "RANGES\nBOUNDS\n"),
        PLAIN.replace("    x         b ", "              b "),
    ],
)
def test_other_layouts_read_the_same(text):
    model = parsed(text)
    assert (contents(model), model.warnings) == (contents(parsed(PLAIN)), ())


@pytest.mark.parametrize(
    "text",
    [
        FIXED,
        FIXED.replace("RHS A", "     ").replace("BND A", "     "),
        FIXED.replace("PUMP", "ПОМП"),
        textwrap.indent(FIXED, "  "),
        "\n".join(f"{line:72}{k:08}" if line[0] == " " else line for k, line in enumerate(FIXED.splitlines())),
    ],
)
def test_fixed_form_names_hold_spaces(text):
    model = parsed(text)
    first, second = model.variable_names
    assert (first[4:], second[4:], bounds(model)[first]) == (" 1", " 2", (0, 4))
    assert rows(model) == {"DAY 1": (13, {first: 2, second: 1}, inf), "DAY 2": (14, {first: 1, second: 3}, inf)}


def test_a_fault_in_a_fixed_file_is_not_blamed_on_its_spaces():
    assert refusal(FIXED.replace("DAY 2                3", "DAY 3                3")).startswith('line 10: row "DAY 3"')


@pytest.mark.parametrize("quote", ["'", '"', ""])
def test_markers(quote):
    text = PLAIN.replace("    x         cost", " m 'MARKER' 'INTORG'\n x cost").replace(
        "    y ", " m 'MARKER' 'INTEND'\n y "
    )
    assert integers(parsed(text.replace("'", quote))) == ["x"]


def test_names_may_be_numbers_or_keywords():
    model = parsed(
        "ROWS\n N 1\n E RHS\nCOLUMNS\n 2 1 5 RHS 1\n NAME RHS 2\nRHS\n RHS 7\nBOUNDS\n UP 2 4\n BV NAME\nENDATA"
    )
    assert (rows(model), bounds(model)) == ({"RHS": (7, {"2": 1, "NAME": 2}, 7)}, {"2": (0, 4), "NAME": (0, 1)})


@pytest.mark.parametrize(
    ("header", "sense", "warns"),
    [
        ("OBJSENSE MAX", "maximize", False),
        ("OBJSENSE\n    MAXIMIZE", "maximize", False),
        ("objsense\nmax", "maximize", False),
        ("*SENSE:Minimize", "minimize", False),
        ("*SENSE:Maximize", "maximize", True),
        ("*SENSE:Maximize\nOBJSENSE\n MIN", "minimize", False),
    ],
)
def test_the_sense(header, sense, warns):
    model = parsed(PLAIN.replace("ROWS", f"{header}\nROWS"))
    assert (model.sense, warned(model, "PuLP")) == (sense, warns)


@pytest.mark.parametrize(
    ("kind", "span", "limits"),
    [
        *[("L", sign + "0.1", (0.1, 0.2)) for sign in "+-"],
        *[("G", sign + "0.1", (0.2, 0.3)) for sign in "+-"],
        ("E", "0.1", (0.2, 0.3)),
        ("E", "-0.3", (-0.1, 0.2)),
        ("L", "0", (0.2, 0.2)),
        ("E", "-1e30", (-inf, 0.2)),
    ],
)
def test_ranges(kind, span, limits):
    model = parsed(f"ROWS\n {kind} r\nCOLUMNS\n x r 1\nRANGES\n g r {span}\nRHS\n h r 0.2\nENDATA")
    assert rows(model)["r"][::2] == limits


@pytest.mark.parametrize(
    ("lines", "marked", "expected", "integer", "warning"),
    [
        (" LO b x -2\n UP b x Inf", False, (-2, inf), False, None),
        (" FX x -2", False, (-2, -2), False, None),
        (" MI b x\n UP b x 3", False, (-inf, 3), False, None),
        (" FR b x 0", False, (-inf, inf), False, None),
        (" UP b x 0", False, (0, 0), False, None),
        (" UP b x -1\n LO b x 0", False, (0, -1), False, None),
        (" BV x 1", False, (0, 1), True, None),
        (" LI b x -3\n UI b x 1e30", False, (-3, inf), True, None),
        (" PL b x", True, (0, inf), True, None),
        (" UP b x 5", True, (0, 5), True, None),
        ("", True, (0, 1), True, "taken as binary"),
        (" LO b x 2", True, (2, inf), True, "only a lower bound"),
        (" UP b x -1", False, (-inf, -1), False, "lower bound was removed"),
        (" UI b x -1", False, (-inf, -1), True, "lower bound was removed"),
        (" MI b x", False, (-inf, inf), False, "upper bound of 0"),
        (" UP b x 1\n UP b x 2", False, (0, 2), False, "the later one was taken"),
        (" UP b x 1\n UP c x 2\n LO c x -1", False, (-1, 1), False, "line 7: a second set"),
    ],
)
def test_bounds_and_their_warnings(lines, marked, expected, integer, warning):
    model = parsed(with_bounds(lines, marked))
    assert (bounds(model)["x"], integers(model)) == (expected, ["x"] * integer)
    assert warned(model, warning) if warning else not model.warnings


@pytest.mark.parametrize(
    ("old", "new", "change", "warning"),
    [
        (RHS_LINE, RHS_LINE + "\n rhs cost -2.5", {"objective_constant": 2.5}, "GLPK takes the other sign"),
        (RHS_LINE, RHS_LINE + "\n other a 9", {}, "line 12: a second set"),
        (" L  a", " N  spare\n L  a", {}, '"spare" dropped'),
        ("ROWS\n N  cost", "OBJNAME\n cost\nROWS\n N  spare\n N  cost", {}, '"cost" was taken as the objective'),
        ("    y ", "    x b 0.1 b 0.2\n    y ", {"matrix": [[1, 1], [1.3, 0]]}, 'more than once in "b"'),
        ("RHS\n", " x cost 0\nRHS\n", {}, "line 10: this column has appeared before"),
        ("ENDATA\n", "ENDATA\n* fine\nIMPORTANCES\n x 2", {}, 'line 17: "IMPORTANCES" and all else after ENDATA'),
    ],
)
def test_readings_on_which_solvers_differ(old, new, change, warning):
    model = parsed(PLAIN.replace(old, new))
    assert contents(model) == contents(parsed(PLAIN)) | change
    assert warned(model, warning)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        (" G  b", " G  a", 5, 'row "a" is declared twice, first on line 4'),
        (" G  b", " X  b", 5, '"X" is not a row type'),
        (" G  b", " G", 5, "has no name"),
        ("y         cost", "y         Cots", 9, 'row "Cots" is not declared; did you mean "cost"?'),
        ("b                    1", "b", 8, 'the value after "b" is missing'),
        ("b                    1", "b 1 a 2 cost 3", 8, "one or two pairs"),
        ("b                    1", "b inf", 8, "inf is too large"),
        ("b                    1", "b 1.2.3", 8, '"1.2.3" is not a number'),
        ("b                    1", "b 1e", 8, '"1e" is not a number'),
        ("b                    1", "b -nan", 8, '"-nan" is not a number'),
        ("b                    1", "b 1,000.5", 8, "no thousands separator"),
        (RHS_LINE, " rhs a", 11, 'the value after "a" is missing'),
        (RHS_LINE, " rhs a 4 a 5", 11, 'row "a" has been given another value'),
        (RHS_LINE, " rhs b 1e30", 11, "no value can meet"),
        (RHS_LINE, " rhs c 1", 11, 'row "c" is not declared'),
        ("BOUNDS", "RANGES\n r cost 1\nBOUNDS", 13, "takes no range"),
        ("BOUNDS", "BOUNS", 12, 'did you mean "BOUNDS"?'),
        (" FR bnd       y", " UP bnd       y", 14, 'the value after "y" is missing'),
        (" FR bnd       y", " XX bnd       y", 14, "not a bound type"),
        ("ROWS", "OBJSENSE UP\nROWS", 2, "takes MAX or MIN"),
        ("ROWS", "OBJNAME a\nROWS", 7, 'OBJNAME "a" is not among the N rows'),
        ("ROWS", "COLUMNS", 2, "must come after ROWS"),
        ("ROWS\n", "ROWS", 2, "stands alone"),
        ("RHS\n", "ROWS\n", 10, "only once"),
        ("    y ", " S1 s 'MARKER' 'SOSORG'\n    y ", 9, "special ordered sets"),
        ("ENDATA", "QCMATRIX a\n x x 1\nENDATA", 15, "quadratic terms"),
        ("ENDATA", "INDICATORS\n IF a y 1\nENDATA", 16, "must be binary"),
        ("ENDATA", "ENDATA\nNAME q\nQMATRIX\n x x 1\nENDATA", 17, "quadratic terms"),
        ("ENDATA\n", "\n\n", 14, "cut short"),
        ("     y\nENDATA\n", "", 14, "cut short"),
    ],
)
def test_refusals(old, new, line, cause):
    message = refusal(PLAIN.replace(old, new))
    assert message.startswith(f"line {line}: ")
    assert cause in message


def test_a_column_that_is_only_under_bounds_is_added():
    model = parsed("ROWS\n N c\nCOLUMNS\n beer c 1\nBOUNDS\n UP b bere 4\n PL b spare\n BV b flag\nENDATA")
    assert bounds(model) == {"beer": (0, inf), "bere": (0, 4), "spare": (0, inf), "flag": (0, 1)}
    assert integers(model) == ["flag"]
    assert warned(model, 'BOUNDS names "bere", "spare", "flag"', 'did you mean "beer"?')

from math import inf

import pytest

from tests.support.model_files import bounds, contents, costs, integers, parsed, refusal, rows, warned

PLAIN = "Maximize\n obj: 3 x + 2 y\nSubject To\n a: x + y <= 4\n b: x - y >= -1\nBounds\n x <= 3\nGeneral\n y\nEnd\n"


def with_rows(text, rest=""):
    return f"Minimize\n obj: x + y\nSubject To\n{text}\n{rest}\nEnd\n"


def test_a_plain_file():
    model = parsed(PLAIN)
    assert (model.sense, costs(model), integers(model), model.warnings) == ("maximize", {"x": 3, "y": 2}, ["y"], ())
    assert rows(model) == {"a": (-inf, {"x": 1, "y": 1}, 4), "b": (-1, {"x": 1, "y": -1}, inf)}
    assert bounds(model) == {"x": (0, 3), "y": (0, inf)}


@pytest.mark.parametrize(
    ("usual", "others"),
    [
        ("Maximize", ["MAX", "maximise", "Maximum", "max:", "\\ a comment\n\n  MAXIMIZE \\ another"]),
        ("Subject To", ["ST", "s.t.", "st.", "such that", "SUBJECT \t TO", "Subject to:", "s.t.:"]),
        ("Bounds", ["BOUND", "bounds:"]),
        ("General", ["GEN", "Generals", "integer", "Integers", "int", "Binaries\nSemi-Continuous\nSOS\nGeneral"]),
        ("End\n", ["END", "end\n\n\\ that is all"]),
        (
            "obj: 3 x + 2 y",
            ["3x+2y", "z = 3x + 2y", "obj :\n+3\nx\n+\n2 y", "3*x + 2 * y", "+ 3. x - -2e0y", ".3E1x+2y"],
        ),
        (
            "x + y <= 4",
            ["x+y<4", "x + y =< +4", "4 >= x + y", "-inf <= x + y <= 4", "x + y\n<=\n4", "x + y <= 4 \\ why"],
        ),
        ("x - y >= -1", ["x-y>-1", "x + - y => - 1", "-1 <= x - y <= 1e30", "+INF >= x - y >= -1"]),
        (" x <= 3", ["3 >= x", "0<=x<=3", "x >= 0\nx < 3", "3 >= x >= 0", "x <= 3 y <= Infinity"]),
        ("\n", [" ", "\n\n", "\t\n"]),
    ],
)
def test_other_spellings_read_the_same(usual, others):
    for other in others:
        model = parsed(PLAIN.replace(usual, other))
        assert (contents(model), model.warnings) == (contents(parsed(PLAIN)), ()), other


@pytest.mark.parametrize(
    "name",
    [
        *["e", "e1x", "E9_", "eggs", "inflow", "infinity2", "nanny", "x[1,a.b]", "x(t-1)", "y[a:b][-2]", "a.b", "~r_1"],
        *[
            "ship_('north',_1)",
            "größe",
            "количество",
            "产量",
            "x" * 1000,
            "#1",
            "a'",
            "st",
            "min",
            "max",
            "free",
            "bounds",
        ],
        *["gen", "bin", "end", "int", "semi", "sos", "subject"],
    ],
)
def test_names(name):
    model = parsed(
        f"Minimize\n {name}: {name} + 2 q\nSubject To\n {name}: 3 {name} >= 1\n {name} - q <= 5\n"
        f"Bounds\n {name} <= 7\nGeneral\n {name}\nBinary\n q\nEnd"
    )
    assert rows(model) == {name: (1, {name: 3}, inf), "c2": (-inf, {name: 1, "q": -1}, 5)}
    assert (bounds(model), integers(model)) == ({name: (0, 7), "q": (0, 1)}, [name, "q"])


def test_lists_that_hold_a_variable_named_like_a_heading():
    start = "min\n gen + bin + end + x\nst\n gen + bin + end + x >= 1\n"
    unindented = parsed(start + "Generals\ngen\nbin\nend\nBinaries\nx\nEnd\n")
    assert (integers(unindented), unindented.upper.tolist()) == (["gen", "bin", "end", "x"], [inf, inf, inf, 1])
    indented = parsed(start + "bounds\n gen free\nbin\n x\ngen\n bin\nend\n")
    assert (integers(indented), bounds(indented)["bin"], bounds(indented)["gen"]) == (
        ["bin", "x"],
        (0, inf),
        (-inf, inf),
    )


def test_labels_and_default_names():
    model = parsed(with_rows("x >= 1\n c1: y >= 2\n 3: x <= 9\n max-load: y <= 9\n x + y = 5"))
    assert model.constraint_names == ("c1_2", "c1", "3", "max-load", "c5")


def test_a_row_may_start_with_a_sign_on_the_line_after_a_limit():
    model = parsed(with_rows("x <= 3\n - y >= -4\n 0 <= 5\n - x + y <= 2\n none: >= -1"))
    assert list(rows(model).values()) == [
        (-inf, {"x": 1}, 3),
        (-4, {"y": -1}, inf),
        (-inf, {}, 5),
        (-inf, {"x": -1, "y": 1}, 2),
        (-1, {}, inf),
    ]


@pytest.mark.parametrize("objective", ["Minimize\n obj:\n", "Minimize\n", "min obj: ", "Minimize\n 0 x\n", ""])
def test_an_empty_objective(objective):
    model = parsed(objective + "Subject To\n - x <= -2\nEnd")
    assert (costs(model), rows(model)) == ({"x": 0}, {"c1": (-inf, {"x": -1}, -2)})


def test_sums_are_those_of_the_decimals():
    model = parsed("min\n 0.1 + 0.1 x + 0.2 x + 0.2\nst\n r: 0.1 <= 0.1 y + 1e-9 y + 0.2 y - 0.2 <= 1.1\nend")
    assert (model.objective_constant, costs(model)["x"]) == (0.3, 0.3)
    assert rows(model) == {"r": (0.3, {"y": 0.300000001}, 1.3)}
    assert 'more than once in the objective and in "r"' in model.warnings[0]
    assert 'constant stands beside the variables in "r"' in model.warnings[1]


@pytest.mark.parametrize(
    ("section", "expected", "warning"),
    [
        ("Bounds\n x free", (-inf, inf), None),
        ("Bounds\n x FREE\n x <= 2", (-inf, 2), None),
        ("Bounds\n x <= 5\n x Free", (-inf, 5), "only the lower bound was removed"),
        ("Bounds\n 1 <= x <= 5\n x Free", (-inf, inf), "given a second time"),
        ("Bounds\n x = -2.5", (-2.5, -2.5), None),
        ("Bounds\n x >= -1e20", (-inf, inf), None),
        ("Bounds\n -infinity <= x <= -1", (-inf, -1), None),
        ("Bounds\n 8 <= x <= 5", (8, 5), None),
        ("Bounds\n 0 <= x <= 1\nBinary\n x", (0, 1), None),
        ("Bounds\n x <= -1", (0, -1), "lower bound stays 0"),
        ("Bounds\n x <= 4\n x <= 6", (0, 6), 'line 7: a bound of "x" is given a second time'),
        ("Binary\n x\nBounds\n 1 <= x <= 5", (1, 1), "bounds of their own"),
        ("Bounds\n X <= 4", (0, inf), 'any constraint holds "X"'),
        ("General\n xx", (0, inf), 'any constraint holds "xx"'),
        ("x/2 + y <= 4", (0, inf), '"x/2" was read as a variable'),
        ("½x + $4y <= 4", (0, inf), '"½x", "$4y" was read as a variable'),
        ("é + e\u0301 <= 4", (0, inf), "encoded in two ways"),
        ("c: \\* why *\\ x +\n y <= 4", (0, inf), "line 5: a comment runs to the end of its line"),
        ("max(1) + z[x,y] + a,b <= 4", (0, inf), None),
    ],
)
def test_bounds_and_warnings(section, expected, warning):
    model = parsed(with_rows("x + y >= 1", section))
    assert bounds(model)["x"] == expected
    assert warned(model, warning) if warning else not model.warnings


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("x <= 12,5", 4, 'at "12,5": a number takes a decimal point'),
        ("1,5 x <= 12", 4, "decimal point"),
        ("x <= NaN", 4, "NaN is not a number"),
        ("x + nan y <= 1", 4, "NaN is not a number"),
        ("inf x <= 1", 4, 'expected a variable, found "inf"'),
        ("1e20 x <= 1", 4, "1e+20 is too large"),
        ("x >= inf", 4, "no value can meet"),
        ("x + [ x * y ] <= 1", 4, "quadratic terms"),
        ("x ^ 2 <= 1", 4, "quadratic terms"),
        ("2 x * y <= 1", 4, "quadratic terms"),
        ("x**2 <= 1", 4, "quadratic terms"),
        ("x² + y <= 1", 4, "quadratic terms"),
        ("x <= 1 000", 4, 'found "000"'),
        ("x <= 10 hours", 4, '"hours" appears only after a limit'),
        ("x y <= 1", 4, 'expected "+", "-", "<=", ">=" or "=", found "y"'),
        ("x + y\n b: x <= 1", 4, 'found "b"'),
        ("x + <= 1", 4, "expected a variable"),
        ("1 <= x >= 0", 4, "point the same way"),
        ("x <> 1", 4, "not equal"),
        ("x!=1", 4, "not equal"),
        ("abs(x) <= 1", 4, "functions are not supported"),
        ("1_000x <= 1", 4, "no thousands separator"),
        ("2) x <= 1", 4, "a label ends with a colon"),
        ("(2) x + y <= 1", 4, "a label ends with a colon"),
        ("1/x <= 1", 4, "only a number may divide"),
        ("(x + 1)(y + 1) <= 1", 4, "only a number may multiply"),
        ("z[1, 2] <= 1", 4, "brackets match"),
        ("labour hours: x <= 1", 4, "may not hold a space"),
        ("# why\n x <= 1", 4, "backslash"),
        ("x <= 1;", 4, "semicolon"),
        ("x, 2 y >= 0", 4, "a list of variables takes"),
        ("x <= 1\nBounds\n x + y <= 2", 6, "a bound is on one variable"),
        ("x <= 1\nBounds\n 2 x <= 2", 6, "a bound on one variable"),
        ("x <= 1\nEnd\n y <= 2", 6, 'nothing after "End"'),
    ],
)
def test_refusals(text, line, cause):
    message = refusal(with_rows(text))
    assert message.startswith(f"line {line}: ")
    assert cause in message


def test_an_exponent_that_may_be_a_variable():
    model = parsed("max\n 3e1 + 2e2x\nst\n e1 + e2 <= 4e1\nend")
    assert (model.objective_constant, costs(model)["x"]) == (30, 200)
    assert warned(model, 'line 2: "3e1" was read as a number')


def test_rows_that_share_a_label_are_all_kept():
    model = parsed(with_rows("a: x <= 1\n a: y <= 2\n a_2: x >= 0\n" + " a: x + y <= 3\n" * 200))
    assert model.constraint_names[:4] == ("a", "a_3", "a_2", "a_4")
    assert (model.row_upper[:4].tolist(), len(model.row_upper)) == ([1, 2, inf, 3], 203)
    assert warned(model, 'More than one constraint is labelled "a".')


@pytest.mark.parametrize("name", ["(1,2)", "(a)", "(-1,2)", "('a',_1)", "(1,2)_out", "(a,(b,c))"])
def test_names_that_open_with_a_parenthesis(name):
    model = parsed(f"min\n 4 {name} + q\nst\n {name} - q >= 1\nbounds\n {name} <= 7\ngeneral\n {name}\nend")
    assert (rows(model), integers(model), model.warnings) == ({"c1": (1, {name: 1, "q": -1}, inf)}, [name], ())


GUROBI = "\\ Model m\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"


@pytest.mark.parametrize(
    ("text", "names", "warning"),
    [
        (GUROBI + "min\n a-b\nst\n a-b >= 1e-2\n a <= 2\nend", ["a-b", "a"], "part of the name"),
        ("min\n 4 to-Ely + to-Hull\nst\n r-1: to-Ely - to-Hull >= -1\nend", ["to-Ely", "to-Hull"], "part of the name"),
        ("min\n week-1 + week-2\nst\n week-1 >= 1\nend", ["week-1", "week-2"], "part of the name"),
        ("min\n x-1\nst\n x-1 >= 1\ngeneral\n x-1\nend", ["x-1"], "part of the name"),
        ("min\n x-y + z\nst\n x-y + z >= 1\nend", ["x", "y", "z"], "read as minus signs"),
        (GUROBI + "min\n x + y\nst\n x-y >= 1\nend", ["x", "y"], None),
        ("min\n ale + beer\nst\n ale-beer >= 1\n ale-2beer <= 4\nend", ["ale", "beer"], None),
        ("min\n ale-beer + rum\nst\n ale-beer+rum >= 1\nend", ["ale", "beer", "rum"], None),
        ("min\n sales-costs\nst\n sales-costs >= 1\nend", ["sales", "costs"], None),
        ("min\n x[t-1] + y\nst\n x[t-1] + y >= 1\nend", ["x[t-1]", "y"], None),
    ],
)
def test_a_hyphen_is_in_a_name_only_where_the_file_shows_it(text, names, warning):
    model = parsed(text)
    assert list(model.variable_names) == names
    assert warned(model, warning) if warning else not model.warnings


def test_semicolons_in_comments_do_not_hide_the_fault():
    comments = "\\ oak; elm; ash\n\\ in tons; by day; at cost\n"
    assert refusal(comments + with_rows("x y <= 1")).startswith('line 6: expected "+"')
    assert refusal(comments + "Maximze\n x").startswith('line 3: no model starts with "Maximze"')


def test_a_file_that_lost_its_line_ends():
    assert "--data-binary" in refusal(PLAIN.replace("\n", ""))


def test_long_names_that_differ_only_at_their_start_stay_apart():
    names = [f"{first}{k}_shipped_to_the_warehouse" for first in "ab" for k in range(100, 400)]
    model = parsed(f"min\n {' + '.join(names)}\nst\n {' + '.join(reversed(names))} >= 1\nend")
    assert model.variable_names == tuple(names)
    assert model.matrix.nnz == len(names)


@pytest.mark.parametrize("unfinished", ["a: x + y <=", "a: x + y", "a: x + y >= \\ to do\n\n\\ Next:"])
@pytest.mark.parametrize("following", ["b: x <= 3\n", ""])
def test_a_missing_right_side_is_blamed_on_its_own_line(unfinished, following):
    text = f"Maximize\n x + y\nSubject To\n {unfinished}\n {following}End\n"
    assert refusal(text).startswith("line 4: expected ")

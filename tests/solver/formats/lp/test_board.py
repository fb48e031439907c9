from math import inf

import pytest

import farkas
from farkas_worker.payloads import Task, pack_task, unpack_task
from tests.support.model_files import bounds, contents, integers, parsed, refusal, rows, warned
from tests.support.models import FOLDER

PLAIN = "max\n 3 x + 2 y\nst\n x + y <= 4\n y - 2 x <= 0\nend"


def board(lines):
    return parsed(f"max x + y + z\nst x + y + z <= 9\n{lines}\nend")


@pytest.mark.parametrize(
    "text",
    [
        "max z = 3x + 2y\ns.t. x + y <= 4\n y <= 2x\n x, y >= 0",
        "max z = 3x + 2y\nx + y ≤ 4\ny ≤ 2x\nx ≥ 0, y ≥ 0",
        "Maximize profit P = 3x + 2y, subject to x + y <= 4, y <= 2x, and x,y >= 0.",
        "maximise f(x,y) = 2(x + y) + x\nsubject to the constraints:\n"
        " 4 >= x + y,\n y <= x\n + x\nwhere x and y are nonnegative",
        "max: (6x + 4y)/2\nsuch that\n 2(x/2 + ½y) <= 8/2 \\ wood\n y + 1 <=\n x*2 + 1\n 0 <= x, y",
        "max\n z = 3x\n + 2y\nst\n x <= 4 - y\n (1/2)(2y) - 2(x) <= 0",
    ],
)
def test_the_board_gives_the_model_of_the_lp_file(text):
    assert contents(parsed(text)) == contents(parsed(PLAIN))
    assert warned(parsed(text), 'With no "End"', "cut short")
    assert (contents(model := parsed(text + "\nEnd")), model.warnings) == (contents(parsed(PLAIN)), ())


@pytest.mark.parametrize(
    ("lines", "expected", "whole"),
    [
        ("x, y, z >= -1/2", [(-0.5, inf)] * 3, ""),
        ("x >= 0, y <= 0, z free", [(0, inf), (-inf, 0), (-inf, inf)], ""),
        ("x, y <= 5\n x, z <= 7", [(0, 5), (0, 5), (0, 7)], ""),
        ("x, y, z >= 0 and integer", [(0, inf)] * 3, "xyz"),
        ("x, y, z >= 0, integer", [(0, inf)] * 3, "xyz"),
        ("x, y, z >= 0, y integer", [(0, inf)] * 3, "y"),
        ("x, y integer", [(0, inf)] * 3, "xy"),
        ("int x, z", [(0, inf)] * 3, "xz"),
        ("x, y >= 0\nz >= 0 integer", [(0, inf)] * 3, "z"),
        ("x ∈ {0, 1}, y ∈ ℤ₊, z ∈ ℝ", [(0, 1), (0, inf), (-inf, inf)], "xy"),
        ("x, y = 0 or 1\nz unrestricted in sign", [(0, 1), (0, 1), (-inf, inf)], "xy"),
        ("Bounds\n x, y <= 1/4\n z <= 3\nGeneral\n x, y", [(0, 0.25), (0, 0.25), (0, 3)], "xy"),
    ],
)
def test_declarations_are_bounds_and_make_no_rows(lines, expected, whole):
    model = board(lines)
    assert (list(bounds(model).values()), "".join(integers(model))) == (expected, whole)
    assert (len(rows(model)), model.warnings) == (1, ())


def test_a_kind_after_the_last_limit_is_not_dropped():
    assert integers(board("z >= 0 integer")) == ["z"]
    assert "say which variables are integer" in refusal("max x + y\nst 2 x + 2 y <= 3 integer\nend")


def test_chains_ranges_and_limits_on_one_variable_are_rows():
    model = board("a: x <= y <= 2z\n b: 1 <= 2(x + 1) <= 5\n x <= 3, y >= 1\n 2 <= x + y\n -x + y <= 1")
    assert list(rows(model).items())[1:] == [
        ("a", (-inf, {"x": 1, "y": -1}, 0)),
        ("a_2", (-inf, {"y": 1, "z": -2}, 0)),
        ("b", (-1, {"x": 2}, 3)),
        ("c5", (-inf, {"x": 1}, 3)),
        ("c6", (1, {"y": 1}, inf)),
        ("c7", (2, {"x": 1, "y": 1}, inf)),
        ("c8", (-inf, {"x": -1, "y": 1}, 1)),
    ]


def test_subscripts_and_an_ellipsis():
    model = parsed("min x₁ + x₂ + x₃ + x₄\nst x1 + x₂ >= x₃\n x₁, …, x₄ binary\nend")
    assert bounds(model) == dict.fromkeys(["x₁", "x₂", "x₃", "x₄"], (0, 1))
    assert (rows(model), model.warnings) == ({"c1": (0, {"x₁": 1, "x₂": 1, "x₃": -1}, inf)}, ())


def test_readings_in_doubt_are_named():
    assert warned(board("x, y >= 0"), 'Other variables are given a sign, but not "z"')
    assert warned(board("0 <= x, y, z <= 5"), "line 3: both limits were applied to each")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x <= 1/0", "divided by zero"),
        ("x <= 1/2 y z", 'found "y"|only a number'),
        ("x + y <= 4 (2)", "parentheses|found"),
        ("x + y <= 4 (wood)", '"wood" appears only after a limit'),
        ("x + y <= budget", '"budget" appears only after a limit'),
        ("x <= 1 1/2", "found"),
        ("x <= 1,5, y <= 2", "decimal point"),
        ("1,5 x <= 2 y", "decimal point"),
        ("x <= 2,5 y", "decimal point"),
        ("x <= y >= z", "found"),
        ("x <= " + "(" * 500 + "y" + ")" * 500, "found|parentheses"),
        ("x <= 1e999999999 y", "constraint to end"),
    ],
)
def test_refusals_name_the_typed_line(line, cause):
    with pytest.raises(farkas.ModelError, match=f"^line 5: .*({cause})"):
        parsed(f"max x + y + z\n\n x <= y <= z, z <= 2\n x, y integer\n{line}")


def test_a_label_does_not_swallow_what_stands_before_it():
    assert refusal("max x\n y: z\nst x <= 2y").startswith("line 2: ")
    assert refusal("max x\nst\n a: \\ x <= 1\n b: x <= 2x").startswith("line 4: ")


def test_fractions_stay_exact_also_in_the_store():
    model = parsed("max 1/3 x + y/7\nst 2/3 x + y <= 1/9\n x, y >= 0")
    stored = unpack_task(pack_task(Task(model, {}))).model
    solution = farkas.solve(stored, exact=True, steps={"method": "tableau"})
    assert (solution.exact.objective, solution.exact.values) == ("1/18", {"x": "1/6", "y": "0"})
    assert solution.steps.standard_form.costs == {"x": "1/3", "y": "1/7"}
    decimal = parsed("max x\nst x <= 0.3333333333333333\nend")
    assert farkas.solve(decimal, exact=True).exact.objective == "3333333333333333/10000000000000000"


def test_typed_text_cut_anywhere_is_refused_or_warned_of():
    whole = (FOLDER / "textbook" / "brewery.lp").read_text().rstrip()
    for length in range(len(whole)):
        try:
            model = parsed(whole[:length])
        except farkas.ModelError:
            continue
        assert "cut short" in " ".join(model.warnings), length


def test_a_long_text_needs_its_end():
    assert refusal("max x\nst\n" + " x <= 1\n" * 10_000).startswith('line 10002: the file ends where "End"')

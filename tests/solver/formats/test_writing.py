import json
import random
from math import inf

import numpy as np
import pytest

from farkas import Model
from farkas.formats import read, write
from farkas.formats.common.rows import split_rows, two_sided
from tests.support.highs import read_with_highs
from tests.support.model_files import contents, parsed, rows
from tests.support.models import FOLDER
from tests.support.random_models import KINDS, random_lp

FORMS = ["lp", "mps", "json"]
CASES = json.loads((FOLDER / "cases" / "expected.json").read_text())
AWKWARD_NAMES = [
    *[
        "a b",
        "a_b",
        "a-b",
        "a_b_2",
        "a\nb",
        "a\tb",
        "a\0b",
        "x[1]",
        "x(1)",
        "x(1",
        "x)(",
        "1",
        "_1",
        "2x",
        ".5",
        "1e5",
        "e1",
    ],
    *[
        "inf",
        "Inflow",
        "nanny",
        "free",
        "End",
        "st",
        "s.t.",
        "subject",
        "To",
        "bin",
        "semi",
        "MAX",
        "RHS",
        "NAME",
        "ROWS",
    ],
    *["ENDATA", "OBJSENSE", "QUADOBJ", "RANGE", "BOUND", "COST", "objective", "MARKER", "'MARKER'", "*a", "$a", "\\a"],
    *[
        "a:b",
        "a<=b",
        "a≤b",
        "−1",
        "a\u00a0b",
        "a\u2028b",
        "a",
        "b",
        "a,b",
        "a;",
        "a²",
        "a!",
        "abs(a)",
        "a/2",
        "2·a",
        "größe",
        "产量",
    ],
    *['"', "#", "x" * 300, "x" * 301, "é" * 200, "(a)", "\n\\* constant term = 1 *\\", "\n*SENSE:Maximize"],
]


def assert_same(found, expected, form):
    if form == "mps":  # A ranged row's far limit is stored as a difference, which may round in its last digit.
        ranged = np.isfinite(np.subtract(expected["row_upper"], expected["row_lower"]))
        for side in ("row_lower", "row_upper"):
            assert np.isclose(found.pop(side), expected.pop(side), rtol=1e-15 * ranged, atol=0).all()
    assert found == expected


def assert_survives(model, form, folder):
    """We and HiGHS both read the model back, to the last digit. Only LP may split a ranged row."""
    text, warnings = write(model, form)
    expected = split_rows(model, two_sided(model)) if form == "lp" else model
    back = parsed(text)
    assert_same(contents(back, names=not warnings), contents(expected, names=not warnings), form)
    assert [warning for warning in back.warnings if "objective's constant" not in warning] == []
    assert back.logic == expected.logic
    if form != "json" and not any(each.is_relation for each in model.logic):  # HiGHS has no ordered sets.
        path = folder / f"model.{form}"
        path.write_text(text, encoding="utf-8")
        theirs, ours = contents(read_with_highs(path)), contents(back)
        # HiGHS drops entries below 1e-9.
        assert np.array(theirs.pop("matrix")) == pytest.approx(np.array(ours.pop("matrix")), rel=0, abs=1e-9)
        assert_same(theirs, ours, form)
    return back, warnings


@pytest.mark.parametrize("form", FORMS)
def test_every_test_model_survives(form, tmp_path):
    paths = [FOLDER / "cases" / name for name, expected in CASES.items() if expected["status"] != "refused"]
    for path in [*paths, *FOLDER.glob("textbook/*.lp"), *FOLDER.glob("written/*.mps")]:
        assert_survives(read(path), form, tmp_path)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", KINDS)
def test_random_models_survive(form, kind, tmp_path):
    for seed in range(8):
        model = random_lp(kind, seed)
        integer = np.random.default_rng(seed).random(len(model.cost)) < 0.4
        assert_survives(model.replace(integer=integer, cost=model.cost / 7), form, tmp_path)


@pytest.mark.parametrize("form", ["lp", "mps"])
@pytest.mark.parametrize("seed", range(3))
def test_awkward_names_are_mapped_without_collisions(form, seed, tmp_path):
    names = random.Random(seed).sample(AWKWARD_NAMES, len(AWKWARD_NAMES))
    size = len(names)
    model = Model(
        name="two\nlines",
        cost=np.arange(size),
        matrix=np.eye(size) - 2 * np.eye(size, k=1),
        row_lower=np.arange(size),
        upper=np.arange(size) + 2,
        integer=np.arange(size) % 3 == seed,
        variable_names=names,
        constraint_names=names[::-1],
    )
    back, warnings = assert_survives(model, form, tmp_path)
    assert len(warnings) == 1
    assert f"Names that {form.upper()} cannot hold were changed" in warnings[0]
    renamed = dict(zip(names, back.variable_names, strict=True))
    assert all(
        renamed[name] == name for name in ("a_b", "a_b_2", "x(1)", "_1", "e1", "größe", "产量", "COST", "objective")
    )
    assert f'variable "a b" is "{renamed["a b"]}"' in write(model, form)[0]
    assert max(len(name.encode()) for name in back.variable_names) <= 255


def test_json_keeps_every_name():
    model = Model(cost=np.ones(len(AWKWARD_NAMES)), variable_names=AWKWARD_NAMES, name='a "b"')
    text, warnings = write(model, "json")
    assert (parsed(text).variable_names, parsed(text).name, warnings) == (model.variable_names, model.name, [])


@pytest.mark.parametrize(("form", "lower", "upper"), [("lp", 1, 2), ("mps", 2, 1), ("mps", -9e19, 9e19)])
def test_limits_that_need_two_rows(form, lower, upper):
    names = ["r", "r_upper"]
    model = Model(cost=[1], matrix=[[1], [2]], row_lower=[lower, 0], row_upper=[upper, 0], constraint_names=names)
    text, warnings = write(model, form)
    assert rows(parsed(text)) == {
        "r_lower": (lower, {"x1": 1}, inf),
        "r_upper_2": (-inf, {"x1": 1}, upper),
        "r_upper": (0, {"x1": 2}, 0),
    }
    assert len(warnings) == 1
    assert '"r"' in warnings[0]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "model",
    [
        Model(cost=[]),
        Model(cost=[], matrix=np.zeros((1, 0)), row_lower=1, objective_constant=2),
        Model(cost=[0, 0], matrix=[[0, 0], [0, 1]], row_lower=[1, -inf], upper=[-1, 0], integer=True),
    ],
)
def test_models_with_next_to_nothing_in_them(model, form):
    assert contents(parsed(write(model, form)[0])) == contents(model)

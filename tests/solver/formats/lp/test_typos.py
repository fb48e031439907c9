import pytest

import farkas
from tests.support.model_files import parsed, warned
from tests.support.models import FOLDER


def with_names(meant, typed):
    return parsed(f"max ale + {meant}\nst\n 5 ale + 15 {typed} <= 480\n ale + {meant} <= 40\nend")


@pytest.mark.parametrize(
    ("meant", "typed"),
    [
        *[("beer", typed) for typed in ("bere", "ber", "beeer", "beet", "Beer", "beers", "ebeer")],
        *[
            ("x1", "X1"),
            ("x1", "x₁"),
            ("x1", "x_1"),
            ("stock_12", "stokc_12"),
            ("BEER", "BERE"),
            ("cerveça", "cerveca"),
        ],
    ],
)
def test_a_slip_is_pointed_out(meant, typed):
    assert warned(with_names(meant, typed), f'Check the spelling: "{typed}" is used only once', f'close to "{meant}"')


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("x1", "x2"),
        ("x1", "s1"),
        ("x1", "x11"),
        ("x", "y"),
        ("week1", "week2"),
        ("shipA", "shipB"),
        ("ship_a", "ship_b"),
    ],
)
def test_names_of_a_series_are_left_alone(first, second):
    assert with_names(first, second).warnings == ()


def test_a_slip_in_the_objective_and_names_that_stand_side_by_side():
    assert warned(parsed("max ale + bere\nst\n ale + beer <= 4\nend"), '"beer"', '"bere"')
    assert parsed("max coat\nst\n coat + boat <= 4\n coat <= 3\nend").warnings == ()


def test_no_model_of_ours_is_nagged():
    for path in [*FOLDER.glob("textbook/*.lp"), *FOLDER.glob("written/*.lp")]:
        assert not any("spelling" in warning for warning in farkas.read(path).warnings), path


def test_a_forgotten_limit_that_borrows_the_next_rows_coefficient_is_warned_of():
    model = parsed("max x + y\nst\n x <= 9\n x + y <=\n 2 x + y <= 5\nend")
    assert model.row_upper.tolist() == [9, 2, 5]
    assert len(model.warnings) == 1 and 'The line of "c2" ends before its limit' in model.warnings[0]


@pytest.mark.parametrize("rows", ["x + y <=\n 2\n x + y <= 5", "x + y <=\n 2 b: x + y <= 5", "x + y <= 2 x + y <= 5"])
def test_a_limit_that_cannot_be_a_coefficient_is_not(rows):
    assert not parsed(f"max x + y\nst\n {rows}\nend").warnings

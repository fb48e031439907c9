"""tests/models/written holds one model as PuLP 3.3, Pyomo 6, HiGHS 1.16 and GLPK 5.0 wrote it."""

import pytest

from farkas import Status
from farkas.formats import read
from tests.support.highs import read_with_highs, solve_with_highs
from tests.support.model_files import contents
from tests.support.models import FOLDER

OPTIMUM, CONSTANT = 118.525, 12


@pytest.mark.parametrize(
    ("name", "constant", "phrases"),
    [
        ("pulp.lp", 0, []),  # PuLP leaves the constant out of its files.
        ("pulp.mps", 0, ["only a lower bound", "*SENSE:Maximize"]),
        ("pyomo.lp", CONSTANT, []),
        ("pyomo.mps", CONSTANT, []),
        ("highs.lp", CONSTANT, []),
        ("highs.mps", CONSTANT, ["minus the objective's constant"]),
        ("glpk.lp", CONSTANT, ["as a comment"]),
    ],
)
def test_each_tools_file_has_the_models_optimum(name, constant, phrases):
    model = read(FOLDER / "written" / name)
    assert solve_with_highs(model) == (Status.OPTIMAL, pytest.approx(OPTIMUM - CONSTANT + constant))
    assert all(phrase in warning for phrase, warning in zip(phrases, model.warnings, strict=True))


@pytest.mark.parametrize("name", ["glpk-fixed.mps", "glpk-free.mps"])
def test_glpk_writes_neither_sense_nor_constant_to_mps(name):
    model = read(FOLDER / "written" / name)
    assert solve_with_highs(model.replace(sense="maximize")) == (Status.OPTIMAL, pytest.approx(OPTIMUM - CONSTANT))


@pytest.mark.parametrize("path", sorted((FOLDER / "textbook").glob("*.lp")), ids=lambda path: path.stem)
def test_textbook_models_read_as_highs_reads_them(path):
    model = read(path)
    assert (contents(model), model.warnings) == (contents(read_with_highs(path)), ())

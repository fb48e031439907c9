"""Quadratic objectives in a `Model`, and read and written in each format."""

import json
import pickle

import numpy as np
import pytest
from scipy import sparse

from farkas import Model, ModelError
from farkas.formats import parse, write
from farkas.model.errors import LimitError
from farkas.model.limits import SizeLimits
from farkas_worker.payloads import Task, pack_task, unpack_task
from tests.support.highs import read_with_highs
from tests.support.model_files import contents, parsed, refusal, warned
from tests.support.quadratic import random_qp

Q = [[4, -1], [-1, 6]]  # 2 x² − x y + 3 y²
LP = "Minimize\n obj: {}\nSubject To\n c: x + y >= 1\nEnd\n"
MPS = "NAME q\nROWS\n N obj\n G c\nCOLUMNS\n x obj 1 c 1\n y c 1\nRHS\n rhs c 1\n{}\nENDATA\n"
NAMED = {"variables": [{"name": "x", "cost": 1}, {"name": "y"}]}
MATRIX = {"format": "matrix", "c": [1, 0]}


@pytest.mark.parametrize(
    "text",
    [
        LP.format("x + [ 4 x ^ 2 - 2 x * y + 6 y ^ 2 ] / 2"),
        LP.format("x + [4x^2+6y^2-2x*y]/2"),
        LP.format("[\n+4 x * x\n- x * y - y * x\n+6 * y ^2\n] / 2 + x"),
        LP.format("x - [ - 2 x ^ 2 + x * y ] + [ 6 y ^ 2 ]/2 + [ ] / 2"),
        LP.format("2 x^2 - x*y + 3y^2 + x"),
        "min x + 2x^2 - x*y + 3y^2\ns.t. x + y >= 1\nx, y >= 0\nend",
        MPS.format("QUADOBJ\n x x 4\n x y -1\n y y 6"),
        MPS.format("QUADOBJ\n x x 4\n y x -1 y 6"),
        MPS.format("QMATRIX\n x x 4\n x y -1\n y x -1\n y y 6"),
        MPS.format("QSECTION obj\n x x 4\n x y -1\n y y 6"),
        json.dumps(NAMED | {"quadratic_terms": {"x": {"x": 2, "y": -0.25}, "y": {"x": -0.75, "y": 3}}}),
        json.dumps(MATRIX | {"Q": Q}),
        json.dumps(MATRIX | {"Q": {"rows": [0, 0, 1, 1], "columns": [0, 1, 0, 1], "values": [4, -1, -1, 6]}}),
    ],
)
def test_every_spelling_gives_the_same_objective(text):
    model = parsed(text)
    assert (model.cost.tolist(), model.quadratic.toarray().tolist(), model.warnings) == ([1, 0], Q, ())


def test_names_in_brackets_may_hold_brackets():
    model = parsed("Minimize\n [ x[1]^2 + x[1] * x[2] + x[2] * x[2]]/2\nSubject To\n x[1] + x[2] >= 1\nEnd")
    assert model.variable_names == ("x[1]", "x[2]") and model.quadratic.toarray().tolist() == [[1, 0.5], [0.5, 1]]


def test_a_reading_in_doubt_has_its_warning():
    both = parsed(MPS.format("QSECTION obj\n x x 4\n x y -1\n y x -1\n y y 6"))
    assert both.quadratic.toarray().tolist() == Q and warned(both, "line 10", "both triangles")
    assert warned(parsed(MPS.format("QUADOBJ\n x x 4\n yy yy 6")), 'QUADOBJ names "yy"')


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LP.format("[ x ^ 3 ] / 2"), 'line 2: expected 2, found "3"'),
        (LP.format("[ x ^ 2 ] / 3"), 'line 2: expected 2, found "3"'),
        (LP.format("[ x ^ 2 + y ] / 2"), "only products stand in brackets"),
        (LP.format("[ x * y * x ]"), "line 2: "),
        (LP.format("[ x ^ 2"), '"]"'),
        (LP.format("3 [ x ^ 2 ]"), "line 2: "),
        (LP.format("(x - 1)^2"), "line 2: "),
        (LP.format("x^2").replace("End", "General\n y\nEnd"), 'needs continuous variables, and "y" is an integer'),
        (
            MPS.format("QUADOBJ\n x y 1\n y x 1"),
            'line 10: in this QUADOBJ section, the entry of "x" and "y" is given in',
        ),
        (MPS.format("QUADOBJ\n x x 1\n x x 1"), "given twice"),
        (MPS.format("QMATRIX\n x x 4\n x y -1\n y y 6"), "has no equal in the other order"),
        (MPS.format("QSECTION c\n x x 1"), "line 10: quadratic terms in constraints"),
        (MPS.format("QSECTION obj\n x x 1\nQSECTION c\n x x 1"), "line 12: quadratic terms in constraints"),
        (MPS.format("QUADOBJ\n x x 1\nQMATRIX\n y y 1"), "line 12: "),
        (MPS.format("QUADOBJ\n x x"), "line 11: "),
        (json.dumps(NAMED | {"quadratic_terms": {"x": {"z": 1}}}), 'quadratic_terms.x.z: variable "z" is not declared'),
        (json.dumps(NAMED | {"quadratic_terms": {"z": {}}}), 'quadratic_terms.z: variable "z" is not declared'),
        (json.dumps(NAMED | {"quadratic_terms": {"x": {"y": 1e20}}}), "quadratic_terms.x.y: 1e+20 is too large"),
        (json.dumps(MATRIX | {"Q": [[4, -2], [0, 6]]}), "must be symmetric"),
        (json.dumps(MATRIX | {"Q": [[4, 0]]}), "Q: it has 1 rows, but c has 2"),
    ],
)
def test_what_cannot_be_meant_for_certain_is_refused(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        LP.format("[ x^2 + x*y + y^2 ]"),
        MPS.format("QUADOBJ\n x x 4\n x y -1\n y y 6"),
        json.dumps(NAMED | {"quadratic_terms": {"x": {"x": 2, "y": -1}, "y": {"y": 3}}}),
        json.dumps(MATRIX | {"Q": Q}),
    ],
)
def test_the_limit_on_nonzeros_holds_for_the_products(text):
    with pytest.raises(LimitError):
        parse(text.encode(), SizeLimits(nonzeros=2))


@pytest.mark.parametrize("form", ["lp", "mps", "json"])
def test_a_written_objective_reads_back_the_same_here_and_in_highs(form, tmp_path):
    for seed in range(12):
        model = random_qp("sparse", seed, size=6)
        model = model.replace(quadratic=model.quadratic / 7, row_lower=-np.inf, row_upper=1)
        (path := tmp_path / f"model.{form}").write_text(text := write(model, form)[0])
        assert contents(parsed(text)) == contents(model)
        assert form == "json" or contents(read_with_highs(path)) == contents(model)


def test_the_objective_survives_being_stored_pickled_and_changed():
    model = random_qp("sparse", 3)
    stored = pack_task(Task(model, {}))
    for copy in (unpack_task(stored).model, pickle.loads(pickle.dumps(model)), model.replace(name="copy")):
        assert contents(copy) == contents(model)
    assert b'"cost"' not in stored  # The first release's worker needs that array, and so cannot solve a part of this.


@pytest.mark.parametrize(
    ("quadratic", "words"),
    [
        (np.eye(3), "expected 2 rows of 2 entries"),
        ([1, 2], "expected 2 rows of 2 entries"),
        ([[1, np.nan], [np.nan, 1]], "is nan"),
        (sparse.triu(np.array(Q)), "must be symmetric"),
    ],
)
def test_a_model_checks_its_matrix(quadratic, words):
    with pytest.raises(ModelError, match=words):
        Model(cost=[1, 0], quadratic=quadratic)


def test_rounding_is_evened_out_and_a_zero_matrix_is_none():
    evened = Model(cost=[1, 0], quadratic=[[1, 1e-17], [-3e-17, 1]]).quadratic
    assert evened[0, 1] == evened[1, 0] and Model(cost=[1], quadratic=[[0]], integer=True).quadratic is None

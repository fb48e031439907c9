"""Logical constraints and several objectives, read and written in each format."""

import numpy as np
import pytest

from farkas import ModelError
from farkas.formats import write
from tests.support.logic_models import KINDS, answer, random_model
from tests.support.model_files import parsed

LP = "Maximize\n x + y + b\nSubject To\n room: x + y <= 9\n{}\nBounds\n x <= 5\n y <= 6\nBinaries\n b\n{}\nEnd\n"
MPS = (
    "NAME\nROWS\n N obj\n L room\n{}COLUMNS\n x obj -1 room 1\n y obj -1 room 1\n{}RHS\n rhs room 9\n"
    "BOUNDS\n UP bnd y 6\n{}ENDATA\n"
)
ODD_NAMES = ["sos", "2", "a b", "S1", "MAX", "x[1:2]", "end"]


@pytest.mark.parametrize("form", ["lp", "mps", "json"])
def test_every_kind_survives_with_any_names(form):
    for seed, kind in enumerate(KINDS * 6):
        model = random_model(seed, kind)
        if seed % 3 == 0:
            names = dict(zip(model.variable_names, np.roll(ODD_NAMES, seed).tolist(), strict=True))
            rows = {name: name for name in model.constraint_names}
            logic = [each.renamed(names, rows) for each in model.logic]
            model = model.replace(variable_names=list(names.values()), logic=logic)
        if seed % 4 == 0:
            terms = dict(zip(model.variable_names, model.cost.tolist(), strict=True))
            goals = [{"name": "c1", "terms": terms, "constant": 3, "priority": 2}, {"name": "no cost", "terms": {}}]
            model = model.replace(cost=np.zeros(7), objective_constant=0, objectives=goals)
        before, after = answer(model), answer(parsed(write(model, form)[0]))
        assert (after.status, after.objective) == (before.status, pytest.approx(before.objective)), seed
        assert len(after.model.objectives) == len(model.objectives)


@pytest.mark.parametrize(
    ("text", "objective"),
    [
        (LP.format(" b = 1 -> x + y <= 3", ""), 9),
        (LP.format(" cap:\n b = 0 -> x <= 1\n b=1->\n y<=2", ""), 8),
        (LP.format("Lazy Constraints\n late: x + y <= 4", ""), 5),
        (LP.format("User Cuts\n cut: x + y <= 4", ""), 10),
        (LP.format(" x <= 4", "SOS\n S1:: x:1 y:2 \\ a remark"), 7),
        (LP.format("", "SOS pair: S2 :: x:3 b:2\n y:1"), 7),
        (LP.format(" x + 3 y <= 4", "Bounds\n 2 <= y\nSemi-Continuous\n y"), 5),
        (LP.format("", "General Constraints\n x = MIN(y, 2)"), 9),
        (LP.format("", "General Constraints\n low:\n t = MAX ( y ,\n 4 )\n x = ABS ( t )"), 10),
        (LP.format("", "Pwl\n f: y = x 0 (1, 1) (2, 2) 0.25"), 8.75),
        ("max x + y\ns.t. x <= 2(3 - y)\n b = 0 -> x <= 1\n b = 1 -> y >= 2\nBinaries\n b\nEnd", 4),
        (MPS.format("", "", "SOS\n S1 SOS s 1\n s x 1\n s y 2\n"), -9),
        (MPS.format("", "", " UP bnd x 2\nSOS\n S1 set\n x:1\n y:2\n"), -6),
        (MPS.format("", "", " LO bnd x 10\n SC bnd x\n"), -6),
        (MPS.format("", "", " LO bnd x 1\n SI bnd x 2.5\n"), -8),
        (MPS.format("LAZYCONS\n L late\n", " y late 1\n", " UP bnd x 2\n"), -2),
        (MPS.format("USERCUTS\n L cut\n", " y cut 1\n", " UP bnd x 2\n"), -8),
    ],
)
def test_spellings(text, objective):
    assert answer(parsed(text)).objective == pytest.approx(objective)


def test_several_objectives_as_gurobi_writes_them():
    text = "Maximize multi-objectives\n one: Priority=2 Weight=-1 AbsTol=1 RelTol=0.5\n 2 x - 4\n"
    text += " two:\n y\nst\n x + y <= 3\nEnd"
    first, second = parsed(text).objectives
    assert (first.terms, first.constant, first.priority, first.weight) == ({"x": 2}, -4, 2, -1)
    assert (first.absolute_loss, first.relative_loss, second.terms, second.priority) == (1, 0.5, {"y": 1}, 0)
    for form in ("lp", "mps", "json"):
        assert parsed(write(parsed(text), form)[0]).objectives == (first, second)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (LP.format(" x = 1 -> y <= 3", ""), 5, '"x" must be binary'),
        (LP.format(" b = 2 -> y <= 3", ""), 5, "0 or 1"),
        (LP.format(" b = 1 <-> y <= 3", ""), 5, "<-> and <- are not supported"),
        (LP.format(" room: b = 1 -> y <= 3", ""), 5, 'several are labelled "room"'),
        (LP.format("User Cuts\n x <= 4\n Bounds y <= 1", ""), 6, "line of its own"),
        (LP.format("", "SOS\n s: S1:: x:1\n yy:2"), 12, 'did you mean "y"'),
        (LP.format("", "SOS\n s: S1:: x:1\n y"), 13, "special ordered set reads"),
        (LP.format("", "SOS\n s: S2:: x:1 y:1 b:2"), 12, "one weight"),
        (LP.format("", "General Constraints\n y = EXP ( x )"), 12, '"EXP" is not supported'),
        (LP.format("", "General Constraints\n y = MAX ( x + 1 )"), 12, "commas between"),
        (LP.format("", "PWLObj\n x: (0, 0) (1, 1)"), 11, "PWLOBJ is not supported"),
        ("Minimize multi-objectives\n a: Rank=1\n x\nSubject To\n x >= 1\nEnd", 2, '"Rank" is not one of'),
        ("Minimize multi-objectives\n a:\n x\n b:\n x y\nSubject To\n x >= 1\nEnd", 5, 'found "y"'),
        (MPS.format("", "", "GENCONS\n LOG g\n x y\n"), 13, '"LOG" is not supported'),
        (MPS.format("", "", "INDICATORS\n IF rom x 1\n"), 13, '"rom" is not declared'),
        (MPS.format("", "", "") + "SOS\n S1 s\n x 1\n", 13, "before ENDATA"),
    ],
)
def test_refusals_name_the_line(text, line, words):
    with pytest.raises(ModelError) as refusal:
        parsed(text)
    assert str(refusal.value).startswith(f"line {line}: ") and words in str(refusal.value)


def test_integrality_2_and_3_in_matrix_json():
    problem = '{"format": "matrix", "c": [1, 9], "A_ub": [[-1, -1]], "b_ub": [-1], "bounds": [2.5, 7], "integrality": '
    assert [answer(parsed(f"{problem}{kind}}}")).x.tolist() for kind in (2, 3)] == [[2.5, 0], [3, 0]]

"""The small models that are kept with the tests."""

import json
from pathlib import Path

import farkas

FOLDER = Path(__file__).parents[1] / "models"


def textbook(name):
    return farkas.read(FOLDER / "textbook" / f"{name}.lp")


def case(name):
    return farkas.read(FOLDER / "cases" / f"{name}.lp")


def known_answers(folder):
    """Each readable model of a folder, by file name, with what is expected of it."""
    answers = json.loads((FOLDER / folder / "expected.json").read_text())
    return {name: expected for name, expected in answers.items() if expected["status"] != "refused"}


def linear_optima():
    """The names of the linear textbook models that have an optimum."""
    names = [Path(name).stem for name, expected in known_answers("textbook").items() if expected["status"] == "optimal"]
    return [name for name in names if not textbook(name).integer.any()]

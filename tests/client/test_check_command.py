"""`farkas solve --proof-file` and `farkas check`."""

import pytest

from tests.support.command import farkas
from tests.support.models import FOLDER

PROJECTS = FOLDER / "textbook" / "five-projects.lp"


@pytest.mark.parametrize(("name", "opening"), [("proof.vipr", b"VER 1.0"), ("proof.vipr.gz", b"\x1f\x8b")])
def test_a_written_proof_checks_against_its_model_alone(tmp_path, name, opening):
    solved = farkas("solve --proof full --proof-file", proof := tmp_path / name, PROJECTS)
    assert solved.exit_code == 0 and "The bound was proved in exact arithmetic." in solved.stdout
    assert proof.read_bytes().startswith(opening)
    assert farkas("check", PROJECTS, proof).stdout == "proved: the optimum is 320\n"
    refused = farkas("check", FOLDER / "textbook" / "brewery.lp", proof)
    assert refused.exit_code == 1 and "the number of variables is not the model's" in refused.stderr


def test_a_proof_file_implies_a_full_proof_of_infeasibility_too(tmp_path):
    model = FOLDER / "cases" / "free-integers-gcd-infeasible.lp"
    assert farkas("solve --proof-file", tmp_path / "p", model).exit_code == 3
    assert farkas("check", model, tmp_path / "p").stdout == "proved: the model is infeasible\n"
    assert farkas("solve --proof none --proof-file", tmp_path / "q", model).exit_code == 2


def test_without_a_proof_no_file_is_written_and_that_is_said(tmp_path):
    done = farkas("solve --node-limit 0 --proof-file", tmp_path / "p", PROJECTS)
    assert done.exit_code == 5 and "was not written" in done.stderr and not list(tmp_path.iterdir())
    assert "The bound was not checked independently." in farkas("solve --proof none", PROJECTS).stdout

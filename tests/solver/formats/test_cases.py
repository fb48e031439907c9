"""The models in tests/models/cases, each built around a fault that users of other solvers have met."""

import json

import pytest

import farkas
from tests.support.models import FOLDER

CASES = json.loads((FOLDER / "cases" / "expected.json").read_text())
REFUSED = [name for name in CASES if CASES[name]["status"] == "refused"]
DISPUTED = {
    "constant-on-left-side.lp",
    "every-bound-type.mps",
    "extra-n-rows-dropped.mps",
    "integer-marker-default-bounds.mps",
    "negative-upper-bound-frees-lower.mps",
    "objective-row-rhs-is-minus-constant.mps",
    "pulp-sense-comment-maximize.mps",
    "repeated-terms-summed.lp",
}


@pytest.mark.parametrize("name", REFUSED)
def test_the_refusal_names_the_line(name):
    with pytest.raises(farkas.ModelError, match=f"^line {CASES[name]['line']}: "):
        farkas.read(FOLDER / "cases" / name)


@pytest.mark.parametrize("name", [name for name in CASES if name not in REFUSED])
def test_the_answer_is_right_and_carries_the_readers_warnings(name):
    model = farkas.read(FOLDER / "cases" / name)
    solution = farkas.solve(model, time_limit=60)
    assert solution.status == CASES[name]["status"]
    if solution.status == "optimal":
        assert solution.objective == pytest.approx(CASES[name]["objective"], rel=1e-9, abs=1e-9)
    assert bool(model.warnings) == (name in DISPUTED)
    assert set(model.warnings) <= set(solution.to_result().warnings)

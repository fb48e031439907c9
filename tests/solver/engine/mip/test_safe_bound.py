"""The search stays right when the simplex does not, and needs no help from a moved origin or a second try."""

import json
import os
import subprocess
import sys

import pytest

from farkas import read
from farkas.engine.mip import solve as mip_solve
from tests.support.integer_models import TINY_KINDS, least_by_enumeration, tiny_model
from tests.support.integer_solving import search
from tests.support.models import FOLDER

SCRIPT = """
import json
from tests.support.integer_models import TINY_KINDS, tiny_model
from tests.support.integer_solving import search
models = [tiny_model(kind, seed) for kind in TINY_KINDS for seed in range(40)]
print(json.dumps([search(model, presolve=False, cuts="none", mip_gap=0).bound for model in models]))
"""


def test_no_bound_passes_the_optimum_though_the_simplex_is_made_sloppy():
    sloppy = "simplex.FEASIBILITY=0.05 simplex.POLISHED=0.05 simplex.COST_PERTURBATION=0.02 simplex.STALL=1"
    environment = {**os.environ, "FARKAS_PARAMETERS": sloppy}
    run = subprocess.run([sys.executable, "-c", SCRIPT], env=environment, capture_output=True, check=True)
    optima = [least_by_enumeration(kind, tiny_model(kind, seed)) for kind in TINY_KINDS for seed in range(40)]
    pairs = [pair for pair in zip(json.loads(run.stdout), optima, strict=True) if pair[1] is not None]
    assert all(bound <= optimum + 1e-9 for bound, optimum in pairs)
    assert sum(bound >= optimum - 1e-9 for bound, optimum in pairs) > 0.8 * len(pairs)


@pytest.mark.parametrize(("name", "optimum"), [("false-bound", 96), ("optimal-with-open-gap", 8)])
def test_clock_times_have_a_true_bound_even_where_they_stand(name, optimum, monkeypatch):
    monkeypatch.setattr(mip_solve, "far_origin", lambda *_: None)
    model = read(FOLDER / "reported" / f"clock-times-{name}.lp")
    outcome = search(model)
    assert outcome.status == "optimal" and model.cost @ outcome.x == pytest.approx(optimum)
    assert outcome.bound <= optimum + 1e-6

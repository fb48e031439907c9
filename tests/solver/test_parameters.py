"""A tuning value can be varied from the environment, in compiled code too."""

import os
import subprocess
import sys

import pytest

SCRIPT = """
import farkas
from tests.support.integer_models import family_model
lines = []
cuts = farkas.solve(family_model("lot_sizing", 0, size=8), node_limit=1, log=lines.append).stats.cuts
print(sum(cuts.values()), *(line for line in lines if "FARKAS_PARAMETERS" in line))
"""


def run(settings):
    environment = {**os.environ, "FARKAS_PARAMETERS": settings}
    return subprocess.run([sys.executable, "-c", SCRIPT], env=environment, capture_output=True, text=True, check=False)


def test_an_override_reaches_compiled_code_and_is_named_in_the_log():
    assert int(run("").stdout) > 0
    changed = run("cuts.MIN_EFFICACY=1e9 cuts.CUT_LIMITS=1,2").stdout
    assert changed.startswith("0 ") and "cuts.MIN_EFFICACY=1e9" in changed


@pytest.mark.parametrize("setting", ["cuts.MIN_EFICACY=1", "cut.MIN_EFFICACY=1", "cuts.MAX_AGE=0.5", "cuts.MAX_AGE"])
def test_a_mistaken_override_is_refused(setting):
    assert f"FARKAS_PARAMETERS: '{setting}' is not" in run(setting).stderr

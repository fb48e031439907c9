import json
import re
import subprocess
import sys

import pytest

from tests.support.damage import MODELS, outcomes
from tests.support.model_files import parsed, refusal

PLACE = re.compile(r"refused: (line \d+: |[\w.]*(\[.*\])?[\w.]*: |the JSON is nested)")


def test_damaged_files_give_a_model_or_an_error_that_says_where():
    results = list(outcomes(4000, seed=1))
    refusals = [result for result in results if result.startswith("refused")]
    assert [message for message in refusals if not PLACE.match(message) or len(message) > 1500] == []
    assert all(message.isprintable() for message in refusals)
    assert 0.05 < len(refusals) / len(results) < 0.95


def test_uncompiled_readers_stay_within_bounds_and_agree_with_the_compiled_ones():
    command = [sys.executable, "-m", "tests.support.damage", "1000"]
    run = subprocess.run(command, cwd=MODELS.parents[1], capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    assert json.loads(run.stdout) == list(outcomes(1000))


@pytest.mark.parametrize("name", ["highs.lp", "pulp.lp", "glpk-fixed.mps", "pyomo.mps"])
def test_a_file_cut_anywhere_is_refused(name):
    whole = (MODELS / "written" / name).read_bytes().rstrip()
    assert parsed(whole).cost.any()
    for length in range(len(whole)):
        assert refusal(whole[:length]).startswith("line ")

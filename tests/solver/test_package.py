"""What the package itself promises: its version, and that what a release pickled still loads."""

import pickle
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

import farkas
from tests.support.models import FOLDER


def test_the_version_is_the_distributions():
    assert farkas.__version__ == version("farkas")


def test_every_public_name_is_listed_and_no_other_is_made_up():
    assert all(getattr(farkas, name).__name__ == name and name in dir(farkas) for name in farkas.__all__)
    with pytest.raises(AttributeError, match="Modle"):
        _ = farkas.Modle


def test_what_the_first_release_pickled_opens_whole():
    kept = pickle.loads(Path(__file__).with_name("format_1.pickle").read_bytes())
    solution = kept["solution"]
    assert isinstance(solution, farkas.Solution) and solution.status is farkas.Status.OPTIMAL
    assert solution.values == {"ale": 12, "beer": 28} and solution.scenarios[0].objective == 820
    assert solution.to_result() == kept["result"] and solution.exact.objective == "800"
    assert farkas.solve(solution.model, basis=solution.basis).objective == 800
    assert kept["infeasible"].to_result().conflict.irreducible
    assert kept["progress"] == farkas.Progress("root", 1.0, 2, 3, 4.0, 3.0, 0.25)
    assert kept["basis"] is farkas.Basis.AT_UPPER
    assert isinstance(kept["error"], farkas.ModelError) and kept["limit"].limit == "max_nonzeros"
    assert [kept[name] for name in ("read", "solve", "write")] == [farkas.read, farkas.solve, farkas.write]


def test_the_command_solves_a_linear_program_without_loading_what_it_does_not_need():
    script = (
        "import sys; from farkas_service.cli import app; app(sys.argv[1:], standalone_mode=False); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, "solve", str(FOLDER / "textbook" / "brewery.lp")]
    words = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    assert {"optimal", "farkas.engine.lp"} <= words
    assert not {"scipy", "flint", "jinja2", "fastapi", "rich.console", "farkas.engine.mip", "farkas.textbook"} & words

"""The distributions, installed alone in empty environments. These need the package registry: `make test-install`."""

import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.support.server import environment

ROOT = Path(__file__).parents[2]
BREWERY = ROOT / "examples" / "brewery.lp"
SCRIPT = """
import importlib.util, sys
from farkas_client import *

assert not any(map(importlib.util.find_spec, ["farkas", "scipy", "pandas", "pulp"]))
print(round(Farkas().solve(sys.argv[1]).objective), linprog([-1], [[2]], [3]).fun, milp([-1], bounds=(0, 4)).fun)
try:
    FarkasSolver()
except ModuleNotFoundError as error:
    print(error)
"""

pytestmark = [pytest.mark.install, pytest.mark.timeout(900)]


def run(*command, cwd, **settings):
    done = subprocess.run(command, cwd=cwd, env=environment(**settings), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as it is now, committed to a new repository, so that no build touches the checkout."""
    copy = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    for command in (["init"], ["add", "."], ["commit", "--message=Copy", "--no-gpg-sign"]):
        run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", *command, cwd=copy)
    return copy


def wheel_of(project, folder):
    """Built from the source archive, and uncompiled: what is tested here is which files and dependencies it has."""
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, project, cwd=folder, build="none")
    return next(folder.glob("*.whl"))


def installed(folder, *requirements):
    run(sys.executable, "-m", "venv", "empty", cwd=folder)
    run("empty/bin/pip", "install", "--no-compile", "--constraint", ROOT / "constraints.txt", *requirements, cwd=folder)
    return folder / "empty" / "bin"


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_client_alone_solves_a_model(source, repository, server, tmp_path):
    requirement = f"git+{repository.as_uri()}#subdirectory=clients/python"
    if source == "wheel":
        requirement = wheel_of(repository / "clients" / "python", tmp_path)
        assert requirement.name.endswith("-py3-none-any.whl")
    printed = run(installed(tmp_path, requirement) / "python", "-c", SCRIPT, BREWERY, cwd=tmp_path, url=server.url)
    assert printed == "800 -1.5 -4.0\nFarkasSolver needs PuLP: pip install pulp\n"


def test_the_servers_wheel_alone_solves_remotely_and_has_its_report_page(repository, server, tmp_path):
    wheel = wheel_of(repository, tmp_path)
    assert not [name for name in zipfile.ZipFile(wheel).namelist() if name.startswith("farkas_client")]
    solve = [installed(tmp_path, wheel, "Cython") / "farkas", "solve", BREWERY]  # Uncompiled modules import cython.
    assert json.loads(run(*solve, "--json", "--server", server.url, cwd=tmp_path))["objective"] == pytest.approx(800)
    assert "<td>corn</td>" in run(*solve, "--format", "html", cwd=tmp_path)

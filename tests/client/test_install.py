"""The distributions, installed alone in empty environments. These need the package registry: `make test-install`."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.server import Server, environment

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
INSTALLED = """
import importlib.util, farkas.engine.simplex.dual as dual

assert not any(map(importlib.util.find_spec, ["farkas_client", "cython"])) and not dual.__file__.endswith(".py")
print("compiled, with no client and no Cython")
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


def built(project, kind, folder):
    """The project's "wheel" or "sdist", built in an environment of its own."""
    run(sys.executable, "-m", "build", f"--{kind}", "--outdir", folder / "dist", project, cwd=folder)
    return next((folder / "dist").iterdir())


def installed(folder, *requirements):
    run(sys.executable, "-m", "venv", "empty", cwd=folder)
    run("empty/bin/pip", "install", "--no-compile", "--constraint", ROOT / "constraints.txt", *requirements, cwd=folder)
    return folder / "empty" / "bin"


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_client_alone_solves_a_model(source, repository, server, tmp_path):
    requirement = f"git+{repository.as_uri()}#subdirectory=clients/python"
    if source == "wheel":
        requirement = built(repository / "clients" / "python", "wheel", tmp_path)
        assert requirement.name.endswith("-py3-none-any.whl")
    printed = run(installed(tmp_path, requirement) / "python", "-c", SCRIPT, BREWERY, cwd=tmp_path, url=server.url)
    assert printed == "800 -1.5 -4.0\nFarkasSolver needs PuLP: pip install pulp\n"


@pytest.mark.parametrize("source", ["sdist", "git", "wheel"])
def test_the_server_alone_serves_and_solves(source, repository, tmp_path):
    requirement = f"git+{repository.as_uri()}" if source == "git" else built(repository, source, tmp_path)
    programs = installed(tmp_path, requirement)
    assert run(programs / "python", "-c", INSTALLED, cwd=tmp_path) == "compiled, with no client and no Cython\n"
    server = Server(tmp_path, cwd=tmp_path, program=[programs / "farkas"])
    with server:
        solve = [programs / "farkas", "solve", BREWERY]
        remote = json.loads(run(*solve, "--json", "--server", server.url, cwd=tmp_path))
        assert remote["objective"] == pytest.approx(800)
        assert server.http.get("/").is_success
    assert "<td>corn</td>" in run(*solve, "--format", "html", cwd=tmp_path)

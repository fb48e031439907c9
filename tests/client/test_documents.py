"""The examples, and the snippets of the READMEs and of the command line's page, run against a test server."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.command import farkas

ROOT = Path(__file__).parents[2]
READMES = ["README.md", "clients/python/README.md", "docs/tools.md"]
DOCUMENTED_SERVER = re.compile(r"(http://)?(localhost|127\.0\.0\.1):8000")
SETTING_UP = re.compile(r"^(\S*/)?(make|pip|git|cd|docker|docker-compose|source|farkas (serve|worker|keys))\b.*", re.M)
STRICT_CURL = 'set -euo pipefail; curl() { command curl --silent --show-error --fail-with-body "$@"; }\n'
EXAMPLES = {
    "production.py": ["Profit 2200, from 24 chairs, 14 tables", "labour is worth 4", "overtime the profit is 2400"],
    "diet.py": ["Cost 73.07", "infeasible. In conflict:", "moves budget from 60 to 73.07"],
    "transportation.py": ["Optimal: cost 580", "north_to_market: 45 tonnes"],
    "shortest_path.py": ["Length 10, by a-c c-b b-d d-e"],
    "assignment.py": ["13 minutes in all; the machines take tasks [2 1 3 4]"],
    "game.py": ["value is 0", "First player: rock 1/4, paper 1/2, scissors 1/4", "Second player: rock 1/4, paper 1/2"],
    "fitting.py": ["L1: y = 2 x + 1, error 10", "L-infinity: y = 2 x + 6, error 5"],
    "portfolio.py": ["the variance is 96.5", "10%  25.0%         0%         0%         0%       100%"],
    "fixed_charge.py": ["Cost 1140"],
    "site_choice.py": ["1. Cost 925: open south", "2. Cost 945: open north and south", "3. Cost 960: open east"],
    "tariff.py": ["90 kWh cost 27, with 0 from", "250 kWh cost 51, with 200 from", "600 kWh cost 100, with 0 from"],
    "shifts.py": ["uncovered 6, wages 4800, weekend days"],
    "cutting_stock.py": ["fewer than 452.25 rolls. This one needs 453"],
    "tour.py": ["in 4 loops", "The shortest tour is 475 long"],
    "curl.sh": ["Objective  820", "One more unit of corn adds 1, up to 600"],
}

pytestmark = pytest.mark.usefixtures("by_environment")


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A working folder with the checkout's models, where a snippet may write."""
    for folder in ("examples", "tests/models"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    (tmp_path / ".venv").symlink_to(sys.prefix)


def blocks(page, languages, server):
    found = re.findall(rf"^```(?:{languages})\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    return [DOCUMENTED_SERVER.sub(server.url, block) for block in found]


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, f"{command[-1]}\n{done.stdout}\n{done.stderr}"
    return done.stdout


@pytest.mark.parametrize("name", sorted(path.name for path in ROOT.glob("examples/*") if path.suffix in (".py", ".sh")))
def test_an_example(name, capsys, checkout):
    if name.endswith(".py"):
        runpy.run_path(f"examples/{name}", run_name="__main__")
    printed = capsys.readouterr().out or run(f"examples/{name}")
    assert [text for text in EXAMPLES[name] if text not in printed] == [], printed
    assert f"({name})" in (ROOT / "examples/README.md").read_text()


@pytest.mark.parametrize("page", READMES)
def test_python_snippets_print_what_their_comments_say(page, server, capsys, checkout):
    snippets, names = blocks(page, "python", server), {}
    assert snippets
    for snippet in snippets:
        exec(snippet, names)
        printed = capsys.readouterr().out
        for promised in re.findall(r"^print\(.*\) +# (.*)", snippet, re.M):
            assert promised in printed


def test_curl_snippets(server, checkout):
    snippets = [SETTING_UP.sub("", block) for block in blocks("README.md", "sh|bash", server) if "curl " in block]
    assert snippets
    assert run("bash", "-c", STRICT_CURL + "".join(snippets))


def test_the_command_lines_page(server, checkout):
    commands = "".join(blocks("docs/cli.md", "sh", server)).splitlines()
    assert commands
    for command in commands:
        assert farkas(command.removeprefix("farkas ")).exit_code == 0, command

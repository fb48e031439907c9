"""`farkas solve`, which must behave alike in its own process and on a server."""

import gzip
import json
import os
import pty
import re
import signal
import subprocess
import sys
from contextlib import suppress
from functools import partial
from typing import get_args

import pytest

from farkas import Status
from farkas.schema import steps
from farkas.schema.options import Options
from farkas.schema.result import Result
from farkas_service.cli import solve as command
from tests.support.command import farkas
from tests.support.jobs import endless
from tests.support.models import FOLDER
from tests.support.server import FARKAS, PATIENCE, environment

TEXTBOOK = FOLDER / "textbook"
BREWERY = TEXTBOOK / "brewery.lp"


@pytest.fixture(params=["here", "remote"])
def where(request):
    return ["--server", request.getfixturevalue("server").url] if request.param == "remote" else []


@pytest.fixture
def solve(where):
    return lambda words="", file=BREWERY, **settings: farkas(f"solve {words}", file, *where, **settings)


@pytest.fixture
def result(solve):
    return lambda words="", *file, **settings: Result.model_validate_json(
        solve(f"--json {words}", *file, **settings).stdout
    )


def test_the_report_goes_to_standard_output_alone(solve):
    done = solve()
    assert (done.exit_code, done.stderr) == (0, "") and "One more unit of corn adds 1, up to 600" in done.stdout


def test_formats_by_flag_and_by_the_outputs_name(solve, tmp_path):
    assert '"Status","optimal"' in solve("--format csv").stdout
    for name, opening in {"r.html": "<!doctype", "r.json": "{", "r.tex": "\\documentclass", "r.txt": "Report"}.items():
        assert solve(f"--output {tmp_path / name}").stdout == ""
        assert (tmp_path / name).read_text().startswith(opening)


def test_standard_input(result):
    assert result("", "-", input=gzip.compress(BREWERY.read_bytes())).objective == pytest.approx(800)


def test_options_by_flag_and_by_environment(result):
    assert result("--exact --method primal --no-presolve", TEXTBOOK / "two-pivots.lp").exact.objective == "-23/7"
    assert result(env={"FARKAS_SENSITIVITY": "none", "FARKAS_FORMAT": "csv"}).constraints[0].rhs_range is None
    integer = result("""--cuts none --mip-gap 0 --initial '{"p1": 2}'""", TEXTBOOK / "five-projects.lp")
    assert not any(integer.stats.cuts.values()) and any("start" in warning for warning in integer.warnings)


@pytest.mark.parametrize(
    ("flags", "objective"),
    [
        ("--limit 'corn<=500'", 820),
        ("--limit 'corn <= inf'", 920),
        ("--cost ale=15 --bound 'ale<=9'", 15 * 9 + 23 * 29),
        ("--bound ale=0", 736),
        ("""--changes '{"variables": {"ale": {"cost": 15, "upper": 0}}}' --bound 'ale<=9'""", 15 * 9 + 23 * 29),
    ],
)
def test_changes(result, flags, objective):
    assert result(flags).objective == pytest.approx(objective)


def test_scenarios_and_curves(result, tmp_path):
    (tmp_path / "s.json").write_text('[{"name": "more", "constraints": {"corn": {"upper": 500}}}]')
    found = result(f"--scenarios {tmp_path / 's.json'} --curve corn=340: --cost-curve ale")
    assert found.scenarios[0].objective == pytest.approx(820)
    assert [point.at for point in found.curves[0].points] == pytest.approx([340, 600])
    assert found.curves[1].variable == "ale"


def test_a_curve_with_the_integers_free(solve, tmp_path):
    (tmp_path / "pairs.lp").write_text("Maximize\n 3 x\nSubject To\n wood: 2 x <= 5\nGeneral\n x\nEnd\n")
    assert (
        "One more unit of wood would add 3." in solve("--curve wood=4:6 --integers free", tmp_path / "pairs.lp").stdout
    )


def test_steps(solve, result):
    worked = result("--steps revised --rule bland --start big_m").steps
    assert (worked.method, worked.rule, worked.items[0].entering) == ("revised", "bland", "ale")
    assert "beer enters" in solve("--steps tableau").stdout
    assert solve("--latex").stdout.rstrip().endswith("\\end{document}")


@pytest.mark.parametrize(
    ("name", "flags", "code"),
    [("polygon-empty", "", 3), ("polygon-open", "", 4), ("brewery", "--iteration-limit 0 --no-presolve", 5)],
)
def test_exit_codes_come_with_the_result(solve, name, flags, code):
    done = solve(f"--json {flags}", TEXTBOOK / f"{name}.lp")
    assert done.exit_code == code == command.EXIT_CODES[json.loads(done.stdout)["status"]]


@pytest.mark.parametrize(
    ("flags", "file", "words"),
    [
        ("", "missing\x1b.lp", "missing\\x1b.lp: No such file"),
        ("", FOLDER, "Is a directory"),
        ("", FOLDER / "cases" / "decimal-comma.mps", "line "),
        ("--limit 'corm<=1'", BREWERY, 'did you mean "corn"'),
        ("--time-limit -1", BREWERY, "time_limit"),
        ("--scenarios '[{'", BREWERY, "--scenarios: line 1"),
        ("--changes '[]' --cost ale=1", BREWERY, "changes"),
        ("--output no/such/folder.txt", BREWERY, "cannot write"),
    ],
)
def test_an_error_is_one_line(solve, flags, file, words):
    done = solve(flags, file)
    assert (done.exit_code, done.stdout, done.stderr.count("\n")) == (1, "", 1) and words in done.stderr


def test_the_report_does_not_replace_the_model(tmp_path):
    (model := tmp_path / "m.lp").write_text(BREWERY.read_text())
    assert farkas("solve --output", model, model).exit_code == 1 and model.read_text() == BREWERY.read_text()


@pytest.mark.parametrize(
    "flags",
    ["--json --latex", "--cost 'ale<=1'", "--limit corn", "--bound ale=inf", "--curve corn=a:b", "--from-job a"],
)
def test_wrong_usage(flags):
    assert farkas(f"solve {flags}", BREWERY).exit_code == 2


def test_from_job(client, server):
    done = farkas(f"solve --server {server.url} --from-job {client.solve(BREWERY).job_id} --cost ale=14 --label cli")
    assert re.search(r"Objective +812\n", done.stdout) and client.jobs(limit=1)[0].label == "cli"


def test_a_terminal_shows_progress_and_ctrl_c_prints_the_best_so_far(where, tmp_path):
    (model := tmp_path / "split.json").write_text(json.dumps(endless()))
    screen, terminal = pty.openpty()
    arguments = [*FARKAS, "solve", model, "--json", "--time-limit", "120", *where]
    settings = environment() | {"TERM": "xterm", "COLUMNS": "120"}
    # Tests that run in the background ignore SIGINT, and a child would inherit that. At a terminal it does not.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(arguments, env=settings, stdout=subprocess.PIPE, stderr=terminal, preexec_fn=heed) as process:
        os.close(terminal)
        shown = b""
        while b"best " not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        printed = json.loads(process.communicate(timeout=PATIENCE)[0])
    with suppress(OSError):
        while more := os.read(screen, 4096):
            shown += more
    os.close(screen)
    assert (process.returncode, printed["status"]) == (130, "interrupted") and printed["variables"]
    assert b"iterations" in shown and b"interrupted, objective" in shown


def test_help_and_version_load_neither_solver_nor_server():
    for flags in (["--version"], ["solve", "--help"]):
        done = subprocess.run([sys.executable, "-X", "importtime", *FARKAS[1:], *flags], capture_output=True, text=True)
        assert done.returncode == 0 and "typer" in done.stderr
        assert not re.findall(r"\| +(numpy|scipy|pydantic|fastapi|redis|httpx|farkas\.model)$", done.stderr, re.M)


def test_the_flags_keep_up_with_the_library():
    assert set(command.OPTIONS) == Options.model_fields.keys() and command.EXIT_CODES.keys() == set(Status)
    for name in ("method", "cuts", "sensitivity"):
        assert get_args(getattr(command, name.title())) == get_args(Options.model_fields[name].annotation)
    assert (command.StepsMethod, command.Rule, command.Start) == (steps.Method, steps.Rule, steps.Start)

"""The `farkas` command's own behaviour: what it loads, where it writes, and how it refuses."""

import socket
import subprocess
import sys
from importlib.metadata import version

import pytest

from farkas_service.settings import load_settings
from tests.support.server import FARKAS, Redis, environment, run_farkas


@pytest.mark.parametrize("arguments", [["--version"], ["--help"], ["serve", "--help"]])
def test_help_and_version_load_nothing_heavy(arguments):
    done = subprocess.run([sys.executable, "-X", "importtime", *FARKAS[1:], *arguments], capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "fastapi", "pydantic", "redis", "farkas.model"}
    assert (version("farkas") if arguments == ["--version"] else "serve") in done.stdout


def test_a_flag_beats_the_environment_which_beats_the_default(monkeypatch):
    for name, value in {"PORT": "81", "WORKERS": "3", "MAX_BODY_BYTES": "2MiB", "MAX_ROWS": ""}.items():
        monkeypatch.setenv(f"FARKAS_{name}", value)
    settings = load_settings(port=None, workers=0)
    assert (settings.port, settings.workers, settings.max_body_bytes, settings.max_rows) == (81, 0, 2 << 20, 10**6)


def test_the_default_data_folder_is_private_and_not_the_working_one(tmp_path):
    (work := tmp_path / "work").mkdir()
    variables = environment() | {"HOME": str(tmp_path), "XDG_DATA_HOME": ""}
    subprocess.run([*FARKAS, "keys", "list"], cwd=work, env=variables, check=True)
    assert (tmp_path / ".local/share/farkas/store").stat().st_mode & 0o777 == 0o700
    assert list(work.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "settings", "message"),
    [
        (["serve"], {"max_rows": "many"}, "FARKAS_MAX_ROWS: "),
        (["serve", "--port", "70000"], {}, "--port: "),
        (["serve", "--redis-url", "127.0.0.1"], {}, "--redis-url: expected redis://"),
        (["serve", "--data-dir", __file__], {}, "cannot be used"),
        (["worker"], {}, "needs --redis-url"),
    ],
)
def test_a_bad_setting_ends_the_command_with_one_line(arguments, settings, message):
    done = run_farkas(*arguments, **settings)
    [line] = done.stderr.splitlines()
    assert done.returncode == 1
    assert message in line


def test_a_port_that_is_taken_is_refused(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run_farkas("serve", "--port", taken.getsockname()[1], "--data-dir", tmp_path)
    assert done.returncode == 1
    assert "choose another --host or --port" in done.stderr


def test_a_wrong_redis_password_is_refused_and_not_repeated(tmp_path):
    with Redis(tmp_path) as redis:
        done = run_farkas("worker", "--redis-url", redis.url.replace("sesame", "barley"))
    assert done.returncode == 1
    assert "refused the password" in done.stderr
    assert "barley" not in done.stderr

"""The compose file, checked by compose and then run as local processes, since no container engine is assumed."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
import pytest
import yaml
from pytest import approx

from farkas_service.intake import MEMORY_PER_BYTE, MIN_MEMORY_BYTES
from farkas_service.settings import Settings
from farkas_worker.attempt import IDLE_BYTES
from tests.support.jobs import refusal, solve
from tests.support.server import Program, environment, eventually, free_port

ROOT = Path(__file__).parents[2]
DEPLOY = ROOT / "deploy"
SERVICES = yaml.safe_load((DEPLOY / "docker-compose.yml").read_text())["services"]
EXAMPLE = dict(re.findall(r"^#?(\w+)=(.*)$", (DEPLOY / ".env.example").read_text(), re.MULTILINE))


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {', '.join(missing)}")


def compose_config(env_file):
    command = ["docker-compose", "--env-file", env_file, "config"]
    variables = {name: value for name, value in environment().items() if name != "REDIS_PASSWORD"}
    return subprocess.run(command, cwd=DEPLOY, env=variables, capture_output=True, text=True)


def test_redis_is_private_and_durable_and_every_service_is_watched():
    assert "ports" not in SERVICES["redis"]
    assert SERVICES["redis"]["volumes"] == ["store:/data"]
    assert not {"ports", "container_name"} & SERVICES["worker"].keys()  # Either would break --scale.
    assert all(service["restart"] == "unless-stopped" and service["healthcheck"] for service in SERVICES.values())


def test_the_example_names_every_limit_with_its_default_and_compose_passes_each_on():
    limits = {f"FARKAS_{name.upper()}" for name in Settings.model_fields if name.startswith("max_")}
    passed_on = SERVICES["api"]["environment"].keys() | SERVICES["worker"]["environment"].keys()
    settings = {name: value for name, value in EXAMPLE.items() if name.startswith("FARKAS_")}
    assert limits <= settings.keys() - {"FARKAS_PORT"} <= passed_on
    given = {name.removeprefix("FARKAS_").lower(): value for name, value in settings.items() if value}
    assert Settings(**given).model_dump(include=set(given)) == Settings.model_construct().model_dump(include=set(given))


def test_each_service_has_a_memory_limit_above_what_its_settings_allow():
    defaults = Settings.model_construct()
    needs = {
        "api": MEMORY_PER_BYTE * defaults.max_unpacked_bytes + MIN_MEMORY_BYTES,
        "worker": defaults.max_solver_bytes + IDLE_BYTES,
        "redis": 2 * defaults.max_store_bytes,
    }
    for name, service in SERVICES.items():
        variable, gibibytes = re.fullmatch(r"\$\{(\w+):-(\d+)g\}", service["mem_limit"]).groups()
        assert EXAMPLE[variable] == f"{gibibytes}g"
        assert int(gibibytes) << 30 > needs[name]


def test_the_image_is_built_from_files_that_are_there_and_does_not_run_as_root():
    lines = [line.split() for line in (DEPLOY / "Dockerfile").read_text().splitlines() if line]
    sources = [source for line in lines if line[0] == "COPY" and line[1][0] != "-" for source in line[1:-1]]
    assert all((ROOT / source).exists() for source in sources)
    assert {f"!{source}" for source in sources} <= set((ROOT / ".dockerignore").read_text().split())
    assert ["USER", "10001"] in lines


@needs("docker-compose")
def test_compose_refuses_to_start_without_a_password(tmp_path):
    (tmp_path / "empty").touch()
    done = compose_config(tmp_path / "empty")
    assert done.returncode != 0
    assert "set it in .env" in done.stderr


class Container:
    """A service's own command, environment and health check, moved onto loopback and free ports."""

    def __init__(self, service, addresses, folder):
        self._service, self._addresses = service, addresses
        given = {name: self._local(value) for name, value in service["environment"].items() if value is not None}
        self.env = environment() | given | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
        self.program = Program(
            ["/usr/bin/env", *map(self._local, service["command"])], folder / "log", self.env, folder
        )

    def _local(self, text):
        return re.sub("|".join(map(re.escape, self._addresses)), lambda found: self._addresses[found[0]], text)

    def execute(self, *command):
        return subprocess.run(command, env=self.env, capture_output=True, text=True)

    def is_healthy(self):
        self.program.check_alive()
        kind, *command = map(self._local, self._service["healthcheck"]["test"])
        return self.execute(*(["sh", "-c"] if kind == "CMD-SHELL" else []), *command).returncode == 0


@needs("docker-compose", "redis-server", "redis-cli")
def test_the_files_own_commands_make_a_working_deployment(tmp_path):
    (tmp_path / "env").write_text((DEPLOY / ".env.example").read_text() + "FARKAS_MAX_TIME_LIMIT=7\n")
    done = compose_config(tmp_path / "env")
    assert done.returncode == 0, done.stderr
    services = yaml.safe_load(done.stdout)["services"]
    redis_port, api_port = str(free_port()), str(free_port())
    services["redis"]["command"] += ["--bind", "127.0.0.1", "--port", redis_port]
    addresses = {
        "redis:6379": f"127.0.0.1:{redis_port}",
        "redis-cli": f"redis-cli -p {redis_port}",
        "0.0.0.0": "127.0.0.1",
        "8000": api_port,
    }
    redis, api, worker = (Container(services[name], addresses, tmp_path / name) for name in ("redis", "api", "worker"))

    with ExitStack() as stack:
        for container in (redis, api, worker):
            stack.enter_context(container.program)
            eventually(container.is_healthy, interval=0.5)
        http = stack.enter_context(httpx.Client(base_url=f"http://127.0.0.1:{api_port}", timeout=90, trust_env=False))
        refusal(http.get("/v1/jobs"), 401)
        http.headers["Authorization"] = f"Bearer {api.execute('farkas', 'keys', 'create', 'alice').stdout.strip()}"
        assert solve(http)["objective"] == approx(800)
        assert refusal(http.post("/v1/jobs/file?time_limit=8"), 422)["limit"] == "max_time_limit"
        assert api.program.events("this Redis could lose accepted jobs") == []

        assert worker.program.stop() == 0
        assert worker.execute("python", "-m", "farkas_worker.health").returncode == 1

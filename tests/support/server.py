"""Real `farkas` processes for tests and benchmarks.

    with serving(tmp_path, workers=1, max_rows=10) as server:
        server.http.post("/v1/jobs/file", content=text, params={"wait": 30})

Keywords are settings, passed as FARKAS_… variables. With FARKAS_TEST_REDIS=redis-server, every server gets a Redis of
its own from that program, through `--redis-url`, in place of the embedded store.
"""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import httpx
import psutil
import redis

from farkas_worker.embedded import EmbeddedStore, find_server
from farkas_worker.parent_death import die_with
from farkas_worker.store.connection import connect

PATIENCE = 90  # Seconds. Only a failing test waits this long, so it can allow for a very busy machine.
OUTSIDE_REDIS = os.environ.get("FARKAS_TEST_REDIS")
DEFAULTS = {"quick_workers": 0}  # One more process to start, and one that lets jobs pass: a test asks for it.
FARKAS = [sys.executable, "-m", "farkas_service"]


def eventually(check, seconds=PATIENCE, interval=0.05):
    """The first true value that `check` returns."""
    deadline = time.monotonic() + seconds
    while not (value := check()):
        assert time.monotonic() < deadline, f"still not so after {seconds} s"
        time.sleep(interval)
    return value


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def environment(**settings):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("FARKAS_")}
    return inherited | {f"FARKAS_{name.upper()}": str(value) for name, value in settings.items() if value is not None}


def run_farkas(*arguments, **settings):
    """Run a command to its end."""
    command = [*FARKAS, *map(str, arguments)]
    return subprocess.run(command, env=environment(**settings), capture_output=True, text=True, timeout=PATIENCE)


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Program:
    """A process that can be stopped, killed and started again. It logs to a file, and dies with the tests."""

    def __init__(self, command, log_path, env=None, cwd=None):
        self.command, self.log_path, self.env, self.cwd = list(map(str, command)), Path(log_path), env, cwd
        self.process = None

    def launch(self):
        self.log_path.parent.mkdir(parents=True, exist_ok=True)
        wrapper = [sys.executable, "-I", "-S", die_with.__code__.co_filename, str(os.getpid())]
        with self.log_path.open("ab") as log:
            self.process = subprocess.Popen(
                [*wrapper, *self.command], env=self.env, cwd=self.cwd, stdout=log, stderr=log
            )
        return self

    def start(self):
        return self.launch()

    def stop(self, how=signal.SIGTERM):
        """Send a signal, and return the exit status."""
        self.process.send_signal(how)
        return self.process.wait(PATIENCE)

    def kill(self):
        self.stop(signal.SIGKILL)

    def __enter__(self):
        try:
            return self.start()
        except BaseException:
            self.kill()
            raise

    def __exit__(self, *_):
        self.kill()

    def check_alive(self):
        assert self.process.poll() is None, f"{self.command} has ended:\n{self.log()}"

    def log(self):
        return self.log_path.read_text()

    def events(self, name=None):
        """The structured log's entries, or those of one event."""
        entries = [json.loads(line) for line in self.log().split("\n")[:-1] if line.startswith("{")]
        return [entry for entry in entries if name in (None, entry["event"])]

    def descendants(self, marker=""):
        """The live processes under this one whose command line holds `marker`."""
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with suppress(psutil.Error):
                if marker in " ".join(child.cmdline()) and not is_gone(child):
                    found.append(child)
        return found

    def workers(self):
        return self.descendants("farkas_worker.worker")

    def quick_workers(self):
        return self.descendants("farkas_worker.quick_worker")

    def solvers(self):
        return self.descendants("farkas_worker.solver_loop")


class Redis(Program):
    """A Redis that `farkas` does not manage, on a loopback port and with a password."""

    def __init__(self, folder, *options):
        port = self.port = free_port()
        self.url = f"redis://:sesame@127.0.0.1:{port}/0"
        durable = ["--appendonly", "yes", "--appendfsync", "always", "--save", ""]
        command = [OUTSIDE_REDIS or find_server(), "--bind", "127.0.0.1", "--port", port, "--requirepass", "sesame"]
        super().__init__(["/usr/bin/env", *command, *durable, *options], Path(folder) / "redis.log", cwd=folder)

    def start(self):
        self.launch()
        eventually(self.answers, interval=0.01)
        return self

    def answers(self):
        self.check_alive()
        with suppress(redis.ConnectionError), connect(self.url) as client:
            return client.ping()


class Workers(Program):
    """`farkas worker`."""

    def __init__(self, folder, redis_url, workers=1, **settings):
        command = [*FARKAS, "worker", "--redis-url", redis_url, "--workers", workers]
        super().__init__(command, Path(folder) / "worker.log", environment(**DEFAULTS | settings))


class Server(Program):
    """`farkas serve`. It takes a free port, and the same one when it is started again."""

    def __init__(self, folder, workers=1, redis_url=None, cwd=None, program=FARKAS, **settings):
        self.data_dir, self.redis_url, self.worker_count = Path(folder) / "data", redis_url, workers
        self.store_flags = ["--redis-url", redis_url] if redis_url else ["--data-dir", self.data_dir]
        command = [*program, "serve", "--workers", workers, *self.store_flags]
        super().__init__(command, Path(folder) / "serve.log", environment(**DEFAULTS | {"port": 0} | settings), cwd)
        self.url = self.http = None

    def start(self, wait_for_workers=True):
        earlier = len(self.events("listening")) if self.log_path.exists() else 0
        self.launch()
        listening = eventually(lambda: self.check_alive() or self.events("listening")[earlier:])
        if self.http is None:
            self.env["FARKAS_PORT"] = listening[0]["url"].rpartition(":")[2]
            self.url = f"http://127.0.0.1:{self.env['FARKAS_PORT']}"
            self.http = self.client()
        if wait_for_workers:
            eventually(lambda: self.http.get("/readyz").json().get("workers", 0) >= self.worker_count)
        return self

    def __exit__(self, *_):
        self.kill()
        self.http.close()

    def client(self, key=None):
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        return httpx.Client(base_url=self.url, headers=headers, timeout=PATIENCE, trust_env=False)

    def keys(self, *arguments):
        """Run `farkas keys …` on this server's store, and return what it prints."""
        done = run_farkas("keys", *arguments, *self.store_flags)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def create_key(self, name):
        return self.keys("create", name)

    @contextmanager
    def store(self):
        """A Redis client for this server's store."""
        with ExitStack() as stack:
            url = self.redis_url
            if url is None:
                embedded = EmbeddedStore(self.data_dir)
                stack.callback(embedded.close)
                url = embedded.url
            yield stack.enter_context(connect(url))


@contextmanager
def serving(folder, workers=1, **settings):
    """A server that is ready to solve."""
    with ExitStack() as stack:
        if OUTSIDE_REDIS and "redis_url" not in settings:
            settings["redis_url"] = stack.enter_context(Redis(folder)).url
        yield stack.enter_context(Server(folder, workers, **settings))

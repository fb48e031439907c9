"""A worker's long-lived solver process, which can crash or be killed without taking the worker along.

They talk in frames over a socket pair. The worker sends a task, and an empty frame to interrupt it. Each of the
solver's frames is a line of JSON with the new lines of its `log`. The first says that it is ready. For a task, any
number may have `progress`, and the last has a `failure` or an `answer`, whose parts follow the line in their `sizes`.
"""

import json
import select
import sys
import time
from multiprocessing import Pipe
from typing import Any, NamedTuple

import psutil

from farkas_worker.logs import log
from farkas_worker.processes import RESTART_SECONDS, describe_exit, spawn
from farkas_worker.store.records import Answer, Failure

INTERRUPT = b""


class SolverDiedError(Exception):
    """The solver process has ended. The message says how."""


class Frame(NamedTuple):
    """One message from the solver. The `outcome` comes with a task's last."""

    log: list[str]
    progress: dict[str, Any] | None
    outcome: Answer | Failure | None


class SolverProcess:
    """The worker's handle on its solver process."""

    def __init__(self, max_threads: int) -> None:
        self._max_threads = max_threads
        self._start()

    def _start(self) -> None:
        self._pipe, theirs = Pipe()
        with theirs:
            command = [sys.executable, "-m", "farkas_worker.solver_loop", str(theirs.fileno()), str(self._max_threads)]
            self._process = spawn(command, keep_fds=[theirs.fileno()])
        self._incoming = select.poll()
        self._incoming.register(self._pipe, select.POLLIN)
        self._usage = psutil.Process(self._process.pid)
        self._ready = False

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._pipe.close()

    def restart(self) -> None:
        self.close()
        self._start()

    def is_ready(self, wait_seconds: float) -> bool:
        """Whether it has finished importing and is idle. One that has died meanwhile is replaced."""
        try:
            if self._process.poll() is not None:
                raise self._died()
            self._ready = self._ready or self.receive(wait_seconds) is not None
        except SolverDiedError as error:
            log.warning("restarting a process", role="solver", pid=self._process.pid, cause=str(error))
            if not self._ready:
                time.sleep(RESTART_SECONDS)
            self.restart()
        return self._ready

    def resident_bytes(self) -> int:
        try:
            return self._usage.memory_info().rss
        except psutil.NoSuchProcess:
            return 0

    def send(self, frame: bytes) -> None:
        try:
            self._pipe.send_bytes(frame)
        except OSError:
            raise self._died() from None

    def receive(self, wait_seconds: float) -> Frame | None:
        """The next frame, or None if there is none in time."""
        try:
            return _parse(self._pipe.recv_bytes()) if self._incoming.poll(1000 * wait_seconds) else None
        except (EOFError, OSError):
            raise self._died() from None

    def _died(self) -> SolverDiedError:
        return SolverDiedError(f"the solver process {describe_exit(self._process.wait())}")


def _parse(frame: bytes) -> Frame:
    offset = frame.index(b"\n") + 1
    message = json.loads(frame[:offset])
    outcome: Answer | Failure | None = Failure(**message["failure"]) if "failure" in message else None
    if answer := message.get("answer"):
        parts = {}
        for name, size in answer["sizes"].items():
            parts[name], offset = frame[offset : offset + size], offset + size
        outcome = Answer(answer["status"], answer["objective"], parts.pop("result"), parts.pop("restart"), parts)
    return Frame(message["log"], message.get("progress"), outcome)

"""Child processes that die with their parent, and are started again when they die alone."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from farkas_worker import tether
from farkas_worker.logs import log

# One solve is one thread: workers are how cores are used. The last entry keeps the working folder off the import path.
CHILD_ENVIRONMENT = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "PYTHONSAFEPATH"), "1"
)
RESTART_SECONDS = 1.0  # The least time between two starts, so that a process that cannot run does not spin.
STOP_SECONDS = 8.0  # Within the ten seconds that Docker allows a container.


def spawn(
    command: Sequence[str], environment: Mapping[str, str] = {}, keep_fds: Sequence[int] = (), cwd: Path | None = None
) -> "subprocess.Popen[bytes]":
    """Start a child in a session of its own, so that Ctrl-C reaches only the parent, which stops things in order.

    Linux ties the child to the calling thread: call this from the main one.
    """
    return subprocess.Popen(
        [sys.executable, "-I", "-S", tether.__file__, str(os.getpid()), *command],
        stdin=subprocess.DEVNULL,
        env={**os.environ, **CHILD_ENVIRONMENT, **environment},
        pass_fds=keep_fds,
        cwd=cwd,
        start_new_session=True,
    )


def describe_exit(code: int) -> str:
    return f"was ended by signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exited with status {code}"


class Supervised:
    """A child that `revive` starts again whenever it has ended."""

    def __init__(
        self,
        role: str,
        command: Sequence[str],
        environment: Mapping[str, str] = {},
        keep_fds: Sequence[int] = (),
        cwd: Path | None = None,
    ) -> None:
        self._role = role
        self._how = (command, environment, keep_fds, cwd)
        self._start()

    def _start(self) -> None:
        self._started = time.monotonic()
        self.process = spawn(*self._how)

    def revive(self) -> None:
        if (code := self.process.poll()) is not None and time.monotonic() >= self._started + RESTART_SECONDS:
            log.warning("restarting a process", role=self._role, pid=self.process.pid, cause=describe_exit(code))
            with suppress(OSError):  # A machine that is out of memory or processes now may not be in a second.
                self._start()


def stop_all(children: Iterable[Supervised]) -> None:
    """Ask them all to stop, and kill those that take too long."""
    processes = [child.process for child in children]
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + STOP_SECONDS
    for process in processes:
        try:
            process.wait(max(deadline - time.monotonic(), 0))
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()

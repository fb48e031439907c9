"""Child processes that die with their parent, and are started again when they die alone."""

import ctypes
import gc
import os
import signal
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from farkas_worker import parent_death
from farkas_worker.logs import log

# A solve raises BLAS's threads only if it asks for more. The last entry keeps the working folder off the import path.
CHILD_ENVIRONMENT = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "PYTHONSAFEPATH"), "1"
)
RESTART_SECONDS = 1.0  # The least time between two starts, so that a process that cannot run does not spin.
YOUNG_OBJECTS = 20_000  # Between two garbage collections. At Python's own 700, every small job would pay for one.
STOP_SECONDS = 8.0  # Within the ten seconds that Docker allows a container.
# glibc's M_TRIM_THRESHOLD and M_MMAP_THRESHOLD, at the highest values that it would ever choose by itself.
MALLOC_OPTIONS = {-1: 64 << 20, -3: 32 << 20}


def spawn(
    command: Sequence[str],
    environment: Mapping[str, str] = {},
    keep_fds: Sequence[int] = (),
    cwd: Path | None = None,
    output: int | None = None,
) -> "subprocess.Popen[bytes]":
    """Start a child in a session of its own, so that Ctrl-C reaches only the parent, which stops things in order.

    Linux ties the child to the calling thread: call this from the main one.
    """
    return subprocess.Popen(
        [sys.executable, "-I", "-S", parent_death.__file__, str(os.getpid()), *command],
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=output,
        env={**os.environ, **CHILD_ENVIRONMENT, **environment},
        pass_fds=keep_fds,
        cwd=cwd,
        start_new_session=True,
    )


def tune_memory() -> None:
    """For a long-lived process that has finished importing: what exists now lives for ever, and need not be walked."""
    gc.freeze()
    gc.set_threshold(YOUNG_OBJECTS)
    keep_freed_memory()


def keep_freed_memory() -> None:
    """Or each array of a few megabytes goes back to the kernel, and page faults take a quarter of a large job."""
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        for option, value in MALLOC_OPTIONS.items():
            mallopt(option, value)


def describe_exit(code: int) -> str:
    return f"was ended by signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exited with status {code}"


class Supervised:
    """A child that `revive` starts again whenever it has ended."""

    def __init__(self, role: str, command: Sequence[str], environment: Mapping[str, str]) -> None:
        self._role, self._command, self._environment = role, command, environment
        self._start()

    def _start(self) -> None:
        self._started = time.monotonic()
        self.process = spawn(self._command, self._environment)

    def revive(self) -> None:
        if (code := self.process.poll()) is not None and time.monotonic() >= self._started + RESTART_SECONDS:
            log.warning("restarting a process", role=self._role, pid=self.process.pid, cause=describe_exit(code))
            with suppress(OSError):  # A machine that is out of memory or processes now may not be in a second.
                self._start()


def stop_all(processes: "Sequence[subprocess.Popen[bytes]]") -> None:
    """Ask them all to stop, and kill those that take too long."""
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + STOP_SECONDS
    for process in processes:
        try:
            process.wait(max(deadline - time.monotonic(), 0))
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()

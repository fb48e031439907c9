"""The embedded store's server process: starting it, telling why it ended, and starting it again without spinning."""

import os
import shutil
import subprocess
import threading
import time
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from farkas_worker.logs import log
from farkas_worker.processes import RESTART_SECONDS, describe_exit, spawn, stop_all

LOG = "store.log"
MAX_PAUSE_SECONDS = 60.0
HEALTHY_SECONDS = 10.0  # A store that has run this long is taken to have recovered.
FREED_BYTES = 1 << 20  # When a full disk has gained this much room, the store is tried again at once.
LAST_LINES = 8
SCAN_BYTES = 1 << 16
FULL_DISK = "the disk of its data folder is full"
CAUSES = {  # By a part of what the server prints.
    "No space left on device": FULL_DISK,
    "Disk quota exceeded": FULL_DISK,
    "Short write while writing to the AOF": FULL_DISK,
    "AOF write error": "it cannot write to its data folder",
    "Bad file format": "its append-only file is damaged; restore a backup into a new data folder",
}


class StoreProcess:
    """A Valkey server in a folder. Its output is read here and copied to a file, which a full disk may not take."""

    def __init__(self, command: Sequence[str], folder: Path, lock: int) -> None:
        self._command, self._folder, self._lock = command, folder, lock
        self._pause = 0.0
        self._free_at_death = 0
        self._trouble: str | None = None
        self._start()

    def _start(self) -> None:
        trim_zero_filled_tails(self._folder)
        # The server shares the lock, so the folder stays taken for as long as anything can write to it.
        self.process = spawn(self._command, keep_fds=[self._lock], cwd=self._folder, output=subprocess.PIPE)
        self._started = time.monotonic()
        self._restart_at: float | None = None
        self._last_lines: deque[str] = deque(maxlen=LAST_LINES)
        self._reader = threading.Thread(target=self._copy_output, args=(self.process, self._last_lines), daemon=True)
        self._reader.start()

    def _copy_output(self, process: "subprocess.Popen[bytes]", last_lines: deque[str]) -> None:
        assert process.stdout is not None
        with process.stdout:
            for line in process.stdout:
                last_lines.append(line.decode(errors="replace").strip())
                with suppress(OSError), (self._folder / LOG).open("ab") as file:
                    file.write(line)

    def cause_of_end(self) -> str | None:
        """Why the server has ended, if its last lines tell."""
        self._reader.join(RESTART_SECONDS)
        return next((cause for mark, cause in CAUSES.items() if any(mark in line for line in self._last_lines)), None)

    def revive(self) -> str | None:
        """Start it again if it has ended, after a pause that doubles while it keeps ending. Returns the known cause."""
        now = time.monotonic()
        if (code := self.process.poll()) is None:
            if now > self._started + HEALTHY_SECONDS:
                self._pause, self._trouble = 0.0, None
        elif self._restart_at is None:
            self._trouble, self._free_at_death = self.cause_of_end(), self._free_bytes()
            # A store that was killed is started as soon as may be. Only one that gives up by itself would spin.
            self._pause = min(max(2 * self._pause, RESTART_SECONDS), MAX_PAUSE_SECONDS) if code >= 0 else 0.0
            self._restart_at = max(now + self._pause, self._started + RESTART_SECONDS)
            facts = {
                "pid": self.process.pid,
                "cause": self._trouble or describe_exit(code),
                "pause_seconds": self._pause,
            }
            (log.error if self._trouble else log.warning)("restarting a process", role="store", **facts)
        elif now >= self._restart_at or self._has_gained_room():
            self._restart_at = now + RESTART_SECONDS
            with suppress(OSError):  # A machine that is out of memory or processes now may not be in a second.
                self._start()
        return self._trouble

    def _has_gained_room(self) -> bool:
        return self._trouble == FULL_DISK and self._free_bytes() > self._free_at_death + FREED_BYTES

    def _free_bytes(self) -> int:
        try:
            return shutil.disk_usage(self._folder).free
        except OSError:
            return 0

    def stop(self) -> None:
        stop_all([self.process])


def trim_zero_filled_tails(folder: Path) -> None:
    """Remove the zeros that a power cut can leave where a file had grown but its data was not yet written.

    Every command in an append-only file ends in CR LF, so these are part of none that was acknowledged. The server
    itself drops a command that is cut short, but it refuses a file that ends in zeros.
    """
    for path in folder.glob("appendonlydir/*.incr.aof"):
        with path.open("r+b") as file:
            size = end = file.seek(0, os.SEEK_END)
            while end:
                start = file.seek(max(end - SCAN_BYTES, 0))
                kept = len(file.read(end - start).rstrip(b"\0"))
                end = start + kept
                if kept:
                    break
            if end < size:
                file.truncate(end)
                log.warning("zeros removed from the end of the store's file", file=path.name, bytes=size - end)

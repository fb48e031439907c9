"""The solver process itself: it solves one task after another. `solver_process` describes the frames."""

import faulthandler
import json
import select
import sys
import time
from dataclasses import asdict
from multiprocessing.connection import Connection

from farkas.model.progress import Progress
from farkas.pipeline.preload import preload
from farkas_worker.logs import tolerate_failing_stderr
from farkas_worker.processes import tune_memory
from farkas_worker.solving import solve_task
from farkas_worker.store.records import Answer, Failure

HOLD_LOG_SECONDS = 0.02  # Lines this early wait for the next frame, so that a small job's log rides with its answer.


class WorkerPipe:
    """The solver's end of the pipe: where progress and log lines go, and the flag that cancels."""

    def __init__(self, pipe: Connection) -> None:
        self._pipe, self._incoming = pipe, select.poll()
        self._incoming.register(pipe, select.POLLIN)
        self._lines: list[str] = []
        self._hold_until = 0.0

    def next_task(self) -> bytes:
        while not (frame := self._pipe.recv_bytes()):
            pass  # An empty frame is the late interruption of the task before.
        self._hold_until = time.monotonic() + HOLD_LOG_SECONDS
        return frame

    def is_set(self) -> bool:
        return bool(self._incoming.poll(0))

    def send(self, *attached: bytes, **message: object) -> None:
        self._pipe.send_bytes(b"".join([json.dumps({"log": self._lines, **message}).encode(), b"\n", *attached]))
        self._lines.clear()

    def log(self, line: str) -> None:
        self._lines.append(line)
        if time.monotonic() > self._hold_until:
            self.send()

    def report(self, progress: Progress) -> None:
        self.send(progress=asdict(progress))

    def deliver(self, outcome: Answer | Failure) -> None:
        if isinstance(outcome, Failure):
            self.send(failure=outcome._asdict())
        else:
            parts = outcome.parts()
            sizes = {name: len(value) for name, value in parts.items()}
            self.send(
                *parts.values(), answer={"status": outcome.status, "objective": outcome.objective, "sizes": sizes}
            )


def main() -> None:
    faulthandler.enable()
    tolerate_failing_stderr()
    preload()
    tune_memory()
    worker, max_threads = WorkerPipe(Connection(int(sys.argv[1]))), int(sys.argv[2])
    try:
        worker.send()
        while True:
            worker.deliver(
                solve_task(worker.next_task(), max_threads, progress=worker.report, log=worker.log, cancel=worker)
            )
    except (EOFError, ConnectionError):
        return


if __name__ == "__main__":
    main()

"""Solving on a server.

farkas-client is a distribution of its own, on which the server cannot depend. So the build puts the same source
into the server's wheel under a private name, and the two can be installed side by side.
"""

import gzip
import json
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path
from typing import TYPE_CHECKING, Any

from farkas.model.text import printable
from farkas_service.cli.solve.outcome import Format, Outcome
from farkas_service.cli.solve.progress import ProgressLine
from farkas_service.cli.streams import failing_on, read_bytes, tell, write_log

if TYPE_CHECKING:
    import farkas_client as client
    from farkas_client.logs import new_lines
else:
    from farkas_service import _client as client
    from farkas_service._client.logs import new_lines

STOPPING_SECONDS = 10  # A cancelled job ends within a second, unless its server is very busy.


class LogFollower:
    """A job's solver log on standard error, as it grows."""

    def __init__(self, job: "client.Job") -> None:
        self._job = job
        self._shown: list[str] = []

    def catch_up(self, _progress: object = None) -> None:
        lines = self._job.log().splitlines()
        for line in new_lines(self._shown, lines):
            write_log(printable(line))
        self._shown = lines


def solve_remotely(
    server: str | None,
    file: Path | None,
    asked: dict[str, Any],
    chosen: Format,
    line: ProgressLine,
    *,
    log: bool,
    proof: bool,
) -> Outcome:
    problem = read_bytes(file) if file else None
    line.say("sending")
    with failing_on(client.FarkasError), client.Farkas(server) as farkas:
        job = farkas.submit(problem, **asked)
        follower = LogFollower(job) if log else None
        try:
            line.say("waiting for a worker")
            progress = follower.catch_up if follower else line.update if line.shown else None
            result, interrupted = job.wait(progress=progress), False
        except KeyboardInterrupt:  # The wait has cancelled the job, which may have kept its best solution.
            line.say("stopping")
            with suppress(client.FarkasError):
                job.wait(STOPPING_SECONDS)
            if job.result is None:
                raise
            result, interrupted = job.result, True
        finally:
            if follower:
                with suppress(client.UnavailableError, client.NotFoundError):  # Neither may hide how the wait ended.
                    follower.catch_up()
        output = job.report("xlsx") if chosen == "xlsx" else _laid_out(job, result, chosen).encode()
        return Outcome(result.status, result.objective, output, interrupted, job.id, _proof(job) if proof else None)


def _proof(job: "client.Job") -> bytes | None:
    try:
        return gzip.compress(job.proof().encode(), compresslevel=1)
    except client.FarkasError as error:
        if error.status != HTTPStatus.CONFLICT:
            raise
        tell(error.detail)
        return None


def _laid_out(job: "client.Job", result: "client.Result", chosen: Format) -> str:
    if chosen == "json":
        return json.dumps(result.to_dict(), ensure_ascii=False, separators=(",", ":")) + "\n"
    return job.steps("latex") if chosen == "latex" else job.report(chosen)

"""Solving on a server.

farkas-client is a distribution of its own, on which the server cannot depend. So the build puts the same source
into the server's wheel under a private name, and the two can be installed side by side.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from farkas_service.cli.solve.outcome import Format, Outcome
from farkas_service.cli.solve.progress import ProgressLine
from farkas_service.cli.streams import failing_on, read_bytes

if TYPE_CHECKING:
    import farkas_client as client
else:
    from farkas_service import _client as client

STOPPING_SECONDS = 10  # A cancelled job ends within a second, unless its server is very busy.


def solve_remotely(
    server: str | None, file: Path | None, asked: dict[str, Any], chosen: Format, line: ProgressLine
) -> Outcome:
    problem = read_bytes(file) if file else None
    line.say("sending")
    with failing_on(client.FarkasError), client.Farkas(server) as farkas:
        job = farkas.submit(problem, **asked)
        try:
            line.say("waiting for a worker")
            result, interrupted = job.wait(progress=line.update if line.shown else None), False
        except KeyboardInterrupt:  # The wait has cancelled the job, which may have kept its best solution.
            line.say("stopping")
            with suppress(client.FarkasError):
                job.wait(STOPPING_SECONDS)
            if job.result is None:
                raise
            result, interrupted = job.result, True
        return Outcome(result.status, result.objective, _laid_out(job, result, chosen).encode(), interrupted, job.id)


def _laid_out(job: "client.Job", result: "client.Result", chosen: Format) -> str:
    if chosen == "json":
        return json.dumps(result.to_dict(), ensure_ascii=False, separators=(",", ":")) + "\n"
    return job.steps("latex") if chosen == "latex" else job.report(chosen)

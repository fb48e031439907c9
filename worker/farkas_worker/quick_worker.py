"""The quick worker: while long jobs hold the workers, it tries the queued jobs, each for a slice of CPU time.

A job that ends within its slice is answered. Any other has kept its place in the queue, so this process holds nothing
that its death could lose. That lets it solve in its own process, where a timer of the kernel's ends a solve that will
not stop. `store/lua/_trials.lua` has the order in which jobs are tried.
"""

import gc
import signal
import time
from contextlib import suppress
from dataclasses import asdict

import psutil
from redis import RedisError

from farkas.model.progress import Progress
from farkas.pipeline.preload import preload
from farkas_worker.attempt import IDLE_BYTES
from farkas_worker.logs import configure_logs, log
from farkas_worker.pool import WorkerConfig
from farkas_worker.solver_log import BoundedLog
from farkas_worker.solving import solve_task
from farkas_worker.store import leases
from farkas_worker.store.connection import PipelinedConnection, connect
from farkas_worker.store.records import Answer, Failure

SLICE_SECONDS = 0.75  # Of CPU time: half a second's work, with a margin for a machine whose caches are shared.
BRIEF_SLICE_SECONDS = 0.04  # While other jobs await their first trial. The solver looks at it ten times a second.
KILL_SECONDS = 2.0  # Of CPU time. SIGPROF then ends this process, and it is started again.
POLL_SECONDS = 0.1


class SliceEnded(BaseException):
    """Unwinds a solve whose slice is over. It is no Exception, so that nothing takes it for the solver's failure."""


class Trial:
    """One run of a queued job within a slice."""

    def __init__(self, lease: leases.TrialLease, max_bytes: int) -> None:
        self._lease, self._max_bytes = lease, max_bytes
        self._deadline = time.process_time() + (BRIEF_SLICE_SECONDS if lease.is_brief else SLICE_SECONDS)
        self._incumbent: float | None = None

    def run(self) -> None:
        began, lines, solver_log = time.monotonic(), list[str](), BoundedLog()
        outcome = self._solve(self._lease.task(), lines)
        if outcome is None or (isinstance(outcome, Failure) and outcome.code == "out_of_memory"):
            self._lease.miss()
            return
        solver_log.extend(lines)
        self._lease.unsent.log = solver_log.text()
        if isinstance(outcome, Failure):
            state, facts = self._lease.fail(outcome), {"cause": outcome.detail}
        else:
            state, facts = self._lease.finish(outcome), {"status": outcome.status}
        if state:
            report = log.warning if state == "failed" else log.info
            report(
                f"job {state}",
                job=self._lease.record.id,
                quick=True,
                seconds=round(time.monotonic() - began, 4),
                **facts,
            )

    def _solve(self, task: bytes, lines: list[str]) -> Answer | Failure | None:
        signal.setitimer(signal.ITIMER_PROF, KILL_SECONDS)
        try:
            return solve_task(task, progress=self._check, log=lines.append, cancel=None)
        except SliceEnded:
            return None
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)

    def _check(self, progress: Progress) -> None:
        if time.process_time() > self._deadline or _resident_bytes() > self._max_bytes:
            raise SliceEnded
        if progress.incumbent not in (None, self._incumbent):
            self._incumbent = progress.incumbent
            self._lease.unsent.incumbents.append(asdict(progress))


def _resident_bytes() -> int:
    return psutil.Process().memory_info().rss


def main() -> None:
    config = WorkerConfig.from_environment()
    configure_logs(config.log_level, config.log_format)
    preload()
    gc.freeze()
    store, max_bytes = PipelinedConnection(connect(config.redis_url)), min(IDLE_BYTES, config.max_solver_bytes)
    log.info("quick worker started")
    while True:
        with suppress(RedisError):  # The workers report an outage, and the reaper offers an unfinished trial again.
            if lease := leases.claim_trial(store, SLICE_SECONDS):
                Trial(lease, max_bytes).run()
                if _resident_bytes() > max_bytes:
                    return  # The process that replaces this one starts small.
                continue
        time.sleep(POLL_SECONDS)


if __name__ == "__main__":
    main()

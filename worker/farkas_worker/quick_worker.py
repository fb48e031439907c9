"""The quick worker: while long jobs hold the workers, it tries the queued jobs, each for a slice of CPU time.

A job that ends within its slice is answered. Any other has kept its place in the queue, so this process holds nothing
that its death could lose. That lets it solve in its own process, where a timer of the kernel's ends a solve that will
not stop. `store/lua/_trials.lua` has the order in which jobs are tried.

A whole slice is itself too long for a new job to wait behind. So such a trial is preempted: new jobs are tried inside
its progress callback, while its solve stands still.
"""

import signal
import time
from contextlib import suppress
from dataclasses import asdict

import psutil
from redis import RedisError

from farkas.model.progress import Progress
from farkas.pipeline.preload import preload
from farkas_worker.attempt import IDLE_BYTES, RENEW_SECONDS
from farkas_worker.logs import configure_logs, log
from farkas_worker.pool import WorkerConfig
from farkas_worker.processes import tune_memory
from farkas_worker.solver_log import BoundedLog
from farkas_worker.solving import solve_task
from farkas_worker.store import layout, leases
from farkas_worker.store.connection import PipelinedConnection, connect
from farkas_worker.store.records import Answer, Failure

SLICE_SECONDS = layout.SLICE_MS / 1000
BRIEF_SLICE_SECONDS = 0.04  # While other jobs await their first trial. The solver looks at it ten times a second.
KILL_SECONDS = 2.0  # Of CPU time. SIGPROF then ends this process, and it is started again.
POLL_SECONDS = 0.08  # A little under the time between two of the solver's reports.
MAX_PAUSE_SECONDS = 0.3  # No new trial starts this long into a preemption, so the preempted one gets its share too.
MIN_PREEMPTED_TIME_LIMIT = 30.0  # A job's clock runs on while it is preempted, which must not decide its answer.
MAX_WHOLE_SLICES = 2  # One inside the other. A trial inside those is brief, and is not preempted.


class SliceEnded(BaseException):
    """The end of a solve's slice. It is no Exception, so that nothing takes it for the solver's failure."""


class QuickWorker:
    """The source of trials. `depth` is the number of trials that stand still for the next."""

    def __init__(self, store: PipelinedConnection, max_bytes: int, max_threads: int) -> None:
        self.max_threads = max_threads
        self._store, self._max_bytes, self._usage = store, max_bytes, psutil.Process()

    def try_next(self, depth: int) -> bool:
        """Whether there was a job to try."""
        with suppress(RedisError):  # The workers report an outage, and the reaper offers an unfinished trial again.
            only_new, only_brief = depth > 0, depth >= MAX_WHOLE_SLICES
            if lease := leases.claim_trial(self._store, only_new=only_new, only_brief=only_brief):
                Trial(lease, self, depth).run()
                return True
        return False

    def is_too_large(self) -> bool:
        return self._usage.memory_info().rss > self._max_bytes


class Trial:
    """One run of a queued job within a slice."""

    def __init__(self, lease: leases.TrialLease, worker: QuickWorker, depth: int) -> None:
        self._lease, self._worker, self._depth = lease, worker, depth
        self._deadline = time.process_time() + (BRIEF_SLICE_SECONDS if lease.is_brief else SLICE_SECONDS)
        self._is_preemptible = not lease.is_brief and lease.record.time_limit >= MIN_PREEMPTED_TIME_LIMIT
        self._began = self._polled_at = self._renewed_at = time.monotonic()
        self._incumbents: list[Progress] = []

    def run(self) -> None:
        lines: list[str] = []
        outcome = self._solve(self._lease.task(), lines)
        if outcome is None or (isinstance(outcome, Failure) and outcome.code == "out_of_memory"):
            self._lease.miss()
            return
        solver_log = BoundedLog()
        solver_log.extend(lines)
        self._lease.unsent = leases.Unsent(list(map(asdict, self._incumbents)), solver_log.text())
        if isinstance(outcome, Failure):
            state, facts = self._lease.fail(outcome), {"cause": outcome.detail}
        else:
            state, facts = self._lease.finish(outcome), {"status": outcome.status}
        if state:
            report, seconds = log.warning if state == "failed" else log.info, round(time.monotonic() - self._began, 4)
            report(f"job {state}", job=self._lease.record.id, quick=True, seconds=seconds, **facts)

    def _solve(self, task: bytes, lines: list[str]) -> Answer | Failure | None:
        preempted_timer = signal.setitimer(signal.ITIMER_PROF, KILL_SECONDS)
        try:
            return solve_task(task, self._worker.max_threads, progress=self._on_progress, log=lines.append, cancel=None)
        except SliceEnded:
            return None
        finally:
            signal.setitimer(signal.ITIMER_PROF, *preempted_timer)

    def _on_progress(self, progress: Progress) -> None:
        if time.process_time() > self._deadline or self._worker.is_too_large():
            raise SliceEnded
        if progress.incumbent not in (None, *(earlier.incumbent for earlier in self._incumbents[-1:])):
            self._incumbents.append(progress)
        try:
            if time.monotonic() > self._renewed_at + RENEW_SECONDS:
                self._lease.renew()
                self._renewed_at = time.monotonic()
            if self._is_preemptible and time.monotonic() > self._polled_at + POLL_SECONDS:
                self._let_new_jobs_pass()
        except Exception as error:  # It is not this job's fault, so it must not become its failure.
            log.warning("a trial was cut short", job=self._lease.record.id, cause=repr(error))
            raise SliceEnded from None

    def _let_new_jobs_pass(self) -> None:
        paused_at, spent = time.monotonic(), time.process_time()
        while time.monotonic() < paused_at + MAX_PAUSE_SECONDS and self._worker.try_next(self._depth + 1):
            pass
        self._deadline += time.process_time() - spent
        self._polled_at = time.monotonic()


def main() -> None:
    config = WorkerConfig.from_environment()
    configure_logs(config.log_level, config.log_format)
    preload()
    tune_memory()
    worker = QuickWorker(
        PipelinedConnection(connect(config.redis_url)), min(IDLE_BYTES, config.max_solver_bytes), config.max_threads
    )
    log.info("quick worker started")
    while True:
        if not worker.try_next(depth=0):
            time.sleep(POLL_SECONDS)
        elif worker.is_too_large():
            return  # The process that replaces this one starts small.


if __name__ == "__main__":
    main()

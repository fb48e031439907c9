"""One attempt at one job: feed the solver, watch it, keep the lease, and store what comes of it."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, Protocol, TypeVar

from redis import RedisError, ResponseError
from rq import get_current_job
from rq.job import Job

from farkas_worker.logs import log
from farkas_worker.solver_log import BoundedLog
from farkas_worker.solver_process import INTERRUPT, Frame, SolverDiedError, SolverProcess
from farkas_worker.store.leases import JobLease
from farkas_worker.store.records import Answer, Failure

T = TypeVar("T")

MAX_INCUMBENT_VALUES = 100_000  # In all the incumbents that are stored for one job.
WATCH_SECONDS = 0.15  # The cancel flag, the clock and the memory are looked at this often, or as progress comes.
RENEW_SECONDS = 0.5  # Each renewal carries the progress, and costs the store a sync.
RETRY_SECONDS = 0.2
CANCEL_SECONDS = 0.6  # A cancelled solver that has nothing to keep is killed after this.
CANCEL_WITH_SOLUTION_SECONDS = 15.0  # One that has an integer solution gets time to check and write it.
OVERTIME_SECONDS = 60.0  # Past its time limit by this much, a solver is stuck. Writing a huge result takes a while.
IDLE_BYTES = 512 << 20  # A solver left larger than this by a job is replaced, to give the memory back.
BRIEF_SECONDS = 0.02  # No job takes much memory in this time, so it is not looked at.


class Worker(Protocol):
    """What an attempt needs of its worker."""

    solver: SolverProcess
    max_solver_bytes: int
    stopping: bool

    def keep_alive(self) -> None: ...


class AbandonError(Exception):
    """The attempt is over, and nothing is held against the job: it is cancelled or gone, or the worker is stopping."""


class Attempt:
    """One run of a leased job on the worker's solver process."""

    def __init__(self, lease: JobLease, worker: Worker) -> None:
        self._lease, self._worker, self._solver = lease, worker, worker.solver
        self._is_fed = self._feed_at_once()
        self._log = log.bind(job=lease.record.id, attempt=lease.record.attempts)
        self._started = time.monotonic()
        self._next_watch = self._started + WATCH_SECONDS
        self._next_renewal = self._started
        self._cancelled_at = math.inf
        self._progress: dict[str, Any] | None = None
        self._incumbent: float | None = None
        self._values_left = MAX_INCUMBENT_VALUES
        self._solver_log = BoundedLog()
        self.state: str | None = None  # The job's state once the attempt is over, if it still held the lease.

    def _feed_at_once(self) -> bool:
        """A task that came with the claim is solved while the worker does its bookkeeping."""
        if self._lease.small_task is not None:
            with suppress(SolverDiedError):  # `_solve` then sends the task again, and `run` deals with the error.
                self._solver.send(self._lease.small_task)
                return True
        return False

    def run(self) -> None:
        try:
            outcome = self._solve()
        except AbandonError as reason:
            self._conclude(self._lease.release, cause=str(reason))
        except SolverDiedError as error:
            self._conclude(partial(self._lease.release, Failure("solver_crashed", str(error))), cause=str(error))
        else:
            if isinstance(outcome, Failure):
                self._conclude(partial(self._lease.fail, outcome), cause=outcome.detail)
            else:
                self._conclude(partial(self._lease.finish, outcome), status=outcome.status)
                if not self._left_solver_large():
                    return
        if not self._worker.stopping:
            self._solver.restart()

    def _left_solver_large(self) -> bool:
        if time.monotonic() < self._started + BRIEF_SECONDS:
            return False
        return self._solver.resident_bytes() > min(IDLE_BYTES, self._worker.max_solver_bytes)

    def _solve(self) -> Answer | Failure:
        if not self._is_fed:
            self._solver.send(self._with_retries(self._lease.task))
        self._log.info("job started")
        deadline = time.monotonic() + self._lease.record.time_limit + OVERTIME_SECONDS
        while not self._worker.stopping:
            if frame := self._solver.receive(max(self._next_watch - time.monotonic(), 0)):
                self._note(frame)
                if frame.outcome:
                    return frame.outcome
                # A check that is nearly due is made now, since each wake-up takes a busy solver off its core.
                if self._next_watch - time.monotonic() < WATCH_SECONDS / 2:
                    self._next_watch = 0.0
            if time.monotonic() >= self._next_watch and (failure := self._watch(deadline)):
                return failure
        raise AbandonError("the worker is stopping")

    def _note(self, frame: Frame) -> None:
        if frame.log:
            self._solver_log.extend(frame.log)
            self._lease.unsent.log = self._solver_log.text()
        if progress := frame.progress:
            self._progress = progress
            if progress["incumbent"] not in (None, self._incumbent):
                self._incumbent = progress["incumbent"]
                self._values_left -= len(progress["values"] or ())
                self._lease.unsent.incumbents.append(progress | ({} if self._values_left >= 0 else {"values": None}))

    def _watch(self, deadline: float) -> Failure | None:
        with suppress(RedisError):  # The solve goes on while the store is away.
            self._sync_with_store()
        now = time.monotonic()
        self._next_watch = now + WATCH_SECONDS
        if now > self._cancelled_at + (CANCEL_SECONDS if self._incumbent is None else CANCEL_WITH_SOLUTION_SECONDS):
            raise AbandonError("the solver was killed, since it was slow to stop")
        if self._solver.resident_bytes() > (cap := self._worker.max_solver_bytes):
            return Failure("out_of_memory", f"the solver passed its memory limit of {cap} bytes (max_solver_bytes)")
        if now > deadline:
            return Failure("timed_out", f"the solver was still busy {OVERTIME_SECONDS:g} s after its time limit")
        return None

    def _sync_with_store(self) -> None:
        standing = self._lease.standing()
        if standing == "lost":
            raise AbandonError("the job was deleted, or given to another worker")
        if standing == "cancelled" and self._cancelled_at == math.inf:
            self._cancelled_at = time.monotonic()
            self._solver.send(INTERRUPT)
        if self._lease.unsent.incumbents or time.monotonic() >= self._next_renewal:
            self._lease.renew(self._progress)
            if self._progress:  # Until there is some, look again at each turn, so that the first shows promptly.
                self._next_renewal = time.monotonic() + RENEW_SECONDS
        self._worker.keep_alive()

    def _conclude(self, write: Callable[[], str | None], **facts: object) -> None:
        try:
            state = self.state = self._with_retries(write)
        except AbandonError as reason:
            state, facts = None, {"cause": str(reason)}
        event = {None: "job abandoned", "queued": "job handed back"}.get(state, f"job {state}")
        report = self._log.info if state in ("succeeded", "cancelled") else self._log.warning
        report(event, seconds=round(time.monotonic() - self._started, 4), **facts)

    def _with_retries(self, call: Callable[[], T]) -> T:
        """Keep trying while the store is away. If it refuses, or the worker is stopping, the reaper takes over."""
        while True:
            try:
                return call()
            except RedisError as error:
                if self._worker.stopping or isinstance(error, ResponseError):
                    raise AbandonError(f"the store could not be used: {error}") from None
                time.sleep(RETRY_SECONDS)


class LeasedJob(Job):
    """An RQ job in the hands of the worker that holds its lease."""

    attempt: Attempt


def solve() -> None:
    """The function that every RQ job names."""
    job = get_current_job()
    if not isinstance(job, LeasedJob):
        raise TypeError("only `farkas worker` can run this job")
    job.attempt.run()

"""The one place where a solve meets the clock and its caller."""

import math
from collections.abc import Callable

import cython

from farkas.model.progress import CancelFlag, Progress, relative_gap
from farkas.model.status import Status
from farkas.monitor.incumbents import IncumbentRelay
from farkas.monitor.log import SolverLog

if not cython.compiled:
    from time import monotonic

POLL_SECONDS = 0.1


class Monitor:
    """Holds a solve's deadline, cancel flag, threads allowed and running totals. One serves every stage of a solve.

    The engine adds to `iterations`, `nodes` and `work`, and sets `incumbent` and `bound` as a minimisation sees them;
    `offset` and `sign` turn those into the user's terms. The clock only ever ends a solve: it never steers one.
    """

    def __init__(
        self,
        time_limit: float | None = None,
        sign: float = 1.0,
        on_progress: Callable[[Progress], object] | None = None,
        cancel: CancelFlag | None = None,
        log: SolverLog | None = None,
        threads: int = 1,
    ) -> None:
        self.started = monotonic()
        self.deadline = math.inf if time_limit is None else self.started + time_limit
        self.next_poll = self.started + POLL_SECONDS
        self.sign, self.on_progress, self.cancel = sign, on_progress, cancel
        self.log, self.threads = log, threads
        self.phase, self.entered = "starting", self.started
        self.phase_seconds: dict[str, float] = {}
        self.iterations = self.nodes = 0
        self.incumbent, self.bound = math.inf, -math.inf
        self.offset = self.work = 0.0
        self.interrupted = cancel is not None and cancel.is_set()
        self.timed_out = False
        self.error: BaseException | None = None

    def should_stop(self) -> bool:
        """Whether time is up or the caller has cancelled. It reads the clock: ask about once a millisecond."""
        now = monotonic()
        if now >= self.next_poll:
            self.next_poll = now + POLL_SECONDS
            self.report()
        if now >= self.deadline:
            self.timed_out = True
        return self.interrupted or self.timed_out

    def halt(self) -> None:
        """Stop the work in hand, as if time were up, until `resume`."""
        self.timed_out = True

    def resume(self) -> None:
        self.timed_out = False  # If time is up, the next look at the clock says so again.

    def report(self) -> None:
        """Tell the caller now. Compiled loops cannot raise, so an exception (Ctrl-C too) stops the solve and waits."""
        try:
            self.tell_caller()
        except BaseException as error:
            self.error = self.error or error
            self.interrupted = True

    def tell_caller(self) -> None:
        if cython.compiled:
            PyErr_CheckSignals()  # type: ignore[name-defined]  # noqa: F821
        if self.log is not None:
            self.log.progress(self.progress())
        if self.on_progress is not None:
            self.on_progress(self.progress())
        if self.cancel is not None and self.cancel.is_set():
            self.interrupted = True

    def enter(self, phase: str) -> None:
        now = monotonic()
        self.phase_seconds[self.phase] = self.phase_seconds.get(self.phase, 0.0) + now - self.entered
        self.phase, self.entered = phase, now

    def progress(self) -> Progress:
        incumbent = self.sign * (self.incumbent + self.offset) if math.isfinite(self.incumbent) else None
        bound = self.sign * (self.bound + self.offset) if math.isfinite(self.bound) else None
        gap = None if incumbent is None or bound is None else relative_gap(incumbent, bound)
        return Progress(self.phase, self.seconds(), self.iterations, self.nodes, incumbent, bound, gap)

    def relay(self) -> IncumbentRelay | None:
        """Where to offer each better solution, if the caller wants its values."""
        return self.on_progress if isinstance(self.on_progress, IncumbentRelay) else None

    def seconds(self) -> float:
        return monotonic() - self.started

    def stop_status(self) -> Status:
        """Why `should_stop` said yes."""
        return Status.INTERRUPTED if self.interrupted else Status.TIME_LIMIT

    def raise_if_failed(self) -> None:
        """Raise what `report` caught."""
        if self.error is not None:
            raise self.error

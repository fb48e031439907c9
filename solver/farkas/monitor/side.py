"""Monitors for side solves, whose counts and incumbents must not pass for those of the main one."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from farkas.monitor.monitor import Monitor


class UnfinishedError(Exception):
    """An analysis could not end: the monitor stopped it, or the arithmetic gave way. It never leaves `solve`."""


def check_time(monitor: Monitor) -> None:
    if monitor.should_stop():
        raise UnfinishedError


@contextmanager
def side_monitor(main: Monitor, *, share: float = 1.0, grace: float = 0.0) -> Iterator[Monitor]:
    """A monitor with a share of the time that is left. It stops `grace` seconds after the main one at the latest."""
    seconds = share * (main.deadline - main.started - main.seconds()) + grace
    side = Monitor(seconds, cancel=_Echo(main, grace), threads=main.threads)
    yield side
    side.raise_if_failed()


class _Echo:
    """A cancel flag that repeats a monitor's stop after a delay. Asking it also keeps that monitor's progress going."""

    def __init__(self, monitor: Monitor, delay: float) -> None:
        self.monitor, self.delay = monitor, delay
        self.heard_at = math.inf

    def is_set(self) -> bool:
        if self.monitor.should_stop():
            self.heard_at = min(self.heard_at, self.monitor.seconds())
        return self.monitor.seconds() >= self.heard_at + self.delay

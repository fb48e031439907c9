"""Work that would stall the event loop goes to helper processes, in lanes by its size.

A thread would not do: parsing and validating a large body holds the interpreter's lock for seconds. The lanes bound
the memory that helpers take together, and keep an ordinary model from queueing behind huge ones.
"""

import gc
import math
import os
import resource
import signal
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple, TypeVar, TypeVarTuple

import anyio
import anyio.to_process
import psutil

from farkas_service.errors import ApiError
from farkas_worker.parent_death import die_with
from farkas_worker.processes import keep_freed_memory

T = TypeVar("T")
Args = TypeVarTuple("Args")

LIGHT_BYTES = 128 << 10  # This much is read in a few milliseconds, which is less than a helper's start would cost.
ORDINARY_BYTES = 4 << 20


class Lane(NamedTuple):
    """The helpers for work on up to `max_bytes` of unpacked data. Hold one of the `slots` to use one."""

    max_bytes: int
    slots: anyio.CapacityLimiter


LANES = (
    Lane(ORDINARY_BYTES, anyio.CapacityLimiter(2)),
    Lane(32 << 20, anyio.CapacityLimiter(1)),
    Lane(sys.maxsize, anyio.CapacityLimiter(1)),
)
_NO_FURTHER_LIMIT = anyio.CapacityLimiter(math.inf)


def lanes_for(size: int) -> list[Lane]:
    """The lanes that can take so many bytes, the smallest first."""
    return [lane for lane in LANES if size <= lane.max_bytes]


async def in_helper(work: Callable[[*Args], T], *args: *Args) -> T:
    try:
        return await anyio.to_process.run_sync(
            _call, os.getpid(), work, args, cancellable=True, limiter=_NO_FURTHER_LIMIT
        )
    except (anyio.BrokenWorkerProcess, MemoryError):
        raise ApiError(503, "the process that handled this request ended early, perhaps for lack of memory") from None


@contextmanager
def memory_ceiling(more_bytes: int) -> Iterator[None]:
    """In a helper on Linux: let an allocation fail once the process has grown by this much."""
    if sys.platform != "linux":
        yield
        return
    before = resource.getrlimit(resource.RLIMIT_DATA)
    ceiling = min([psutil.Process().memory_info().data + more_bytes, *(limit for limit in before if limit >= 0)])
    resource.setrlimit(resource.RLIMIT_DATA, (ceiling, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, before)


def _call(server: int, work: Callable[[*Args], T], args: tuple[*Args]) -> T:
    _set_up_helper(server)
    gc.disable()  # A large body becomes millions of objects with no cycles, which the collector would walk many times.
    try:
        return work(*args)
    except Exception as error:
        # An idle helper keeps its last exception, whose traceback would keep all those objects alive.
        error.add_note(traceback.format_exc())
        error.__context__ = None
        failure = error.with_traceback(None)
    finally:
        gc.enable()
    raise failure


@cache
def _set_up_helper(server: int) -> None:
    die_with(server)
    keep_freed_memory()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to act on.

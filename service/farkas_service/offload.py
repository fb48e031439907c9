"""Work that would stall the event loop goes to helper processes.

A thread would not do: parsing and validating a large body holds the interpreter's lock for seconds.
"""

import gc
import os
import signal
import traceback
from collections.abc import Callable
from functools import cache
from typing import TypeVar, TypeVarTuple

import anyio
import anyio.to_process

from farkas_service.errors import ApiError
from farkas_worker.tether import die_with

T = TypeVar("T")
Args = TypeVarTuple("Args")

LIGHT_BYTES = 128 << 10  # This much is read in a few milliseconds, which is less than a helper's start would cost.
HEAVY_BYTES = 4 << 20

# Two lanes, so that an ordinary model never queues behind huge ones, and only so many huge ones are in memory at once.
_ORDINARY, _HEAVY = anyio.CapacityLimiter(2), anyio.CapacityLimiter(2)


async def in_helper(size: int, work: Callable[[*Args], T], *args: *Args) -> T:
    lane = _HEAVY if size > HEAVY_BYTES else _ORDINARY
    try:
        return await anyio.to_process.run_sync(_call, os.getpid(), work, args, cancellable=True, limiter=lane)
    except (anyio.BrokenWorkerProcess, MemoryError):
        raise ApiError(503, "the process that handled this request ended early, perhaps for lack of memory") from None


async def by_size(size: int, work: Callable[[*Args], T], *args: *Args) -> T:
    """Do light work here and now, and the rest in a helper."""
    return work(*args) if size <= LIGHT_BYTES else await in_helper(size, work, *args)


def _call(server: int, work: Callable[[*Args], T], args: tuple[*Args]) -> T:
    _settle(server)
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
def _settle(server: int) -> None:
    die_with(server)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to act on.

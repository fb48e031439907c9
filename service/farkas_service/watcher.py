"""One subscription for the whole process, which wakes the requests that wait for a job.

A message may be lost, so it is only a hint to read the job again, and every waiter does that now and then anyway.
"""

import asyncio
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from redis import RedisError
from redis.asyncio import Redis

from farkas_worker.store.layout import CHANGED, ENDED

POLL_SECONDS = 2.0
QUIET_SECONDS = 4.0  # After this long without a message, a ping finds out whether the connection still lives.
RECONNECT_SECONDS = 0.2


class Bell:
    """Rings when a job ends, and if `on_changes` is set, whenever it moves on too."""

    def __init__(self, on_changes: bool) -> None:
        self.on_changes = on_changes
        self._rung = asyncio.Event()

    def ring(self) -> None:
        self._rung.set()

    async def wait(self, seconds: float = POLL_SECONDS) -> None:
        timer = asyncio.get_running_loop().call_later(min(seconds, POLL_SECONDS), self.ring)
        try:
            await self._rung.wait()
        finally:
            timer.cancel()
        self._rung.clear()


class Watcher:
    def __init__(self, redis: Redis) -> None:
        self._redis = redis
        self._bells: defaultdict[str, set[Bell]] = defaultdict(set)
        self.closing = False

    @contextmanager
    def watch(self, job_id: str, on_changes: bool = False) -> Iterator[Bell]:
        """Begin this before reading or submitting the job, so that nothing can happen unheard in between."""
        bell = Bell(on_changes)
        self._bells[job_id].add(bell)
        try:
            yield bell
        finally:
            self._bells[job_id].remove(bell)
            if not self._bells[job_id]:
                del self._bells[job_id]

    def close(self) -> None:
        """Let every waiter answer now, so that the server can stop."""
        self.closing = True
        self._ring_all()

    def _ring_all(self) -> None:
        for bells in self._bells.values():
            for bell in bells:
                bell.ring()

    async def listen(self) -> None:
        while True:
            with suppress(RedisError):
                await self._listen_until_cut_off()
            await asyncio.sleep(RECONNECT_SECONDS)

    async def _listen_until_cut_off(self) -> None:
        async with self._redis.pubsub() as subscription:
            await subscription.subscribe(ENDED, CHANGED)
            while True:
                message = await subscription.get_message(timeout=QUIET_SECONDS)
                if message is None:
                    await subscription.ping()
                elif message["type"] == "subscribe":
                    self._ring_all()  # Whatever happened before this went unheard.
                elif message["type"] == "message":
                    ended = message["channel"] == ENDED.encode()
                    for bell in self._bells.get(message["data"].decode(), ()):
                        if ended or bell.on_changes:
                            bell.ring()

"""The subscriptions that a whole process shares, which wake the requests that wait for a job.

A message may be lost, so every waiter also reads its job again now and then.
"""

import asyncio
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from redis import RedisError

from farkas_worker.store.connection import AsyncRedis
from farkas_worker.store.layout import CHANGED, ENDED
from farkas_worker.store.notifications import Notification, subscribe
from farkas_worker.store.records import Snapshot

POLL_SECONDS = 2.0
RECONNECT_SECONDS = 0.2


class Waiter:
    """One request's wait for a job. It is woken when the job ends, and with `on_changes` whenever it moves on too."""

    def __init__(self, *, on_changes: bool) -> None:
        self._on_changes = on_changes
        self._end: Notification | None = None
        self._woken = asyncio.Event()

    def notify(self, channel: str, notification: Notification | None = None) -> None:
        if channel == ENDED and notification:
            self._end = notification
        if channel == ENDED or self._on_changes:
            self._woken.set()

    def ended_job(self) -> Snapshot | None:
        """The job at its end, if that came with the notification."""
        return self._end and self._end.snapshot()

    async def wait(self, seconds: float = POLL_SECONDS) -> None:
        timer = asyncio.get_running_loop().call_later(min(seconds, POLL_SECONDS), self._woken.set)
        try:
            await self._woken.wait()
        finally:
            timer.cancel()
        self._woken.clear()


class Watcher:
    """The subscriber that passes each notification on to the waiters for its job."""

    def __init__(self, redis: AsyncRedis) -> None:
        self._redis = redis
        self._waiters: defaultdict[str, set[Waiter]] = defaultdict(set)
        self._followers = 0
        self._changes: asyncio.Task[None] | None = None
        self.closing = False

    @contextmanager
    def watch(self, job_id: str, *, on_changes: bool = False) -> Iterator[Waiter]:
        """Begin this before reading or submitting the job, so that no notification is missed in between."""
        waiter = Waiter(on_changes=on_changes)
        self._waiters[job_id].add(waiter)
        self._count_followers(on_changes)
        try:
            yield waiter
        finally:
            self._count_followers(-on_changes)
            self._waiters[job_id].remove(waiter)
            if not self._waiters[job_id]:
                del self._waiters[job_id]

    def _count_followers(self, more: int) -> None:
        """Changes are subscribed to only while somebody follows them, since every job makes some."""
        self._followers += more
        if self._followers and not self._changes:
            self._changes = asyncio.create_task(self.listen(CHANGED))
        elif self._changes and not self._followers:
            self._changes.cancel()
            self._changes = None

    def close(self) -> None:
        """Let every waiter answer now, so that the server can stop."""
        self.closing = True
        self._notify_all(ENDED)

    def _notify_all(self, channel: str) -> None:
        for waiters in self._waiters.values():
            for waiter in waiters:
                waiter.notify(channel)

    async def listen(self, channel: str = ENDED) -> None:
        while True:
            try:
                async for notification in subscribe(self._redis, channel):
                    if notification is None:
                        self._notify_all(channel)  # Messages from before the subscription were missed.
                    else:
                        for waiter in self._waiters.get(notification.job_id, ()):
                            waiter.notify(channel, notification)
            except RedisError:
                await asyncio.sleep(RECONNECT_SECONDS)

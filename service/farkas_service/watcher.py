"""The subscriptions that a whole process shares, which wake the requests that wait for a job.

A message may be lost, so every waiter also reads its job again now and then.
"""

import asyncio
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from redis import RedisError

from farkas_worker.store import news
from farkas_worker.store.layout import CHANGED, ENDED
from farkas_worker.store.link import Link
from farkas_worker.store.records import Snapshot

POLL_SECONDS = 2.0
RECONNECT_SECONDS = 0.2


class Bell:
    """Rings when a job ends, and if `on_changes` is set, whenever it moves on too."""

    def __init__(self, on_changes: bool) -> None:
        self._on_changes = on_changes
        self._end: news.News | None = None
        self._rung = asyncio.Event()

    def _ring(self) -> None:
        self._rung.set()

    def hear(self, channel: str, item: news.News | None = None) -> None:
        if channel == ENDED and item:
            self._end = item
        if channel == ENDED or self._on_changes:
            self._ring()

    def ended_job(self) -> Snapshot | None:
        """The job at its end, if that came with the news."""
        return self._end and self._end.snapshot()

    async def wait(self, seconds: float = POLL_SECONDS) -> None:
        timer = asyncio.get_running_loop().call_later(min(seconds, POLL_SECONDS), self._ring)
        try:
            await self._rung.wait()
        finally:
            timer.cancel()
        self._rung.clear()


class Watcher:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._bells: defaultdict[str, set[Bell]] = defaultdict(set)
        self._followers = 0
        self._changes: asyncio.Task[None] | None = None
        self.closing = False

    @contextmanager
    def watch(self, job_id: str, on_changes: bool = False) -> Iterator[Bell]:
        """Begin this before reading or submitting the job, so that nothing can happen unheard in between."""
        bell = Bell(on_changes)
        self._bells[job_id].add(bell)
        self._count_followers(on_changes)
        try:
            yield bell
        finally:
            self._count_followers(-on_changes)
            self._bells[job_id].remove(bell)
            if not self._bells[job_id]:
                del self._bells[job_id]

    def _count_followers(self, more: int) -> None:
        """Changes are listened to only while somebody follows them: every job makes some."""
        self._followers += more
        if self._followers and not self._changes:
            self._changes = asyncio.create_task(self.listen(CHANGED))
        elif self._changes and not self._followers:
            self._changes.cancel()
            self._changes = None

    def close(self) -> None:
        """Let every waiter answer now, so that the server can stop."""
        self.closing = True
        self._ring_all(ENDED)

    def _ring_all(self, channel: str) -> None:
        for bells in self._bells.values():
            for bell in bells:
                bell.hear(channel)

    async def listen(self, channel: str = ENDED) -> None:
        while True:
            with suppress(RedisError):
                async for item in news.listen(self._link, channel):
                    if item is None:
                        self._ring_all(channel)  # Whatever happened before this went unheard.
                    else:
                        for bell in self._bells.get(item.job_id, ()):
                            bell.hear(channel, item)
            await asyncio.sleep(RECONNECT_SECONDS)

"""What the routes share: the store, the watcher and the settings, and the dependencies that hand them out."""

import asyncio
import time
from collections import Counter, defaultdict
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from typing import Annotated, NamedTuple

from fastapi import Path, Request, Security
from fastapi.security import HTTPBearer
from fastapi.security.utils import get_authorization_scheme_param
from redis import RedisError

from farkas_service.access import Access, Caller
from farkas_service.settings import Settings
from farkas_service.watcher import Waiter, Watcher
from farkas_worker.logs import log
from farkas_worker.store.connection import AsyncRedis
from farkas_worker.store.jobs import JobStore
from farkas_worker.store.keys import KeyChecker
from farkas_worker.store.records import Snapshot

REAP_SECONDS = 1.0
MAX_LARGE_UPLOADS = 3  # Held in memory for one caller at a time. Further ones wait, unread.
FRESH_SECONDS = 0.25  # A key that was checked this recently is not checked again when a wait ends.


class Service:
    """The state of one API process. Making it touches nothing: connections are opened when they are first used."""

    def __init__(self, settings: Settings, redis_url: str) -> None:
        self._redis = AsyncRedis(redis_url)
        self.settings = settings
        self.jobs = JobStore(self._redis, settings.terms())
        self.access = Access(KeyChecker(self._redis), settings)
        self.watcher = Watcher(self._redis)
        self.responses: Counter[int] = Counter()
        self.uploads: defaultdict[str, asyncio.Semaphore] = defaultdict(lambda: asyncio.Semaphore(MAX_LARGE_UPLOADS))
        self.store_trouble: str | None = None  # Why the embedded store is down, when that is known.

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        chores = [
            asyncio.create_task(chore) for chore in (self.watcher.listen(), self._reap(), self._start_accounting())
        ]
        try:
            yield
        finally:
            for chore in chores:
                chore.cancel()
            await asyncio.wait(chores, timeout=REAP_SECONDS)
            await self._redis.aclose()

    async def _reap(self) -> None:
        """Workers do this too. The API's part keeps jobs expiring, and their states true, when no worker is left."""
        while True:
            with suppress(RedisError):
                for job_id in await self.jobs.reap():
                    log.warning("job taken back from a lost worker", job=job_id)
            await asyncio.sleep(REAP_SECONDS)

    async def _start_accounting(self) -> None:
        while True:
            with suppress(RedisError):
                return await self.jobs.start_accounting()
            await asyncio.sleep(REAP_SECONDS)

    async def follow(self, caller: Caller, job_id: str, seconds: float) -> Snapshot:
        with self.watcher.watch(job_id) as waiter:
            return await self.until_ended(caller, await self.jobs.snapshot(caller.name, job_id), waiter, seconds)

    async def until_ended(self, caller: Caller, latest: Snapshot, waiter: Waiter, seconds: float) -> Snapshot:
        """The job once it has ended, or as it was last seen when the time is up. It waits through an outage."""
        began = time.monotonic()
        while not (latest.record.ended or self.watcher.closing) and (left := began + seconds - time.monotonic()) > 0:
            await waiter.wait(left)
            with suppress(RedisError):
                if time.monotonic() > began + FRESH_SECONDS:
                    await self.access.identify(caller.key)
                latest = waiter.ended_job() or await self.jobs.snapshot(caller.name, latest.record.id)
        return latest


class Session(NamedTuple):
    """An admitted request."""

    service: Service
    caller: Caller


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


def key_of(request: Request) -> str | None:
    scheme, key = get_authorization_scheme_param(request.headers.get("authorization"))
    return key if key and scheme.lower() == "bearer" else None


class Admission(HTTPBearer):
    """The security scheme and the check in one, since each level of dependencies costs every request."""

    def __init__(self, identify: Callable[[Access, str | None], Awaitable[Caller]]) -> None:
        description = "A key from `farkas keys create`. A server that has never had one needs none."
        super().__init__(scheme_name="key", description=description)
        self._identify = identify

    async def __call__(self, request: Request) -> Session:  # type: ignore[override]
        service = service_of(request)
        return Session(service, await self._identify(service.access, key_of(request)))


presume = Admission(Access.presume)
Admitted = Annotated[Session, Security(Admission(Access.identify))]
Presumed = Annotated[Session, Security(presume)]
JobId = Annotated[str, Path(alias="id", description="The job's id.")]

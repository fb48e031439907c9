"""What the routes share: the store, the watcher and the settings, and the dependencies that hand them out."""

import asyncio
import time
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Annotated, NamedTuple

from fastapi import Path, Request, Security
from fastapi.security import HTTPBearer
from fastapi.security.utils import get_authorization_scheme_param
from redis import RedisError

from farkas_service.access import Access, Caller
from farkas_service.settings import Settings
from farkas_service.watcher import Bell, Watcher
from farkas_worker.logs import log
from farkas_worker.store.jobs import JobStore
from farkas_worker.store.keys import KeyChecker
from farkas_worker.store.link import Link
from farkas_worker.store.records import Snapshot

REAP_SECONDS = 1.0
FRESH_SECONDS = 0.25  # A key that was checked this recently is not checked again when a wait ends.


class Service:
    """Making one touches nothing: connections are opened when they are first used."""

    def __init__(self, settings: Settings, redis_url: str) -> None:
        self._link = Link(redis_url)
        self.settings = settings
        self.jobs = JobStore(self._link, settings.terms())
        self.access = Access(KeyChecker(self._link), settings)
        self.watcher = Watcher(self._link)
        self.responses: Counter[int] = Counter()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        chores = [asyncio.create_task(chore) for chore in (self.watcher.listen(), self._reap())]
        try:
            yield
        finally:
            for chore in chores:
                chore.cancel()
            await asyncio.wait(chores, timeout=REAP_SECONDS)
            await self._link.close()

    async def _reap(self) -> None:
        """Workers do this too. The API's part keeps jobs expiring, and their states true, when no worker is left."""
        while True:
            with suppress(RedisError):
                for job_id in await self.jobs.reap():
                    log.warning("job taken back from a lost worker", job=job_id)
            await asyncio.sleep(REAP_SECONDS)

    async def follow(self, caller: Caller, job_id: str, seconds: float) -> Snapshot:
        with self.watcher.watch(job_id) as bell:
            return await self.until_ended(caller, await self.jobs.snapshot(caller.name, job_id), bell, seconds)

    async def until_ended(self, caller: Caller, latest: Snapshot, bell: Bell, seconds: float) -> Snapshot:
        """The job once it has ended, or as it was last seen when the time is up. It waits through an outage."""
        began = time.monotonic()
        while not (latest.record.ended or self.watcher.closing) and (left := began + seconds - time.monotonic()) > 0:
            await bell.wait(left)
            with suppress(RedisError):
                if time.monotonic() > began + FRESH_SECONDS:
                    await self.access.identify(caller.key)
                latest = bell.ended_job() or await self.jobs.snapshot(caller.name, latest.record.id)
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

    async def __call__(self, request: Request) -> Session:  # type: ignore[override]
        service = service_of(request)
        return Session(service, await service.access.identify(key_of(request)))


_admission = Admission(
    scheme_name="key",
    description="A key from `farkas keys create`. A server that has never had one needs none.",
)
Admitted = Annotated[Session, Security(_admission)]
JobId = Annotated[str, Path(alias="id", description="The job's id.")]

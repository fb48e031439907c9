"""A job's life as server-sent events."""

import time
from collections.abc import AsyncIterator
from contextlib import suppress
from typing import Annotated, Any

import fastapi
from fastapi import APIRouter
from fastapi.responses import StreamingResponse
from fastapi.sse import format_sse_event
from pydantic import BaseModel
from redis import RedisError

from farkas_service.errors import ApiError, documented
from farkas_service.schema import JobProgress, Query
from farkas_service.service import Admitted, JobId, Session
from farkas_service.views import summary
from farkas_worker.store.errors import NoSuchJobError
from farkas_worker.store.records import Record

MEDIA_TYPE = "text/event-stream"
KEEP_ALIVE_SECONDS = 3.0  # Within the five seconds after which common clients give up on a silent connection.
STREAM = {
    "itemSchema": {
        "type": "object",
        "required": ["event", "data"],
        "properties": {
            "event": {"enum": ["state", "progress", "incumbent"]},
            "data": {"type": "string", "contentMediaType": "application/json"},
        },
    },
}

router = APIRouter(tags=["jobs"])


class EventEncoder:
    """The state of one event stream. It turns successive readings of a record into the events between them."""

    def __init__(self, session: Session) -> None:
        self._jobs = session.service.jobs
        self._state: str | None = None
        self._progress: dict[str, Any] | None = None
        self._attempt = self._incumbents = 0

    async def events_until(self, record: Record) -> bytes:
        if record.attempts != self._attempt:  # Each attempt finds its solutions anew.
            self._state, self._attempt, self._incumbents = None, record.attempts, 0
        incumbents = await self._jobs.incumbents(record, self._incumbents)
        events = [_event("incumbent", JobProgress(**incumbent)) for incumbent in incumbents]
        if record.progress and record.progress != self._progress:
            events.append(_event("progress", JobProgress(**record.progress)))
        if record.state != self._state:
            events.insert(len(events) if record.ended else 0, _event("state", summary(record)))
        self._state, self._progress = record.state, record.progress
        self._incumbents += len(incumbents)
        return b"".join(events)


def _event(name: str, data: BaseModel) -> bytes:
    return format_sse_event(event=name, data_str=data.model_dump_json())


async def _events(session: Session, job_id: str) -> AsyncIterator[bytes]:
    """The stream ends with the job; and early if the job is deleted, the key is revoked or the server stops."""
    service, caller = session
    encoder, last_sent = EventEncoder(session), time.monotonic()
    with service.watcher.watch(job_id, on_changes=True) as waiter, suppress(NoSuchJobError, ApiError):
        while not service.watcher.closing:
            with suppress(RedisError):
                await service.access.identify(caller.key)
                record = await service.jobs.record(caller.name, job_id)
                if events := await encoder.events_until(record):
                    last_sent = time.monotonic()
                    yield events
                if record.ended:
                    return
            if time.monotonic() > last_sent + KEEP_ALIVE_SECONDS:
                last_sent = time.monotonic()
                yield format_sse_event(comment="waiting")
            await waiter.wait()


@router.get(
    "/v1/jobs/{id}/events",
    summary="Follow a job",
    response_class=StreamingResponse,
    responses={200: {"description": "The events.", "content": {MEDIA_TYPE: STREAM}}}
    | documented(401, 403, 404, 422, 503),
)
async def get_events(session: Admitted, job_id: JobId, _: Annotated[Query, fastapi.Query()]) -> StreamingResponse:
    """Server-sent events, each with JSON data, until the job has ended.

    `state` holds a `JobSummary`: one comes at once, one at each change, and one last of all. `progress` holds a
    `JobProgress`, about twice a second. `incumbent` holds the `JobProgress` at each better integer solution, those
    found before you connected included.
    """
    await session.service.jobs.record(session.caller.name, job_id)
    headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
    return StreamingResponse(_events(session, job_id), headers=headers, media_type=MEDIA_TYPE)

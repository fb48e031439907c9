"""The store as the API sees it. Every call names the caller, and another caller's job does not exist."""

import json
import re
import uuid
from dataclasses import asdict
from functools import cache
from typing import Any, NamedTuple

from redis import Redis
from rq.job import Job, JobStatus
from rq.serializers import JSONSerializer
from rq.utils import now, utcformat

from farkas_worker.store import layout
from farkas_worker.store.errors import KeyReusedError, NoRoomError, NoSuchJobError, StoreError
from farkas_worker.store.link import Link
from farkas_worker.store.records import NewJob, Record, Snapshot, State, Terms, as_fields, parse_record
from farkas_worker.store.scripts import CHUNK_BYTES, leading_chunks, read_chunk, run_async, tail_offset

SOLVE = "farkas_worker.attempt.solve"  # Queued jobs name this function, so it may not move.


class Idempotency(NamedTuple):
    key: str
    fingerprint: str


class Census(NamedTuple):
    queued: int
    running: int
    workers: int
    used_bytes: int
    counters: dict[str, int]


def new_job_id() -> str:
    return uuid.uuid4().hex


def is_job_id(text: str) -> bool:
    return re.fullmatch("[0-9a-f]{32}", text) is not None


@cache
def _rq_fields() -> tuple[Any, ...]:
    """What every RQ job's record holds. RQ's timeout cannot fire inside compiled code, so the worker keeps the time."""
    job = Job.create(
        SOLVE,
        origin=layout.QUEUE_NAME,
        status=JobStatus.QUEUED,
        timeout=-1,
        serializer=JSONSerializer,
        connection=Redis(),  # RQ insists on one, which it never opens here.
    )
    fields = job.to_dict() | {"created_at": "", "status": JobStatus.QUEUED.value}
    return tuple(word for name, value in fields.items() if value != "" for word in (name, value))


class JobStore:
    def __init__(self, link: Link, terms: Terms) -> None:
        self._link = link
        self._terms = asdict(terms)

    async def submit(self, owner: str, job_id: str, job: NewJob, idempotency: Idempotency | None = None) -> Record:
        """Store and queue a job. Under an idempotency key that has been seen, return the earlier job instead."""
        for offset, chunk in leading_chunks(job.task):
            await run_async(self._link, "stage", chunk, name=job_id, offset=offset)
        offset = tail_offset(job.task)
        verdict, detail = await run_async(
            self._link,
            "submit",
            job.task[offset:],
            *_rq_fields(),
            *("created_at", utcformat(now())),
            id=job_id,
            owner=owner,
            offset=offset,
            priority=job.priority,
            about=json.dumps(job.about),
            time_limit=repr(job.time_limit),
            idempotency_key=idempotency and idempotency.key,
            fingerprint=idempotency and idempotency.fingerprint,
            **self._terms,
        )
        if verdict == b"stored":
            return parse_record(as_fields(detail))
        if verdict == b"conflict":
            raise KeyReusedError(detail.decode())
        if verdict == b"keyed":
            raise StoreError("the store has keys, and takes no anonymous job")
        raise NoRoomError(verdict.decode(), detail)

    async def check_room(self, owner: str, idempotency_key: str | None) -> None:
        """Raise now if `submit` would refuse any job at all."""
        if lack := await run_async(self._link, "room", owner=owner, idempotency_key=idempotency_key, **self._terms):
            raise NoRoomError(lack[0].decode(), lack[1])

    async def record(self, owner: str, job_id: str) -> Record:
        return _owned(owner, await self._link.call("HGETALL", layout.JOB + job_id))

    async def snapshot(self, owner: str, job_id: str) -> Snapshot:
        """The record and the result in one round trip, unless the result is large."""
        key = layout.RESULT + job_id
        stored, first_chunk = await self._link.calls(("HGETALL", layout.JOB + job_id), read_chunk(key, 0))
        record = _owned(owner, stored)
        return Snapshot(record, await self._read(key, first_chunk) if record.status else None)

    async def task(self, record: Record) -> bytes:
        return await self._read(layout.TASK + record.id)

    async def restart(self, record: Record) -> bytes | None:
        return await self._read(layout.RESTART + record.id) if record.status else None

    async def _read(self, key: str, first_chunk: bytes | None = None) -> bytes:
        chunks = [first_chunk] if first_chunk else []
        while not chunks or len(chunks[-1]) == CHUNK_BYTES:
            chunks.append(await self._link.call(*read_chunk(key, len(chunks))))
        if not chunks[-1] and not await self._link.call("EXISTS", key):
            raise NoSuchJobError
        return b"".join(chunks)

    async def incumbents(self, record: Record, skip: int) -> list[dict[str, Any]]:
        return list(map(json.loads, await self._link.call("LRANGE", layout.INCUMBENTS + record.id, skip, -1)))

    async def page(self, owner: str, state: State | None, before: str | None, count: int) -> list[Record]:
        """The newest records with a serial number below `before`."""
        replies = await run_async(self._link, "list", owner=owner, state=state, before=before, count=count)
        return [parse_record(as_fields(reply)) for reply in replies]

    async def cancel(self, owner: str, job_id: str) -> Record:
        return _owned(owner, await run_async(self._link, "cancel", owner=owner, id=job_id) or [])

    async def delete(self, owner: str, job_id: str) -> None:
        if not await run_async(self._link, "delete", owner=owner, id=job_id):
            raise NoSuchJobError

    async def reap(self) -> list[str]:
        """Remove what has expired, and return the jobs that were taken back from dead workers."""
        return [job_id.decode() for job_id in await run_async(self._link, "reap")]

    async def census(self) -> Census:
        queued, running, workers, used_bytes, counters = await run_async(self._link, "census")
        counts = {name: int(value) for name, value in as_fields(counters).items()}
        return Census(queued, running, workers, used_bytes, counts)


def _owned(owner: str, reply: list[bytes]) -> Record:
    stored = as_fields(reply)
    if stored.get("owner") != owner:
        raise NoSuchJobError
    return parse_record(stored)

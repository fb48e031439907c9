"""The store as the API sees it. Every call names the caller, and another caller's job does not exist."""

import json
import re
import uuid
from collections.abc import AsyncIterator
from dataclasses import asdict
from typing import Any, NamedTuple

from rq.utils import now, utcformat

from farkas_worker.store import layout
from farkas_worker.store.connection import AsyncRedis
from farkas_worker.store.errors import KeyReusedError, NoKeyError, NoRoomError, NoSuchJobError
from farkas_worker.store.records import NewJob, Record, Snapshot, State, Terms, as_fields, parse_record
from farkas_worker.store.scripts import leading_chunks, run_async, tail_offset

PIECE_BYTES = 1 << 20  # What a reader of a large part holds at a time.


class Idempotency(NamedTuple):
    """An idempotency key, and the digest of the request that came with it."""

    key: str
    fingerprint: str


class Census(NamedTuple):
    """The store's figures at one moment."""

    queued: int
    running: int
    workers: int
    used_bytes: int
    is_suspended: bool
    counters: dict[str, int]


def new_job_id() -> str:
    return uuid.uuid4().hex


def is_job_id(text: str) -> bool:
    return re.fullmatch("[0-9a-f]{32}", text) is not None


class JobStore:
    """The jobs in the store, under the terms of one API process."""

    def __init__(self, redis: AsyncRedis, terms: Terms) -> None:
        self._redis = redis
        self._terms = asdict(terms)

    async def submit(self, owner: str, job_id: str, job: NewJob, idempotency: Idempotency | None = None) -> Record:
        """Store and queue a job. Under an idempotency key that has been seen, return the earlier job instead."""
        for offset, chunk in leading_chunks(job.task):
            await run_async(self._redis, "stage", chunk, name=job_id, offset=offset)
        offset = tail_offset(job.task)
        verdict, detail = await run_async(
            self._redis,
            "submit",
            job.task[offset:],
            rq_created_at=utcformat(now()),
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
            return parse_record(json.loads(detail))
        if verdict == b"conflict":
            raise KeyReusedError(detail.decode())
        if verdict == b"no key":
            raise NoKeyError
        raise NoRoomError(detail[0].decode(), *detail[1:])

    async def submitted_before(self, owner: str, idempotency: Idempotency) -> Record | None:
        """The job that `submit` would return for this key, if it has been seen."""
        job_id = await self._redis.execute_command("HGET", layout.IDEMPOTENCY, f"{owner}:{idempotency.key}")
        stored = job_id and as_fields(await self._redis.execute_command("HGETALL", layout.JOB + job_id.decode()))
        if stored and stored["fingerprint"] != idempotency.fingerprint:
            raise KeyReusedError(stored["id"])
        return parse_record(stored) if stored else None

    async def check_room(self, owner: str, idempotency_key: str | None) -> None:
        """Raise now if `submit` would refuse any job at all."""
        if lack := await run_async(self._redis, "room", owner=owner, idempotency_key=idempotency_key, **self._terms):
            raise NoRoomError(lack[0].decode(), *lack[1:])

    async def record(self, owner: str, job_id: str) -> Record:
        return _owned(owner, await self._redis.execute_command("HGETALL", layout.JOB + job_id))

    async def snapshot(self, owner: str, job_id: str) -> Snapshot:
        record = await self.record(owner, job_id)
        if not record.status:
            return Snapshot(record)
        if not (head := await self._piece(record, "result", 0)):
            raise NoSuchJobError
        if len(head) < PIECE_BYTES:
            return Snapshot(record, head, len(head))
        return Snapshot(record, None, await self.size(record, "result"))

    async def size(self, record: Record, part: str) -> int:
        """The bytes in one of `layout.PARTS`; 0 if the job has no such part."""
        return int(await self._redis.execute_command("STRLEN", layout.part_key(part, record.id)))

    async def stream(self, record: Record, part: str) -> AsyncIterator[bytes]:
        """A part, piece by piece. Raises NoSuchJobError if the job is removed before the end."""
        offset = 0
        while len(piece := await self._piece(record, part, offset)) == PIECE_BYTES:
            yield piece
            offset += PIECE_BYTES
        if piece:
            yield piece
        elif not await self._redis.execute_command("EXISTS", layout.JOB + record.id):
            raise NoSuchJobError

    async def read(self, record: Record, part: str) -> bytes:
        """A whole part; empty if the job has no such part."""
        return b"".join([piece async for piece in self.stream(record, part)])

    async def _piece(self, record: Record, part: str, offset: int) -> bytes:
        key = layout.part_key(part, record.id)
        piece: bytes = await self._redis.execute_command("GETRANGE", key, offset, offset + PIECE_BYTES - 1)
        return piece

    async def incumbents(self, record: Record, skip: int) -> list[dict[str, Any]]:
        return list(
            map(json.loads, await self._redis.execute_command("LRANGE", layout.INCUMBENTS + record.id, skip, -1))
        )

    async def page(self, owner: str, state: State | None, before: str | None, count: int) -> list[Record]:
        """The newest records with a serial number below `before`."""
        replies = await run_async(self._redis, "list", owner=owner, state=state, before=before, count=count)
        return [parse_record(as_fields(reply)) for reply in replies]

    async def cancel(self, owner: str, job_id: str) -> Record:
        return _owned(owner, await run_async(self._redis, "cancel", owner=owner, id=job_id) or [])

    async def delete(self, owner: str, job_id: str) -> None:
        if not await run_async(self._redis, "delete", owner=owner, id=job_id):
            raise NoSuchJobError

    async def reap(self) -> list[str]:
        """Remove what has expired, and return the jobs that were taken back from dead workers."""
        return [job_id.decode() for job_id in await run_async(self._redis, "reap")]

    async def start_accounting(self) -> None:
        """Record these terms, and add the jobs of release 0.1 to their callers' usage unless that has been done."""
        await self._redis.execute_command("SET", layout.TERMS, json.dumps(self._terms))
        cursor = b"0"
        while cursor := await run_async(self._redis, "count_usage", cursor=cursor.decode()):
            pass

    async def census(self) -> Census:
        queued, running, workers, used_bytes, suspended, counters = await run_async(self._redis, "census")
        counts = {name: int(value) for name, value in as_fields(counters).items()}
        return Census(queued, running, workers, used_bytes, bool(suspended), counts)


def _owned(owner: str, reply: list[bytes] | dict[bytes, bytes]) -> Record:
    stored = as_fields(reply)
    if stored.get("owner") != owner:
        raise NoSuchJobError
    return parse_record(stored)

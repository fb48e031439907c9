"""The store as an operator sees it: every caller's jobs, and what they hold."""

import heapq
import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any, NamedTuple

from redis import Redis

from farkas_worker.store import layout
from farkas_worker.store.records import Record, State, Terms, as_fields, parse_record
from farkas_worker.store.scripts import run

PAGE = 500


class Usage(NamedTuple):
    """What one caller's jobs hold, and the quota if there is one."""

    jobs: int
    stored_bytes: int
    quota: int | None


class Admin:
    """An operator's access to all jobs. `terms` stand in for the server's, until one has run on this store."""

    def __init__(self, redis: Redis, terms: Terms) -> None:
        self._redis = redis
        recorded: Any = redis.get(layout.TERMS)
        self._terms = json.loads(recorded) if recorded else asdict(terms)
        cursor = b"0"
        while cursor := run(redis, "count_usage", cursor=cursor.decode()):
            pass

    def usage(self, owner: str) -> Usage:
        return Usage(*run(self._redis, "usage", owner=owner, **self._terms))

    def record(self, job_id: str) -> Record | None:
        stored: Any = self._redis.hgetall(layout.JOB + job_id)
        return parse_record(as_fields(stored)) if stored else None

    def records(self, owner: str | None, state: State | None) -> Iterator[Record]:
        """The jobs of one caller or of all, newest first. They may be deleted along the way."""
        known: Any = self._redis.hkeys(layout.USAGE)
        owners = [name.decode() for name in known] if owner is None else [owner]
        return heapq.merge(*(self._records_of(name, state) for name in owners), key=lambda record: -record.serial)

    def _records_of(self, owner: str, state: State | None) -> Iterator[Record]:
        before = None
        while page := run(self._redis, "list", owner=owner, state=state, before=before, count=PAGE):
            records = [parse_record(as_fields(reply)) for reply in page]
            yield from records
            before = str(records[-1].serial)

    def delete(self, record: Record) -> bool:
        return bool(run(self._redis, "delete", owner=record.owner, id=record.id))

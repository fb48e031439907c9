"""The store as a worker sees it: it claims a job, and holds a lease on it until it ends or is given back."""

import json
import secrets
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Literal

from redis import Redis

from farkas_worker.store import layout
from farkas_worker.store.connection import Line
from farkas_worker.store.records import Answer, Failure, Record, as_fields, parse_record
from farkas_worker.store.scripts import CHUNK_BYTES, leading_chunks, read_chunk, run, run_on, tail_offset

# An accepted job's result may take the store past its limit, but not without end: a small task can have a huge answer.
OVERDRAFT_BYTES = 1 << 30
LARGEST_VALUE_BYTES = 512 << 20  # Redis's own limit on a string.


class Lease:
    """The right to run one job and write its result. Once it is lost, the store ignores every write made under it."""

    def __init__(self, line: Line, token: str, record: list[bytes], rq_call: bytes, first_chunk: bytes) -> None:
        self._line, self._token, self._first_chunk = line, token, first_chunk
        self._record, self.rq_fields = record, {b"data": rq_call}
        self.small_task = first_chunk if len(first_chunk) < CHUNK_BYTES else None

    @cached_property
    def record(self) -> Record:
        return parse_record(as_fields(self._record))

    def _run(self, script: str, *values: bytes, **args: object) -> str | None:
        state = run_on(self._line, script, values, {"id": self.record.id, "lease": self._token, **args})
        return state.decode() if state else None

    def task(self) -> bytes:
        """The stored task. A small one came with the claim."""
        chunks = [self._first_chunk]
        while len(chunks[-1]) == CHUNK_BYTES:
            self.renew()
            chunks.append(self._line.call(*read_chunk(layout.TASK + self.record.id, len(chunks))))
        return b"".join(chunks)

    def standing(self) -> Literal["held", "cancelled", "lost"]:
        fields = self._line.call("HMGET", layout.JOB + self.record.id, "lease", "cancelled")
        if fields[0] != self._token.encode():
            return "lost"
        return "cancelled" if fields[1] else "held"

    def renew(self, progress: dict[str, Any] | None = None, incumbents: Sequence[dict[str, Any]] = ()) -> None:
        self._run("renew", progress=progress and json.dumps(progress), incumbents=list(map(json.dumps, incumbents)))

    def finish(self, answer: Answer, incumbents: Sequence[dict[str, Any]] = ()) -> str | None:
        """Store the answer. This and the next two return the job's new state, or None if the lease was lost."""
        if (size := len(answer.result)) > CHUNK_BYTES and size > (room := self._room()):
            cause = f"the result takes {size:,} bytes, and the store has room for {room:,} (max_store_bytes)"
            return self.fail(Failure("result_too_large", f"{cause}; ask for fewer scenarios, or delete old jobs"))
        for offset, chunk in leading_chunks(answer.result):
            self._run("stage", chunk, name=self._token, offset=offset)
            self.renew()
        offset = tail_offset(answer.result)
        return self._run(
            "finish",
            answer.result[offset:],
            answer.restart,
            offset=offset,
            status=answer.status,
            objective=None if answer.objective is None else repr(answer.objective),
            incumbents=list(map(json.dumps, incumbents)),
        )

    def _room(self) -> int:
        memory: Any = self._line.client.info("memory")
        free = self.record.max_store_bytes + OVERDRAFT_BYTES - int(memory["used_memory"])
        return max(min(free, LARGEST_VALUE_BYTES), 0)

    def fail(self, failure: Failure) -> str | None:
        """End the job for a reason that another attempt would meet again."""
        return self._run("finish", failure=failure._asdict(), incumbents=[])

    def release(self, failure: Failure | None = None) -> str | None:
        """Give the job back. With a failure, the attempt counts towards the job's limit."""
        return self._run("release", failure=failure and failure._asdict())


def claim(line: Line, worker: str, wait_seconds: float) -> Lease | None:
    """Take the next job as RQ does, with BLMOVE, and lease it.

    The two commands are sent together. Redis then runs both in the turn that queued the job, and the submission and
    the claim reach the disk in one sync.
    """
    token, move = secrets.token_hex(16), ("BLMOVE", layout.RQ_QUEUE, layout.RQ_TAKEN, "LEFT", "RIGHT", wait_seconds)
    claimed = run_on(line, "claim", (), {"lease": token, "worker": worker, "chunk_bytes": CHUNK_BYTES}, move)
    return Lease(line, token, *claimed) if claimed else None


def register(redis: Redis, worker_key: str, fields: dict[str, Any]) -> None:
    run(redis, "register", *(str(word) for field in fields.items() for word in field), key=worker_key)


def reap(redis: Redis) -> list[str]:
    """Remove what has expired, and return the jobs that were taken back from dead workers."""
    return [job_id.decode() for job_id in run(redis, "reap")]

"""The store as a worker sees it: it claims a job, and holds a lease on it until it ends or is given back."""

import json
import secrets
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from farkas_worker.store import layout
from farkas_worker.store.connection import PipelinedConnection
from farkas_worker.store.records import Answer, Failure, Record, parse_record
from farkas_worker.store.scripts import CHUNK_BYTES, leading_chunks, read_chunk, run_pipelined, tail_offset

MAX_VALUE_BYTES = 512 << 20  # Redis's own limit on a string.


class SuspendedError(Exception):
    """`rq suspend` is in force, so no job may start."""


@dataclass(slots=True)
class Unsent:
    """A solve's output since the last write to the store. It goes along with the next write of any kind."""

    incumbents: list[dict[str, Any]] = field(default_factory=list)
    log: bytes = b""  # The whole log, if it has grown.


class Lease:
    """The right to run one job and write its result. Once it is lost, the store ignores every write made under it."""

    def __init__(self, connection: PipelinedConnection, token: str, record: bytes, first_chunk: bytes) -> None:
        self._connection, self._token, self._record, self._first_chunk = connection, token, record, first_chunk
        self.small_task = first_chunk if len(first_chunk) < CHUNK_BYTES else None
        self.unsent = Unsent()

    @cached_property
    def record(self) -> Record:
        return parse_record(json.loads(self._record))

    def _run(self, script: str, *values: bytes, **args: object) -> Any:
        return run_pipelined(self._connection, script, values, {"id": self.record.id, "lease": self._token, **args})

    def _write(self, script: str, *values: bytes, **args: object) -> Any:
        incumbents = list(map(json.dumps, self.unsent.incumbents))
        reply = self._run(script, self.unsent.log, *values, incumbents=incumbents or None, **args)
        self.unsent = Unsent()
        return reply

    def task(self) -> bytes:
        """The stored task. A small one came with the claim."""
        chunks = [self._first_chunk]
        while len(chunks[-1]) == CHUNK_BYTES:
            self.renew()
            chunks.append(self._connection.call(*read_chunk(layout.part_key("task", self.record.id), len(chunks))))
        return b"".join(chunks)

    def standing(self) -> Literal["held", "cancelled", "lost"]:
        fields = self._connection.call("HMGET", layout.JOB + self.record.id, "lease", "cancelled")
        if fields[0] != self._token.encode():
            return "lost"
        return "cancelled" if fields[1] else "held"

    def renew(self, progress: dict[str, Any] | None = None) -> None:
        self._write("renew", progress=progress and json.dumps(progress))

    def finish(self, answer: Answer) -> str | None:
        """Store the answer. This and `fail` return the job's new state, or None if the lease was lost.

        If there is no room for its attachments, the answer is worth keeping without them.
        """
        outcome = self._store(answer, dropped=None)
        if isinstance(outcome, Failure) and answer.attachments:
            outcome = self._store(answer._replace(attachments={}), dropped=" ".join(answer.attachments))
        return self.fail(outcome) if isinstance(outcome, Failure) else outcome

    def _store(self, answer: Answer, dropped: str | None) -> str | Failure | None:
        parts = answer.parts()
        size, staged = sum(map(len, parts.values())), 0
        if size > MAX_VALUE_BYTES:
            cause = f"the result takes {size:,} bytes, and Redis holds at most {MAX_VALUE_BYTES:,} in a value"
            return Failure("result_too_large", f"{cause}; ask for less")
        for name, value in parts.items():
            for offset, chunk in leading_chunks(value):
                if refusal := self._run("stage_answer", chunk, part=name, offset=offset, bytes=size, staged=staged):
                    return Failure("result_too_large", refusal[0].decode())
                staged += len(chunk)
        reply = self._write(
            "finish",
            *(value[tail_offset(value) :] for value in parts.values()),
            parts=[{"name": name, "offset": tail_offset(value)} for name, value in parts.items()],
            bytes=size,
            staged=staged,
            dropped=dropped,
            status=answer.status,
            objective=None if answer.objective is None else repr(answer.objective),
        )
        return Failure("result_too_large", reply[0].decode()) if isinstance(reply, list) else _state(reply)

    def fail(self, failure: Failure) -> str | None:
        """End the job for a reason that another attempt would meet again."""
        return _state(self._write("finish", failure=failure._asdict()))


class JobLease(Lease):
    """A worker's lease, under which the job is `running`."""

    def __init__(
        self, connection: PipelinedConnection, token: str, record: bytes, first_chunk: bytes, rq_call: bytes
    ) -> None:
        super().__init__(connection, token, record, first_chunk)
        self.rq_fields = {b"data": rq_call}

    def release(self, failure: Failure | None = None) -> str | None:
        """Give the job back, and return its new state. With a failure, the attempt counts towards the job's limit."""
        return _state(self._write("release", failure=failure and failure._asdict()))


class TrialLease(Lease):
    """A quick worker's lease. The job stays `queued`, and a worker whose turn comes takes it over."""

    def __init__(
        self, connection: PipelinedConnection, token: str, record: bytes, first_chunk: bytes, is_brief: int
    ) -> None:
        super().__init__(connection, token, record, first_chunk)
        self.is_brief = bool(is_brief)

    def miss(self) -> None:
        """The job needs more than the trial had."""
        self._run("miss_trial", was_brief=self.is_brief)


def _state(reply: bytes | None) -> str | None:
    return reply.decode() if reply else None


def claim(connection: PipelinedConnection, worker: str, wait_seconds: float) -> JobLease | None:
    """Wait for a job as RQ does, with BLMOVE, and lease the next in turn.

    The two commands are sent together. Redis then runs both in the turn that queued the job, and the submission and
    the claim reach the disk in one sync.
    """
    token, move = secrets.token_hex(16), ("BLMOVE", layout.RQ_QUEUE, layout.RQ_TAKEN, "LEFT", "RIGHT", wait_seconds)
    claimed = run_pipelined(
        connection, "claim", (), {"lease": token, "worker": worker, "chunk_bytes": CHUNK_BYTES}, move
    )
    if claimed == b"suspended":
        raise SuspendedError
    return JobLease(connection, token, *claimed) if claimed else None


def claim_trial(
    connection: PipelinedConnection, *, only_new: bool = False, only_brief: bool = False
) -> TrialLease | None:
    token = secrets.token_hex(16)
    args = {"lease": token, "chunk_bytes": CHUNK_BYTES, "only_new": only_new, "only_brief": only_brief}
    claimed = run_pipelined(connection, "claim_trial", (), args)
    return TrialLease(connection, token, *claimed) if claimed else None


def register(connection: PipelinedConnection, worker_key: str, fields: dict[str, Any]) -> None:
    run_pipelined(connection, "register", [str(word) for pair in fields.items() for word in pair], {"key": worker_key})


def unregister(connection: PipelinedConnection, worker_key: str) -> None:
    connection.calls(
        ("DEL", worker_key), ("SREM", layout.RQ_WORKERS, worker_key), ("SREM", layout.RQ_ALL_WORKERS, worker_key)
    )


def reap(connection: PipelinedConnection) -> list[str]:
    """Remove what has expired, and return the jobs that were taken back from dead workers."""
    return [job_id.decode() for job_id in run_pipelined(connection, "reap", (), {})]

"""A job's record, as the store keeps it and as a submission describes it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple, TypeAlias, cast

from farkas_worker.store.errors import StoreError

FORMAT = 1  # Of records, keys and payloads alike.

State: TypeAlias = Literal["queued", "running", "succeeded", "failed", "cancelled"]
FailureCode: TypeAlias = Literal[
    "solver_crashed",
    "worker_lost",
    "out_of_memory",
    "result_too_large",
    "timed_out",
    "invalid_request",
    "internal_error",
]


class Failure(NamedTuple):
    """Why an attempt gave no result."""

    code: FailureCode
    detail: str


class Answer(NamedTuple):
    """What a solve leaves in the store: its status and objective, the result's JSON, and a later job's start."""

    status: str
    objective: float | None
    result: bytes
    restart: bytes
    attachments: Mapping[str, bytes] = {}  # Further parts of any size, under their names in `layout.PARTS`.

    def parts(self) -> dict[str, bytes]:
        return {"result": self.result, "restart": self.restart, **self.attachments}


@dataclass(frozen=True, slots=True)
class Terms:
    """A server's limits on jobs, and how long it keeps them. A job keeps the terms that it was accepted under."""

    max_waiting_jobs: int
    max_store_bytes: int
    max_attempts: int
    retention_ms: int
    max_key_bytes: int | None = None


@dataclass(frozen=True, slots=True)
class NewJob:
    """A job to be submitted. `about` comes back with its record, and the store does not look inside."""

    task: bytes
    about: dict[str, Any]
    time_limit: float
    priority: int = 0


class Record(NamedTuple):
    """A job without its task and its result. `status` is set exactly when there is a result."""

    id: str
    owner: str
    serial: int
    state: State
    priority: int
    about: dict[str, Any]
    time_limit: float
    stored_bytes: int
    attempts: int
    created_at: datetime
    started_at: datetime | None
    ended_at: datetime | None
    expires_at: datetime | None
    progress: dict[str, Any] | None
    error: dict[str, str] | None
    status: str | None
    objective: float | None
    dropped: list[str]  # The attachments that there was no room for.

    @property
    def ended(self) -> bool:
        return self.state not in ("queued", "running")


class Snapshot(NamedTuple):
    """A job's record, with the size of its result. The result itself is here only if it is small."""

    record: Record
    result: bytes | None = None
    result_size: int = 0


def as_fields(reply: list[bytes] | dict[bytes, bytes]) -> dict[str, str]:
    """A hash of text, as redis-py gives it or as a script does: names and values in turn."""
    if isinstance(reply, dict):
        return {name.decode(): value.decode() for name, value in reply.items()}
    words = map(bytes.decode, reply)
    return dict(zip(words, words, strict=True))


def check_format(found: int, what: str) -> None:
    if found > FORMAT:
        raise StoreError(f"{what} was stored in format {found} by a newer Farkas; this one reads up to {FORMAT}")


def parse_record(fields: Mapping[str, Any]) -> Record:
    """From the stored text. A script that has just set a number gives it as a number."""
    check_format(int(fields["format"]), "the job")
    times = {name: moment(fields[name]) for name in ("started_at", "ended_at", "expires_at") if name in fields}
    return Record(
        id=fields["id"],
        owner=fields["owner"],
        serial=int(fields["serial"]),
        state=cast(State, fields["state"]),
        priority=int(fields["priority"]),
        about=json.loads(fields["about"]),
        time_limit=float(fields["time_limit"]),
        stored_bytes=int(fields.get("bytes", 0)),
        attempts=int(fields["attempts"]),
        created_at=moment(fields["created_at"]),
        started_at=times.get("started_at"),
        ended_at=times.get("ended_at"),
        expires_at=times.get("expires_at"),
        progress=json.loads(fields["progress"]) if "progress" in fields else None,
        error=json.loads(fields["error"]) if "error" in fields else None,
        status=fields.get("status"),
        objective=float(fields["objective"]) if "objective" in fields else None,
        dropped=fields.get("dropped", "").split(),
    )


def moment(milliseconds: str | int) -> datetime:
    return datetime.fromtimestamp(int(milliseconds) / 1000, UTC)

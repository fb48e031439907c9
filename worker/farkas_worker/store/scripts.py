"""The Lua scripts, and how values too large for one command get in and out."""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from redis import Redis
from redis.exceptions import NoScriptError, ResponseError
from rq.job import Job, JobStatus
from rq.serializers import JSONSerializer

from farkas_worker.store import layout
from farkas_worker.store.connection import AsyncRedis, Command, PipelinedConnection
from farkas_worker.store.records import FORMAT

SOLVE = "farkas_worker.attempt.solve"  # Queued jobs name this function, so it may not move.
CHUNK_BYTES = 4 << 20  # Redis serves nobody else while it writes a value to disk, so a large one goes in pieces.
LIBRARIES = ("_records", "_room", "_queue", "_ending", "_repair", "_trials", "_answers")  # Each may use those before.


class Script(NamedTuple):
    """A script's whole text, and the digest that Redis knows it by."""

    source: str
    sha: str


@cache
def script(name: str) -> Script:
    """A script behind the shared functions and the layout's constants.

    Every script may run when Redis is at its own memory limit: jobs must still end, and `submit` refuses by itself.
    """
    folder = files(__package__) / "lua"
    shared = "\n".join((folder / f"{library}.lua").read_text() for library in LIBRARIES)
    body = (folder / f"{name}.lua").read_text()
    # Lua makes every function anew at each call, so those that this script never names are left out.
    for piece in reversed(re.split(r"(?ms)^(local function .*?^end$)", shared)):
        defined = re.match(r"local function (\w+)", piece)
        if not defined or re.search(rf"\b{defined[1]}\b", body):
            body = piece + body
    names, used = vars(layout) | {"FORMAT": FORMAT, "RQ_FIELDS": _rq_fields()}, set(re.findall("[A-Z_]+", body))
    constants = [f"local {key} = {_literal(value)}" for key, value in names.items() if key in used]
    source = "\n".join(["#!lua flags=allow-oom", *constants, body])
    return Script(source, hashlib.sha1(source.encode(), usedforsecurity=False).hexdigest())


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


def _literal(value: object) -> str:
    if isinstance(value, tuple):
        return "{" + ", ".join(map(_literal, value)) + "}"
    if isinstance(value, bytes):
        return '"' + "".join(f"\\{byte:03}" for byte in value) + '"'
    return json.dumps(value)


def command(name: str, /, *values: bytes | str | int, **args: object) -> tuple[Any, ...]:
    """The call of a script, which sees the keywords as `args` (None as nil), and the values from ARGV[2] on."""
    given = {key: value for key, value in args.items() if value is not None}
    return ("EVALSHA", script(name).sha, 0, json.dumps(given), *values)


def run(redis: Redis, name: str, /, *values: bytes | str | int, **args: object) -> Any:
    call = command(name, *values, **args)
    try:
        return redis.execute_command(*call)  # type: ignore[no-untyped-call]
    except NoScriptError:
        return redis.eval(script(name).source, *call[2:])


def run_pipelined(
    connection: PipelinedConnection, name: str, values: Sequence[bytes | str], args: dict[str, object], *first: Command
) -> Any:
    """The `first` commands go in the same round trip. Their refusals are raised only if the script returns nothing."""
    call = command(name, *values, **args)
    *earlier, reply = connection.calls(*first, call)
    if isinstance(reply, NoScriptError):
        [reply] = connection.calls(("EVAL", script(name).source, *call[2:]))
    for refusal in [reply] if reply else earlier:
        if isinstance(refusal, ResponseError):
            raise refusal
    return reply


async def run_async(redis: AsyncRedis, name: str, /, *values: bytes | str | int, **args: object) -> Any:
    call = command(name, *values, **args)
    try:
        return await redis.execute_command(*call)
    except NoScriptError:
        return await redis.execute_command("EVAL", script(name).source, *call[2:])


def tail_offset(value: bytes) -> int:
    """Where the last piece begins. It travels with the script that makes use of the value."""
    return max(len(value) - 1, 0) // CHUNK_BYTES * CHUNK_BYTES


def leading_chunks(value: bytes) -> Iterator[tuple[int, bytes]]:
    """The pieces to stage first, with their offsets. A small value has none."""
    for offset in range(0, tail_offset(value), CHUNK_BYTES):
        yield offset, value[offset : offset + CHUNK_BYTES]


def read_chunk(key: str, number: int) -> Command:
    """The command that reads one piece of a value. The last piece is the first that is short."""
    return ("GETRANGE", key, number * CHUNK_BYTES, (number + 1) * CHUNK_BYTES - 1)

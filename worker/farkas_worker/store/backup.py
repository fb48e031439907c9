"""A backup of the store as one file, which suits any Redis or Valkey and needs no other program.

The file is a gzip stream of entries. Each is a line of JSON, and a job's is followed by its parts in their `sizes`:

    {"farkas_backup": 1, "created_at": …, "hashes": {…}, "keyed": …}    the keys, quotas and counters
    {"record": {…}, "incumbents": […], "sizes": {…}}                    for each job
    {"jobs": N, "serial": …}                                            the end

The store may be in use meanwhile. Each job is whole as it was at some moment, and every job that is there from the
start of a backup to its end is in it.
"""

import gzip
import json
import time
import zlib
from collections import deque
from collections.abc import Iterator
from typing import IO, Any, NamedTuple

from redis import Redis
from rq.utils import now, utcformat

from farkas_worker.store import layout
from farkas_worker.store.errors import StoreError
from farkas_worker.store.records import FORMAT, as_fields, check_format
from farkas_worker.store.scripts import CHUNK_BYTES, leading_chunks, read_chunk, run, tail_offset

MARK = "farkas_backup"
HASHES = (layout.KEYS_BY_DIGEST, layout.KEYS_BY_NAME, layout.QUOTAS, layout.METRICS)
SCAN_COUNT = 1000
MAX_HEADER_BYTES = 64 << 20  # Some 200,000 keys. It keeps a file of another kind from being read whole as one line.


class Contents(NamedTuple):
    """What a backup holds. The `expired` jobs are past their time, and a server will remove them at once."""

    jobs: int
    keys: int
    expired: int = 0


def write_backup(redis: Redis, file: IO[bytes]) -> Contents:
    hashes = {name: as_fields(_call(redis, "HGETALL", name)) for name in HASHES}
    keys = set(redis.scan_iter(f"{layout.JOB}*", SCAN_COUNT))
    count = 0
    with gzip.GzipFile("", "wb", compresslevel=1, fileobj=file) as archive:
        keyed = bool(redis.exists(layout.KEYED))
        archive.write(_line({MARK: FORMAT, "created_at": utcformat(now()), "hashes": hashes, "keyed": keyed}))
        for key in keys:
            if job := _export(redis, key.decode().removeprefix(layout.JOB)):
                entry, parts = job
                archive.write(_line(entry | {"sizes": {name: sum(map(len, chunks)) for name, chunks in parts.items()}}))
                archive.writelines(chunk for chunks in parts.values() for chunk in chunks)
                count += 1
        archive.write(_line({"jobs": count, "serial": int(_call(redis, "GET", layout.SERIAL) or 0)}))
    return Contents(count, len(hashes[layout.KEYS_BY_NAME]))


def _export(redis: Redis, job_id: str) -> tuple[dict[str, Any], dict[str, list[bytes]]] | None:
    """A job's entry and the chunks of its parts, unless it has been removed. A large part never changes."""
    if not (reply := run(redis, "export_job", id=job_id, chunk_bytes=CHUNK_BYTES)):
        return None
    record, incumbents, first_chunks = reply
    parts = {name: [chunk] for name, chunk in zip(layout.PARTS, first_chunks, strict=True) if chunk}
    for name, chunks in parts.items():
        while len(chunks[-1]) == CHUNK_BYTES:
            chunks.append(_call(redis, *read_chunk(layout.part_key(name, job_id), len(chunks))))
    if any(len(chunks) > 1 for chunks in parts.values()) and not redis.exists(layout.JOB + job_id):
        return None
    return {"record": as_fields(record), "incumbents": [each.decode() for each in incumbents]}, parts


def is_backup(file: IO[bytes]) -> bool:
    try:
        next(_entries(file))
    except StoreError:
        return False
    return True


def restore_backup(redis: Redis, file: IO[bytes], *, replace: bool) -> Contents:
    """The whole file is read once before the store is touched, so a damaged one changes nothing."""
    [(end, _)] = deque(_entries(file), maxlen=1)
    has_data = redis.exists(layout.KEYS_BY_NAME) or any(redis.scan_iter(f"{layout.JOB}*", SCAN_COUNT))
    if has_data and not (replace or redis.exists(layout.RESTORING)):
        raise StoreError("this store has jobs or keys already; pass --replace to remove them, or use an empty one")
    redis.set(layout.RESTORING, 1)
    _clear(redis)

    file.seek(0)
    entries = _entries(file)
    header, _ = next(entries)
    if header["keyed"]:
        redis.set(layout.KEYED, 1)
    redis.set(layout.SERIAL, end["serial"])
    for name in HASHES:
        if header["hashes"][name]:
            redis.hset(name, mapping=header["hashes"][name])
    expired = 0
    for entry, parts in entries:
        if "record" in entry:
            _import(redis, entry, parts)
            expired += float(entry["record"].get("expires_at", "inf")) < 1000 * time.time()
    redis.delete(layout.RESTORING)
    return Contents(end["jobs"], len(header["hashes"][layout.KEYS_BY_NAME]), expired)


def _clear(redis: Redis) -> None:
    """Remove every job and key. KEYED stays, so that a restore never opens a server that was closed."""
    for key in set(redis.scan_iter(f"{layout.JOB}*", SCAN_COUNT)):
        if (owner := _call(redis, "HGET", key, "owner")) is not None:
            run(redis, "delete", owner=owner.decode(), id=key.decode().removeprefix(layout.JOB))
    redis.delete(*HASHES, layout.USAGE)


def _import(redis: Redis, entry: dict[str, Any], parts: dict[str, bytes]) -> None:
    for name, value in parts.items():
        for offset, chunk in leading_chunks(value):
            run(redis, "stage", chunk, name=f"{entry['record']['id']}:{name}", offset=offset)
    run(
        redis,
        "import_job",
        *(value[tail_offset(value) :] for value in parts.values()),
        rq_created_at=utcformat(now()),
        record=entry["record"],
        incumbents=entry["incumbents"],
        parts=[{"name": name, "offset": tail_offset(value)} for name, value in parts.items()],
    )


def _entries(file: IO[bytes]) -> Iterator[tuple[dict[str, Any], dict[str, bytes]]]:
    """Each entry with its parts. Raises StoreError unless the file is a whole backup."""
    with gzip.GzipFile(mode="rb", fileobj=file) as archive:
        try:
            entry = json.loads(archive.readline(MAX_HEADER_BYTES))
            check_format(entry[MARK], "the backup")
        except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError):
            raise StoreError("this file is not a backup that `farkas backup` wrote, or its start is damaged") from None
        yield entry, {}
        try:
            count = 0
            while "record" in (entry := json.loads(archive.readline())):
                if unknown := entry["sizes"].keys() - set(layout.PARTS):
                    raise StoreError(f"the backup holds a job's {min(unknown)}, which only a newer Farkas can restore")
                yield entry, {name: archive.read(size) for name, size in entry["sizes"].items()}
                count += 1
            if archive.read(1) or entry["jobs"] != count:  # Reading to the end also checks gzip's checksum.
                raise EOFError
        except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError, AttributeError):
            raise StoreError("the backup is damaged or cut short") from None
        yield entry, {}


def _line(entry: dict[str, Any]) -> bytes:
    return json.dumps(entry).encode() + b"\n"


def _call(redis: Redis, *command: Any) -> Any:
    return redis.execute_command(*command)  # type: ignore[no-untyped-call]

"""`farkas backup` and `farkas restore`."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Annotated

import typer

from farkas_service.cli.operating import DataDir, RedisUrl, counted, opened_store
from farkas_service.cli.streams import STANDARD, check_writable, fail, failing_on, tell


def backup(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The file to write; `-` is standard output.")],
    data_dir: DataDir = None,
    redis_url: RedisUrl = None,
) -> None:
    """Write every job and key to one file, whether or not the server is running.

    An earlier backup of the same name is replaced, but only by a whole new one.
    """
    from farkas_worker.store.backup import write_backup

    check_writable(file, source=None)
    with failing_on(OSError, about=file):
        if file != STANDARD and file.exists() and not _may_replace(file):
            fail(f"{file}: this is not an earlier backup, and is not replaced; choose another name")
        with opened_store(context, data_dir, redis_url, must_exist=True) as (client, _), _replacing(file) as output:
            contents = write_backup(client, output)
    tell(f"backed up {counted(contents.jobs, 'job')} and {counted(contents.keys, 'key')}")


def restore(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="What `farkas backup` wrote; `-` is standard input.")],
    replace: Annotated[bool, typer.Option("--replace", help="First remove the jobs and keys that are there.")] = False,
    data_dir: DataDir = None,
    redis_url: RedisUrl = None,
) -> None:
    """Put a backup's jobs and keys into an empty store. Jobs that were running in it run again."""
    from farkas_worker.store.backup import restore_backup

    with (
        failing_on(OSError, about=file),
        _seekable(file) as source,
        opened_store(context, data_dir, redis_url) as (client, _),
    ):
        contents = restore_backup(client, source, replace=replace)
    tell(f"restored {counted(contents.jobs, 'job')} and {counted(contents.keys, 'key')}")
    if contents.expired:
        tell(f"note: {contents.expired:,} of the jobs have expired since the backup, and a server will remove them")


def _may_replace(path: Path) -> bool:
    from farkas_worker.store.backup import is_backup

    if not path.is_file():
        return False
    with path.open("rb") as file:
        return not path.stat().st_size or is_backup(file)


@contextmanager
def _replacing(path: Path) -> Iterator[IO[bytes]]:
    """A private file that takes the path's place once it is whole and on disk."""
    if path == STANDARD:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    path = path.resolve()
    descriptor, name = tempfile.mkstemp(prefix=f".{path.name}.", dir=path.parent)
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)


@contextmanager
def _seekable(path: Path) -> Iterator[IO[bytes]]:
    """A restore reads its file twice, so a pipe is copied first."""
    with sys.stdin.buffer if path == STANDARD else path.open("rb") as file:
        if file.seekable():
            yield file
            return
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(file, copy)
            copy.seek(0)
            yield copy

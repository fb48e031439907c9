"""The input, output and errors of `solve` and `convert`. A path of `-` is standard input or output."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import typer

if TYPE_CHECKING:
    from farkas import Model

STANDARD = Path("-")
FAILED = 1


def tell(message: str) -> None:
    """One line on standard error. It may quote a name or a server, so nothing in it may steer the terminal."""
    from farkas.model.text import printable

    typer.echo(f"farkas: {printable(message)}", err=True)


def write_log(line: str) -> None:
    typer.echo(line, err=True)


def fail(message: str) -> NoReturn:
    tell(message)
    raise typer.Exit(FAILED)


@contextmanager
def failing_on(*kinds: type[Exception], about: Path | None = None) -> Iterator[None]:
    """End the command with one line and status 1, for a fault that the user can mend."""
    try:
        yield
    except kinds as error:
        cause = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
        fail(cause if about in (None, STANDARD) else f"{about}: {cause}")


@contextmanager
def loading() -> Iterator[None]:
    """What imports make lives until the exit, so no garbage collection need walk it, during them or after."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def read_bytes(path: Path) -> bytes:
    with failing_on(OSError, about=path):
        return sys.stdin.buffer.read() if path == STANDARD else path.read_bytes()


def read_model(path: Path, sheet: str | None) -> "Model":
    from farkas import FarkasError, formats

    with failing_on(FarkasError, about=path):
        return formats.parse(read_bytes(path), sheet=sheet)


def check_writable(path: Path, source: Path | None) -> None:
    """Find out before a long solve, not after it."""
    if path == STANDARD:
        return
    if source and source.is_file() and path.exists() and path.samefile(source):
        fail(f"{path}: this is the model's own file")
    if path.is_dir() or not path.parent.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        fail(f"{path}: cannot write a file there")


def write_bytes(path: Path, content: bytes) -> None:
    if path == STANDARD:
        typer.echo(content, nl=False)
        return
    with failing_on(OSError, about=path):
        path.write_bytes(content)

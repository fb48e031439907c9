"""The flags and the error handling that the operator's commands share."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from redis import Redis

    from farkas_service.settings import Settings

DataDir = Annotated[
    Path | None,
    typer.Option(metavar="DIR", show_default="~/.local/share/farkas", help="Where the embedded store keeps its data."),
]
RedisUrl = Annotated[
    str | None, typer.Option(metavar="URL", help="An outside Redis or Valkey: redis://:PASSWORD@HOST:PORT/DB.")
]
Workers = Annotated[
    int | None, typer.Option(metavar="N", show_default="one a core, up to 8", help="How many jobs run at once.")
]


@contextmanager
def operating(**flags: object) -> Iterator["Settings"]:
    """The settings under these flags. A fault that an operator can mend ends the command with one line and status 1."""
    from redis import RedisError

    from farkas_service.settings import SettingsError, load_settings
    from farkas_worker.store.errors import StoreError

    try:
        yield load_settings(**flags)
    except (SettingsError, StoreError, RedisError) as error:
        typer.echo(f"farkas: {error}", err=True)
        raise typer.Exit(1) from None


def take_store_flags(context: typer.Context, data_dir: DataDir = None, redis_url: RedisUrl = None) -> None:
    context.obj = (data_dir, redis_url)  # These flags may stand before a subcommand or after it.


@contextmanager
def opened_store(
    context: typer.Context, data_dir: Path | None, redis_url: str | None, *, must_exist: bool = False
) -> Iterator[tuple["Redis", "Settings"]]:
    """A client for the store that the flags name, whether or not its server is running."""
    from farkas_worker.embedded import has_store, reach_store
    from farkas_worker.store.connection import connect
    from farkas_worker.store.errors import StoreError

    earlier_dir, earlier_url = context.obj or (None, None)
    with operating(data_dir=data_dir or earlier_dir, redis_url=redis_url or earlier_url) as settings:
        if must_exist and not settings.redis_url and not has_store(settings.data_dir):
            raise StoreError(f"there is no store in {settings.data_dir}; give the server's --data-dir or --redis-url")
        with (
            nullcontext(settings.redis_url) if settings.redis_url else reach_store(settings.data_dir) as url,
            connect(url) as client,
        ):
            yield client, settings


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"

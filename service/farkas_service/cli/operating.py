"""The flags and the error handling that `serve`, `worker` and `keys` share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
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

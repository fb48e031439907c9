"""`farkas keys`."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from farkas_service.cli.operating import DataDir, RedisUrl, operating

if TYPE_CHECKING:
    from farkas_worker.store.keys import KeyRing

Name = Annotated[str, typer.Argument(metavar="NAME", help="Who holds the key. Jobs belong to this name.")]

app = typer.Typer(no_args_is_help=True, help="Create, list and revoke API keys, whether or not the server is running.")


@app.callback()
def keys(context: typer.Context, data_dir: DataDir = None, redis_url: RedisUrl = None) -> None:
    context.obj = (data_dir, redis_url)  # These flags may stand before the subcommand or after it.


@contextmanager
def _key_ring(context: typer.Context, data_dir: Path | None, redis_url: str | None) -> Iterator["KeyRing"]:
    from farkas_worker.embedded import reach_store
    from farkas_worker.store.connection import connect
    from farkas_worker.store.keys import KeyRing

    with (
        operating(data_dir=data_dir or context.obj[0], redis_url=redis_url or context.obj[1]) as settings,
        nullcontext(settings.redis_url) if settings.redis_url else reach_store(settings.data_dir) as url,
        connect(url) as client,
    ):
        yield KeyRing(client)


@app.command()
def create(context: typer.Context, name: Name, data_dir: DataDir = None, redis_url: RedisUrl = None) -> None:
    """Print a new key. It cannot be shown again, and from now on every caller needs one."""
    with _key_ring(context, data_dir, redis_url) as ring:
        typer.echo(ring.create(name))


@app.command("list")
def list_(context: typer.Context, data_dir: DataDir = None, redis_url: RedisUrl = None) -> None:
    """Print each key's name, and when it was created."""
    with _key_ring(context, data_dir, redis_url) as ring:
        for name, created_at in ring.names().items():
            typer.echo(f"{name}\t{created_at:%Y-%m-%dT%H:%M:%SZ}")


@app.command()
def revoke(context: typer.Context, name: Name, data_dir: DataDir = None, redis_url: RedisUrl = None) -> None:
    """Make a key useless at once. Its jobs stay, for a later key of the same name."""
    with _key_ring(context, data_dir, redis_url) as ring:
        ring.revoke(name)

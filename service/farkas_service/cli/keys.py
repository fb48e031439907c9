"""`farkas keys`."""

from typing import Annotated

import typer

from farkas_service.cli.operating import DataDir, RedisUrl, counted, opened_store, take_store_flags

Name = Annotated[str, typer.Argument(metavar="NAME", help="Who holds the key. Jobs belong to this name.")]

app = typer.Typer(
    no_args_is_help=True,
    callback=take_store_flags,
    help="Create, list and revoke API keys, whether or not the server is running.",
)


@app.command()
def create(context: typer.Context, name: Name, data_dir: DataDir = None, redis_url: RedisUrl = None) -> None:
    """Print a new key. It cannot be shown again, and from now on every caller needs one."""
    from farkas_worker.store.keys import KeyRing

    with opened_store(context, data_dir, redis_url) as (client, _):
        typer.echo(KeyRing(client).create(name))


@app.command("list")
def list_(context: typer.Context, data_dir: DataDir = None, redis_url: RedisUrl = None) -> None:
    """Print each key's name, when it was created, its jobs, the bytes that they hold, and its quota."""
    from farkas_worker.store.admin import Admin
    from farkas_worker.store.keys import KeyRing

    with opened_store(context, data_dir, redis_url) as (client, settings):
        admin = Admin(client, settings.terms())
        for name, created_at in KeyRing(client).names().items():
            jobs, used, quota = admin.usage(name)
            typer.echo(f"{name}\t{created_at:%Y-%m-%dT%H:%M:%SZ}\t{counted(jobs, 'job')}\t{used} bytes\tquota {quota}")


@app.command()
def quota(
    context: typer.Context,
    name: Name,
    size: Annotated[str, typer.Argument(metavar="SIZE", help="Such as 200MiB, or `default` for the server's.")],
    data_dir: DataDir = None,
    redis_url: RedisUrl = None,
) -> None:
    """Set how much of the store a key's jobs may hold. Jobs that are there already stay."""
    from pydantic import ByteSize, TypeAdapter, ValidationError

    from farkas_worker.store.keys import KeyRing

    try:
        allowed = None if size == "default" else int(TypeAdapter(ByteSize).validate_python(size))
    except ValidationError:
        raise typer.BadParameter(f"expected a size such as 200MiB, or `default`, not {size!r}") from None
    with opened_store(context, data_dir, redis_url) as (client, _):
        KeyRing(client).set_quota(name, allowed)


@app.command()
def revoke(context: typer.Context, name: Name, data_dir: DataDir = None, redis_url: RedisUrl = None) -> None:
    """Make a key useless at once, and cancel its waiting jobs. Its jobs stay, for a later key of the same name."""
    from farkas_worker.store.keys import KeyRing

    with opened_store(context, data_dir, redis_url) as (client, _):
        if cancelled := KeyRing(client).revoke(name):
            typer.echo(f"farkas: cancelled {counted(cancelled, 'waiting job')}", err=True)

"""`farkas jobs`."""

from datetime import UTC, datetime
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from farkas_service.cli.operating import DataDir, RedisUrl, counted, opened_store, take_store_flags

if TYPE_CHECKING:
    from farkas_worker.store.records import Record

NO_KEY = "-"  # Stands for the owner of anonymous jobs. No key can have this name.
DAY_SECONDS = 86_400

Key = Annotated[str | None, typer.Option(metavar="NAME", help=f"Only this key's jobs; `{NO_KEY}` for anonymous ones.")]
State = Annotated[
    Literal["queued", "running", "succeeded", "failed", "cancelled"] | None,
    typer.Option(help="Only the jobs in this state."),
]

app = typer.Typer(
    no_args_is_help=True,
    callback=take_store_flags,
    help="List and purge any caller's jobs, whether or not the server is running.",
)


@app.command("list")
def list_(
    context: typer.Context,
    key: Key = None,
    state: State = None,
    limit: Annotated[int | None, typer.Option(metavar="N", min=0, help="Only the newest so many.")] = None,
    data_dir: DataDir = None,
    redis_url: RedisUrl = None,
) -> None:
    """Print each job's id, key, state, time of acceptance, bytes and label, newest first."""
    from farkas_worker.store.admin import Admin

    with opened_store(context, data_dir, redis_url, must_exist=True) as (client, settings):
        for record in islice(Admin(client, settings.terms()).records(_owner(key), state), limit):
            typer.echo(_line(record))


@app.command()
def purge(
    context: typer.Context,
    ids: Annotated[list[str] | None, typer.Argument(metavar="[ID]...", help="These jobs, in any state.")] = None,
    key: Key = None,
    state: State = None,
    older_than: Annotated[
        float | None, typer.Option(metavar="DAYS", min=0, help="Only the jobs accepted so long ago.")
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="List the jobs, and remove none.")] = False,
    data_dir: DataDir = None,
    redis_url: RedisUrl = None,
) -> None:
    """Remove jobs with their models and results. Queued and running ones go only by their id or by --state."""
    from farkas_worker.store.admin import Admin
    from farkas_worker.store.errors import StoreError

    if bool(ids) == (key is not None or state is not None or older_than is not None):
        context.fail("Give either ids, or any of --key, --state and --older-than.")

    def is_chosen(record: "Record") -> bool:
        age = (datetime.now(UTC) - record.created_at).total_seconds()
        return (record.ended or state is not None) and (not older_than or age >= older_than * DAY_SECONDS)

    with opened_store(context, data_dir, redis_url, must_exist=True) as (client, settings):
        admin = Admin(client, settings.terms())
        named = {job_id: admin.record(job_id) for job_id in ids or ()}
        if missing := [job_id for job_id, record in named.items() if record is None]:
            raise StoreError(f"there is no job {missing[0]!r}; nothing was removed")
        count = size = 0
        for record in filter(None, named.values()) if ids else filter(is_chosen, admin.records(_owner(key), state)):
            if dry_run:
                typer.echo(_line(record))
            if dry_run or admin.delete(record):
                count, size = count + 1, size + record.stored_bytes
        typer.echo(f"{'Would remove' if dry_run else 'Removed'} {counted(count, 'job')}, {size:,} bytes.")


def _owner(key: str | None) -> str | None:
    from farkas_worker.store.layout import ANONYMOUS

    return ANONYMOUS if key == NO_KEY else key


def _line(record: "Record") -> str:
    from farkas.model.text import printable

    accepted, label = f"{record.created_at:%Y-%m-%dT%H:%M:%SZ}", printable(record.about["label"] or "")
    return "\t".join([record.id, record.owner or NO_KEY, record.state, accepted, str(record.stored_bytes), label])

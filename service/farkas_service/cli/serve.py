"""`farkas serve`."""

from typing import Annotated

import typer

from farkas_service.cli.operating import DataDir, RedisUrl, Workers, operating


def serve(
    host: Annotated[str | None, typer.Option(show_default="127.0.0.1", help="The address to listen on.")] = None,
    port: Annotated[int | None, typer.Option(show_default="8000", help="The port; 0 takes any free one.")] = None,
    workers: Workers = None,
    data_dir: DataDir = None,
    redis_url: RedisUrl = None,
    require_keys: Annotated[
        bool | None, typer.Option("--require-keys", help="Refuse callers without a key, even before there is one.")
    ] = None,
    allow_anonymous: Annotated[
        bool | None, typer.Option("--allow-anonymous", help="Serve beyond loopback although there are no keys.")
    ] = None,
) -> None:
    """Run the API, with workers and an embedded store.

    `--workers 0` runs the API alone. Each flag is also an environment variable, such as FARKAS_PORT.
    """
    with operating(**locals()) as settings:
        from farkas_service import launch

        launch.serve(settings)

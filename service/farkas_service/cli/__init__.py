"""The `farkas` command: one module to a command.

`--help` must be quick, so these modules import the solver and the server only inside the commands.
"""

import sys
from typing import Annotated

import typer

from farkas_service.cli import backup, check, convert, jobs, keys, serve, solve, worker

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command(context_settings={"auto_envvar_prefix": "FARKAS"})(solve.solve)
app.command(context_settings={"auto_envvar_prefix": "FARKAS"})(convert.convert)
app.command()(check.check)
app.command()(serve.serve)
app.command()(worker.worker)
app.command()(backup.backup)
app.command()(backup.restore)
app.add_typer(keys.app, name="keys")
app.add_typer(jobs.app, name="jobs")


def _print_version(asked: bool) -> None:
    if asked:
        from farkas import __version__

        typer.echo(f"farkas {__version__}")
        raise typer.Exit


@app.callback()
def farkas(
    version: Annotated[
        bool, typer.Option("--version", "-v", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Linear and small integer programming, with every answer checked and explained."""


def main() -> None:
    if "-AMPL" in sys.argv[1:]:  # AMPL's protocol has no place for a command's name.
        from farkas_service.cli import ampl

        sys.exit(ampl.run(sys.argv[1:]))
    app(prog_name="farkas")

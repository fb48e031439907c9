"""The `farkas` command in this process, which spares each test an interpreter's start."""

import shlex

from typer.testing import CliRunner

from farkas_service.cli import app


def farkas(words, *paths, **settings):
    """Run a command line, with `paths` added as they are. `settings` are CliRunner's, such as `input` and `env`."""
    return CliRunner().invoke(app, [*shlex.split(words), *map(str, paths)], catch_exceptions=False, **settings)

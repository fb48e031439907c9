"""What the drop-ins for other libraries share: finding the server, and taking options that were meant for others."""

import functools
import os
import sys
import warnings
from collections.abc import Mapping
from typing import Any

from .client import Farkas
from .errors import OptionWarning
from .generated import models
from .submission import Asked


def client_for(server: str | Farkas | None, api_key: str | None) -> Farkas:
    """A loop of calls shares one client, and so one connection."""
    if isinstance(server, Farkas):
        return server
    key = os.environ.get("FARKAS_API_KEY", "") if api_key is None else api_key
    return _shared_client(server or os.environ.get("FARKAS_URL"), key)


@functools.lru_cache(maxsize=16)
def _shared_client(url: str | None, api_key: str) -> Farkas:
    return Farkas(url, api_key)


def translated(options: Mapping[str, Any], names: Mapping[str, str]) -> dict[str, Any]:
    """The options under our names. Our own pass as they are, and each of the others gives a warning."""
    asked = {}
    for name, value in options.items():
        if value is None:
            continue
        if names.get(name, name) in Asked.__annotations__:
            asked[names.get(name, name)] = value
        else:
            warn_ignored(f"the option {name}={value!r}")
    return asked


def warn_ignored(what: str) -> None:
    """The warning points at the caller's own line, however deep in this package it is given."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") in (__package__, "pulp", "pulp.apis"):
        frame, level = frame.f_back, level + 1
    warnings.warn(f"Farkas ignores {what}", OptionWarning, stacklevel=level)


def print_progress(progress: models.JobProgress) -> None:
    known = {"best": progress.incumbent, "bound": progress.bound}
    figures = "".join(f", {name} {value:.10g}" for name, value in known.items() if value is not None)
    print(f"{progress.seconds:.1f} s: {progress.iterations} iterations, {progress.nodes} nodes{figures}", flush=True)

"""What the drop-ins for other libraries share: finding the server, solving, and options that were meant for others."""

import functools
import os
import sys
import warnings
from collections.abc import Mapping
from importlib import import_module
from typing import Any, NamedTuple

from .client import Farkas
from .errors import OptionWarning
from .generated import models
from .program import Program
from .result import Result
from .submission import Asked, Log, Progress
from .vectors import Vectors

THREADS = range(1, 65)
LIMITS = ("time_limit", "iteration_limit", "node_limit", "solution_limit", "cutoff")
TOOLS = ("farkas", "pulp", "pyomo", "cvxpy", "linopy")


class Answer(NamedTuple):
    """A result as a plug-in reads it."""

    result: Result
    vectors: Vectors

    @property
    def status(self) -> str:
        return self.result.status

    @property
    def has_point(self) -> bool:
        """The point from which an unbounded model's ray starts is none."""
        return self.result.objective is not None


def solve_program(
    program: Program,
    farkas: Farkas,
    asked: Mapping[str, Any],
    *,
    progress: Progress | None = None,
    log: Log | None = None,
) -> Answer:
    settings: Any = dict(asked)
    if settings.get("time_limit") == float("inf"):
        del settings["time_limit"]
        if not farkas._solves_here:
            warn_ignored("time_limit=inf, and uses the server's default")
    result = farkas.solve(program.to_dict(), progress=progress, log=log, **settings)
    return Answer(result, result._vectors())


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
        # Other solvers take 0 or -1 threads for as many as there are cores.
        if names.get(name, name) in Asked.__annotations__ and (name != "threads" or value in THREADS):
            asked[names.get(name, name)] = value
        else:
            warn_ignored(f"the option {name}={value!r}")
    return asked


def warn_ignored(what: str) -> None:
    """The warning points at the caller's own line, however deep in this package it is given."""
    frame, level = sys._getframe(), 1
    while frame.f_back and _is_library(frame.f_globals.get("__package__") or ""):
        frame, level = frame.f_back, level + 1
    warnings.warn(f"Farkas ignores {what}", _warning_kind(), stacklevel=level)


def _is_library(package: str) -> bool:
    return package == __package__ or package.partition(".")[0] in TOOLS


@functools.cache
def _warning_kind() -> type[OptionWarning]:
    """Also SciPy's own kind, so that a script's filters hold. That is settled late, since SciPy is slow to load."""
    try:
        theirs = import_module("scipy.optimize").OptimizeWarning
    except ImportError:
        return OptionWarning
    members = {"__module__": OptionWarning.__module__, "__reduce__": lambda self: (OptionWarning, self.args)}
    return type("OptionWarning", (OptionWarning, theirs), members)


def print_progress(progress: models.JobProgress) -> None:
    known = {"best": progress.incumbent, "bound": progress.bound}
    figures = "".join(f", {name} {value:.10g}" for name, value in known.items() if value is not None)
    print(f"{progress.seconds:.1f} s: {progress.iterations} iterations, {progress.nodes} nodes{figures}", flush=True)

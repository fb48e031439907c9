"""What the drop-ins for other libraries share: finding the server, solving, and options that were meant for others."""

import functools
import os
import sys
import warnings
from collections.abc import Mapping
from importlib import import_module
from threading import Event
from typing import Any, NamedTuple

from .client import Farkas
from .errors import OptionWarning
from .generated import models
from .local import solve_here
from .program import Program
from .result import Result
from .submission import Asked, Log, Progress
from .vectors import Vectors

LIMITS = ("time_limit", "iteration_limit", "node_limit")
MIN_TIME_LIMIT = 1e-9  # Other solvers take a limit of zero, and stop at once.
TOOLS = ("farkas", "pulp", "pyomo", "cvxpy", "linopy")


class Answer(NamedTuple):
    """A result as a plug-in reads it. `status` is the result's, or `optimal` if an absolute gap was closed."""

    status: str
    result: Result
    vectors: Vectors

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
    absolute_gap: float | None = None,
) -> Answer:
    settings: Any = dict(asked)
    if settings.get("time_limit") == 0:
        settings["time_limit"] = MIN_TIME_LIMIT
    if settings.get("time_limit") == float("inf"):
        del settings["time_limit"]
        if not farkas._solves_here:
            warn_ignored("time_limit=inf, and uses the server's default")
    if absolute_gap is None:
        result = farkas.solve(program.to_dict(), progress=progress, log=log, **settings)
        return Answer(result.status, result, result._vectors())
    return _solve_to_gap(program, farkas, {"mip_gap": 0.0} | settings, log, absolute_gap)


def _solve_to_gap(program: Program, farkas: Farkas, asked: Any, log: Log | None, gap: float) -> Answer:
    """The solver knows only relative gaps. So its progress is watched, and it is stopped once this one has closed."""

    def is_closed(objective: float | None, bound: float | None) -> bool:
        return objective is not None and bound is not None and abs(objective - bound) <= gap

    def watch(progress: models.JobProgress) -> None:
        if is_closed(progress.incumbent, progress.bound):
            stop()

    if farkas._solves_here:
        stop = (flag := Event()).set
        result = solve_here(program.to_dict(), asked, watch, log, flag)
    else:
        stop = (job := farkas.submit(program.to_dict(), **asked)).cancel
        result = job.wait(progress=watch, log=log)
    is_enough = result.status in ("interrupted", *LIMITS) and is_closed(result.objective, result.best_bound)
    return Answer("optimal" if is_enough else result.status, result, result._vectors())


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

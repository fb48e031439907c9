"""A solve in a process of its own, its memory, and the record of times that the plot is drawn from."""

import json
import multiprocessing
import re
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

RECORDS = Path(__file__).parents[1] / "build" / "benchmarks"

Value = TypeVar("Value")


def in_fresh_process(function: Callable[..., Value], *arguments: Any) -> Value:
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["benchmarks.corpus", "highspy"])
    with ProcessPoolExecutor(1, context) as pool:
        return pool.submit(function, *arguments).result()


def _status_megabytes(field: str) -> float:
    return int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def megabytes() -> float:
    return _status_megabytes("VmRSS")


def peak_megabytes() -> float:
    """Linux's own record, since `getrusage` may report the parent's peak."""
    return _status_megabytes("VmHWM")


def forget_peak() -> None:
    Path("/proc/self/clear_refs").write_text("5")


def record(name: str, seconds: dict[str, tuple[float, float]]) -> None:
    """Keep each model's time, ours and then HiGHS's."""
    RECORDS.mkdir(parents=True, exist_ok=True)
    (RECORDS / f"{name}.json").write_text(json.dumps(seconds))

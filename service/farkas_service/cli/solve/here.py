"""Solving in this process."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from farkas import FarkasError, Solution, solve
from farkas.formats.reports import render
from farkas_service.cli.solve.outcome import Format, Outcome
from farkas_service.cli.solve.progress import ProgressLine
from farkas_service.cli.streams import fail, failing_on, read_model, write_log


def solve_here(
    file: Path, sheet: str | None, asked: dict[str, Any], chosen: Format, line: ProgressLine, *, log: bool
) -> Outcome:
    model = read_model(file, sheet)
    line.say("solving")
    with _ctrl_c() as pressed, failing_on(FarkasError):
        progress = line.update if line.shown else None
        solution = solve(model, progress=progress, cancel=pressed, log=write_log if log else None, **asked)
    return Outcome(
        solution.status, solution.objective, _laid_out(solution, chosen), pressed.is_set(), proof=solution.proof
    )


@contextmanager
def _ctrl_c() -> Iterator[threading.Event]:
    """The first Ctrl-C asks the solve to stop with what it has. A second one ends the process."""
    pressed = threading.Event()

    def stop(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        pressed.set()

    before = signal.signal(signal.SIGINT, stop)
    try:
        yield pressed
    finally:
        signal.signal(signal.SIGINT, before)


def _laid_out(solution: Solution, chosen: Format) -> bytes:
    if chosen == "json":
        return solution.to_json() + b"\n"
    if chosen == "xlsx":
        from farkas.formats.workbook.report import as_workbook

        with failing_on(FarkasError):
            return as_workbook(solution.to_result(), solution.model)
    if chosen != "latex":
        return render(solution.to_result(), solution.model, chosen).encode()
    from farkas import textbook

    if solution.steps is None:
        fail(f"the solve ended as {solution.status}, before any steps were worked")
    return textbook.as_latex(solution.steps).encode()

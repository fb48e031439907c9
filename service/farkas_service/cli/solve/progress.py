"""One line on the terminal that shows how far a solve has come, and goes away when it ends."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich.console import Console
from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

if TYPE_CHECKING:
    from farkas import Progress
    from farkas_client.generated.models import JobProgress


class ProgressLine:
    def __init__(self, shown: bool) -> None:
        self.shown = shown
        self.spinner = Spinner("dots", "reading")

    def say(self, text: str) -> None:
        self.spinner.update(text=Text(text, no_wrap=True, overflow="ellipsis"))

    def update(self, progress: "Progress | JobProgress") -> None:
        figures = {
            "{:.1f} s": progress.seconds,
            "{:,} iterations": progress.iterations,
            "{:,} nodes": progress.nodes or None,
            "best {:.8g}": progress.incumbent,
            "bound {:.8g}": progress.bound,
            "gap {:.2%}": progress.gap,
        }
        known = [form.format(figure) for form, figure in figures.items() if figure is not None]
        self.say("  ".join([progress.phase, *known]))


@contextmanager
def progress_line(shown: bool) -> Iterator[ProgressLine]:
    line = ProgressLine(shown)
    if not shown:
        yield line
        return
    with Live(line.spinner, console=Console(stderr=True), transient=True, redirect_stdout=False) as live:
        live.console.show_cursor()  # A second Ctrl-C ends the process with no chance to bring it back.
        yield line

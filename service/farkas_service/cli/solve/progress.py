"""One line on the terminal that shows how far a solve has come, and goes away when it ends."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from farkas import Progress
    from farkas_client.generated.models import JobProgress


class ProgressLine:
    """The progress line. With no way to `show` its text, it is hidden."""

    def __init__(self, show: Callable[[str], None] | None) -> None:
        self.show, self.shown = show, show is not None

    def say(self, text: str) -> None:
        if self.show is not None:
            self.show(text)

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
    if not shown:
        yield ProgressLine(None)
        return
    from rich.console import Console
    from rich.live import Live
    from rich.spinner import Spinner
    from rich.text import Text

    spinner = Spinner("dots", "reading")
    with Live(spinner, console=Console(stderr=True), transient=True, redirect_stdout=False) as live:
        live.console.show_cursor()  # A second Ctrl-C ends the process with no chance to bring it back.
        yield ProgressLine(lambda text: spinner.update(text=Text(text, no_wrap=True, overflow="ellipsis")))

"""The values of the best solution so far, on their way from a search to the caller's `progress`."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from farkas.model.arrays import Floats
from farkas.model.progress import Progress

Values: TypeAlias = dict[str, float]


class IncumbentRelay:
    """A progress callback that adds `values` for the one it wraps.

    A search calls `offer` just before it announces a better solution. `restore` turns that point into one of the user's
    model, and `checked` gives its values by name, or None if the checker does not accept it.
    """

    def __init__(self, on_progress: Callable[[Progress], object], checked: Callable[[Floats], Values | None]) -> None:
        self.on_progress, self.checked = on_progress, checked
        self.restore: Callable[[Floats], Floats] = lambda x: x
        self.values: Values | None = None

    def offer(self, x: Floats) -> None:
        self.values = self.checked(self.restore(x))

    def __call__(self, progress: Progress) -> object:
        return self.on_progress(progress if progress.incumbent is None else replace(progress, values=self.values))

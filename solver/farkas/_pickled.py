"""A pickle names the module of each class in it, so the modules that a release's pickles name must stay importable."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

# Each former module, with the modules that now hold what a pickle may ask it for.
FORMER_MODULES = {
    "columns": ("model.columns",),
    "errors": ("model.errors",),
    "progress": ("model.progress",),
    "saving": ("formats.saving",),
    "solution": ("result.solution", "result.data"),
    "solving": ("pipeline.solve",),
    "status": ("model.status",),
}


class FormerModule(ModuleType):
    """A stand-in that looks each name up in its present home."""

    def __getattr__(self, name: str) -> Any:
        homes = () if name.startswith("__") else FORMER_MODULES[self.__name__.removeprefix("farkas.")]
        for home in homes:
            if hasattr(module := import_module(f"farkas.{home}"), name):
                return getattr(module, name)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def register_former_modules() -> None:
    for name in FORMER_MODULES:
        sys.modules[f"farkas.{name}"] = FormerModule(f"farkas.{name}")

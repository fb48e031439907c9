"""For a process that will solve many models, and should not load a part of the solver during a timed solve."""

import pkgutil
from importlib import import_module

import farkas


def preload() -> None:
    """Import every module of the solver."""
    for module in pkgutil.walk_packages(farkas.__path__, "farkas."):
        import_module(module.name)

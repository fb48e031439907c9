"""Every tolerance and tuning value of the solver, in one module for each component, with its reason.

A unit of *counted work* is one entry of a vector or a matrix that is read or written; a step with overhead counts as
the entries that would take as long. It stands in for the clock in every choice, so that a model takes the same path
on every machine. One unit takes roughly a nanosecond.

To vary a value without editing or building, name it in the environment before the solver is first used:

    FARKAS_PARAMETERS="cuts.MIN_EFFICACY=1e-3 search.MAX_RESTARTS=0" make bench BENCH=integer

The log names each value that was changed. The checker's tolerances, in `farkas.verify`, cannot be changed this way.
"""

import os
from importlib import import_module


def _override(settings: str) -> list[str]:
    for setting in settings.split():
        path, _, text = setting.partition("=")
        component, _, name = path.partition(".")
        try:
            module = import_module(f"{__name__}.{component}")
            old = getattr(module, name)
            numbers = [float(part) for part in text.split(",")]
            olds = old if isinstance(old, tuple) else (old,)
            new = tuple(_like(each, number) for each, number in zip(olds, numbers, strict=True))
        except (ImportError, AttributeError, ValueError) as error:
            raise ValueError(f"FARKAS_PARAMETERS: {setting!r} is not component.NAME=number ({error})") from None
        setattr(module, name, new if isinstance(old, tuple) else new[0])
    return settings.split()


def _like(old: float, number: float) -> float:
    if isinstance(old, int) and not number.is_integer():
        raise ValueError("it must be a whole number")
    return type(old)(number)


OVERRIDES = _override(os.environ.get("FARKAS_PARAMETERS", ""))

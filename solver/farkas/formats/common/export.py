"""What the LP and MPS writers share: fitting a model to a format, and printing its numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from farkas.formats.common.assembly import among
from farkas.formats.common.logic import OBJECTIVE_SETTINGS
from farkas.formats.common.names import NamePool
from farkas.formats.common.rows import split_rows
from farkas.formats.common.wording import NAMES_LISTED, quote
from farkas.model import Model
from farkas.model.arrays import Floats, Mask
from farkas.model.objectives import Objective

LONGEST_NAME = 255  # In bytes: the most that CPLEX and GLPK take.
_ROOM_FOR_SUFFIX = 15


@dataclass(frozen=True, slots=True)
class Fitted:
    """A model that a format can hold. `comments` go into the file, and list every name that was changed."""

    model: Model
    warnings: list[str]
    comments: list[str]


def fit(model: Model, form: str, to_split: Mask, mend: Callable[[str], str]) -> Fitted:
    """`mend` returns a name that the format can hold: the same one, if it can."""
    warnings = []
    if split := among(model.constraint_names, to_split):
        warnings.append(
            f"The two limits of {split} were written as two constraints, ending in _lower and _upper, "
            f"since other solvers would not read them rightly from one {form} row."
        )
        model = split_rows(model, to_split)
    named = [*model.constraint_names, *(each.name for each in model.logic if each.is_relation)]
    variables = dict(zip(model.variable_names, _mapped(model.variable_names, mend), strict=True))
    constraints = dict(zip(named, _mapped(named, mend), strict=True))
    pool = NamePool(constraints.values())  # In MPS, an objective is a row.
    objectives = {each.name: pool.claim(_mapped([each.name], mend)[0]) for each in model.objectives}
    changes = [
        f"{kind} {quote(old)} is {quote(new)}"
        for kind, names in (("variable", variables), ("constraint", constraints), ("objective", objectives))
        for old, new in names.items()
        if old != new
    ]
    comments = [*warnings, *changes]
    if changes:
        model = model.replace(
            variable_names=list(variables.values()),
            constraint_names=[constraints[name] for name in model.constraint_names],
            logic=[each.renamed(variables, constraints) for each in model.logic],
            objectives=[
                replace(each, name=objectives[each.name], terms={variables[x]: a for x, a in each.terms.items()})
                for each in model.objectives
            ],
        )
        rest = f", and {len(changes) - NAMES_LISTED:,} more" * (len(changes) > NAMES_LISTED)
        warnings.append(
            f"Names that {form} cannot hold were changed: {', '.join(changes[:NAMES_LISTED])}{rest}. "
            "The file's opening comments list them all."
        )
    return Fitted(model, warnings, comments)


def _mapped(names: Sequence[str], mend: Callable[[str], str]) -> list[str]:
    """Names that need no mending keep their spelling; the others make way for them."""
    legal = {name for name in names if mend(name) == name and len(name.encode()) <= LONGEST_NAME}
    pool = NamePool(legal)
    return [name if name in legal else pool.claim(mend(_cut(name))) for name in names]


def _cut(name: str) -> str:
    return name.encode(errors="replace")[: LONGEST_NAME - _ROOM_FOR_SUFFIX].decode(errors="ignore")


def visible(name: str, plain: Callable[[bytes], bytes] = bytes) -> str:
    """The name with an underscore for each blank or unprintable character, and each that `plain` would replace."""
    if name.isascii() and name.isprintable():
        return name.replace(" ", "_")
    return "".join(c if c.isprintable() and c != " " and plain(c.encode()) == c.encode() else "_" for c in name)


def title(model: Model) -> str:
    return " ".join(map(visible, _cut(model.name).split()))


def number(value: float) -> str:
    """The shortest text that reads back as this float."""
    return repr(float(value) + 0.0).removesuffix(".0")


def numbers(values: Floats) -> list[str]:
    """Models repeat few values many times, so each is printed once."""
    distinct, positions = np.unique(values, return_inverse=True)
    texts: list[str] = np.array(list(map(number, distinct.tolist())), object)[positions].tolist()
    return texts


def settings_of(objective: Objective) -> dict[str, str]:
    """Under Gurobi's names, and in its order."""
    return {word: number(getattr(objective, name)) for word, name in OBJECTIVE_SETTINGS.items()}

"""What the LP and MPS readers share for logical constraints and several objectives.

The compiled parsers know only linear rows. So these parts are taken out of the text first, with every line kept in its
place, and joined to the model afterwards. A plain file pays nothing: they are looked for only after a parser fails.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from farkas.formats.common.names import NamePool
from farkas.formats.common.wording import at_line, quote, suggestion
from farkas.model import Model, columns_of
from farkas.model.columns import Columns
from farkas.model.limits import SizeLimits
from farkas.model.logic import EntryError

NUMBER = r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
FUNCTIONS_TAKEN = "the functions are MAX, MIN, ABS, AND, OR and PWL"
PWL_OBJECTIVE = "PWLOBJ is not supported; put a variable in the objective, and tie it down with a PWL constraint"
USER_CUTS = "User cuts were left out, since they must remove no solution. One that does belongs among the constraints."
OBJECTIVE_SETTINGS = {"Priority": "priority", "Weight": "weight", "AbsTol": "absolute_loss", "RelTol": "relative_loss"}


@dataclass
class Extras:
    """The entries of a model's `logic` and `objectives`, each with the line of the file where it starts."""

    logic: list[tuple[int, dict[str, Any]]] = field(default_factory=list)
    objectives: list[tuple[int, dict[str, Any]]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def add(self, line: int, kind: str, variables: Sequence[str], **fields: Any) -> None:
        self.logic.append((line, {"type": kind, "variables": variables, **fields}))

    def add_set(self, line: int, kind: str, name: str, members: Sequence[tuple[str, float]]) -> None:
        """The weights say only in which order the members stand."""
        if kind == "sos2" and len({weight for _, weight in members}) < len(members) > 2:
            raise at_line(line, "two members of this set have one weight, so their order is not known")
        if members:
            self.add(line, kind, [member for member, _ in sorted(members, key=lambda each: each[1])], name=name)

    def add_function(self, line: int, word: str, name: str, result: str, arguments: Sequence[str | float]) -> None:
        if (kind := word.lower()) not in ("max", "min", "abs", "and", "or"):
            raise at_line(line, f"the general constraint {quote(word)} is not supported; {FUNCTIONS_TAKEN}")
        constant = (min if kind == "min" else max)(
            (each for each in arguments if not isinstance(each, str)), default=None
        )
        variables = [each for each in arguments if isinstance(each, str)]
        self.add(line, kind, variables, name=name, result=result, constant=constant)

    def uses(self) -> Counter[str]:
        """How often each variable is named here."""
        in_objectives = Counter(name for _, entry in self.objectives for name in entry["terms"])
        return Counter(name for _, entry in self.logic for name in _members(entry)) + in_objectives

    def joined_to(self, model: Model, limits: SizeLimits) -> Model:
        """A name that stands in two logical constraints is a variable. In one alone, it is taken for a slip."""
        uses, declared = self.uses(), set(model.variable_names)
        for line, entry in self.logic:
            if unknown := [name for name in _members(entry) if name not in declared and uses[name] < 2]:
                raise at_line(line, f"variable {quote(unknown[0])} is not declared{suggestion(unknown[0], declared)}")
        added = [name for name in uses if name not in declared]
        matrix = columns_of(model)
        limits.check("columns", len(declared) + len(added))
        check_sizes(limits, matrix, *([entry for _, entry in part] for part in (self.logic, self.objectives)))
        pool, zeros = NamePool(model.constraint_names), np.zeros(len(added))
        try:
            return model.replace(
                cost=np.r_[model.cost, zeros],
                matrix=Columns(matrix.rows, np.pad(matrix.start, (0, len(added)), "edge"), matrix.index, matrix.value),
                lower=np.r_[model.lower, zeros],
                upper=np.r_[model.upper, zeros + np.inf],
                integer=np.r_[model.integer, zeros],
                variable_names=[*model.variable_names, *added],
                logic=[
                    each | {"name": pool.claim(each["name"])} if each.get("name") else each for _, each in self.logic
                ],
                objectives=[entry for _, entry in self.objectives],
                warnings=[*model.warnings, *dict.fromkeys(self.warnings)],
            )
        except EntryError as error:
            raise at_line(getattr(self, error.field)[error.place][0], error.cause) from None


def check_sizes(
    limits: SizeLimits, matrix: Columns, logic: Sequence[dict[str, Any]], objectives: Sequence[dict[str, Any]]
) -> None:
    """Each entry counts as a row, and each of its variables and points as a nonzero."""
    limits.check("rows", matrix.rows + len(objectives) + sum(entry["type"] != "indicator" for entry in logic))
    parts = (entry.get(key) or () for entry in (*logic, *objectives) for key in ("variables", "points", "terms"))
    limits.check("nonzeros", len(matrix.value) + sum(map(len, parts)))


def number_at(line: int, word: str) -> float:
    if not re.fullmatch(NUMBER, word):
        raise at_line(line, f"{quote(word)} is not a number")
    return float(word)


def _members(entry: dict[str, Any]) -> list[str]:
    return [*entry["variables"], *([entry["result"]] if "result" in entry else [])]

"""The fields of a solution, and what follows from them."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from farkas.model import Model
from farkas.model.arrays import Bytes, Floats
from farkas.model.progress import relative_gap
from farkas.model.status import Status
from farkas.model.variants import linear_part_at
from farkas.schema.explanations import Conflict, Curve, ExactAnswer, Repair, Runaway
from farkas.schema.rankings import Frontier, ObjectiveValue, RankedSolution
from farkas.schema.result import Stats, Verification
from farkas.schema.steps import Steps

UNCHECKED = Verification(
    passed=False, checked=[], failures=[], primal_residual=None, dual_residual=None, duality_gap=None
)
NO_WORK = Stats(iterations=0, nodes=0, cuts={}, solve_seconds=0, analysis_seconds=0)


@dataclass(frozen=True, eq=False, slots=True)
class ScenarioSolution:
    """The checked answer to one scenario. `x` is in the model's order, and None if there is no point."""

    name: str
    status: Status
    objective: float | None
    iterations: int
    x: Floats | None


@dataclass(eq=False, repr=False, kw_only=True, slots=True)
class SolutionData:
    """The data of a `Solution`, which describes each field."""

    model: Model
    status: Status
    objective: float | None = None
    best_bound: float | None = None
    x: Floats | None = None
    activities: Floats | None = None
    duals: Floats | None = None
    reduced_costs: Floats | None = None
    basis: Bytes | None = None
    integers_fixed: bool = False
    multipliers: Floats | None = None
    ray: Floats | None = None

    cost_ranges: Floats | None = None
    rhs_ranges: Floats | None = None
    shadow_prices: Floats | None = None
    degenerate: bool | None = None
    alternative_optima: bool | None = None
    conflict: Conflict | None = None
    repair: Repair | None = None
    scenarios: list[ScenarioSolution] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    exact: ExactAnswer | None = None
    steps: Steps | None = None
    proof: bytes | None = None
    frontier: Frontier | None = None
    solutions: list[RankedSolution] = field(default_factory=list)
    solutions_complete: bool | None = None

    verification: Verification = field(default_factory=lambda: UNCHECKED)
    warnings: list[str] = field(default_factory=list)
    stats: Stats = field(default_factory=lambda: NO_WORK)

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        """A field that is newer than a pickle gets its default."""
        SolutionData.__init__(self, **state[1])

    def __repr__(self) -> str:
        return f"<Solution: {self.status}, objective {self.objective}>"

    @property
    def gap(self) -> float | None:
        if self.objective is None or self.best_bound is None:
            return None
        return relative_gap(self.objective, self.best_bound)

    @property
    def values(self) -> dict[str, float]:
        """`x` by name; empty if there is no point."""
        return {} if self.x is None else dict(zip(self.model.variable_names, self.x.tolist(), strict=True))

    @property
    def objectives(self) -> list[ObjectiveValue]:
        """Each of the model's several objectives at `x`; empty if there is no point."""
        if self.x is None or not self.model.objectives:
            return []
        x = self.values
        return [
            ObjectiveValue(
                name=each.name, value=math.fsum(a * x[name] for name, a in each.terms.items()) + each.constant
            )
            for each in self.model.objectives
        ]

    @property
    def slacks(self) -> Floats | None:
        """Each activity's distance to its nearer limit. It is infinite for a constraint that is switched off."""
        if self.activities is None:
            return None
        model = linear_part_at(self.model, self.x) if self.model.logic and self.x is not None else self.model
        room = np.minimum(self.activities - model.row_lower, model.row_upper - self.activities)
        return np.maximum(room, 0.0)

    @property
    def runaway(self) -> list[Runaway]:
        """The variables that move along `ray`, fastest first."""
        if self.ray is None:
            return []
        moving = np.argsort(-abs(self.ray), kind="stable")[: np.count_nonzero(self.ray)]
        names = self.model.variable_names
        return [Runaway(variable=names[j], direction="up" if self.ray[j] > 0 else "down") for j in moving]

"""The result of a solve. Every number is in the user's own sense and units, and an absent limit is null."""

from typing import Any, Literal, TypeAlias

from pydantic import BaseModel, Field

from farkas.model.status import Status
from farkas.schema.explanations import Conflict, Curve, ExactAnswer, Repair, Runaway, ScenarioResult
from farkas.schema.rankings import Frontier, ObjectiveValue, RankedSolution
from farkas.schema.record import record
from farkas.schema.steps import Steps

BasisStatus: TypeAlias = Literal["basic", "at_lower", "at_upper", "free"]

_VARIABLE = {"name": "beer", "value": 28, "reduced_cost": 0, "basis": "basic", "cost_range": {"lower": 13, "upper": 39}}
_CONSTRAINT = {
    "name": "corn",
    "activity": 480,
    "slack": 0,
    "dual": 1,
    "basis": "at_upper",
    "rhs_range": {"lower": 340, "upper": 600},
    "shadow_price": {"increase": 1, "decrease": 1},
}
_VERIFICATION = {
    "passed": True,
    "checked": ["feasibility", "objective", "dual_feasibility", "duality_gap"],
    "failures": [],
    "primal_residual": 0,
    "dual_residual": 0,
    "duality_gap": 0,
}
_STATS = {"iterations": 2, "nodes": 0, "cuts": {"gomory": 0}, "solve_seconds": 0.00004, "analysis_seconds": 0.00002}


class Range(BaseModel):
    """The values, not the offsets, between which the reported basis stays optimal."""

    model_config = record({"lower": 340, "upper": 600})

    lower: float | None = Field(description="The least such value; null for no end.")
    upper: float | None = Field(description="The greatest such value; null for no end.")


class ShadowPrice(BaseModel):
    """The true slope of the optimal objective on each side of a constraint's limit, per unit of increase."""

    model_config = record({"increase": 1, "decrease": 1})

    increase: float | None = Field(description="As the limit goes up; null if any such move is infeasible.")
    decrease: float | None = Field(description="As the limit goes down; null if any such move is infeasible.")


class VariableResult(BaseModel):
    """One variable in the answer. Without an optimal basis, only its value is known."""

    model_config = record(_VARIABLE)

    name: str = Field(description="Its name in the model.")
    value: float = Field(description="Its value. An integer variable's is exactly whole.")
    reduced_cost: float | None = Field(
        description="Its cost (or the slope of a quadratic objective) minus the duals times its coefficients."
    )
    basis: BasisStatus | None = Field(description="Where it stands; `free` is nonbasic at zero.")
    cost_range: Range | None = Field(description="The costs for which the basis stays optimal.")


class ConstraintResult(BaseModel):
    """One constraint in the answer. Without an optimal basis, only its activity and slack are known."""

    model_config = record(_CONSTRAINT)

    name: str = Field(description="Its name in the model.")
    activity: float = Field(description="The value of its left side.")
    slack: float | None = Field(
        description="The distance to the nearer limit; null if it has none, or is switched off."
    )
    dual: float | None = Field(description="The objective's change per unit increase of its limit, under the basis.")
    basis: BasisStatus | None = Field(description="Where its activity stands.")
    rhs_range: Range | None = Field(description="The limits for which the basis stays optimal.")
    shadow_price: ShadowPrice | None = Field(description="The true slopes, when `sensitivity` is `full`.")


class Certificate(BaseModel):
    """The proof that a model is infeasible or unbounded. Names that are left out have zero."""

    model_config = record({"kind": "farkas", "multipliers": {"hops": -0.25, "orders": 1}, "direction": None})

    kind: Literal["farkas", "ray"] = Field(description="`farkas` for an infeasible model, `ray` for an unbounded one.")
    multipliers: dict[str, float] | None = Field(
        description="A y for each constraint. A positive y takes the lower limit and a negative one the upper; "
        "the largest value of (Aᵀy)·x within the variables' bounds is less than Σ y·limit."
    )
    direction: dict[str, float] | None = Field(
        description="A rate for each variable, along which the result's point stays feasible and improves for ever."
    )


class Verification(BaseModel):
    """The verdict of a checker that sees only the original model and the answer. Residuals are relative."""

    model_config = record(_VERIFICATION)

    passed: bool = Field(description="Whether there is an answer, and none of the checks in `checked` failed.")
    checked: list[str] = Field(
        description="What was checked, among `feasibility`, `integrality`, `logic`, `objective`, `dual_feasibility`, "
        "`duality_gap`, `farkas_certificate`, `ray`, `crossed_limits` and `bound`. The last says that `best_bound`, or "
        "the infeasibility, was proved in rational arithmetic."
    )
    failures: list[str] = Field(description="What failed and where, in words.")
    primal_residual: float | None = Field(description="The worst breach of a bound or a limit.")
    dual_residual: float | None = Field(description="The worst breach of the conditions on duals and reduced costs.")
    duality_gap: float | None = Field(description="The distance from the objective to the bound that the duals prove.")


class Stats(BaseModel):
    """The work that the answer took."""

    model_config = record(_STATS)

    iterations: int = Field(description="Simplex and interior-point iterations, without those of the analysis.")
    nodes: int = Field(description="Branch-and-bound nodes.")
    cuts: dict[str, int] = Field(description="Cutting planes added, by kind.")
    solve_seconds: float = Field(description="The time to find and check the answer.")
    analysis_seconds: float = Field(description="The time for ranges, shadow prices, conflicts and further questions.")


class Result(BaseModel):
    """A checked answer, and what was asked about it."""

    model_config = record(
        {
            "status": "optimal",
            "objective": 800,
            "best_bound": 800,
            "gap": 0,
            "variables": [_VARIABLE],
            "constraints": [_CONSTRAINT],
            "integers_fixed": False,
            "degenerate": False,
            "alternative_optima": False,
            "certificate": None,
            "conflict": None,
            "repair": None,
            "runaway": [],
            "scenarios": [],
            "curves": [],
            "exact": None,
            "steps": None,
            "objectives": [],
            "frontier": None,
            "solutions": [],
            "solutions_complete": None,
            "verification": _VERIFICATION,
            "warnings": [],
            "stats": _STATS,
        }
    )

    status: Status = Field(description="What is known about the model.")
    objective: float | None = Field(description="The objective at `variables`; null if unbounded or without a point.")
    best_bound: float | None = Field(description="No feasible point is better than this; null if none is known.")
    gap: float | None = Field(description="|objective − best_bound| / max(|objective|, 1).")
    variables: list[VariableResult] = Field(description="In the model's order; empty if there is no feasible point.")
    constraints: list[ConstraintResult] = Field(
        description="In the model's order; empty if there is no feasible point."
    )
    integers_fixed: bool = Field(
        description="Whether duals, ranges and curves are those of the linear program with the integers fixed."
    )
    degenerate: bool | None = Field(
        description="Whether a basic variable or constraint sits on a limit, so that the duals may not be unique."
    )
    alternative_optima: bool | None = Field(description="Whether another point is as good; null if not known.")
    certificate: Certificate | None = Field(description="The proof of `infeasible` or `unbounded`.")
    conflict: Conflict | None = Field(description="Why the model is infeasible.")
    repair: Repair | None = Field(description="How to make an infeasible model feasible.")
    runaway: list[Runaway] = Field(description="The variables that run away in an unbounded model, fastest first.")
    scenarios: list[ScenarioResult] = Field(description="One for each scenario asked for, in order.")
    curves: list[Curve] = Field(description="One for each curve asked for, in order; empty without an optimal basis.")
    exact: ExactAnswer | None = Field(description="The answer in fractions, when `exact` is set and the proof ended.")
    steps: Steps | None = Field(description="The classroom method that was asked for.")
    objectives: list[ObjectiveValue] = Field(
        default_factory=list,
        description="Each of several objectives, in the model's order. `objective` is then the highest priority's.",
    )
    frontier: Frontier | None = Field(default=None, description="The trade-off between two objectives, if asked for.")
    solutions: list[RankedSolution] = Field(
        default_factory=list, description="The best integer solutions, if asked for. The first is the answer."
    )
    solutions_complete: bool | None = Field(
        default=None, description="Whether it is proved that there is no other solution, or none within `solution_gap`."
    )
    verification: Verification = Field(description="What was checked, and how closely it held.")
    warnings: list[str] = Field(description="What to know about the model, and what is missing from this result.")
    stats: Stats = Field(description="The work that the answer took.")

    def __setstate__(self, state: dict[Any, Any]) -> None:
        """A pickle of the first release lacks the later fields."""
        super().__setstate__(self.model_validate(state["__dict__"]).__getstate__())

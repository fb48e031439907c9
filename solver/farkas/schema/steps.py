"""A classroom method worked step by step: the request, and the record of the work.

Every number is an exact fraction in a string, such as "-23/7". Under big-M a cost may hold the symbol: "3 - 2M". Only
the interior-point method gives rounded decimals.
"""

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

Method: TypeAlias = Literal[
    "tableau", "revised", "dual", "cutting_plane", "branch_and_bound", "fourier_motzkin", "interior"
]
Rule: TypeAlias = Literal["most_negative", "greatest_improvement", "bland", "lexicographic", "steepest_edge"]
Start: TypeAlias = Literal["two_phase", "big_m"]
Outcome: TypeAlias = Literal["optimal", "infeasible", "unbounded", "cycled", "step_limit"]
StoppedBy: TypeAlias = Literal["steps", "rows", "digits", "time_limit", "interrupted"]
Verdict: TypeAlias = Literal["branched", "integer", "infeasible", "bound"]


def _example(example: dict[str, Any]) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [example]})


_RELATION = {"label": "a", "terms": {"x": "2", "s1": "1"}, "sign": "=", "limit": "4", "origin": ""}
_TABLEAU = {
    "columns": ["x", "s1"],
    "basis": ["x"],
    "rows": [["1", "1/2"]],
    "values": ["2"],
    "objective_label": "z",
    "reduced_costs": ["0", "3/2"],
    "objective_value": "6",
    "point": {"x": "2"},
}


class StepsRequest(BaseModel):
    """Which classroom method to work, in exact fractions."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        json_schema_extra={"examples": [{"method": "tableau", "rule": "most_negative", "start": "two_phase"}]},
    )

    method: Method = Field(
        default="tableau", description="An integer model takes `cutting_plane` or `branch_and_bound`."
    )
    rule: Rule = Field(default="most_negative", description="How a pivot is chosen. Ties go to the smallest index.")
    start: Start = Field(default="two_phase", description="What to do when the slacks are not a feasible basis.")


class Relation(BaseModel):
    """A linear equation or inequality."""

    model_config = _example(_RELATION)

    label: str = Field(description="What the notes call it.")
    terms: dict[str, str] = Field(description="The coefficient of each variable on the left side.")
    sign: Literal["<=", ">=", "="] = Field(description="How the left side compares with the limit.")
    limit: str = Field(description="The right side.")
    origin: str = Field(default="", description="Where it comes from, in words.")


class StandardForm(BaseModel):
    """The model as equations over variables that are not negative."""

    model_config = _example(
        {"notes": [], "sense": "maximize", "costs": {"x": "3"}, "constant": "0", "equations": [_RELATION]}
    )

    notes: list[str] = Field(description="Each change that was made, in words.")
    sense: Literal["minimize", "maximize"] = Field(description="The model's own sense.")
    costs: dict[str, str] = Field(description="The objective's coefficients.")
    constant: str = Field(description="The objective's constant.")
    equations: list[Relation] = Field(description="The rows, with their slacks and without artificial variables.")


class Tableau(BaseModel):
    """The equations solved for one basis."""

    model_config = _example(_TABLEAU)

    columns: list[str] = Field(description="The variables, in the order that breaks ties.")
    basis: list[str] = Field(description="The basic variable of each row.")
    rows: list[list[str]] = Field(description="B⁻¹A, row by row.")
    values: list[str] = Field(description="B⁻¹b: the value of each row's basic variable.")
    objective_label: str = Field(
        description="The objective row reads: this + Σ reduced cost · variable = `objective_value`. It is `z` when "
        "maximising, `-z` when minimising and `-w` in phase 1, so a negative reduced cost always improves."
    )
    reduced_costs: list[str] = Field(description="The objective row.")
    objective_value: str = Field(description="The right side of the objective row.")
    point: dict[str, str] = Field(description="The basic solution, in the model's own variables.")
    inverse: list[list[str]] | None = Field(default=None, description="B⁻¹, in the revised method.")
    multipliers: list[str] | None = Field(default=None, description="y = c_B B⁻¹, in the revised method.")


class Remark(BaseModel):
    """Something said or done between two steps, such as the change from phase 1 to phase 2."""

    model_config = _example({"note": "Phase 2 puts the model's own objective back.", "tableau": _TABLEAU})

    note: str = Field(description="What happens, and why.")
    tableau: Tableau | None = Field(default=None, description="The tableau after it, if it changed.")


class _Step(BaseModel):
    before: list[Remark] = Field(default=[], description="What happens between the previous step and this one.")
    note: str = Field(description="What this step does, and why.")


class PivotStep(_Step):
    """One exchange of a basic variable."""

    model_config = _example(
        {
            "kind": "pivot",
            "phase": 2,
            "entering": "x",
            "leaving": "s1",
            "ratio_test": "primal",
            "ratios": {"s1": "2"},
            "objective": "6",
            "tableau": _TABLEAU,
            "note": "x enters: its reduced cost, -3, is the most negative. s1 leaves: its ratio, 2, is the least.",
        }
    )

    kind: Literal["pivot"] = Field(description="Tells the kinds of step apart.")
    phase: int = Field(description="1 while a starting basis is sought, and 2 from there on.")
    entering: str = Field(description="The variable that enters the basis.")
    leaving: str = Field(description="The variable that leaves it.")
    ratio_test: Literal["primal", "dual"] | None = Field(description="Null where an artificial is driven out.")
    ratios: dict[str, str] = Field(description="The ratio of each candidate, on the tableau before the pivot.")
    objective: str = Field(description="After the pivot: the model's objective, or in phase 1 that phase's.")
    tableau: Tableau | None = Field(description="After the pivot. Null once the tableaux have filled their allowance.")


class CutStep(_Step):
    """One of Gomory's cuts."""

    model_config = _example(
        {
            "kind": "cut",
            "source": "x",
            "cut": {"label": "cut 1", "terms": {"s1": "1/2"}, "sign": ">=", "limit": "1/2"},
            "in_model": {"label": "cut 1", "terms": {"x": "1"}, "sign": "<=", "limit": "2"},
            "tableau": None,
            "note": "x = 5/2 is not whole.",
        }
    )

    kind: Literal["cut"] = Field(description="Tells the kinds of step apart.")
    source: str = Field(description="The basic variable whose row gives the cut.")
    cut: Relation = Field(description="The cut, in the nonbasic variables.")
    in_model: Relation = Field(description="The same cut, in the model's own variables.")
    tableau: Tableau | None = Field(
        description="With the cut's row. Null once the tableaux have filled their allowance."
    )


class BranchStep(_Step):
    """One node of the branch-and-bound tree."""

    model_config = _example(
        {
            "kind": "branch",
            "node": 2,
            "parent": 1,
            "branch": {"label": "node 2", "terms": {"x": "1"}, "sign": "<=", "limit": "2"},
            "objective": "6",
            "point": {"x": "2"},
            "verdict": "integer",
            "incumbent": "6",
            "note": "The relaxation's optimum is whole: the best so far.",
        }
    )

    kind: Literal["branch"] = Field(description="Tells the kinds of step apart.")
    node: int = Field(description="Nodes are numbered from 1 as they are visited.")
    parent: int | None = Field(description="Null at the root.")
    branch: Relation | None = Field(description="The bound that this node adds to its parent's.")
    objective: str | None = Field(description="The optimum of the node's relaxation, if it was solved and has one.")
    point: dict[str, str] | None = Field(description="Where that optimum lies.")
    verdict: Verdict = Field(description="`branched`, or why the node closed.")
    incumbent: str | None = Field(description="The best integer objective so far.")


class EliminationStep(_Step):
    """One variable removed by Fourier–Motzkin elimination."""

    model_config = _example(
        {
            "kind": "eliminate",
            "variable": "x",
            "inequalities": [{"label": "(4)", "terms": {"z": "1"}, "sign": "<=", "limit": "6", "origin": "(1) + (3)"}],
            "note": "x has 1 upper and 2 lower limits.",
        }
    )

    kind: Literal["eliminate"] = Field(description="Tells the kinds of step apart.")
    variable: str = Field(description="The variable that goes.")
    inequalities: list[Relation] = Field(description="The system without it.")


class InteriorStep(_Step):
    """One iterate of the interior-point method. The first is where it starts."""

    model_config = _example(
        {
            "kind": "iterate",
            "point": {"x": "1.75"},
            "feasible": True,
            "objective": "5.25",
            "bound": "6.75",
            "gap": "1.5",
            "mu": "0.75",
            "length": "1",
            "note": "Newton's step aims at the point of the central path where μ is 0.75. All of it is taken.",
        }
    )

    kind: Literal["iterate"] = Field(description="Tells the kinds of step apart.")
    point: dict[str, str] = Field(description="The values of the model's variables.")
    feasible: bool = Field(description="Whether they meet every constraint yet.")
    objective: str = Field(description="The objective there.")
    bound: str | None = Field(description="No feasible point is better, by the duals; null until they are feasible.")
    gap: str = Field(description="The sum of each slack times its dual: the objective's distance from `bound`.")
    mu: str = Field(description="The mean of those products.")
    length: str | None = Field(description="The share of Newton's step that led here; null at the start.")


Step: TypeAlias = Annotated[
    PivotStep | CutStep | BranchStep | EliminationStep | InteriorStep, Field(discriminator="kind")
]


class Steps(BaseModel):
    """A classroom method's work, in exact fractions."""

    model_config = _example(
        {
            "method": "tableau",
            "rule": "most_negative",
            "outcome": "optimal",
            "objective": "6",
            "values": {"x": "2"},
            "note": "No reduced cost is negative, so the basis is optimal.",
            "start": _TABLEAU,
            "items": [],
        }
    )

    method: Method = Field(description="The method that was worked.")
    rule: Rule = Field(description="Its pivot rule.")
    outcome: Outcome = Field(description="How it ended. `step_limit` is any early stop; `stopped_by` says which.")
    stopped_by: StoppedBy | None = Field(default=None, description="The limit that ended the work early.")
    note: str = Field(description="Why it ended so.")
    objective: str | None = Field(default=None, description="The optimal objective, in the model's own sense.")
    values: dict[str, str] | None = Field(default=None, description="An optimal point, or a feasible one if unbounded.")
    multipliers: dict[str, str] | None = Field(
        default=None,
        description="From elimination, when infeasible: weights on `inequalities`, by label, whose sum is 0 ≤ a "
        "negative number.",
    )
    standard_form: StandardForm | None = Field(default=None, description="Where every method with tableaux begins.")
    start: Tableau | None = Field(default=None, description="The first tableau.")
    inequalities: list[Relation] | None = Field(
        default=None, description="Where elimination and the interior-point method begin."
    )
    central_path: list[dict[str, str]] | None = Field(
        default=None, description="Points of the central path as μ falls, if there is one, in up to three variables."
    )
    items: list[Step] = Field(description="The steps, in order.")
    closing: list[Remark] = Field(default=[], description="What happens after the last step.")

    def __setstate__(self, state: dict[str, Any]) -> None:
        """The first release's pickles have no `central_path`."""
        super().__setstate__(state | {"__dict__": {"central_path": None} | state["__dict__"]})

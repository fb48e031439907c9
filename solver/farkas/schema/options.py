"""The options of a solve: the same in the library, the API and the command line."""

from typing import Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

from farkas.model import NO_LIMIT

Method: TypeAlias = Literal["auto", "dual", "primal", "interior"]

LARGEST_COUNT = 2**53  # Whole numbers past this do not survive JSON.
MAX_SOLUTIONS = 1000
MAX_THREADS = 64
MAX_SEED = 2**31 - 1
NO_GAP = {"mip_gap": 0.0, "mip_gap_abs": 0.0}


class Options(BaseModel):
    """How to solve, and how much to say about the answer."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        json_schema_extra={"examples": [{"time_limit": 10, "sensitivity": "ranges"}]},
    )

    time_limit: float | None = Field(
        default=None, ge=0, description="Seconds for solving and analysis. A server applies its own default."
    )
    iteration_limit: int | None = Field(
        default=None, ge=0, le=LARGEST_COUNT, description="Most iterations, of every method together."
    )
    node_limit: int | None = Field(default=None, ge=0, le=LARGEST_COUNT, description="Most branch-and-bound nodes.")
    mip_gap: float = Field(
        default=1e-4, ge=0, description="An integer solution this close to the bound, relatively, counts as optimal."
    )
    mip_gap_abs: float = Field(default=0.0, ge=0, description="So does one this close to it in the objective's units.")
    objective_cutoff: float | None = Field(
        default=None,
        gt=-NO_LIMIT,
        lt=NO_LIMIT,
        description="Look only for integer solutions that are better than this. With none, the status is `cutoff`.",
    )
    solution_limit: int | None = Field(
        default=None, ge=1, le=LARGEST_COUNT, description="Stop the search after this many improving solutions."
    )
    seed: int = Field(default=0, ge=0, le=MAX_SEED, description="Starts the random choices of an integer search.")
    threads: int = Field(
        default=1, ge=1, le=MAX_THREADS, description="Most threads for the solve. A server may allow fewer."
    )
    presolve: bool = Field(default=True, description="Simplify the model before solving it.")
    method: Method = Field(
        default="auto",
        description="The `dual` or `primal` simplex, or the `interior`-point method with crossover to a basis. `auto` "
        "begins with the simplex, and hands over if that crawls. A quadratic objective always takes `interior`.",
    )
    cuts: Literal["auto", "gomory", "none"] = Field(
        default="auto", description="Cutting planes for an integer model: every kind, Gomory's alone, or none."
    )
    sensitivity: Literal["auto", "none", "ranges", "full"] = Field(
        default="auto",
        description="`ranges` adds cost and right-hand-side ranges, and `full` adds true shadow prices too. "
        "`auto` is `full` up to 500 constraints and `ranges` above.",
    )
    proof: Literal["auto", "none", "full"] = Field(
        default="auto",
        description="Prove an integer model's bound in rational arithmetic. `auto` does where that is cheap. "
        "`full` tries until the time limit, and keeps the proof.",
    )
    exact: bool = Field(default=False, description="Prove the answer in rational arithmetic, and give it in fractions.")
    solutions: int | None = Field(
        default=None,
        ge=1,
        le=MAX_SOLUTIONS,
        description="List up to this many best solutions that differ in their integers. It sets both gaps to 0.",
    )
    solution_gap: float | None = Field(
        default=None, ge=0, description="List the solutions whose objective is within this share of the best."
    )
    frontier: bool = Field(default=False, description="For two objectives, trace the whole trade-off between them.")
    incumbent_values: bool = Field(
        default=False, description="Put the values of the best solution so far in progress and `incumbent` events."
    )

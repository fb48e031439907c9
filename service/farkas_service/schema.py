"""What the API takes and gives around a problem and its result. The OpenAPI document is made from these."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, ValidatorFunctionWrapHandler, WrapValidator, model_validator

from farkas.model.status import Status
from farkas.schema.fields import Number
from farkas.schema.options import Options
from farkas.schema.problem import BREWERY, Problem
from farkas.schema.questions import MAX_CURVES, MAX_SCENARIOS, Changes, CurveRequest, Scenario
from farkas.schema.record import record
from farkas.schema.result import Result
from farkas.schema.steps import Method, Rule, Start, StepsRequest
from farkas_worker.store.records import FailureCode, State

MAX_WAIT_SECONDS = 60
NAMED_PRIORITIES = {"low": -10, "normal": 0, "high": 10}


def _as_number(given: Any, validate: ValidatorFunctionWrapHandler) -> int:
    try:
        priority = validate(given)
    except ValueError:
        raise ValueError('expected a whole number from -100 to 100, or "low", "normal" or "high"') from None
    return int(NAMED_PRIORITIES.get(priority, priority))


Priority: TypeAlias = Annotated[
    Annotated[int, Field(ge=-100, le=100)] | Literal["low", "normal", "high"],
    WrapValidator(_as_number),
    Field(
        description="Higher runs sooner, but callers still take turns. `low`, `normal` and `high` are -10, 0 and 10."
    ),
]
Label: TypeAlias = Annotated[str | None, Field(max_length=200, description="Your own name for the job.")]
Wait: TypeAlias = Annotated[
    float, Field(ge=0, le=MAX_WAIT_SECONDS, description="Seconds to wait. The answer comes the moment the job ends.")
]

_JOB_ID = "6f1c0e6a3b7d4c2e9a58d41b7c90e3f2"
_MODEL = {"name": "brewery", "variables": 2, "constraints": 3, "integers": 0, "nonzeros": 6}
_JOB = {
    "id": _JOB_ID,
    "state": "queued",
    "label": "week 12",
    "priority": 0,
    "model": _MODEL,
    "created_at": "2026-03-16T09:30:00.120000Z",
    "started_at": None,
    "ended_at": None,
    "expires_at": None,
    "attempts": 0,
    "progress": None,
    "error": None,
    "status": None,
    "objective": None,
}


class Submission(BaseModel):
    """A problem, or an earlier job's, and what to ask about it."""

    model_config = ConfigDict(
        extra="forbid",
        json_schema_extra={
            "examples": [
                {"problem": BREWERY, "options": {"time_limit": 10}, "label": "week 12"},
                {"from_job": _JOB_ID, "changes": {"constraints": {"corn": {"upper": 500}}}},
            ]
        },
    )

    problem: Problem | None = Field(default=None, description="The model, in one of three forms told by `format`.")
    from_job: str | None = Field(
        default=None,
        description="In place of `problem`: that job's model with its changes, started from its final basis or point.",
    )
    options: Options | None = Field(default=None, description="How to solve.")
    label: Label = None
    priority: Priority = 0
    changes: Changes | None = Field(default=None, description="Applied to the model before it is solved.")
    scenarios: list[Scenario] = Field(
        default_factory=list, max_length=MAX_SCENARIOS, description="Named changes, each applied to the base alone."
    )
    curves: list[CurveRequest] = Field(
        default_factory=list, max_length=MAX_CURVES, description="Limits and costs to trace the optimum along."
    )
    steps: StepsRequest | None = Field(default=None, description="A classroom method to work step by step.")
    start: dict[str, Number] | None = Field(
        default=None,
        fail_fast=True,
        description="A solution of an integer model to start from, by name. An infeasible one gives a warning.",
    )

    @model_validator(mode="after")
    def _has_one_model(self) -> Self:
        if (self.problem is None) == (self.from_job is None):
            raise ValueError('problem: give exactly one of "problem" and "from_job"')
        return self


class ModelSummary(BaseModel):
    """The name and size of a job's model."""

    model_config = record(_MODEL)

    name: str = Field(description="The model's own name, cut to 200 characters; it may be empty.")
    variables: int = Field(description="The number of variables.")
    constraints: int = Field(description="The number of constraints.")
    integers: int = Field(description="How many of the variables must be whole.")
    nonzeros: int = Field(description="The number of coefficients in the constraints.")


class JobProgress(BaseModel):
    """A running solve, in the model's own sense."""

    model_config = record(
        {
            "phase": "search",
            "seconds": 2.5,
            "iterations": 5120,
            "nodes": 340,
            "incumbent": 80,
            "bound": 82,
            "gap": 0.025,
        }
    )

    phase: str = Field(description="What the solver is doing, in a word or two.")
    seconds: float = Field(description="Since the solve began.")
    iterations: int = Field(description="Simplex iterations so far.")
    nodes: int = Field(description="Branch-and-bound nodes so far.")
    incumbent: float | None = Field(description="The objective of the best integer solution so far.")
    bound: float | None = Field(description="No solution is better than this.")
    gap: float | None = Field(description="|incumbent − bound| / max(|incumbent|, 1).")
    values: dict[str, float] | None = Field(
        default=None, description="With `incumbent_values`, the incumbent's nonzero variables, if not over 10,000."
    )


class JobError(BaseModel):
    """Why a job failed."""

    model_config = record({"code": "out_of_memory", "detail": "the solver ran out of memory"})

    code: FailureCode = Field(description="The kind of failure, for programs.")
    detail: str = Field(description="What happened, in words.")


class JobSummary(BaseModel):
    """A job without its result."""

    model_config = record(_JOB)

    id: str = Field(description="The job's id.")
    state: State = Field(description="About the job, not the model: an infeasible model is a job that succeeded.")
    label: str | None = Field(description="The label that it was submitted with.")
    priority: int = Field(description="The priority that it was submitted with.")
    model: ModelSummary = Field(description="What is being solved.")
    created_at: datetime = Field(description="When it was accepted.")
    started_at: datetime | None = Field(description="When its current or last attempt began.")
    ended_at: datetime | None = Field(description="When it ended.")
    expires_at: datetime | None = Field(description="When it will be removed; null until it ends.")
    attempts: int = Field(description="How often it has been started. It runs again if its worker dies or stops.")
    progress: JobProgress | None = Field(description="How far a running job has come.")
    error: JobError | None = Field(description="Why it failed; null in every other state.")
    status: Status | None = Field(description="The result's `status`; null while there is no result.")
    objective: float | None = Field(description="The result's `objective`.")


class Job(JobSummary):
    """A job, with its progress or its result."""

    model_config = record(_JOB | {"result": None})

    result: Result | None = Field(
        description="There when the job has succeeded, and when it was cancelled with something to keep."
    )


class JobPage(BaseModel):
    """Some of the caller's jobs, newest first."""

    model_config = record({"jobs": [_JOB], "next_cursor": "118"})

    jobs: list[JobSummary] = Field(description="The jobs, without their results.")
    next_cursor: str | None = Field(description="Pass it as `cursor` for the next page; null on the last.")


class ProblemDetails(BaseModel):
    """An error, as RFC 9457 describes it."""

    model_config = record(
        {
            "type": "about:blank",
            "title": "Unprocessable Entity",
            "status": 422,
            "detail": 'line 12: row "corm" is not declared; did you mean "corn"?',
            "limit": None,
        }
    )

    type: str = Field(description="Always `about:blank`: `status` and `limit` tell errors apart.")
    title: str = Field(description="The name of the HTTP status.")
    status: int = Field(description="The HTTP status.")
    detail: str = Field(description="What is wrong, and where.")
    limit: str | None = Field(description="The name of the server's limit that refused the request, if one did.")


class Health(BaseModel):
    """The API is alive."""

    model_config = record({"status": "ok", "version": "0.1.0"})

    status: Literal["ok"] = Field(description="Always `ok`.")
    version: str = Field(description="The version of Farkas.")


class Readiness(BaseModel):
    """The store answers, and there is a worker."""

    model_config = record({"status": "ok", "workers": 2})

    status: Literal["ok"] = Field(description="Always `ok`.")
    workers: int = Field(description="The number of live workers.")


class Query(BaseModel):
    """A route's query parameters. An unknown one is refused, as an unknown field is."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class WaitQuery(Query):
    """The query of a route that can wait for a job."""

    wait: Wait = 0


class FileQuery(Options):
    """The query of a submitted file: the options, and what else a JSON submission has in its body."""

    wait: Wait = 0
    label: Label = None
    priority: Priority = 0
    sheet: str | None = Field(default=None, description="A workbook's sheet to solve. By default, the active one.")
    steps: Method | None = Field(default=None, description="A classroom method to work step by step.")
    rule: Rule | None = Field(default=None, description="With `steps`: how a pivot is chosen.")
    start: Start | None = Field(default=None, description="With `steps`: how a first feasible basis is found.")

    @model_validator(mode="after")
    def _rule_and_start_need_steps(self) -> Self:
        if self.steps is None and (self.rule or self.start):
            raise ValueError(f"{'rule' if self.rule else 'start'}: it applies only together with `steps`")
        return self

    def steps_request(self) -> dict[str, str] | None:
        given = {"method": self.steps, "rule": self.rule, "start": self.start}
        return {name: value for name, value in given.items() if value} or None

"""The parts of a result that explain it: conflicts, repairs, scenarios, curves and exact answers."""

import math
from itertools import pairwise
from typing import Any, Literal, Self, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, model_validator

from farkas.model.status import Status
from farkas.schema.questions import Integers
from farkas.schema.record import record

Side: TypeAlias = Literal["lower", "upper"]
Beyond: TypeAlias = Literal["linear", "infeasible", "unbounded", "not_traced"]

_BOUND = {"variable": "beer", "side": "lower"}
_RELAXATION = {"name": "hops", "side": "upper", "limit": 160, "relaxed_limit": 200, "amount": 40}
_POINT = {"at": 600, "objective": 920}
_END = {"kind": "linear", "slope": 0}
_PIECE = {"from": 340, "to": 600, "start": 660, "end": 920, "changed": {}}
_SPELT_FROM = ConfigDict(validate_by_name=True, serialize_by_alias=True)  # Python calls the field `from_`.


class ConflictBound(BaseModel):
    """One bound of one variable."""

    model_config = record(_BOUND)

    variable: str = Field(description="The variable's name.")
    side: Side = Field(description="Which of its bounds.")


class Conflict(BaseModel):
    """Constraints and bounds that cannot all hold, even with every other one removed."""

    model_config = record(
        {"constraints": ["hops", "orders"], "bounds": [_BOUND], "irreducible": True, "integrality": False}
    )

    constraints: list[str] = Field(description="The constraints' names, in the model's order.")
    bounds: list[ConflictBound] = Field(description="The bounds, in the model's order.")
    irreducible: bool = Field(description="Whether it is proved that the rest can hold without any one member.")
    integrality: bool = Field(
        description="Whether the conflict rests on integer variables being whole. If not, it holds for fractions too."
    )


class Relaxation(BaseModel):
    """One limit, moved outwards."""

    model_config = record(_RELAXATION)

    name: str = Field(description="The constraint's or the variable's name.")
    side: Side = Field(description="Which of its limits moves.")
    limit: float = Field(description="The limit in the model.")
    relaxed_limit: float = Field(description="The limit after the repair.")
    amount: float = Field(description="How far it moves; always positive.")


class Repair(BaseModel):
    """The least total relaxation of the constraints' limits that makes the model feasible."""

    model_config = record({"total": 40, "constraints": [_RELAXATION], "bounds": [], "least": True})

    total: float = Field(description="The sum of the amounts.")
    constraints: list[Relaxation] = Field(description="The constraints' limits that move.")
    bounds: list[Relaxation] = Field(description="A variable's bounds move only if they leave it no value at all.")
    least: bool = Field(description="Whether it is proved that no repair has a smaller total.")


class Runaway(BaseModel):
    """A variable that moves without end along an unbounded model's ray."""

    model_config = record({"variable": "ale", "direction": "up"})

    variable: str = Field(description="The variable's name.")
    direction: Literal["up", "down"] = Field(description="Which way it runs.")


class ScenarioResult(BaseModel):
    """The answer to one scenario, checked like the main one."""

    model_config = record(
        {"name": "more corn", "status": "optimal", "objective": 820, "iterations": 0, "values": {"ale": 10, "beer": 30}}
    )

    name: str = Field(description="The scenario's name.")
    status: Status = Field(description="What is known about the changed model.")
    objective: float | None = Field(description="The objective at `values`; null if unbounded or without a point.")
    iterations: int = Field(description="The simplex iterations that this scenario took.")
    values: dict[str, float] | None = Field(description="Each variable's value; null if there is no point.")


class CurvePoint(BaseModel):
    """A bend or an end of a curve."""

    model_config = record(_POINT)

    at: float = Field(description="The limit or the cost.")
    objective: float = Field(description="The optimal objective there.")


class CurveEnd(BaseModel):
    """What lies past a curve's first or last point."""

    model_config = record(_END)

    kind: Beyond = Field(
        description="`linear`: a straight line for ever. `infeasible`, `unbounded`: the model is so from there on. "
        "`not_traced`: the curve goes on, but `from`, `to` or a limit on the work ended the trace."
    )
    slope: float | None = Field(description="The objective's change per unit increase just past the point, if known.")


class CurvePiece(BaseModel):
    """A straight part of a curve. Where two pieces meet at a jump, the better objective holds."""

    model_config = record(_PIECE) | _SPELT_FROM

    from_: float = Field(alias="from", description="Its least limit or cost.")
    to: float = Field(description="Its greatest. A piece that is a single point has `from` again.")
    start: float = Field(description="The optimal objective at `from`.")
    end: float = Field(description="The optimal objective at `to`.")
    changed: dict[str, float] = Field(
        description="The integer variables that differ from the answer, with values that are optimal throughout."
    )


class Stretch(BaseModel):
    """Some limits or costs, with both ends."""

    model_config = record({"from": 600, "to": None}) | _SPELT_FROM

    from_: float | None = Field(alias="from", description="The least; null for no end.")
    to: float | None = Field(description="The greatest; null for no end.")

    @classmethod
    def between(cls, low: float, high: float) -> Self:
        least, greatest = (at + 0.0 if math.isfinite(at) else None for at in (low, high))
        return cls.model_validate({"from": least, "to": greatest})


class Curve(BaseModel):
    """The optimal objective as one limit or one cost moves."""

    model_config = record(
        {
            "constraint": "corn",
            "variable": None,
            "current": 480,
            "integers": "fixed",
            "pieces": [_PIECE],
            "points": [{"at": 340, "objective": 660}, _POINT],
            "below": {"kind": "not_traced", "slope": 1.28},
            "above": _END,
            "unsettled": [],
        }
    )

    constraint: str | None = Field(description="The constraint whose limit moves.")
    variable: str | None = Field(description="The variable whose cost moves.")
    current: float = Field(description="That limit or cost in the model.")
    integers: Integers = Field(default="fixed", description="As in the request.")
    pieces: list[CurvePiece] = Field(
        default_factory=list,
        description="The straight parts, in rising order. Between two that do not meet, the model is infeasible.",
    )
    points: list[CurvePoint] = Field(
        description="Every bend and end, in rising order; a jump has two. Only `pieces` shows where there are gaps."
    )
    below: CurveEnd = Field(description="What lies below the first point.")
    above: CurveEnd = Field(description="What lies above the last point.")
    unsettled: list[Stretch] = Field(
        default_factory=list, description="What was asked for and is not known, as time ran out; a warning says why."
    )

    @model_validator(mode="after")
    def _has_pieces(self) -> Self:
        """An unbroken curve is given by its points alone, as is every curve that the first release stored."""
        if not self.pieces:
            for left, right in pairwise(self.points * 2 if len(self.points) == 1 else self.points):
                ends = {"from": left.at, "to": right.at, "start": left.objective, "end": right.objective}
                self.pieces.append(CurvePiece.model_validate(ends | {"changed": {}}))
        return self

    def __setstate__(self, state: dict[Any, Any]) -> None:
        """A pickle of the first release lacks the later fields."""
        super().__setstate__(self.model_validate(state["__dict__"]).__getstate__())


class ExactAnswer(BaseModel):
    """The answer in rational arithmetic, with each decimal of the model read as the fraction that it spells."""

    model_config = record(
        {
            "status": "optimal",
            "objective": "-23/7",
            "values": {"x1": "5/7", "x2": "18/7"},
            "duals": {"a": "-2/7", "b": "-1/7"},
            "bound_proved": True,
            "pivots": 0,
        }
    )

    status: Status = Field(
        description="What was proved: `optimal`, `infeasible` or `unbounded`. "
        "For an integer model it is about the linear program with the integers fixed."
    )
    objective: str | None = Field(description="The optimal objective, as a fraction.")
    values: dict[str, str] | None = Field(description="Each variable's value, as a fraction.")
    duals: dict[str, str] | None = Field(description="Each constraint's dual, as a fraction.")
    bound_proved: bool = Field(
        description="Whether it is proved that no point is better. For an integer model only the point is proved."
    )
    pivots: int = Field(description="The exact pivots that were needed after the floating-point solve.")

"""Logical constraints and several objectives in a named problem. `Model` checks what each type needs."""

from typing import Annotated

from pydantic import BaseModel, Field

from farkas.model.logic import Kind
from farkas.schema.fields import Name, Number, closed


class LogicalConstraint(BaseModel):
    """A condition that linear constraints cannot state."""

    model_config = closed({"type": "indicator", "variables": ["open"], "value": 0, "constraint": "nothing ships"})

    type: Kind = Field(
        description="`indicator`: `constraint` need hold only where the binary variable equals `value`. "
        "`sos1`: at most one variable is not zero. `sos2`: at most two, and they are neighbours in the list. "
        "`semicontinuous`: the variable is zero, or within its bounds. "
        "`abs`, `max`, `min`, `and`, `or`, `piecewise`: `result` is that function of the variables."
    )
    variables: list[str] = Field(
        description="Their names. `indicator`, `semicontinuous`, `abs` and `piecewise` take one.", fail_fast=True
    )
    name: Name | None = Field(default=None, description="The name of a set or a function; by type, if absent.")
    result: str | None = Field(default=None, description="The variable that equals the function.")
    constraint: str | None = Field(default=None, description="The constraint that an indicator switches on.")
    value: int | None = Field(default=None, description="The value that switches it on: 0, or by default 1.")
    constant: Number | None = Field(default=None, description="A number among the arguments of `max` or `min`.")
    points: (
        Annotated[list[Annotated[list[Number], Field(min_length=2, max_length=2)]], Field(fail_fast=True)] | None
    ) = Field(
        default=None,
        description="The `[x, y]` corners of `piecewise`, from left to right. The first and last pieces go on for "
        "ever. Two points with one x are a jump, where either value is allowed.",
    )


class RankedObjective(BaseModel):
    """One of several objectives. All have the problem's sense, which a negative weight turns round."""

    model_config = closed({"name": "overtime", "terms": {"late": 1}, "priority": 2, "relative_loss": 0.05})

    name: Name = Field(description="Its name, which no other objective has.")
    terms: dict[str, Number] = Field(description="The coefficient of each variable, by name.", fail_fast=True)
    constant: Number = Field(default=0.0, description="A number added to it.")
    priority: int = Field(default=0, description="The highest is optimised first.")
    weight: Number = Field(default=1.0, description="Objectives of one priority are added up by their weights.")
    absolute_loss: Number = Field(default=0.0, description="How much its priority may lose for the sake of later ones.")
    relative_loss: Number = Field(default=0.0, description="The same as a share of its best value. The larger counts.")

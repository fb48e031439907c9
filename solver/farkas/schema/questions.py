"""What a caller may ask beside the model: changes to it, scenarios and curves."""

import math
from typing import Any, Literal, Self, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from farkas.schema.fields import Name, Number
from farkas.schema.problem import Constraint, Variable

MAX_SCENARIOS = 1000
MAX_CURVES = 1000

Integers: TypeAlias = Literal["fixed", "free"]


def _question(example: dict[str, Any]) -> ConfigDict:
    schema: dict[str, Any] = {"examples": [example]}
    return ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True, json_schema_extra=schema)


class _Patch(BaseModel):
    """An absent field leaves a number as it is, while null removes a limit, so a dump must keep the two apart."""

    @model_serializer(mode="wrap")
    def _given_fields_only(self, dump: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        # A return annotation would replace the model's own JSON schema.
        return {name: value for name, value in dump(self).items() if name in self.model_fields_set}


class VariableChange(_Patch):
    """New numbers for one variable. What is left out stays as it is."""

    model_config = _question({"cost": 15, "upper": 10})

    cost: float | None = Field(default=None, description="Its new coefficient in the objective.")
    lower: float | None = Field(default=None, description="Its new lower bound; null removes the bound.")
    upper: float | None = Field(default=None, description="Its new upper bound; null removes the bound.")


class ConstraintChange(_Patch):
    """New limits for one constraint. What is left out stays as it is."""

    model_config = _question({"upper": 500})

    lower: float | None = Field(default=None, description="Its new lower limit; null removes the limit.")
    upper: float | None = Field(default=None, description="Its new upper limit; null removes the limit.")
    equals: float | None = Field(default=None, description="Sets both limits, in place of `lower` and `upper`.")

    @model_validator(mode="after")
    def _equals_stands_alone(self) -> Self:
        if self.equals is not None and (self.lower is not None or self.upper is not None):
            raise ValueError('give either "equals", or "lower" and "upper"')
        return self


class NumberChanges(BaseModel):
    """Changes to a model's costs, bounds and limits, by name."""

    model_config = _question({"variables": {"ale": {"cost": 15, "upper": 10}}, "constraints": {"corn": {"upper": 500}}})

    variables: dict[str, VariableChange] = Field(default_factory=dict, description="The variables to change.")
    constraints: dict[str, ConstraintChange] = Field(default_factory=dict, description="The constraints to change.")


class NewVariable(Variable):
    """A variable to add, with its column."""

    model_config = _question({"name": "stout", "cost": 19, "terms": {"corn": 10, "hops": 4}})

    terms: dict[str, Number] = Field(
        default_factory=dict, description="Its coefficient in each constraint, by that one's name.", fail_fast=True
    )


class Changes(NumberChanges):
    """Changes to a model, by name: first the removals, then new variables, new constraints, and the numbers."""

    remove_variables: list[Name] = Field(default_factory=list, description="Variables to remove.", fail_fast=True)
    remove_constraints: list[Name] = Field(default_factory=list, description="Constraints to remove.", fail_fast=True)
    add_variables: list[NewVariable] = Field(default_factory=list, description="New variables.", fail_fast=True)
    add_constraints: list[Constraint] = Field(default_factory=list, description="New constraints.", fail_fast=True)
    coefficients: dict[str, dict[str, Number]] = Field(
        default_factory=dict, description="New coefficients, by constraint and then by variable.", fail_fast=True
    )

    @property
    def reshapes(self) -> bool:
        """Whether the matrix changes."""
        removes = self.remove_variables or self.remove_constraints
        return bool(removes or self.add_variables or self.add_constraints or self.coefficients)


class Scenario(NumberChanges):
    """Named changes, applied to the base model alone."""

    model_config = _question({"name": "more corn", "constraints": {"corn": {"upper": 500}}})

    name: str = Field(description="What the result calls this scenario.")
    changes: NumberChanges | None = Field(
        default=None, description="The same changes as one object, in place of `variables` and `constraints`."
    )

    @model_validator(mode="after")
    def _changes_come_once(self) -> Self:
        if self.changes is not None and (self.variables or self.constraints):
            raise ValueError('give either "changes", or "variables" and "constraints"')
        if isinstance(self.changes, Changes) and self.changes.reshapes:
            raise ValueError("a scenario changes only costs, bounds and limits")
        return self


class CurveRequest(BaseModel):
    """Asks for the optimal objective as one constraint's limit, or one variable's cost, moves."""

    model_config = _question({"constraint": "corn", "from": 0, "to": 800}) | ConfigDict(
        validate_by_name=True, serialize_by_alias=True
    )

    constraint: str | None = Field(
        default=None, description="The constraint whose limit moves: the active or nearer one, or both of an equality."
    )
    variable: str | None = Field(default=None, description="The variable whose cost moves.")
    from_: float | None = Field(default=None, alias="from", description="The least value of interest; null for no end.")
    to: float | None = Field(default=None, description="The greatest value of interest; null for no end.")
    integers: Integers = Field(
        default="fixed",
        description="`fixed` holds the integer variables at the answer. `free` gives the true optimum, by searches.",
    )

    @property
    def window(self) -> tuple[float, float]:
        """`from` and `to`, with an infinity for no end."""
        return -math.inf if self.from_ is None else self.from_, math.inf if self.to is None else self.to

    @model_validator(mode="after")
    def _one_subject_and_an_ordered_window(self) -> Self:
        if (self.constraint is None) == (self.variable is None):
            raise ValueError('give exactly one of "constraint" and "variable"')
        if self.from_ is not None and self.to is not None and self.from_ > self.to:
            raise ValueError('"from" is greater than "to"')
        return self

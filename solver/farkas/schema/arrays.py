"""A problem as packed arrays, which is how programs send a large one."""

from base64 import b64encode
from struct import pack
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

from farkas.model import Sense
from farkas.schema.logic import LogicalConstraint

Names: TypeAlias = Annotated[list[Annotated[str, Field(min_length=1)]], Field(fail_fast=True)]


def _packed(kind: str, *numbers: float) -> str:
    return b64encode(pack(f"<{len(numbers)}{kind}", *numbers)).decode()


def _closed(example: dict[str, Any]) -> ConfigDict:
    return ConfigDict(extra="forbid", allow_inf_nan=False, defer_build=True, json_schema_extra={"examples": [example]})


_MATRIX = {
    "rows": _packed("i", 0, 0, 1, 1, 2, 2),
    "columns": _packed("i", 0, 1, 0, 1, 0, 1),
    "values": _packed("d", 5, 15, 4, 4, 35, 20),
}


class PackedMatrix(BaseModel):
    """A matrix as triplets, each list in Base64 and little-endian. Repeated places are summed."""

    model_config = _closed(_MATRIX)

    rows: str = Field(description="The row of each entry, counted from 0, as 32-bit integers.")
    columns: str = Field(description="The column of each entry, counted from 0, as 32-bit integers.")
    values: str = Field(description="The value of each entry, as doubles.")


class ArraysProblem(BaseModel):
    """A model with `row_lower ≤ matrix·x ≤ row_upper`. Each vector is Base64 of little-endian doubles.

    An absent limit is an infinity.
    """

    model_config = _closed(
        {
            "format": "arrays",
            "sense": "maximize",
            "cost": _packed("d", 13, 23),
            "matrix": _MATRIX,
            "row_lower": _packed("d", *[float("-inf")] * 3),
            "row_upper": _packed("d", 480, 160, 1190),
        }
    )

    format: Literal["arrays"] = Field(description="Tells this form from the others.")
    name: str = Field(default="", description="The model's name.")
    sense: Sense = Field(default="minimize", description="Whether the objective is minimised or maximised.")
    objective_constant: float = Field(default=0.0, description="A number added to the objective.")
    cost: str = Field(description="The cost of each variable.")
    lower: str | None = Field(default=None, description="Each variable's lower bound. If absent, 0.")
    upper: str | None = Field(default=None, description="Each variable's upper bound. If absent, none.")
    integer: str | None = Field(default=None, description="One byte for each variable: 1 if it is whole, or else 0.")
    matrix: PackedMatrix = Field(description="The coefficients of the constraints.")
    row_lower: str = Field(description="Each constraint's lower limit.")
    row_upper: str = Field(description="Each constraint's upper limit.")
    quadratic: PackedMatrix | None = Field(
        default=None, description="A symmetric Q that adds `½·xᵀQx` to the objective."
    )
    variable_names: Names | None = Field(default=None, description="If absent, `x1`, `x2`, ….")
    constraint_names: Names | None = Field(default=None, description="If absent, `c1`, `c2`, ….")
    logic: list[LogicalConstraint] = Field(
        default_factory=list, description="Logical constraints, as in the named form.", fail_fast=True
    )

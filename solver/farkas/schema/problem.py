"""A problem as JSON, in its forms: named, matrix, arrays, and the text or the bytes of a model file.

These classes check each field alone. Names, shapes and sizes are checked by `farkas.formats.from_problem`.
"""

from base64 import b64encode
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, Discriminator, Field, Tag

from farkas.model import Sense
from farkas.schema.arrays import ArraysProblem
from farkas.schema.fields import Name, Number, closed
from farkas.schema.logic import LogicalConstraint, RankedObjective

Count: TypeAlias = Annotated[int, Field(strict=True, ge=0)]

# Long lists stop at their first fault: a million faults would cost far more to describe than the model to read.
Numbers: TypeAlias = Annotated[list[Number], Field(fail_fast=True)]
Indices: TypeAlias = Annotated[list[Count], Field(fail_fast=True)]

BREWERY: dict[str, Any] = {
    "name": "brewery",
    "sense": "maximize",
    "variables": [{"name": "ale", "cost": 13}, {"name": "beer", "cost": 23}],
    "constraints": [
        {"name": "corn", "terms": {"ale": 5, "beer": 15}, "upper": 480},
        {"name": "hops", "terms": {"ale": 4, "beer": 4}, "upper": 160},
        {"name": "malt", "terms": {"ale": 35, "beer": 20}, "upper": 1190},
    ],
}
BREWERY_LP = """Maximize
 profit: 13 ale + 23 beer
Subject To
 corn: 5 ale + 15 beer <= 480
 hops: 4 ale + 4 beer <= 160
 malt: 35 ale + 20 beer <= 1190
End
"""


class Variable(BaseModel):
    """A quantity to decide. Unless its bounds say otherwise it may take any value from 0 upwards."""

    model_config = closed({"name": "beer", "cost": 23, "lower": 0, "upper": 40, "type": "integer"})

    name: Name = Field(description="Its name, which no other variable has.")
    cost: Number = Field(default=0.0, description="Its coefficient in the objective.")
    lower: Number | None = Field(default=0.0, description="Its least value; null, or -1e20 or less, for none.")
    upper: Number | None = Field(default=None, description="Its greatest value; null, or 1e20 or more, for none.")
    type: Literal["continuous", "integer", "binary"] = Field(
        default="continuous", description="A binary variable is an integer that also lies between 0 and 1."
    )


class Constraint(BaseModel):
    """Limits on a weighted sum of variables. Give `lower`, `upper`, both, or `equals`."""

    model_config = closed(BREWERY["constraints"][0])

    name: Name | None = Field(
        default=None, description="Its name, which no other constraint has; `c1`, `c2`, … by position if absent."
    )
    terms: dict[str, Number] = Field(
        description="The coefficient of each variable in the sum, by the variable's name.", fail_fast=True
    )
    lower: Number | None = Field(default=None, description="The least value of the sum.")
    upper: Number | None = Field(default=None, description="The greatest value of the sum.")
    equals: Number | None = Field(default=None, description="The value that the sum must have.")


class NamedProblem(BaseModel):
    """A model as lists of named variables and constraints."""

    model_config = closed(BREWERY)

    format: Literal["named"] = Field(default="named", description="Tells this form from the others; may be left out.")
    name: str = Field(default="", description="The model's name.")
    sense: Sense = Field(default="minimize", description="Whether the objective is minimised or maximised.")
    objective_constant: Number = Field(default=0.0, description="A number added to the objective.")
    quadratic_terms: dict[str, dict[str, Number]] = Field(
        default_factory=dict,
        description='Products in the objective: `{"x": {"x": 2, "y": 3}}` adds 2·x² + 3·x·y. Nothing is halved, and a '
        "product that is named in both orders counts twice. The objective must be convex, or concave if maximised.",
        fail_fast=True,
    )
    variables: list[Variable] = Field(description="The variables, in the order of the result.", fail_fast=True)
    constraints: list[Constraint] = Field(
        default_factory=list, description="The constraints, in the order of the result.", fail_fast=True
    )
    logic: list[LogicalConstraint] = Field(
        default_factory=list,
        description="Indicators, special ordered sets, semi-continuous variables and functions.",
        fail_fast=True,
    )
    objectives: list[RankedObjective] = Field(
        default_factory=list, description="Several objectives, in place of the variables' costs.", fail_fast=True
    )


class SparseMatrix(BaseModel):
    """A matrix as triplets: `values[k]` stands in row `rows[k]` and column `columns[k]`. Repeated places are summed."""

    model_config = closed({"shape": [2, 3], "rows": [0, 0, 1], "columns": [0, 2, 1], "values": [5, 15, 4]})

    shape: Annotated[list[Count], Field(min_length=2, max_length=2)] | None = Field(
        default=None, description="The numbers of rows and columns. If absent, the right-hand side and `c` tell them."
    )
    rows: Indices = Field(description="The row of each entry, counted from 0.")
    columns: Indices = Field(description="The column of each entry, counted from 0.")
    values: Numbers = Field(description="The value of each entry.")


# Each union is told apart before it is validated, so that an error speaks of one branch alone.
# Pydantic puts the tag in the error's path; `farkas.formats.describe_errors` knows it by its angle brackets.
def _matrix_tag(matrix: Any) -> str:
    return "<triplets>" if isinstance(matrix, dict | SparseMatrix) else "<rows>"


def _bounds_tag(bounds: Any) -> str:
    shared = isinstance(bounds, list | tuple) and len(bounds) > 0 and not isinstance(bounds[0], list | tuple)
    return "<shared>" if shared else "<each>"


def _integrality_tag(integrality: Any) -> str:
    return "<each>" if isinstance(integrality, list | tuple) else "<shared>"


def _problem_tag(problem: Any) -> str | None:
    form = problem.get("format", "named") if isinstance(problem, dict) else getattr(problem, "format", None)
    if isinstance(problem, dict) and not {"format", "variables"} & problem.keys() and {"c", "text"} & problem.keys():
        return None  # It is the format that was forgotten, not the fields of a named problem.
    if form in ("lp", "mps"):
        return "<text>"
    return f"<{form}>" if form in ("named", "matrix", "arrays", "file") else None


Matrix: TypeAlias = Annotated[
    Annotated[list[Numbers], Field(fail_fast=True), Tag("<rows>")] | Annotated[SparseMatrix, Tag("<triplets>")],
    Discriminator(_matrix_tag),
]
Pair: TypeAlias = Annotated[list[Number | None], Field(min_length=2, max_length=2)]
Bounds: TypeAlias = Annotated[
    Annotated[list[Pair], Field(fail_fast=True), Tag("<each>")] | Annotated[Pair, Tag("<shared>")],
    Discriminator(_bounds_tag),
]
Integrality: TypeAlias = Annotated[
    Annotated[list[int], Field(fail_fast=True), Tag("<each>")] | Annotated[int, Tag("<shared>")],
    Discriminator(_integrality_tag),
]


class MatrixProblem(BaseModel):
    """A model as the arguments of `scipy.optimize.linprog`.

    The variables are named `x1`, `x2`, …, the rows of `A_ub` `ub1`, `ub2`, …, and those of `A_eq` `eq1`, `eq2`, ….
    """

    model_config = closed(
        {
            "format": "matrix",
            "sense": "maximize",
            "c": [13, 23],
            "A_ub": [[5, 15], [4, 4], [35, 20]],
            "b_ub": [480, 160, 1190],
        }
    )

    format: Literal["matrix"] = Field(description="Tells this form from the others.")
    name: str = Field(default="", description="The model's name.")
    sense: Sense = Field(default="minimize", description="Whether the objective is minimised or maximised.")
    c: Numbers = Field(description="The cost of each variable.")
    Q: Matrix | None = Field(
        default=None, description="A symmetric matrix that adds `½·xᵀQx` to the objective: a list of rows, or triplets."
    )
    A_ub: Matrix | None = Field(default=None, description="The matrix of `A_ub·x ≤ b_ub`: a list of rows, or triplets.")
    b_ub: Annotated[list[Number | None], Field(fail_fast=True)] | None = Field(
        default=None, description="The upper limit of each row of `A_ub`; null for none."
    )
    A_eq: Matrix | None = Field(default=None, description="The matrix of `A_eq·x = b_eq`: a list of rows, or triplets.")
    b_eq: Numbers | None = Field(default=None, description="The value of each row of `A_eq`.")
    bounds: Bounds | None = Field(
        default=None,
        description="A `[lower, upper]` pair for each variable, or one for all, with null for no bound. "
        "If absent, `[0, null]`.",
    )
    integrality: Integrality | None = Field(
        default=None,
        description="0 continuous, 1 integer, 2 semi-continuous or 3 semi-integer: for each variable, or once for all.",
    )


class TextProblem(BaseModel):
    """A model as the text of an LP or MPS file."""

    model_config = closed({"format": "lp", "text": BREWERY_LP})

    format: Literal["lp", "mps"] = Field(description="The format of the text. MPS may be fixed or free.")
    text: str = Field(description="The whole file.")


class FileProblem(BaseModel):
    """A model as the bytes of a file, read just as `POST /v1/jobs/file` reads them."""

    model_config = closed({"format": "file", "base64": b64encode(BREWERY_LP.encode()).decode()})

    format: Literal["file"] = Field(description="Tells this form from the others.")
    base64: str = Field(description="An LP, MPS or JSON file, compressed or not, or an Excel workbook, in Base64.")
    sheet: str | None = Field(default=None, description="A workbook's sheet to solve. By default, the active one.")


Problem: TypeAlias = Annotated[
    Annotated[NamedProblem, Tag("<named>")]
    | Annotated[MatrixProblem, Tag("<matrix>")]
    | Annotated[ArraysProblem, Tag("<arrays>")]
    | Annotated[TextProblem, Tag("<text>")]
    | Annotated[FileProblem, Tag("<file>")],
    Discriminator(
        _problem_tag,
        custom_error_type="problem_format",
        custom_error_message='expected an object whose "format" is "named", "matrix", "arrays", "lp", "mps" or "file"',
    ),
]

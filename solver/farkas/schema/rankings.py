"""The parts of a result that rank: several objectives, their trade-off, and the next-best solutions."""

from pydantic import BaseModel, Field

from farkas.schema.record import record

_PIECE = {"start": [12, 340], "end": [8, 420]}


class ObjectiveValue(BaseModel):
    """One of several objectives, at the answer."""

    model_config = record({"name": "overtime", "value": 12})

    name: str = Field(description="Its name in the model.")
    value: float = Field(description="Its value, without its weight.")


class RankedSolution(BaseModel):
    """One of the best integer solutions, checked like the answer."""

    model_config = record({"objective": 790, "values": {"ale": 13, "beer": 27}})

    objective: float = Field(description="The objective at `values`.")
    values: dict[str, float] = Field(
        description="Each variable's value. The continuous ones are best for the integers."
    )


class FrontierPiece(BaseModel):
    """A straight part of a frontier, or one point. Of two ends that tie in one objective, only the better counts."""

    model_config = record(_PIECE)

    start: list[float] = Field(description="The two objectives at one end.")
    end: list[float] = Field(description="The two objectives at the other; for a single point, `start` again.")


class Frontier(BaseModel):
    """The pairs of values at which neither of two objectives can get better unless the other gets worse."""

    model_config = record({"objectives": ["overtime", "cost"], "pieces": [_PIECE], "complete": True})

    objectives: list[str] = Field(description="The two names, in the order of each pair.")
    pieces: list[FrontierPiece] = Field(description="From the best of the second objective to the best of the first.")
    complete: bool = Field(description="Whether this is the whole frontier. If not, a warning says why.")

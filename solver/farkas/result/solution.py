"""What `solve` returns."""

from dataclasses import dataclass

from farkas.result.data import SolutionData
from farkas.result.json_writer import result_json
from farkas.schema.result import Result


@dataclass(eq=False, repr=False, kw_only=True, slots=True)
class Solution(SolutionData):
    """A checked answer, in the user's own sense and units. Arrays are in the model's order; None means not known.

    `model` is the model that was solved, with `changes` applied. `basis` lists the variables and then the constraints,
    and is what a later solve starts from. Each row of `cost_ranges` and `rhs_ranges` is a lower and an upper end, with
    an infinity for none. Each row of `shadow_prices` is the slope as the limit goes up and as it goes down, with NaN
    where that move is infeasible. `multipliers` prove infeasibility, and `ray` unboundedness. `proof` is a gzipped
    VIPR file, if `proof="full"` was asked for and the bound was proved.
    """

    def to_json(self) -> bytes:
        """The `result` that the service gives for this solve."""
        return result_json(self)

    def to_result(self) -> Result:
        """The same as a typed object, with an entry for each variable and constraint."""
        return Result.model_validate_json(self.to_json())

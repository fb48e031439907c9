"""An answer, by Pyomo's own components."""

from collections.abc import Sequence
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.contrib.solver.common.solution_loader import SolutionLoader
from pyomo.contrib.solver.common.util import NoDualsError, NoReducedCostsError, NoSolutionError

from ..compat import Answer
from ..vectors import Floats
from .reading import Reading


class Loader(SolutionLoader):  # type: ignore[misc]
    """The values, duals, ranges and conflict of one solve. `result` is the whole `Result`."""

    def __init__(self, model: Any, reading: Reading, answer: Answer) -> None:
        self._pyomo_model, self._reading, self._answer = model, reading, answer
        self.result = answer.result

    def get_number_of_solutions(self) -> int:
        return int(self._answer.has_point)

    def get_vars(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if not self._answer.has_point:
            raise NoSolutionError
        return _by_component(self._reading.variables, self._answer.vectors.x, vars_to_load)

    def get_duals(self, cons_to_load: Sequence[Any] | None = None) -> dict[Any, float]:
        """Those of an integer model hold with its integers fixed."""
        if not self._has_duals:
            raise NoDualsError
        return dict(_by_component(self._reading.constraints, self._answer.vectors.duals, cons_to_load))

    def get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if not self._has_duals:
            raise NoReducedCostsError
        return _by_component(self._reading.variables, self._answer.vectors.reduced_costs, vars_to_load)

    def get_cost_ranges(self) -> Any:
        """For each variable, the least and greatest cost at which the basis stays optimal. NaN is not known."""
        if not self._has_duals:
            raise NoReducedCostsError
        return _by_component(self._reading.variables, self._answer.vectors.cost_ranges)

    def get_rhs_ranges(self) -> Any:
        """For each constraint, the range of its limit, less the body's constant, over which its dual holds."""
        if not self._has_duals:
            raise NoDualsError
        return _by_component(self._reading.constraints, self._answer.vectors.rhs_ranges)

    def get_conflict(self) -> tuple[list[Any], list[tuple[Any, str]]]:
        """Constraints, and variables' "lower" or "upper" bounds, that cannot all hold. Empty if none is known."""
        if (conflict := self.result.conflict) is None:
            return [], []
        reading, program = self._reading, self._reading.program
        rows = dict(zip(program.constraint_names or (), reading.constraints, strict=True))
        columns = dict(zip(program.variable_names or (), reading.variables, strict=True))
        bounds = [(columns[bound.variable], str(bound.side)) for bound in conflict.bounds]
        return [rows[name] for name in conflict.constraints], bounds

    def load_import_suffixes(self) -> None:
        """Without duals the suffixes are left empty, so that none is left over from an earlier solve."""
        if self._has_duals:
            super().load_import_suffixes()
        else:
            self._collect_and_clear_import_suffixes()

    @property
    def _has_duals(self) -> bool:
        return self._answer.has_point and self._answer.vectors.has_duals


def _by_component(components: list[Any], figures: Floats, wanted: Sequence[Any] | None = None) -> Any:
    listed = figures.tolist()
    known = ComponentMap(zip(components, listed if figures.ndim == 1 else map(tuple, listed), strict=True))
    return known if wanted is None else ComponentMap((each, known[each]) for each in wanted if each in known)

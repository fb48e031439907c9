"""Cuts for implications that have no M: of rows that cannot all hold, at least one must be switched off.

These are the combinatorial Benders cuts of Codato and Fischetti (Operations Research 54, 2006). Let each row give way
by t times how far its switch is off, and minimise t. If t stays positive, the rows with a dual cannot all hold.
"""

from collections.abc import Iterator
from math import inf

import numpy as np
from scipy import sparse

from farkas.formats.algebra.program import Row
from farkas.logic.big_m import Rewritten
from farkas.logic.rewriting import Terms
from farkas.model import Model
from farkas.model.arrays import Bytes, Floats
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.parameters.logic import MIN_CONFLICT, MIN_CUT_VIOLATION, MIN_RELEASE_WEIGHT, SETTLED
from farkas.runner.linear import solve_linear
from farkas.schema.options import Options

_FROM_LAST_BASIS = Options(presolve=False)


class ConflictCuts:
    """The separator. It keeps its last basis, from which the next linear program is near."""

    def __init__(self, rewritten: Rewritten, monitor: Monitor) -> None:
        self.model, self.implications, self.monitor = rewritten.model, rewritten.unbounded, monitor
        self.first_row = len(self.model.row_lower) - len(self.implications)
        self.limits = np.array([each.limit for each in self.implications])
        self.basis: Bytes | None = None

    def separate(self, released: Floats) -> Iterator[Row]:
        """Cuts that a point breaks, each from other rows. `released` is how far each implication's switch is off."""
        released = released.copy()
        while (members := self._conflict(released)) is not None:
            states = {(self.implications[k].switch, self.implications[k].value): released[k] for k in members}
            terms: Terms = {switch: -1.0 if value else 1.0 for switch, value in states}
            if len(terms) < len(states) or sum(states.values()) > 1 - MIN_CUT_VIOLATION:
                return
            yield Row("", 1.0 - sum(value for _, value in states), terms, inf)
            released[members] = 1.0

    def _conflict(self, released: Floats) -> list[int] | None:
        model, is_on = self.model, released < 1 - SETTLED
        give = np.r_[np.zeros(self.first_row), -np.maximum(released, MIN_RELEASE_WEIGHT)]
        elastic = Model(
            cost=np.r_[np.zeros(len(model.cost)), 1.0],
            matrix=sparse.hstack([model.matrix, sparse.csc_array(give[:, None])], format="csc"),
            row_lower=model.row_lower,
            row_upper=np.r_[model.row_upper[: self.first_row], np.where(is_on, self.limits, inf)],
            lower=np.r_[model.lower, 0.0],
            upper=np.r_[model.upper, inf],
        )
        solution = solve_linear(elastic, _FROM_LAST_BASIS, self.monitor, self.basis).solution
        self.basis = solution.basis
        if solution.status != Status.OPTIMAL or solution.duals is None or (solution.objective or 0) < MIN_CONFLICT:
            return None
        members: list[int] = np.flatnonzero(is_on & (solution.duals[self.first_row :] != 0)).tolist()
        return members or None

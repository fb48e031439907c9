"""Implications as linear rows, a·x ≤ b + M·(the switch is off), wherever the model proves how far a·x can pass b.

No M is guessed. It comes from the variables' bounds, from intervals passed along the rows, or from a linear program.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from math import inf

import numpy as np
from scipy import sparse

from farkas.engine.problem import as_problem
from farkas.engine.simplex.simplex import Simplex
from farkas.formats.algebra.expressions import Algebra
from farkas.formats.algebra.intervals import Intervals
from farkas.formats.algebra.program import Row, Variable
from farkas.logic.rewriting import Implication, Rewriter, Terms
from farkas.logic.rows import with_rows
from farkas.model import Model, objective_sign
from farkas.model.status import Run, Status
from farkas.model.variants import relaxation, variant, without_objective
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import check_time, side_monitor
from farkas.parameters.logic import (
    BOUND_MARGIN,
    BOUND_NOISE,
    MAX_BIG_M,
    MAX_BOUND_PROGRAMS,
    MAX_BOUND_ROUNDS,
    MIN_BIG_M,
)
from farkas.runner.linear import linear_solution
from farkas.runner.noise import clear_noise


@dataclass(frozen=True, eq=False, slots=True)
class Rewritten:
    """A plain model that starts with the user's variables and rows.

    The `unbounded` implications have no M. Its last rows are theirs, with no limits until a branch sets them.
    """

    model: Model
    unbounded: list[Implication]


def with_big_m(rewriter: Rewriter, monitor: Monitor, no_worse_than: float | None = None) -> Rewritten:
    """Given an objective value, only the solutions that are at least as good need survive. Raises UnfinishedError."""
    prover = _Prover(rewriter, monitor, no_worse_than)
    prover.close()
    if prover.left:
        prover.propagate()
    if prover.left:
        prover.maximise()
    free_rows = [Row("", -inf, each.terms, inf) for each in prover.left]
    return Rewritten(_assembled(rewriter, prover.rows + free_rows), prover.left)


class _Prover:
    """The bounds proved so far, the `rows` of the implications that they suffice for, and the implications `left`."""

    def __init__(self, rewriter: Rewriter, monitor: Monitor, no_worse_than: float | None) -> None:
        self.rewriter, self.monitor = rewriter, monitor
        self.lower = {j: each.lower for j, each in enumerate(rewriter.variables)}
        self.upper = {j: each.upper for j, each in enumerate(rewriter.variables)}
        self.rows: list[Row] = []
        self.left = rewriter.implications
        self.premises: list[Row] = []
        if no_worse_than is not None:
            model = rewriter.model
            sign, margin = (
                objective_sign(model),
                BOUND_MARGIN * max(abs(no_worse_than), abs(model.objective_constant), 1),
            )
            terms = {j: sign * cost for j, cost in enumerate(model.cost.tolist()) if cost}
            self.premises.append(Row("", -inf, terms, sign * (no_worse_than - model.objective_constant) + margin))

    def close(self) -> None:
        self.rewriter.narrow(self.lower, self.upper)
        self.left = [each for each in self.left if not self._add(each, self._greatest(each.terms))]

    def propagate(self) -> None:
        rewriter = self.rewriter
        always = np.setdiff1d(np.arange(len(rewriter.model.row_lower)), rewriter.switched).tolist()
        rows = [*map(rewriter.own_row, always), *rewriter.rows, *self.premises]
        algebra = Algebra(0, lambda _: check_time(self.monitor))
        for _ in range(MAX_BOUND_ROUNDS):
            before = self._unknowns()
            variables = {j: Variable("", self.lower[j], self.upper[j]) for j in self.lower}
            intervals = Intervals(variables, rows + self.rows, algebra)
            self.lower, self.upper = _without_noise(intervals.lower), _without_noise(intervals.upper)
            self.close()
            if not self.left or self._unknowns() == before:
                return

    def maximise(self) -> None:
        """Each sum at its greatest over the relaxation. A bound counts only if the checker accepts its duals."""
        relaxed = without_objective(relaxation(_assembled(self.rewriter, self.rows + self.premises)))
        with side_monitor(self.monitor) as side:
            simplex, left = Simplex(as_problem(relaxed), side), self.left[MAX_BOUND_PROGRAMS:]
            for implication in self.left[:MAX_BOUND_PROGRAMS]:
                check_time(self.monitor)
                if not self._add(implication, _maximum(relaxed, simplex, implication.terms)):
                    left.append(implication)
        self.left = left

    def _unknowns(self) -> int:
        return len(self.left) + sum(abs(bound) == inf for bound in chain(self.lower.values(), self.upper.values()))

    def _greatest(self, terms: Terms) -> float:
        return sum(a * (self.upper if a > 0 else self.lower)[j] for j, a in terms.items())

    def _add(self, implication: Implication, greatest: float) -> bool:
        """A row that the bounds make redundant is added all the same: the rewritten model need not imply them."""
        switch, value, terms, limit = implication
        is_always_on = self.lower[switch] > 0.5 if value else self.upper[switch] < 0.5
        if is_always_on or greatest <= limit:
            self.rows.append(Row("", -inf, terms, limit))
        elif greatest - limit <= MAX_BIG_M:
            big_m = max(greatest - limit, MIN_BIG_M)
            coefficient = terms.get(switch, 0.0) + (big_m if value else -big_m)
            self.rows.append(Row("", -inf, terms | {switch: coefficient}, limit + big_m * value))
        else:
            return False
        return True


def _without_noise(bounds: dict[int, float]) -> dict[int, float]:
    """Propagation loosens 20 to 20.00000000002, which in an M would come back as noise in the answer."""
    return {j: short if abs((short := round(at, 6)) - at) <= BOUND_NOISE else at for j, at in bounds.items()}


def _maximum(relaxed: Model, simplex: Simplex, terms: Terms) -> float:
    cost = np.zeros_like(relaxed.cost)
    for j, coefficient in terms.items():
        cost[j] = -coefficient
        simplex.set_cost(j, -coefficient)
    greatest = inf
    if simplex.optimize(primal=True) == Run.OPTIMAL:
        model, vertex = variant(relaxed, cost=cost, sense="minimize"), simplex.vertex()
        clear_noise(as_problem(model), vertex)
        solution = linear_solution(model, Status.OPTIMAL, vertex)
        if solution.verification.passed and solution.objective is not None:
            greatest = -solution.objective + BOUND_MARGIN * (1.0 + float(abs(cost) @ abs(vertex.x)))
    for j in terms:
        simplex.set_cost(j, 0.0)
    return greatest


def _assembled(rewriter: Rewriter, more_rows: Sequence[Row]) -> Model:
    model, variables = rewriter.model, rewriter.variables
    helpers = len(variables) - len(model.cost)
    row_lower, row_upper = model.row_lower.copy(), model.row_upper.copy()
    row_lower[rewriter.switched], row_upper[rewriter.switched] = -inf, inf
    widened = Model(
        sense=model.sense,
        objective_constant=model.objective_constant,
        cost=np.r_[model.cost, np.zeros(helpers)],
        matrix=sparse.hstack([model.matrix, sparse.csc_array((len(row_lower), helpers))], format="csc"),
        row_lower=row_lower,
        row_upper=row_upper,
        lower=[each.lower for each in variables],
        upper=[each.upper for each in variables],
        integer=[each.integer for each in variables],
    )
    return with_rows(widened, [*rewriter.rows, *more_rows])

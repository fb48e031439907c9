"""The bounded simplex method in exact arithmetic, for the few pivots between a floating-point basis and a proved one.

Each basis is solved from scratch. While its reduced costs are feasible, dual pivots mend its values. Otherwise primal
pivots lower the sum of its infeasibilities, and then the objective. The largest violation chooses the pivot until a
basis comes round again; from then on Bland's rule does, so the method always ends.
"""

from collections.abc import Sequence

from flint import fmpq

from farkas.engine.exact.dixon import ExactBasis, Fractions
from farkas.engine.exact.program import Program, Whole, dot
from farkas.model.status import Basis, Status
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import check_time


class ExactSimplex:
    """The simplex method in rational arithmetic.

    After `run` says optimal, `values` (of every variable) and `duals` are the optimum's. After it says infeasible,
    `duals` are Farkas multipliers.
    """

    def __init__(self, program: Program, basis: Sequence[int], monitor: Monitor) -> None:
        self.program, self.monitor = program, monitor
        self.state = [self._valid_state(j, Basis(state)) for j, state in enumerate(basis)]
        self.basic = [j for j, state in enumerate(self.state) if state == Basis.BASIC]
        self.pivots = 0
        self.blands_rule = False

    def run(self) -> Status:
        seen: set[int] = set()
        while True:
            fingerprint = hash(bytes(self.state))
            self.blands_rule |= fingerprint in seen
            seen.add(fingerprint)
            if (status := self._iterate()) is not None:
                return status
            self.pivots += 1

    def _iterate(self) -> Status | None:
        self.matrix = ExactBasis([self.program.columns[j] for j in self.basic], self.monitor)
        self.values = self._solve_values()
        self.duals, reduced_costs = self._price(self.program.cost)
        excess = {j: amount for j in self.basic if (amount := self._excess(j))}
        improving = self._improving(reduced_costs)
        if not improving:
            return self._dual_pivot(excess, reduced_costs) if excess else Status.OPTIMAL
        if excess:
            self.duals, slopes = self._price([_sign(excess.get(j, 0)) for j in range(len(self.state))])
            improving = self._improving(slopes)
        return self._primal_pivot(improving, excess) if improving else Status.INFEASIBLE

    def _valid_state(self, j: int, state: Basis) -> Basis:
        has_lower, has_upper = self.program.lower[j] is not None, self.program.upper[j] is not None
        if state == Basis.BASIC or (state == Basis.AT_UPPER and has_upper):
            return state
        return Basis.AT_LOWER if has_lower else Basis.AT_UPPER if has_upper else Basis.FREE

    def _solve_values(self) -> Fractions:
        limits = {Basis.AT_LOWER: self.program.lower, Basis.AT_UPPER: self.program.upper}
        resting = [(limits[state][j] or 0) if state in limits else 0 for j, state in enumerate(self.state)]
        solved = self.matrix.solve(self._combination({j: -value for j, value in enumerate(resting) if value}))
        numerators = [value * solved.denominator for value in resting]
        for j, numerator in zip(self.basic, solved.numerators, strict=True):
            numerators[j] = numerator
        return Fractions(numerators, solved.denominator)

    def _combination(self, weights: dict[int, int]) -> list[int]:
        total = [0] * len(self.basic)
        for j, weight in weights.items():
            for i, value in self.program.columns[j]:
                total[i] += weight * value
        return total

    def _price(self, cost: Sequence[int]) -> tuple[Fractions, dict[int, Whole]]:
        """The duals, and over their denominator the reduced cost of each nonbasic variable that can move."""
        duals = self.matrix.solve_transposed([cost[j] for j in self.basic])
        lower, upper, reduced_costs = self.program.lower, self.program.upper, {}
        for j, column in enumerate(self.program.columns):
            if self.state[j] != Basis.BASIC and (lower[j] is None or lower[j] != upper[j]):
                check_time(self.monitor)
                reduced_costs[j] = cost[j] * duals.denominator - dot(column, duals.numerators)
        return duals, reduced_costs

    def _improving(self, slopes: dict[int, Whole]) -> dict[int, Whole]:
        """The variables that may move against their slope."""
        return {j: s for j, s in slopes.items() if s and self.state[j] != (Basis.AT_LOWER if s > 0 else Basis.AT_UPPER)}

    def _past(self, j: int, limit: int) -> Whole:
        return self.values.numerators[j] - limit * self.values.denominator

    def _excess(self, j: int) -> Whole:
        """How far a variable is above its upper limit (positive) or below its lower (negative)."""
        lower, upper = self.program.lower[j], self.program.upper[j]
        if lower is not None and (short := self._past(j, lower)) < 0:
            return short
        return 0 if upper is None else max(self._past(j, upper), 0)

    def _choose(self, violations: dict[int, Whole]) -> int:
        return min(violations) if self.blands_rule else max(violations, key=lambda j: violations[j].bit_length())

    def _first_to_block(self, ratios: dict[int, tuple[Whole, Whole]]) -> int:
        """The least ratio of room to rate. Among ties the fastest rate moves the rest least."""
        tied = [j for j, (room, _) in ratios.items() if not room]
        if not tied:
            steps = {j: abs(fmpq(room, rate)) for j, (room, rate) in ratios.items()}
            shortest = min(steps.values())
            tied = [j for j, step in steps.items() if step == shortest]
        return self._choose({j: ratios[j][1] for j in tied})

    def _dual_pivot(self, excess: dict[int, Whole], reduced_costs: dict[int, Whole]) -> Status | None:
        leaving = self._choose(excess)
        cost = [0] * len(self.state)
        cost[leaving] = _sign(excess[leaving])
        self.duals, slopes = self._price(cost)
        helpers = self._improving(slopes)
        if not helpers:
            return Status.INFEASIBLE
        entering = self._first_to_block({j: (reduced_costs[j], rate) for j, rate in helpers.items()})
        self._exchange(entering, leaving, Basis.AT_UPPER if excess[leaving] > 0 else Basis.AT_LOWER)
        return None

    def _primal_pivot(self, improving: dict[int, Whole], excess: dict[int, Whole]) -> Status | None:
        entering = self._choose(improving)
        way = -_sign(improving[entering])
        column = self.matrix.solve(self._combination({entering: -way}))
        rates = {**dict(zip(self.basic, column.numerators, strict=True)), entering: way * column.denominator}
        ratios, sides = {}, {}
        for j, rate in rates.items():
            outside = _sign(excess.get(j, 0))
            if rate and outside != _sign(rate):
                # A variable outside its limits stops at the one that it comes back to.
                sides[j] = Basis.AT_UPPER if (outside or rate) > 0 else Basis.AT_LOWER
                limit = (self.program.upper if sides[j] == Basis.AT_UPPER else self.program.lower)[j]
                if limit is not None:
                    ratios[j] = self._past(j, limit), rate
        if not ratios:
            return Status.UNBOUNDED
        leaving = self._first_to_block(ratios)
        self._exchange(entering, leaving, sides[leaving])
        return None

    def _exchange(self, entering: int, leaving: int, side: Basis) -> None:
        if entering != leaving:
            self.basic[self.basic.index(leaving)] = entering
            self.state[entering] = Basis.BASIC
        self.state[leaving] = side


def _sign(number: Whole) -> int:
    return (number > 0) - (number < 0)

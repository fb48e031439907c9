"""From a claimed answer to its proof: the exact best point, the goal, the tree, and the text."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from farkas.engine.mip.reformulation.basis_reduction import LatticeBasis, reduced_basis
from farkas.engine.problem import as_problem
from farkas.engine.simplex.simplex import Simplex
from farkas.model import Model, columns_of
from farkas.model.arrays import Floats
from farkas.model.status import Run
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, check_time
from farkas.parameters.proof import GAP_SHARE, LATTICE_WORK, MAX_PROOF_ENTRIES, PLAIN_WORK
from farkas.proof.derivations import Conclusion, Goal, crossing
from farkas.proof.exact_lp import ExactRelaxation
from farkas.proof.gomory import add_cuts
from farkas.proof.program import ExactProgram, Fact
from farkas.proof.search import BetterPointError, TreeSearch, unsplit
from farkas.proof.writer import ABSURD, ProofWriter


@dataclass(frozen=True, slots=True)
class Claim:
    """What to prove: that no point is better than `x` by more than the `gap`, a share of its objective.

    With no `x`, the claim is that there is no point. `origin` is where the search counted x from.
    """

    x: Floats | None
    gap: float
    origin: Floats | None = None


@dataclass(frozen=True, slots=True)
class Plan:
    """One way to look for a proof, and the counted work that it may take."""

    work_limit: float
    basis: LatticeBasis | None = None
    has_cuts: bool = False


def plans(model: Model, work_limit: float) -> Iterator[Plan]:
    """The ways to try in turn. Only a search without a limit goes on to cuts, which are slow to derive."""
    if basis := reduced_basis(as_problem(model)):
        yield Plan(min(work_limit, LATTICE_WORK), basis)
    yield Plan(min(work_limit, PLAIN_WORK))
    if work_limit == math.inf:
        yield Plan(work_limit, has_cuts=True)


class Prover:
    """The proof of one model. `better` is a point that it found to beat the claim, even if it then gave up."""

    def __init__(self, model: Model, claim: Claim, plan: Plan, monitor: Monitor) -> None:
        self.model, self.claim, self.plan, self.monitor = model, claim, plan, monitor
        self.better: Floats | None = None
        self.nodes, self.work = 0, 0.0

    @cached_property
    def program(self) -> ExactProgram:
        if len(columns_of(self.model).value) > MAX_PROOF_ENTRIES:
            raise UnfinishedError(f"the model has more than {MAX_PROOF_ENTRIES:,} nonzeros")
        return ExactProgram(self.model, self.claim.origin, self.plan.basis, self.monitor)

    def prove(self) -> list[bytes]:
        """The proof's text, in pieces. Raises UnfinishedError if there is none within the limits."""
        z = None if self.claim.x is None else self.exact_point(self.claim.x)
        while True:
            try:
                return self.prove_point(z)
            except BetterPointError as found:
                z = found.z
                self.better = np.array(self.program.point_in_x(z), np.float64)

    def exact_point(self, x: Floats) -> list[Fraction] | None:
        """The best point with these integers, if there is one in exact arithmetic."""
        program, counts = self.program, self.program.integers_in_z(x)
        bounds = [fact and fact.value for fact in program.bounds]
        for j, count in counts.items():
            lower, upper, value = *bounds[2 * j : 2 * j + 2], count * program.grid
            if (lower is not None and value < lower) or (upper is not None and value > upper):
                return None
            bounds[2 * j : 2 * j + 2] = value, value
        if len(counts) == program.columns:
            for row in program.rows:
                activity = program.grid * sum([a * counts[j] for j, a in row.terms])
                if (row.lower and activity < row.lower.value) or (row.upper and activity > row.upper.value):
                    return None
            return [Fraction(counts[j]) for j in range(program.columns)]
        problem = program.as_problem()
        lower_bounds, upper_bounds = problem.lower.copy(), problem.upper.copy()
        lower_bounds[list(counts)] = upper_bounds[list(counts)] = list(counts.values())
        simplex = Simplex(replace(problem, lower=lower_bounds, upper=upper_bounds), self.monitor)
        if simplex.optimize() == Run.STOPPED:
            raise UnfinishedError
        relaxation = ExactRelaxation(program, self.monitor)
        z = relaxation.solve(bounds, simplex.vertex().basis).z
        self.work += relaxation.work
        return z

    def prove_point(self, z: list[Fraction] | None) -> list[bytes]:
        check_time(self.monitor)
        program, writer = self.program, ProofWriter(self.program)
        best = None if z is None else self.objective(z)
        target = self.target(best)
        own_bounds, own_rows = list(program.bounds), program.rows
        try:
            conclusion = self.contradiction(writer) or self.conclude(writer, target, best)
        finally:
            program.bounds, program.rows = own_bounds, own_rows
        bound = conclusion.bound if conclusion.bound is not None else target
        if best is not None and bound is not None:
            bound = min(bound, best)
        if conclusion.number != len(program.constraints) + len(writer.lines) - 1:
            last = (
                ABSURD if conclusion.bound is None else writer.objective_claim(is_upper=False, value=conclusion.bound)
            )
            writer.combine(last, {conclusion.number: 1})
        return writer.text(bound, best, z)

    def objective(self, z: list[Fraction]) -> Fraction:
        return (
            sum((cost * value for cost, value in zip(self.program.cost, z, strict=True) if cost), Fraction())
            / self.program.scale
        )

    def target(self, best: Fraction | None) -> Fraction | None:
        """The bound to prove. A point that holds only within the tolerances is taken at its own objective."""
        program, x = self.program, self.claim.x
        offset = Fraction(program.offset, program.scale * program.grid)
        values = [] if best is None else [best]
        if x is not None and self.better is None and (best is None or self.claim.gap > 0):
            own = sum((cost * Fraction(x[j]) for j, cost in program.model_cost), Fraction())
            values.append(program.sign * own / program.scale - offset)
        if not values:
            return None
        if self.claim.gap == 0 and best is not None:
            return best
        size = abs(min(values) + offset + program.sign * Fraction(self.model.objective_constant))
        target = max(values) - Fraction(GAP_SHARE * self.claim.gap) * size
        return min(Fraction(math.floor(target * program.grid), program.grid), values[0])

    def contradiction(self, writer: ProofWriter) -> Conclusion | None:
        """Round the integers' bounds, and look for a column or a row whose own limits cross."""
        program = self.program
        for literal, fact in enumerate(program.bounds):
            if fact and program.integer[literal >> 1] and fact.value % program.grid:
                value = (fact.value // program.grid + 1 - literal % 2) * program.grid
                claim = writer.limit_claim([(literal >> 1, 1)], is_upper=literal % 2 == 1, value=value)
                program.bounds[literal] = Fact(writer.combine(claim, {fact.number: 1}, rule="rnd"), value)
        in_rows = crossing(writer, [row.lower for row in program.rows], [row.upper for row in program.rows])
        return in_rows or crossing(writer, program.bounds[0::2], program.bounds[1::2])

    def conclude(self, writer: ProofWriter, target: Fraction | None, best: Fraction | None) -> Conclusion:
        program = self.program
        step = (
            0
            if any(cost and not whole for cost, whole in zip(program.cost, program.integer, strict=True))
            else math.gcd(*program.cost)
        )
        if target is None or step == 0:
            cutoff = None
            if best is not None:
                value = math.ceil(best * program.scale * program.grid)
                claim = writer.objective_claim(is_upper=True, value=Fraction(value, program.scale * program.grid))
                cutoff = Fact(writer.derive(claim, "sol"), value)
            return self.search(writer, Goal(target, cutoff))

        # The objective counts whole steps, so it splits like an integer: the tree shows that the lower side is empty.
        count, form = (
            math.ceil(target * program.scale / step),
            [(j, cost // step) for j, cost in enumerate(program.cost) if cost],
        )
        sides = []
        for is_upper, steps in ((True, count - 1), (False, count)):
            assumption = writer.derive(writer.limit_claim(form, is_upper, steps * program.grid), "asm")
            claim = writer.objective_claim(is_upper, Fraction(steps * step, program.scale))
            sides.append((writer.combine(claim, {assumption: step}, program.sign * program.scale), assumption))
        below = self.search(writer, Goal(None, Fact(sides[0][0], (count - 1) * step * program.grid, assumptions=1)))
        above = Conclusion(sides[1][0], Fraction(count * step, program.scale), assumptions=1)
        return unsplit(writer, (below, sides[0][1]), (above, sides[1][1]), bit=1)

    def search(self, writer: ProofWriter, goal: Goal) -> Conclusion:
        if self.plan.has_cuts:
            add_cuts(self.program, writer, self.monitor)
        search = TreeSearch(self.program, writer, goal, self.monitor, self.plan.work_limit - self.work)
        try:
            return search.run()
        finally:
            self.nodes += search.nodes
            self.work += search.work()

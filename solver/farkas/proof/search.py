"""The tree of a proof: depth-first branch-and-bound in which every leaf is closed by an exact step.

The optimum is known, so the order of the nodes does not matter. Each child assumes one side of a split, and the two
children's conclusions are joined into one that assumes neither. A conclusion that does not rest on its child's
assumption holds for the parent as it is, and the other child is never visited.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from farkas.model.arrays import Bytes
from farkas.model.status import Run
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, check_time
from farkas.parameters.proof import CUTOFF_MARGIN, GUIDE_WORK, HOPELESS, MAX_DEPTH, NODE_WORK, SAMPLE_SHARE
from farkas.proof.derivations import Conclusion, Derivations, Goal, Rounder, crossing
from farkas.proof.exact_lp import ExactRelaxation
from farkas.proof.guide import Guide
from farkas.proof.program import ExactProgram, Fact
from farkas.proof.writer import ABSURD, ProofWriter


class BetterPointError(Exception):
    """The goal is false: here is an integer point below it."""

    def __init__(self, z: list[Fraction]) -> None:
        self.z = z


class Split(NamedTuple):
    """A choice of z ≤ below or z ≥ below + 1 for one column, whose value in the relaxation is `value`."""

    column: int
    below: int
    value: float
    up_first: bool


@dataclass(slots=True)
class _Parent:
    """A node on the way down. `assumption` is the number of its current child's, and `first` the finished child."""

    split: Split
    trail_size: int
    objective: float
    basis: Bytes
    assumption: int = 0
    first: tuple[Conclusion, int] | None = None


class TreeSearch:
    """One try at a goal. It gives up at `work_limit`, or as soon as it can tell that it would get there."""

    def __init__(
        self, program: ExactProgram, writer: ProofWriter, goal: Goal, monitor: Monitor, work_limit: float
    ) -> None:
        self.program, self.writer, self.goal, self.monitor, self.work_limit = program, writer, goal, monitor, work_limit
        problem = program.as_problem()
        limit = math.inf if goal.cutoff is None else goal.cutoff.value / (program.scale * program.grid)
        self.guide = Guide(problem, monitor, _float_cutoff(goal, limit), limit)
        self.is_root_feasible = self.guide.start()
        self.steps, self.rounder = Derivations(program, writer, self.guide, goal), Rounder(problem)
        self.x, self.duals = np.asarray(self.guide.lp.x), np.asarray(self.guide.lp.safe.multipliers)
        self.path: list[_Parent] = []
        self.nodes = self.exact_solves = 0
        self.closed_share = 0.0  # Of the whole tree, if every split halved what is left.

    @cached_property
    def exact(self) -> ExactRelaxation:
        return ExactRelaxation(self.program, self.monitor)

    def work(self) -> float:
        exact = self.exact.work if self.exact_solves else 0.0
        return GUIDE_WORK * self.guide.lp.work() + NODE_WORK * self.nodes + self.steps.work + exact

    def run(self) -> Conclusion:
        outcome = self.evaluate(self.is_root_feasible, None)
        while True:
            self.check_limits()
            if isinstance(outcome, Split):
                guide = self.guide
                self.path.append(_Parent(outcome, guide.trail_size(), guide.lp.objective, guide.basis()))
                outcome = self.enter(self.path[-1], outcome.up_first)
                continue
            if not self.path:
                return outcome
            parent, bit = self.path[-1], 1 << len(self.path)
            self.steps.backtrack(parent.trail_size)
            if outcome.assumptions & bit and parent.first is None:
                parent.first = outcome, parent.assumption
                if outcome.number > parent.assumption + 1:
                    self.guide.lp.simplex.load_basis(parent.basis)
                outcome = self.enter(parent, not parent.split.up_first)
                continue
            if parent.first is None:
                self.closed_share += 0.5 ** len(self.path)
            elif outcome.assumptions & bit:
                outcome = unsplit(self.writer, parent.first, (outcome, parent.assumption), bit)
            self.path.pop()

    def check_limits(self) -> None:
        check_time(self.monitor)
        if len(self.path) > MAX_DEPTH + 2 * self.program.columns:
            raise UnfinishedError("its tree has a branch that does not end")
        work = self.work()
        is_hopeless = SAMPLE_SHARE * self.work_limit < work > HOPELESS * self.work_limit * self.closed_share
        if work > self.work_limit or is_hopeless:
            raise UnfinishedError("it would take too much work")

    def enter(self, parent: _Parent, is_up: bool) -> Conclusion | Split:
        column, below, value, _ = parent.split
        bound, literal = below + is_up, 2 * column + (not is_up)
        claim = self.writer.limit_claim([(column, 1)], is_upper=not is_up, value=bound * self.program.grid)
        parent.assumption = self.writer.derive(claim, "asm")
        self.steps.known[parent.trail_size] = Fact(parent.assumption, bound * self.program.grid, 1 << len(self.path))
        is_feasible = self.guide.assume(literal, bound if is_up else -bound, len(self.path))
        return self.evaluate(is_feasible, (literal, abs(bound - value), parent.objective))

    def evaluate(self, is_feasible: bool, branching: tuple[int, float, float] | None) -> Conclusion | Split:
        """Close the node or choose its split, by the cheapest means that works."""
        self.nodes += 1
        outcome: Conclusion | Split | None = None
        if not is_feasible:
            outcome = self.steps.close_by_row(self.guide.failed_row())
        if outcome is None:
            status = self.guide.solve(to_the_end=False)
            if branching is not None:
                self.guide.record(*branching, status)
            outcome = self.follow(status) or self.follow(self.guide.solve(to_the_end=True)) or self.solve_exactly()
        if isinstance(outcome, Conclusion):
            self.closed_share += 0.5 ** len(self.path)
        return outcome

    def follow(self, status: int) -> Conclusion | Split | None:
        check_time(self.monitor)
        if status == Run.OPTIMAL and (column := self.guide.choose()) >= 0:
            return Split(column, math.floor(self.x[column]), self.x[column], self.guide.prefers_up())
        if status in (Run.CUT_OFF, Run.INFEASIBLE):
            y, weight = self.rounder.rounded(self.duals)
            return self.steps.close(y, weight if status == Run.CUT_OFF else 0)
        return None

    def solve_exactly(self) -> Conclusion | Split:
        bounds = self.steps.node_bounds()
        if conclusion := crossing(self.writer, bounds[0::2], bounds[1::2]):
            return conclusion
        self.exact_solves += 1
        y, weight, z = self.exact.solve([fact and fact.value for fact in bounds], self.guide.basis())
        if conclusion := self.steps.close(y, weight):
            return conclusion
        if z is None:
            raise UnfinishedError("the arithmetic was too unsafe")
        distances = {j: abs(value - round(value)) for j, value in enumerate(z) if self.program.integer[j]}
        if not any(distances.values()):
            raise BetterPointError(z)
        column = max(distances, key=distances.__getitem__)
        return Split(column, math.floor(z[column]), float(z[column]), up_first=True)


def unsplit(writer: ProofWriter, one: tuple[Conclusion, int], other: tuple[Conclusion, int], bit: int) -> Conclusion:
    """Join the conclusions on the two sides of a split. Each comes with the number of its assumption."""
    bound = min((side.bound for side, _ in (one, other) if side.bound is not None), default=None)
    claim = ABSURD if bound is None else writer.objective_claim(is_upper=False, value=bound)
    number = writer.derive(claim, f"uns {one[0].number} {one[1]} {other[0].number} {other[1]}")
    return Conclusion(number, bound, (one[0].assumptions | other[0].assumptions) & ~bit)


def _float_cutoff(goal: Goal, limit: float) -> float:
    """Just where rounded duals can close a node. A target at the limit is met only by a tie, so just before it."""
    if goal.target is None:
        return limit + CUTOFF_MARGIN * max(abs(limit), 1.0)
    target = float(goal.target)
    margin = CUTOFF_MARGIN * max(abs(target), 1.0)
    return target + margin if target + 2 * margin < limit else target - margin

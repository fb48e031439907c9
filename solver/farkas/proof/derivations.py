"""Exact steps from floating-point hints.

Any multipliers y give a true bound, with the columns' bounds making up for what is left of the costs: see `SafeBound`.
So the guide's duals are rounded to decimals and summed exactly. If the sum is strong enough, it is the step that closes
the node. A bound that propagation deduced is derived only when such a sum needs it, from its row, and only once.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from farkas.engine.problem import Problem
from farkas.model.arrays import Floats
from farkas.monitor.side import UnfinishedError
from farkas.parameters.proof import DIGITS, ENTRY_WORK, MULTIPLIER_NOISE, STEP_WORK, TERM_WORK
from farkas.proof.guide import Guide
from farkas.proof.program import ExactProgram, Fact, Terms
from farkas.proof.writer import ABSURD, ProofWriter


class Conclusion(NamedTuple):
    """What holds in a subtree: the objective is at least `bound`, or with no bound there is no point at all."""

    number: int
    bound: Fraction | None
    assumptions: int


class Goal(NamedTuple):
    """What closes a node: a bound of `target` or more, or one above `cutoff`, the fact that limits the objective."""

    target: Fraction | None
    cutoff: Fact | None


def crossing(writer: ProofWriter, lowers: Iterable[Fact | None], uppers: Iterable[Fact | None]) -> Conclusion | None:
    """The absurdity that follows if some lower limit is above its upper one."""
    for lower, upper in zip(lowers, uppers, strict=True):
        if lower and upper and lower.value > upper.value:
            number = writer.combine(ABSURD, {lower.number: 1, upper.number: -1})
            return Conclusion(number, None, lower.assumptions | upper.assumptions)
    return None


class Rounder:
    """Rounds multipliers to short decimals over one denominator, and drops those that are noise."""

    def __init__(self, problem: Problem) -> None:
        self.smallest, self.largest = np.full(problem.rows, np.inf), np.full(problem.rows, 1e-300)
        np.minimum.at(self.smallest, problem.index, abs(problem.value))
        np.maximum.at(self.largest, problem.index, abs(problem.value))
        is_empty = np.isinf(self.smallest)
        self.smallest[is_empty] = self.largest[is_empty] = 1.0

    def rounded(self, y: Floats, digits: int = DIGITS) -> tuple[Terms, int]:
        rows = y[: len(self.largest)].nonzero()[0]
        if len(rows) == 0:
            return [], 1
        values = y[rows]
        sizes = abs(values)
        finest = MULTIPLIER_NOISE * (sizes * self.smallest[rows]).max() / self.largest[rows]
        exponents = np.floor(np.log10(np.maximum(sizes * 10.0 ** (1 - digits), finest)))
        least = min(int(exponents.min()), 0)
        mantissas, shifts = np.rint(values / 10.0**exponents).astype(np.int64), (exponents - least).astype(np.int64)
        triples = zip(rows.tolist(), mantissas.tolist(), shifts.tolist(), strict=True)
        numerators = [(i, mantissa * 10**shift) for i, mantissa, shift in triples if mantissa]
        common = math.gcd(10**-least, *[numerator for _, numerator in numerators])
        return [(i, numerator // common) for i, numerator in numerators], 10**-least // common


class Derivations:
    """The steps of one proof. `known` has the exact fact behind each place on the guide's trail that was needed."""

    def __init__(self, program: ExactProgram, writer: ProofWriter, guide: Guide, goal: Goal) -> None:
        self.program, self.writer, self.guide, self.goal = program, writer, guide, goal
        self.latest, self.float_bounds = guide.latest_changes(), guide.bounds()
        self.known: dict[int, Fact] = {}
        self.root_changes = self.latest.tolist()
        self.cost_terms = [(j, cost) for j, cost in enumerate(program.cost) if cost]
        # The guide numbers its inequalities so: the objective, and then each row's upper and its lower side.
        self.sides = [(-1, -1)] + [
            (i, way) for i, row in enumerate(program.rows) for way, side in ((-1, row.upper), (1, row.lower)) if side
        ]
        self.work = 0.0

    def backtrack(self, trail_size: int) -> None:
        for place in range(trail_size, self.guide.trail_size()):
            self.known.pop(place, None)
        self.guide.backtrack(trail_size)

    def close_by_row(self, inequality: int) -> Conclusion | None:
        """Where propagation has found that one of the guide's inequalities cannot hold."""
        return self.close([], weight=1) if inequality == 0 else self.close([self.sides[inequality]], weight=0)

    def close(self, y: Iterable[tuple[int, int]], weight: int) -> Conclusion | None:
        """Close the node by the multipliers y / weight, or by Farkas's y if the weight is zero. None if too weak."""
        program, (target, cutoff) = self.program, self.goal
        multipliers, reduced_costs, total, assumptions = self.sum_rows(y, weight)
        unit = weight * program.scale * program.grid
        is_absurd = weight == 0 or cutoff is not None
        absurd_above = weight * cutoff.value if cutoff else 0
        changes = self.changes_needed(reduced_costs)
        if changes is None:
            return None
        total += sum([d * fact.value for d, fact in changes.bases])
        estimate = total + sum([gain for gain, _, _, _ in changes.optional])
        is_absurd = is_absurd and estimate > absurd_above
        if not is_absurd and (weight == 0 or target is None or estimate < target * unit):
            return None

        # The changes of least effect are left out while the sum stays strong enough: each would cost a step.
        spare = (estimate - absurd_above) // 2 if is_absurd else 0
        for gain, place, change, d in sorted(changes.optional):
            spare -= gain
            if spare < 0:
                fact = self.bound_at(change)
                total += d * (fact.value - changes.bases[place][1].value)
                changes.bases[place] = d, fact
        for d, fact in changes.bases:
            multipliers[fact.number] = d
            assumptions |= fact.assumptions
        self.work += STEP_WORK + ENTRY_WORK * len(multipliers)

        if is_absurd and total > absurd_above:
            if weight and cutoff:
                multipliers[cutoff.number] = -program.sign * weight * program.scale
                assumptions |= cutoff.assumptions
            return Conclusion(self.writer.combine(ABSURD, multipliers), None, assumptions)
        if weight == 0 or target is None or total < target * unit:
            return None
        bound = max(target, Fraction(total // (weight * program.scale), program.grid))
        claim = self.writer.objective_claim(is_upper=False, value=bound)
        return Conclusion(
            self.writer.combine(claim, multipliers, program.sign * weight * program.scale), bound, assumptions
        )

    def sum_rows(self, y: Iterable[tuple[int, int]], weight: int) -> tuple[dict[int, int], list[int], int, int]:
        """The multipliers by constraint, weight·c − Aᵀy, Σ y·limit, and the assumptions under those limits."""
        program = self.program
        reduced_costs = [weight * cost for cost in program.cost] if weight else [0] * program.columns
        multipliers, total, assumptions, terms = {}, 0, 0, program.columns
        for i, factor in y:
            row = program.rows[i]
            if side := row.lower if factor > 0 else row.upper:
                multipliers[side.number] = factor * program.scale
                total += factor * side.value
                assumptions |= side.assumptions
                terms += len(row.terms)
                for j, a in row.terms:
                    reduced_costs[j] -= factor * a
        self.work += TERM_WORK * terms
        return multipliers, reduced_costs, total, assumptions

    def changes_needed(self, reduced_costs: list[int]) -> "_Bounds | None":
        """The bounds that the reduced costs lean on. None if one does not exist."""
        bounds, latest = self.program.bounds, self.latest.tolist()
        needed = _Bounds([], [])
        for j, d in enumerate(reduced_costs):
            if not d:
                continue
            literal = 2 * j + (d < 0)
            base, change = bounds[literal], latest[literal]
            if base is None:
                if change < 0:
                    return None
                base = self.bound_at(self.root_changes[literal] if self.root_changes[literal] >= 0 else change)
            if change >= 0:
                value = self.known[change].value if change in self.known else self.estimate(literal)
                needed.optional.append((d * (value - base.value), len(needed.bases), change, d))
            needed.bases.append((d, base))
        return needed

    def estimate(self, literal: int) -> int:
        """The guide's own bound, on the grid."""
        bound: float = self.float_bounds.item(literal) * (-1 if literal & 1 else 1)
        return int(bound) * self.program.grid if bound.is_integer() else int(bound * self.program.grid)

    def bound_at(self, place: int) -> Fact:
        """The exact fact behind a change on the trail. A chain of causes can be long, so this does not recurse."""
        waiting = [place]
        while waiting:
            if waiting[-1] in self.known:
                waiting.pop()
                continue
            literal, inequality = self.guide.deduction(waiting[-1])
            terms, side, factor = self.inequality(inequality)
            causes = [
                (j, a, self.guide.change_before(2 * j + (a > 0), waiting[-1])) for j, a in terms if j != literal >> 1
            ]
            if unknown := [change for _, _, change in causes if change >= 0 and change not in self.known]:
                waiting += unknown
                continue
            own = next(a for j, a in terms if j == literal >> 1)
            self.known[waiting.pop()] = self.deduce(literal >> 1, own, side, factor, causes)
        return self.known[place]

    def inequality(self, number: int) -> tuple[Terms, Fact, int]:
        """One of the guide's inequalities as Σ a·z ≥ limit, with the factor that turns its constraint that way."""
        i, way = self.sides[number]
        if number == 0:
            terms, side, factor = self.cost_terms, self.goal.cutoff, -self.program.sign
        else:
            row = self.program.rows[i]
            terms, side, factor = row.terms, row.lower if way > 0 else row.upper, way
        assert side is not None
        return terms if way > 0 else [(j, -a) for j, a in terms], side._replace(value=way * side.value), factor

    def deduce(self, column: int, own: int, side: Fact, factor: int, causes: list[tuple[int, int, int]]) -> Fact:
        """The bound on a column whose coefficient is `own`, with every other term of the inequality at its most."""
        program = self.program
        multipliers, limit, assumptions = {side.number: factor * program.scale}, side.value, side.assumptions
        for j, a, change in causes:
            fact = self.known[change] if change >= 0 else program.bounds[2 * j + (a > 0)]
            if fact is None:
                raise UnfinishedError("a bound that the search deduced does not hold exactly")
            multipliers[fact.number] = -a
            limit -= a * fact.value
            assumptions |= fact.assumptions
        is_integer = program.integer[column]
        if is_integer and not causes:  # An equation by itself cannot be rounded, so it first becomes an inequality.
            unrounded = self.writer.limit_claim([(column, 1)], is_upper=own < 0, value=Fraction(limit, own))
            multipliers = {self.writer.combine(unrounded, multipliers, own): own}
        value = -(-limit // (abs(own) * program.grid)) * program.grid if is_integer else limit // abs(own)
        value = value if own > 0 else -value
        claim = self.writer.limit_claim([(column, 1)], is_upper=own < 0, value=value)
        self.work += STEP_WORK + ENTRY_WORK * len(multipliers)
        return Fact(self.writer.combine(claim, multipliers, own, "rnd" if is_integer else "lin"), value, assumptions)

    def node_bounds(self) -> list[Fact | None]:
        """Each literal's bound in the node's relaxation: deduced ones count only for integers."""
        program, changes = self.program, self.latest.tolist()
        return [
            self.bound_at(change) if change >= 0 and program.integer[literal >> 1] else program.bounds[literal]
            for literal, change in enumerate(changes)
        ]


class _Bounds(NamedTuple):
    """The bounds of a sum. `bases` has each reduced cost with a bound that holds at the root.

    `optional` has what a later change would add, the place in `bases`, the change, and the reduced cost.
    """

    bases: list[tuple[int, Fact]]
    optional: list[tuple[int, int, int, int]]

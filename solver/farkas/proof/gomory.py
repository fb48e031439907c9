"""Gomory mixed-integer cuts at the root of a proof, each derived exactly as a split cut.

Measure every column and every row from its nearest limit, as a distance t ≥ 0. Any sum of rows is then an identity
Σ ω·t = β, and a rounded row of the basis inverse gives a useful one. Let f be the fraction of β, round each whole t's ω
to an integer π, and call what is left r. Then P = Σ π·t is whole, and Σ r·t = β − P. So

    P ≤ ⌊β⌋  gives  Σ r·t ≥ f,      and      P ≥ ⌊β⌋ + 1  gives  −Σ r·t ≥ 1 − f.

Either way Σ g·t ≥ 1, with g = max(r / f, −r / (1 − f)). The columns' bounds then pay for rounding its coefficients.
"""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from flint import fmpq

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.problem import Problem
from farkas.engine.simplex.simplex import Simplex
from farkas.model.status import Basis, Run
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import check_time
from farkas.parameters.cuts import CUT_LENGTH, CUT_LENGTH_SHARE, MIN_EFFICACY, MIN_FRACTION
from farkas.parameters.proof import CUT_RESOLUTION, CUT_ROUNDS, CUT_STALL_SHARE, CUTS_PER_ROUND
from farkas.proof.derivations import Rounder
from farkas.proof.program import ExactProgram, Fact, Row, Terms
from farkas.proof.writer import ProofWriter


class _Distance(NamedTuple):
    """t = way·(terms·z − limit), in the program's scales, with its `weight` ω in the identity."""

    terms: Terms
    limit: Fact
    way: int
    weight: fmpq
    is_whole: bool
    is_equation: bool = False


def add_cuts(program: ExactProgram, writer: ProofWriter, monitor: Monitor) -> None:
    """Append rounds of cuts to the program's rows while they pay, and keep those that hold the optimum in place."""
    model_rows, basis, bounds = len(program.rows), None, []
    while True:
        problem = program.as_problem()
        simplex = Simplex(problem, monitor)
        if basis is not None:
            simplex.load_basis(basis)
        if simplex.optimize() != Run.OPTIMAL:
            return
        bounds.append(simplex.objective())
        has_stalled = len(bounds) > 3 and bounds[-1] - bounds[-4] <= CUT_STALL_SHARE * (bounds[-1] - bounds[0])
        cuts = (
            [] if has_stalled or len(bounds) > CUT_ROUNDS else _Round(program, writer, problem, simplex).cuts(monitor)
        )
        basis = simplex.vertex().basis
        is_kept = (basis != Basis.BASIC) | (np.arange(len(basis)) < program.columns + model_rows)
        program.rows = [row for row, kept in zip(program.rows, is_kept[program.columns :], strict=True) if kept] + cuts
        basis = np.append(basis[is_kept], np.full(len(cuts), Basis.BASIC, np.int8))
        if not cuts:
            return


class _Round:
    """The cuts of one optimum of the relaxation."""

    def __init__(self, program: ExactProgram, writer: ProofWriter, problem: Problem, simplex: Simplex) -> None:
        self.program, self.writer, self.simplex = program, writer, simplex
        self.rounder, vertex = Rounder(problem), simplex.vertex()
        self.x = vertex.x
        self.is_nearer_upper = (problem.upper - vertex.x < vertex.x - problem.lower).tolist()
        self.is_row_nearer_upper = (
            problem.row_upper - vertex.activities < vertex.activities - problem.row_lower
        ).tolist()
        self.seen: set[tuple[tuple[int, int], ...]] = set()

    def cuts(self, monitor: Monitor) -> list[Row]:
        fractions = np.where(self.program.integer, abs(self.x - np.rint(self.x)), 0.0)
        inverse, cuts = SparseVector(self.simplex.rows), []
        for j in np.argsort(-fractions, kind="stable")[:CUTS_PER_ROUND].tolist():
            check_time(monitor)
            if fractions[j] >= MIN_FRACTION and self.simplex.status(j) == Basis.BASIC:
                self.simplex.inverse_row(self.simplex.position_of(j), inverse)
                distances = self.distances(*self.rounder.rounded(np.asarray(inverse.value)))
                if distances and (cut := self.cut(distances)):
                    cuts.append(cut)
        return cuts

    def distances(self, y: Terms, denominator: int) -> list[_Distance] | None:
        """The terms of the identity Σ y·(a·z) − (Aᵀy)·z = 0. None if one has no limit to be measured from."""
        program, scale = self.program, self.program.scale
        distances, sums = [], defaultdict[int, int](int)
        for i, factor in y:
            row, way = program.rows[i], -1 if self.is_row_nearer_upper[i] else 1
            if limit := row.lower if way > 0 else row.upper:
                is_whole = limit.value % (scale * program.grid) == 0
                for j, a in row.terms:
                    sums[j] += factor * a
                    is_whole = is_whole and program.integer[j] and a % scale == 0
                weight = fmpq(way * factor, denominator)
                distances.append(_Distance(row.terms, limit, way, weight, is_whole, row.lower == row.upper))
        for j, total in sums.items():
            way = -1 if self.is_nearer_upper[j] else 1
            bound = program.bounds[2 * j + (way < 0)]
            if total and bound is None:
                return None
            if total and bound:
                limit, weight = bound._replace(value=bound.value * scale), fmpq(-way * total, denominator * scale)
                distances.append(_Distance([(j, scale)], limit, way, weight, program.integer[j]))
        return distances

    def cut(self, distances: list[_Distance]) -> Row | None:
        program = self.program
        beta = -sum((t.way * t.weight * t.limit.value for t in distances), fmpq()) / (program.scale * program.grid)
        f = beta - beta.floor()
        if not MIN_FRACTION <= float(f) <= 1 - MIN_FRACTION:
            return None
        whole_parts = [(t.weight - f).ceil() if t.is_whole else 0 for t in distances]
        rests = [t.weight - part for t, part in zip(distances, whole_parts, strict=True)]
        g = [
            fmpq() if t.is_equation else r / f if r > 0 else r / (f - 1) for t, r in zip(distances, rests, strict=True)
        ]
        coefficients, constant = self.expanded(distances, g)
        if not coefficients:
            return None
        factor = CUT_RESOLUTION / max(map(abs, coefficients.values()))
        rounded = self.rounded({j: factor * a for j, a in coefficients.items()}, factor * (constant + 1))
        if rounded is None:
            return None
        terms, limit, paid = rounded

        form, shift = self.expanded(distances, [fmpq(part) for part in whole_parts])
        split, below = sorted((j, int(a)) for j, a in form.items()), int(beta.floor() + shift)
        claim, sides = self.writer.limit_claim(terms, is_upper=False, value=limit * program.grid), []
        for is_upper, share in ((True, -f), (False, 1 - f)):
            assumed = self.writer.limit_claim(split, is_upper, (below + (not is_upper)) * program.grid)
            assumption = self.writer.derive(assumed, "asm")
            multipliers = defaultdict(fmpq, paid | {assumption: factor / share})
            for t, own, r in zip(distances, g, rests, strict=True):
                multipliers[t.limit.number] += t.way * factor * (own + r / share)
            sides += [self.writer.combine(claim, {k: a for k, a in multipliers.items() if a}), assumption]
        number = self.writer.derive(claim, "uns " + " ".join(map(str, sides)))
        return Row([(j, a * program.scale) for j, a in terms], Fact(number, limit * program.scale * program.grid), None)

    def expanded(self, distances: list[_Distance], weights: list[fmpq]) -> tuple[dict[int, fmpq], fmpq]:
        """Σ weight·t as coefficients·z − constant."""
        coefficients, constant = defaultdict[int, fmpq](fmpq), fmpq()
        for t, weight in zip(distances, weights, strict=True):
            if weight:
                factor = t.way * weight / self.program.scale
                constant += factor * t.limit.value / self.program.grid
                for j, a in t.terms:
                    coefficients[j] += factor * a
        return {j: a for j, a in coefficients.items() if a}, constant

    def rounded(self, coefficients: dict[int, fmpq], limit: fmpq) -> tuple[Terms, int, dict[int, fmpq]] | None:
        """The cut in whole numbers, and the multipliers of the bounds that pay for it. None if it is too poor."""
        program, terms, paid = self.program, [], {}
        for j, a in sorted(coefficients.items()):
            whole = int(a.floor() if self.is_nearer_upper[j] else a.ceil())
            if abs(a) < 1 and program.bounds[2 * j + (a > 0)]:
                whole = 0
            if whole != a:
                if (bound := program.bounds[2 * j + (whole < a)]) is None:
                    return None
                paid[bound.number] = whole - a
                limit += (whole - a) * bound.value / program.grid
            if whole:
                terms.append((j, whole))
        whole_limit = int(limit.floor())
        violation = whole_limit - sum([a * self.x.item(j) for j, a in terms])
        is_short = len(terms) <= CUT_LENGTH + CUT_LENGTH_SHARE * program.columns
        if not is_short or violation <= MIN_EFFICACY * math.hypot(*[a for _, a in terms]) or tuple(terms) in self.seen:
            return None
        self.seen.add(tuple(terms))
        return terms, whole_limit, paid

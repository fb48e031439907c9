"""Farkas's proof that there is no feasible point: multipliers y that keep yᵀ·[A −I]·z below zero within the bounds.

Neither method says "infeasible" without one. The check reads only the matrix and the bounds, so it does not matter
how worn the factors were that suggested y.
"""

import cython

from farkas.engine.linalg.vector import SparseVector
from farkas.engine.simplex.refinement import Refinement
from farkas.engine.simplex.state import State
from farkas.parameters.simplex import PROOF_MARGIN, PROOF_NOISE

if not cython.compiled:
    from math import fabs, inf

    from farkas.engine.linalg.matrix import accumulate


class InfeasibilityProof:
    """The check of a Farkas certificate. After `find` has succeeded, `multipliers` is the certificate."""

    def __init__(self, state: State, refinement: Refinement) -> None:
        self.state, self.refinement = state, refinement
        self.multipliers, self.combined = SparseVector(state.rows), SparseVector(state.variables)

    def find(self, weights: SparseVector, sign: float) -> bool:
        """Try sign·weights, with more and more of its smallest entries dropped as noise."""
        noise = 0.0
        for k in range(weights.count):
            noise = max(noise, 1e-15 * fabs(weights.value[weights.index[k]]))
        for _ in range(3):
            self.load(weights, sign, noise)
            if self.margin() <= 0.0:
                return False
            if self.needs_no_absent_bound():
                return True
            noise *= 1e3
        return False

    def find_in_refined_row(self, row: SparseVector, position: int, sign: float) -> bool:
        """Refinement makes the small entries of a row of B⁻¹ accurate too."""
        self.refinement.refine_row(row, position)
        return self.find(row, sign)

    def find_in_duals(self) -> bool:
        """For an optimum of the primal's first phase."""
        self.refinement.refine_duals()
        for i in range(self.state.rows):
            self.state.residual.value[i] = self.state.duals[i]
        self.state.residual.reindex()
        return self.find(self.state.residual, 1.0)

    def load(self, weights: SparseVector, sign: float, noise: float) -> None:
        """A multiplier that leans on a limit that its row does not have is dropped too."""
        self.multipliers.clear()
        for k in range(weights.count):
            i = weights.index[k]
            multiplier = sign * weights.value[i]
            row = self.state.columns + i
            limit = self.state.lower[row] if multiplier > 0.0 else self.state.upper[row]
            if fabs(multiplier) > noise and fabs(limit) < inf:
                accumulate(self.multipliers, i, multiplier)
        self.state.own_work += 3 * self.state.matrix.combine_rows(self.multipliers, self.combined)

    def margin(self) -> float:
        """By how much the sum stays below zero, beyond rounding and the tolerance, over the bounds that exist."""
        most, terms = 0.0, 0.0
        for k in range(self.combined.count):
            j = self.combined.index[k]
            bound = self.state.upper[j] if self.combined.value[j] > 0.0 else self.state.lower[j]
            if fabs(bound) < inf:
                most += self.combined.value[j] * bound
                terms += fabs(self.combined.value[j] * bound)
        return -most - max(PROOF_MARGIN * terms, 0.5 * self.state.primal_tolerance)

    def needs_no_absent_bound(self) -> bool:
        """However small a coefficient is, an unbounded column can undo the proof. It must be all rounding."""
        for k in range(self.combined.count):
            j = self.combined.index[k]
            bound = self.state.upper[j] if self.combined.value[j] > 0.0 else self.state.lower[j]
            if fabs(bound) < inf:
                continue
            terms = 0.0
            for p in range(self.state.matrix.start[j], self.state.matrix.start[j + 1]):
                terms += fabs(self.state.matrix.value[p] * self.multipliers.value[self.state.matrix.index[p]])
            if fabs(self.combined.value[j]) > PROOF_NOISE * terms:
                return False
        return True

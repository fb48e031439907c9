"""The Newton system of the interior-point method, for a diagonal Θ ≥ 0:

    (H + Θ)·dz − Bᵀ·dy = f        B·dz = g

A variable that H couples to no other is eliminated, which for a linear program leaves the normal equations
B·Θ⁻¹·Bᵀ. Coupled variables and dense columns are *kept*, beside the rows, in a quasidefinite matrix.

The factors are those of a regularised matrix, so free variables and dependent rows need no other care. They serve as
the preconditioner of a few Krylov steps on the true system.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from farkas.engine.interior.cholesky import Cholesky
from farkas.engine.interior.form import Form, Sparse
from farkas.engine.interior.ordering import MinimumFill
from farkas.engine.interior.supernodes import Supernodes
from farkas.model.arrays import Floats, Ints, Mask
from farkas.monitor.monitor import Monitor
from farkas.parameters.interior import (
    DENSE_COLUMN,
    ENTRY_WORK,
    MAX_FACTOR_ENTRIES,
    MIN_DENSE_COLUMN,
    MIN_REFINEMENT_GAIN,
    OPERATION_WORK,
    PATTERN_SLICE,
)

HELD = 1e100  # On the diagonal of a kept variable, this holds it still.


@dataclass(frozen=True, eq=False, slots=True)
class Plan:
    """What is known of the factorisation before any arithmetic. Its nodes are the rows and then the kept variables.

    `entries` and `operations` are those of L, and `products` the multiplications that forming the matrix takes.
    """

    kept: Mask
    structure: Supernodes
    entries: float
    operations: float
    products: float

    @property
    def work(self) -> float:
        """What the factors add to an iteration's counted work."""
        return OPERATION_WORK * self.operations + ENTRY_WORK * self.entries + self.products


def kept_variables(form: Form) -> Mask:
    """The coupled variables, and the dense columns."""
    lengths = np.diff(form.matrix.indptr).astype(np.float64)
    kept = np.zeros(form.size, bool)
    if form.hessian is not None:
        kept = np.diff(form.hessian.indptr) > (form.hessian.diagonal() != 0)
    lengths[kept] = 0.0
    if lengths.max(initial=0.0) <= MIN_DENSE_COLUMN:
        return kept
    # Keeping the k longest adds at most k full rows. Eliminating a column joins all of its rows to each other.
    longest = np.sort(lengths)[::-1]
    count = np.arange(len(longest))
    entries = count * (form.rows + count / 2) + np.minimum(np.cumsum(longest[::-1] ** 2)[::-1], form.rows**2) / 2
    limit = min(longest[entries.argmin()], DENSE_COLUMN * lengths[: form.columns].mean())
    return kept | (lengths > max(limit, MIN_DENSE_COLUMN))


def plan_factors(form: Form, monitor: Monitor, max_entries: float = MAX_FACTOR_ENTRIES) -> Plan | None:
    """None if the factors would have more entries than this, or the monitor says stop."""
    kept = kept_variables(form)
    symmetric, root = _parts(form, kept)
    products = float((np.diff(root.indptr).astype(np.float64) ** 2).sum())
    pattern = _pattern(symmetric, root, products, monitor, max_entries)
    if pattern is None or (structure := analyse(*pattern, monitor, max_entries)) is None:
        return None
    heights = np.asarray(structure.height, np.float64)
    return Plan(kept, structure, heights.sum(), float(heights @ heights), products / 2)


def _pattern(
    symmetric: Sparse, root: Sparse, products: float, monitor: Monitor, max_entries: float
) -> tuple[Ints, Ints] | None:
    """That of S + G·Gᵀ, a slice of rows at a time, so that a huge one is given up before it is made."""
    fixed, transposed = (
        sparse.csr_array((np.ones(part.nnz, bool), part.indices, part.indptr), shape=part.shape[::-1])
        for part in (symmetric, root)
    )
    by_rows, entries = transposed.T.tocsr(), 0
    if products <= PATTERN_SLICE:
        pattern = by_rows @ transposed
    else:
        done = np.cumsum(by_rows @ np.diff(root.indptr).astype(np.float64))
        ends, slices = done.searchsorted(np.arange(PATTERN_SLICE, products, PATTERN_SLICE)), []
        for first, end in pairwise(np.unique([0, *ends, len(done)])):
            slices.append(by_rows[first:end] @ transposed)
            entries += slices[-1].nnz
            if entries > min(2 * max_entries, MAX_FACTOR_ENTRIES) or monitor.should_stop():
                return None
        pattern = sparse.vstack(slices, format="csr")
    if fixed.nnz:
        pattern = pattern + fixed
    return pattern.indptr.astype(np.int32, copy=False), pattern.indices.astype(np.int32, copy=False)


def analyse(start: Ints, index: Ints, monitor: Monitor, max_entries: float) -> Supernodes | None:
    """Order a symmetric pattern, and find the structure of its factors. None as for `plan_factors`."""
    ordering = MinimumFill(start, index)
    return Supernodes(start, index, np.asarray(ordering.order)) if ordering.run(max_entries, monitor) else None


def _parts(form: Form, kept: Mask, place: Ints | None = None) -> tuple[Sparse, Sparse]:
    """The matrix is S + G·Θ⁻¹·Gᵀ, but for its diagonal. These are S and G, with each node moved to its place."""
    matrix, size = form.matrix, form.rows + np.count_nonzero(kept)
    place = np.arange(size, dtype=np.int32) if place is None else place
    lengths = np.diff(matrix.indptr)
    is_kept = np.repeat(kept, lengths)
    start = np.concatenate(([0], np.cumsum(np.where(kept, 0, lengths)))).astype(np.int32)
    root = sparse.csc_array((matrix.data[~is_kept], place[matrix.indices[~is_kept]], start), shape=(size, form.size))
    node = np.zeros(form.size, np.int32)
    node[kept] = place[form.rows :]
    rows, columns, values = place[matrix.indices[is_kept]], np.repeat(node[kept], lengths[kept]), matrix.data[is_kept]
    entries = [(rows, columns, values), (columns, rows, values)]
    if form.hessian is not None:
        owners = np.repeat(np.arange(form.size), np.diff(form.hessian.indptr))
        coupling = owners != form.hessian.indices
        entries.append((node[form.hessian.indices[coupling]], node[owners[coupling]], -form.hessian.data[coupling]))
    rows, columns, values = map(np.concatenate, zip(*entries, strict=True))
    return sparse.csc_array((values, (rows, columns)), shape=(size, size)), root


class NewtonSystem:
    """The factors of the Newton system, and solves with them. A vector holds the variables and then the rows."""

    def __init__(self, form: Form, plan: Plan, monitor: Monitor) -> None:
        self.form, self.monitor = form, monitor
        place = np.asarray(plan.structure.place)
        symmetric, root = _parts(form, plan.kept, place)
        root.sort_indices()
        self.factors = Cholesky(plan.structure, symmetric, root)
        self.kept = np.flatnonzero(plan.kept)
        self.row_place, self.kept_place = place[: form.rows].astype(np.intp), place[form.rows :].astype(np.intp)
        self.signs = np.ones(len(place))
        self.signs[self.kept_place] = -1.0
        self.curvature = np.zeros(form.size) if form.hessian is None else form.hessian.diagonal()
        self.theta = self.weights = self.moves = np.zeros(form.size)
        self.error = 0.0

    def factorize(self, theta: Floats, moves: Mask, primal_shift: Floats | float, dual_shift: float) -> bool:
        """Variables outside `moves` are held still. The shifts regularise the two blocks. False if told to stop."""
        self.theta, self.moves = theta, moves.astype(np.float64)
        total = theta + self.curvature + primal_shift
        self.weights = self.moves / total
        self.weights[self.kept] = 0.0
        diagonal = np.full(len(self.signs), dual_shift)
        diagonal[self.kept_place] = -np.where(moves[self.kept], total[self.kept], HELD)
        return self.factors.factorize(self.weights, diagonal, self.signs, self.monitor)

    def solve_regularised(self, f: Floats, g: Floats) -> tuple[Floats, Floats, Floats]:
        """dz, dy and Bᵀ·dy."""
        x = np.empty(len(self.signs))
        x[self.row_place] = g - self.form.times(self.weights * f)
        x[self.kept_place] = -f[self.kept]
        self.factors.solve(x)
        dy = x[self.row_place]
        pull = self.form.transposed_times(dy)
        dz = self.weights * (f + pull)
        dz[self.kept] = x[self.kept_place] * self.moves[self.kept]
        return dz, dy, pull

    def apply(self, dz: Floats, pull: Floats) -> tuple[Floats, Floats]:
        top = self.theta * dz - pull
        if self.form.hessian is not None:
            top += self.form.bend(dz)
        return top * self.moves, self.form.times(dz)

    def solve(self, f: Floats, g: Floats, f_error: float, g_error: float, steps: int) -> tuple[Floats, Floats]:
        """Refine by generalised conjugate residuals, until each block is within its error or `steps` are spent.

        `error` is then the largest residual, in units of what was allowed.
        """
        dz, dy, pull = self.solve_regularised(f, g)
        top, bottom = self.apply(dz, pull)
        residual = np.concatenate(((f * self.moves - top) / f_error, (g - bottom) / g_error))
        self.error, size = float(abs(residual).max()), len(f)
        earlier: list[tuple[Floats, Floats, Floats]] = []
        while self.error > 1.0 and len(earlier) < steps:
            more_z, more_y, pull = self.solve_regularised(residual[:size] * f_error, residual[size:] * g_error)
            top, bottom = self.apply(more_z, pull)
            image = np.concatenate((top / f_error, bottom / g_error))
            for old_z, old_y, old_image in earlier:
                share = image @ old_image
                more_z, more_y, image = more_z - share * old_z, more_y - share * old_y, image - share * old_image
            length, before = np.sqrt(image @ image), residual @ residual
            gain = image @ residual / length
            if not gain * gain > MIN_REFINEMENT_GAIN * before:
                break
            earlier.append((more_z / length, more_y / length, image / length))
            dz, dy, residual = (
                dz + gain / length * more_z,
                dy + gain / length * more_y,
                residual - gain / length * image,
            )
            self.error = float(abs(residual).max())
        return dz, dy

"""Lattice basis reduction: new integer variables in which equations and targets on wide integers are easy.

A unimodular matrix U maps the integer points onto themselves, so x = U·z changes no answer. Let the columns of U be an
LLL-reduced basis (Lenstra, Lenstra and Lovász) under a norm that weighs equations most, targets next, and the rest
least. Then most z leave the equations and the targets alone, and the few that move them do so in the smallest steps
that whole numbers allow. Branching on those settles at once what branching on x would count its way towards. This is
the reformulation of Aardal, Hurkens and Lenstra, extended to inequalities as by Krishnamoorthy and Pataki.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from scipy import sparse

from farkas.engine.mip.reformulation.lattice import as_fraction, common_step
from farkas.engine.problem import Problem
from farkas.model.arrays import Floats, Ints
from farkas.parameters.reformulation import (
    EQUATION_WEIGHT,
    LARGE_COEFFICIENT,
    LARGEST_REDUCED_ENTRY,
    MAX_REDUCED_COLUMNS,
    MAX_REDUCED_ROWS,
    ROW_WEIGHT,
    TARGET_WEIGHT,
    WIDE_RANGE,
)

Vector: TypeAlias = list[int]


@dataclass(frozen=True, eq=False, slots=True)
class LatticeBasis:
    """A change of the wide integer `columns`: their values are Σ zₖ·`vectors[k]`."""

    columns: Ints
    vectors: list[Vector]


@dataclass(frozen=True, eq=False, slots=True)
class Reformulation:
    """A problem in the reduced basis. Each z takes the place of a wide column, whose bounds have become a row."""

    problem: Problem
    basis: LatticeBasis

    def restore_point(self, z: Floats) -> Floats:
        x, counts = z.copy(), [round(count) for count in z[self.basis.columns].tolist()]
        x[self.basis.columns] = [_dot(counts, line) for line in zip(*self.basis.vectors, strict=True)]
        return x


def is_knapsack_system(problem: Problem) -> bool:
    """Whether it is nothing but a few equations with large coefficients on integers.

    Almost any fractions meet those, so even with binaries the tree can only list the points.
    """
    is_pure = problem.integer.all() and (problem.row_lower == problem.row_upper).all()
    return bool(is_pure and 0 < 2 * problem.rows < problem.columns and abs(problem.value).mean() >= LARGE_COEFFICIENT)


def reduced_basis(problem: Problem, least_range: float = WIDE_RANGE) -> LatticeBasis | None:
    """None if there are too few wide integers or too many, or if their own basis is reduced already."""
    columns = np.flatnonzero((problem.integer != 0) & (problem.upper - problem.lower > least_range)).astype(np.int32)
    if not 2 <= len(columns) <= MAX_REDUCED_COLUMNS:
        return None
    rows, lines = _lines(problem, columns)
    if len(rows) > MAX_REDUCED_ROWS:
        return None
    from flint import fmpz_mat  # Most searches never load FLINT.

    forms = [_primitive(line) for line in lines]
    weights = _weights(problem, columns, rows, forms)
    weighted = [[weight * a for a in form] for weight, form in zip(weights, forms, strict=True) if form]
    size = len(columns)
    lattice = [[int(j == k) for j in range(size)] + [line[k] for line in weighted] for k in range(size)]
    vectors = [[int(a) for a in vector[:size]] for vector in fmpz_mat(lattice).lll().tolist()]
    entries = [abs(a) for vector in vectors for a in vector]
    return LatticeBasis(columns, vectors) if sum(entries) > size and max(entries) <= LARGEST_REDUCED_ENTRY else None


def reformulate(problem: Problem) -> Reformulation | None:
    basis = reduced_basis(problem, 0 if is_knapsack_system(problem) else WIDE_RANGE)
    if basis is None:
        return None
    columns, size = basis.columns, len(basis.columns)
    rows, lines = _lines(problem, columns)
    exact = [[as_fraction(a) or Fraction(a) for a in line] for line in lines]
    changed = [[_dot(vector, line) for vector in basis.vectors] for line in exact]
    block = np.zeros((problem.rows + size, size))
    block[rows], block[problem.rows :] = np.array(changed[:-1], float).reshape(-1, size), np.transpose(basis.vectors)
    others = np.setdiff1d(np.arange(problem.columns), columns)
    padded = sparse.vstack([problem.matrix()[:, others], sparse.csc_array((size, len(others)))])
    matrix = sparse.hstack([padded, sparse.csc_array(block)], format="csc")[:, np.argsort(np.r_[others, columns])]
    cost, lower, upper = problem.cost.copy(), problem.lower.copy(), problem.upper.copy()
    cost[columns], lower[columns], upper[columns] = [float(c) for c in changed[-1]], -np.inf, np.inf
    reformulated = replace(
        problem.with_matrix(matrix),
        cost=cost,
        lower=lower,
        upper=upper,
        row_lower=np.concatenate((problem.row_lower, problem.lower[columns])),
        row_upper=np.concatenate((problem.row_upper, problem.upper[columns])),
    )
    return Reformulation(reformulated, basis)


def _lines(problem: Problem, columns: Ints) -> tuple[Ints, list[list[float]]]:
    """The rows that hold these columns, and their coefficients on them. The costs come last."""
    part = problem.matrix()[:, columns].tocsr()
    rows = np.flatnonzero(np.diff(part.indptr)).astype(np.int32)
    return rows, [*part[rows[: MAX_REDUCED_ROWS + 1]].toarray().tolist(), problem.cost[columns].tolist()]


def _primitive(line: list[float]) -> tuple[int, ...]:
    """The line as coprime whole numbers, the first positive. Empty if it is zero, or not made of simple fractions."""
    fractions = [fraction for a in line if (fraction := as_fraction(a)) is not None]
    if len(fractions) < len(line) or not any(fractions):
        return ()
    step = common_step(fractions) * (1 if next(filter(None, fractions)) > 0 else -1)
    return tuple(int(fraction / step) for fraction in fractions)


def _weights(problem: Problem, columns: Ints, rows: Ints, forms: list[tuple[int, ...]]) -> list[int]:
    """A target is a row that is likely to be held from both sides: by its own limits, by a twin, or by a cost."""
    owners, twins = problem.entry_columns(), Counter(forms)
    has_others = np.bincount(problem.index[~np.isin(owners, columns)], minlength=problem.rows) > 0
    has_continuous = np.bincount(problem.index[problem.integer[owners] == 0], minlength=problem.rows) > 0
    widths = problem.row_upper - problem.row_lower
    weights = []
    for i, form in zip(rows.tolist(), forms, strict=False):
        is_target = widths[i] < np.inf or has_continuous[i] or twins[form] > 1
        is_equation = widths[i] == 0 and not has_others[i]
        weights.append(EQUATION_WEIGHT if is_equation else TARGET_WEIGHT if is_target else ROW_WEIGHT)
    return [*weights, TARGET_WEIGHT]


def _dot(counts: Vector, line: Sequence[int | Fraction]) -> int | Fraction:
    return sum(count * a for count, a in zip(counts, line, strict=True) if count and a)

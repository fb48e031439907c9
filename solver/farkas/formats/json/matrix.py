"""The matrix form of JSON: the arguments of `scipy.optimize.linprog`."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from farkas.formats.common.checks import check_coefficients, check_limits
from farkas.formats.common.decimals import matrix_of_triplets
from farkas.model import Model
from farkas.model.arrays import Floats
from farkas.model.columns import Columns
from farkas.model.errors import ModelError
from farkas.model.limits import SizeLimits
from farkas.schema.problem import MatrixProblem, SparseMatrix

BLOCK_ENTRIES = 1 << 18  # A dense matrix is made an array this much at a time, since it may be mostly zeros.


class _Entries(NamedTuple):
    rows: NDArray[np.int32]
    columns: NDArray[np.int32]
    values: Floats


def read_matrix(problem: MatrixProblem, limits: SizeLimits, root: str) -> Model:
    _check_sizes(problem, limits, root)
    cost = np.array(problem.c, np.float64)
    check_coefficients(cost, lambda j: f"{root}c[{j}]")
    b_ub = _filled(problem.b_ub or [], np.inf)
    b_eq = np.array(problem.b_eq or [], np.float64)
    row_lower, row_upper = np.concatenate((np.full(len(b_ub), -np.inf), b_eq)), np.concatenate((b_ub, b_eq))

    def limit(i: int) -> str:
        return f"{root}b_ub[{i}]" if i < len(b_ub) else f"{root}b_eq[{i - len(b_ub)}]"

    check_limits(row_lower, row_upper, limit, limit)
    ub = _block(problem.A_ub, (len(b_ub), len(cost)), f"{root}A_ub", "b_ub")
    eq = _block(problem.A_eq, (len(b_eq), len(cost)), f"{root}A_eq", "b_eq")
    rows, columns = np.concatenate((ub.rows, eq.rows + len(b_ub))), np.concatenate((ub.columns, eq.columns))
    values = np.concatenate((ub.values, eq.values))
    del ub, eq
    lower, upper = _bounds(problem, root)
    kinds = _integrality(problem, root)
    return Model(
        name=problem.name.encode(errors="replace").decode(),
        sense=problem.sense,
        cost=cost,
        quadratic=None if problem.Q is None else _quadratic(problem.Q, len(cost), root),
        matrix=matrix_of_triplets(rows, columns, values, (len(row_lower), len(cost)))[0],
        row_lower=row_lower,
        row_upper=row_upper,
        lower=lower,
        upper=upper,
        integer=kinds % 2,
        logic=[{"type": "semicontinuous", "variables": [f"x{j + 1}"]} for j in np.flatnonzero(kinds > 1)],
        constraint_names=[f"ub{i + 1}" for i in range(len(b_ub))] + [f"eq{i + 1}" for i in range(len(b_eq))],
    )


def _quadratic(given: list[list[float]] | SparseMatrix, size: int, root: str) -> Columns:
    return matrix_of_triplets(*_block(given, (size, size), f"{root}Q", "c"), (size, size))[0]


def _check_sizes(problem: MatrixProblem, limits: SizeLimits, root: str) -> None:
    limits.check("columns", len(problem.c), f"{root}c")
    limits.check("rows", len(problem.b_ub or []) + len(problem.b_eq or []))
    nonzeros = 0
    for field, matrix in (("A_ub", problem.A_ub), ("A_eq", problem.A_eq), ("Q", problem.Q)):
        if isinstance(matrix, SparseMatrix):
            nonzeros += len(matrix.values)
            if matrix.shape and field != "Q":
                limits.check("rows", matrix.shape[0], f"{root}{field}.shape")
                limits.check("columns", matrix.shape[1], f"{root}{field}.shape")
        elif matrix:
            limits.check("columns" if field == "Q" else "rows", len(matrix), f"{root}{field}")
            nonzeros += sum(len(row) - row.count(0) for row in matrix)
    limits.check("nonzeros", nonzeros)


def _filled(values: Sequence[float | None], absent: float) -> Floats:
    return np.array([absent if value is None else value for value in values], np.float64)


def _block(
    matrix: list[list[float]] | SparseMatrix | None, shape: tuple[int, int], field: str, right_side: str
) -> _Entries:
    if isinstance(matrix, SparseMatrix):
        return _triplets(matrix, shape, field, right_side)
    rows = matrix or []
    if len(rows) != shape[0]:
        raise ModelError(f"{field}: it has {len(rows)} rows, but {right_side} has {shape[0]} entries")
    blocks, remaining = [_Entries(np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))], iter(rows)
    for first in range(0, shape[0], height := max(BLOCK_ENTRIES // max(shape[1], 1), 1)):
        blocks.append(_dense_entries(list(islice(remaining, height)), first, shape[1], field))
    return _Entries(*map(np.concatenate, zip(*blocks, strict=True)))


def _dense_entries(rows: list[list[float]], first: int, columns: int, field: str) -> _Entries:
    """The nonzeros of some rows of a dense matrix, which begin at row `first`."""
    for i, row in enumerate(rows, first):
        if len(row) != columns:
            raise ModelError(f"{field}[{i}]: this row has {len(row)} entries, but c has {columns}")
    dense = np.array(rows, np.float64).reshape(len(rows), columns)
    check_coefficients(dense.ravel(), lambda k: f"{field}[{first + k // columns}][{k % columns}]")
    places = dense.nonzero()
    return _Entries((places[0] + first).astype(np.int32), places[1].astype(np.int32), dense[places])


def _triplets(matrix: SparseMatrix, shape: tuple[int, int], field: str, right_side: str) -> _Entries:
    if matrix.shape and tuple(matrix.shape) != shape:
        cause = f"it is {matrix.shape}, but {right_side} has {shape[0]} entries and c has {shape[1]}"
        raise ModelError(f"{field}.shape: {cause}")
    for axis, indices, size, measure in (
        ("rows", matrix.rows, shape[0], right_side),
        ("columns", matrix.columns, shape[1], "c"),
    ):
        if len(indices) != len(matrix.values):
            raise ModelError(f"{field}.{axis}: it has {len(indices)} entries, but values has {len(matrix.values)}")
        if (largest := max(indices, default=-1)) >= size:
            cause = f"{largest} is out of range: indices count from 0, and {measure} has {size} entries"
            raise ModelError(f"{field}.{axis}[{indices.index(largest)}]: {cause}")
    values = np.fromiter(matrix.values, np.float64, len(matrix.values))
    check_coefficients(values, lambda k: f"{field}.values[{k}]")
    return _Entries(
        np.fromiter(matrix.rows, np.int32, len(values)), np.fromiter(matrix.columns, np.int32, len(values)), values
    )


def _bounds(problem: MatrixProblem, root: str) -> tuple[Floats, Floats]:
    columns = len(problem.c)
    given = np.array(problem.bounds or [0.0, None], np.float64)  # None becomes NaN.
    pairs = given.reshape(-1, 2)
    if len(pairs) not in (1, columns):
        raise ModelError(f"{root}bounds: it has {len(pairs)} pairs, but c has {columns} entries")
    lower, upper = np.where(np.isnan(pairs), [-np.inf, np.inf], pairs).T

    def pair(j: int) -> str:
        return f"{root}bounds[{j}]" if given.ndim == 2 else f"{root}bounds"

    check_limits(lower, upper, lambda j: f"{pair(j)}[0]", lambda j: f"{pair(j)}[1]")
    return np.resize(lower, columns), np.resize(upper, columns)


def _integrality(problem: MatrixProblem, root: str) -> NDArray[np.int32]:
    given = problem.integrality or 0
    codes = given if isinstance(given, Sequence) else [given]
    if len(codes) not in (1, len(problem.c)):
        raise ModelError(f"{root}integrality: it has {len(codes)} entries, but c has {len(problem.c)}")
    for j, code in enumerate(codes):
        if code not in range(4):
            field = f"{root}integrality[{j}]" if isinstance(given, Sequence) else f"{root}integrality"
            raise ModelError(f"{field}: expected 0 (continuous), 1 (integer), 2 (semi-continuous) or 3 (semi-integer)")
    return np.resize(np.array(codes, np.int32), len(problem.c))

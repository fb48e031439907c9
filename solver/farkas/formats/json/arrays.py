"""The packed form of JSON: a model's arrays in Base64, which are read with no Python object for each number."""

from base64 import b64decode
from typing import Any

import numpy as np
from numpy.typing import NDArray

from farkas.formats.common.decimals import matrix_of_triplets
from farkas.formats.common.logic import check_sizes
from farkas.model import Model
from farkas.model.columns import Columns
from farkas.model.errors import ModelError
from farkas.model.limits import SizeLimits
from farkas.schema.arrays import ArraysProblem, PackedMatrix


def read_arrays(problem: ArraysProblem, limits: SizeLimits, root: str) -> Model:
    cost, row_lower = (_unpacked(getattr(problem, field), "<f8", root + field) for field in ("cost", "row_lower"))
    columns, rows = len(cost), len(row_lower)
    limits.check("columns", columns, f"{root}cost")
    limits.check("rows", rows, f"{root}row_lower")
    optional: dict[str, Any] = {
        field: _unpacked(text, kind, root + field, columns)
        for field, kind in (("lower", "<f8"), ("upper", "<f8"), ("integer", "u1"))
        if (text := getattr(problem, field)) is not None
    }
    for field, shape in (("matrix", (rows, columns)), ("quadratic", (columns, columns))):
        if (matrix := getattr(problem, field)) is not None:
            optional[field] = _matrix(matrix, shape, limits, root + field)
    logic = [each.model_dump(exclude_none=True) for each in problem.logic]
    check_sizes(limits, optional["matrix"], logic, [])
    return Model(
        name=problem.name.encode(errors="replace").decode(),
        sense=problem.sense,
        objective_constant=problem.objective_constant,
        cost=cost,
        row_lower=row_lower,
        row_upper=_unpacked(problem.row_upper, "<f8", f"{root}row_upper", rows),
        variable_names=problem.variable_names,
        constraint_names=problem.constraint_names,
        logic=logic,
        **optional,
    )


def _unpacked(text: str, kind: str, field: str, size: int | None = None) -> NDArray[Any]:
    try:
        array = np.frombuffer(b64decode(text, validate=True), kind)
    except ValueError:
        raise ModelError(f"{field}: expected Base64 of numbers of {np.dtype(kind).itemsize} bytes each") from None
    if size not in (None, len(array)):
        raise ModelError(f"{field}: expected {size} entries, not {len(array)}")
    return array


def _matrix(matrix: PackedMatrix, shape: tuple[int, int], limits: SizeLimits, field: str) -> Columns:
    values = _unpacked(matrix.values, "<f8", f"{field}.values")
    limits.check("nonzeros", len(values), field)
    if not (is_finite := np.isfinite(values)).all():
        raise ModelError(f"{field}.values[{is_finite.argmin()}]: expected a finite number")
    places = []
    for axis, size in zip(("rows", "columns"), shape, strict=True):
        places.append(indices := _unpacked(getattr(matrix, axis), "<i4", f"{field}.{axis}", len(values)))
        if (is_outside := (indices < 0) | (indices >= size)).any():
            k = is_outside.argmax()
            raise ModelError(f"{field}.{axis}[{k}]: {indices[k]} is out of range: there are {size}, counted from 0")
    return matrix_of_triplets(places[0], places[1], values, shape)[0]

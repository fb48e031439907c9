"""How a task and a restart point are stored: a JSON header, and then raw little-endian arrays.

    4 bytes   the header's length
    header    {"format": 1, "arrays": [[name, dtype, length], ...], ...}
    arrays    in the header's order

The entry names here are the stored format, which is why they are spelled out and not taken from `Model`.
"""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from farkas.model import Model, columns_of, is_plain, quadratic_of
from farkas.model.columns import Columns
from farkas.model.model import given_names
from farkas.model.source import NO_SOURCE, Source
from farkas_worker.store.records import FORMAT, check_format

Arrays: TypeAlias = dict[str, NDArray[Any]]

LENGTH_BYTES = 4
MODEL_FIELDS = ("name", "sense", "objective_constant", "variable_names", "constraint_names", "warnings")
MODEL_VECTORS = ("cost", "lower", "upper", "row_lower", "row_upper", "integer")
QUADRATIC = ("linear_cost", "quadratic_start", "quadratic_index", "quadratic_value")
RESTART_VECTORS = ("basis", "x")


@dataclass(frozen=True, slots=True)
class Task:
    """A model, the keywords for `farkas.solve` as JSON, and an earlier job's `basis` and `x` where it has them."""

    model: Model
    request: dict[str, Any]
    restart: Arrays = field(default_factory=dict)


def pack_task(task: Task) -> bytes:
    model, matrix = task.model, columns_of(task.model)
    fields = {name: getattr(model, name) for name in MODEL_FIELDS} | given_names(model)
    header: dict[str, Any] = {"model": fields, "request": task.request}
    vectors = {name: getattr(model, name) for name in MODEL_VECTORS}
    vectors.update(start=matrix.start, index=matrix.index, value=matrix.value)
    if (quadratic := quadratic_of(model)) is not None:
        # The costs get another name, so that a worker of an earlier release fails, and does not solve a part of this.
        vectors.update(
            zip(QUADRATIC, (vectors.pop("cost"), quadratic.start, quadratic.index, quadratic.value), strict=True)
        )
    if not is_plain(model):
        vectors[QUADRATIC[0]] = vectors.pop("cost")  # For the same reason.
        header["model"]["logic"] = [each.as_dict() for each in model.logic]
        header["model"]["objectives"] = [asdict(each) for each in model.objectives]
    if (source := model.source) != NO_SOURCE:
        header["source"] = {"fractions": source.fractions, "sheet": source.sheet}
        vectors["workbook"] = np.frombuffer(source.workbook, np.uint8)
    return _pack(header, vectors | task.restart)


def unpack_task(data: bytes) -> Task:
    header, arrays = _unpack(data)
    matrix = Columns.of_stored(len(arrays["row_lower"]), arrays["start"], arrays["index"], arrays["value"])
    quadratic = None
    if "cost" not in arrays:
        arrays["cost"], *parts = (arrays[name] for name in QUADRATIC if name in arrays)
        quadratic = Columns.of_stored(len(arrays["cost"]), *parts) if parts else None
    vectors: dict[str, Any] = {name: arrays[name] for name in MODEL_VECTORS} | {"quadratic": quadratic}
    restart = {name: arrays[name].copy() for name in RESTART_VECTORS if name in arrays}
    source = NO_SOURCE
    if stored := header.get("source"):
        source = Source(tuple(stored["fractions"]), arrays["workbook"].tobytes(), stored["sheet"])
    return Task(Model(matrix=matrix, source=source, **vectors, **header["model"]), header["request"], restart)


def pack_restart(basis: NDArray[Any] | None, x: NDArray[Any] | None) -> bytes:
    return _pack({}, {name: vector for name, vector in (("basis", basis), ("x", x)) if vector is not None})


def unpack_restart(data: bytes) -> Arrays:
    return _unpack(data)[1]


def _pack(header: dict[str, Any], arrays: Mapping[str, NDArray[Any]]) -> bytes:
    stored = {name: np.ascontiguousarray(array, array.dtype.newbyteorder("<")) for name, array in arrays.items()}
    contents = [(name, array.dtype.str, len(array)) for name, array in stored.items()]
    text = json.dumps({"format": FORMAT, "arrays": contents, **header}, separators=(",", ":")).encode()
    return b"".join([len(text).to_bytes(LENGTH_BYTES, "little"), text, *(array.data for array in stored.values())])


def _unpack(data: bytes) -> tuple[dict[str, Any], Arrays]:
    """The arrays are views that may begin at any byte, so compiled code must get copies."""
    offset = LENGTH_BYTES + int.from_bytes(data[:LENGTH_BYTES], "little")
    header = json.loads(data[LENGTH_BYTES:offset])
    check_format(header["format"], "the job")
    arrays: Arrays = {}
    for name, dtype, length in header["arrays"]:
        arrays[name] = np.frombuffer(data, dtype, length, offset)
        offset += arrays[name].nbytes
    return header, arrays

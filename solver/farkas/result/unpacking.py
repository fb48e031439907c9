"""A packed result's JSON, turned back into that of `schema.result.Result`."""

import json
from base64 import b64decode
from types import SimpleNamespace
from typing import Any

import numpy as np

from farkas.result.json_writer import VECTORS, _constraints, _variables

# A quotation mark within a string is escaped, so no name or warning can hold either of these.
ARRAYS, NO_ENTRIES = b',"arrays":{"x":', b',"variables":[],"constraints":[]'


def unpacked_result_json(result: bytes) -> bytes:
    """One that is not packed stays as it is."""
    rest, mark, tail = result.partition(ARRAYS)
    if not mark:
        return result
    arrays = json.loads(b'{"x":' + tail[:-1])
    figures: Any = SimpleNamespace(model=SimpleNamespace(**arrays))
    for name in (*VECTORS, "basis"):
        kind, shape = "i1" if name == "basis" else "<f8", (-1, 2) if name.endswith(("ranges", "prices")) else -1
        setattr(
            figures, name, None if arrays[name] is None else np.frombuffer(b64decode(arrays[name]), kind).reshape(shape)
        )
    figures.model.cost = figures.x  # The writer counts the variables by it.
    head, _, others = rest.partition(NO_ENTRIES)
    variables, constraints = b",".join(_variables(figures)), b",".join(_constraints(figures))
    return b"".join((head, b',"variables":[', variables, b'],"constraints":[', constraints, b"]", others, b"}"))

import gzip
import json

import numpy as np
import pytest
from pydantic import TypeAdapter

from farkas import Model
from farkas.formats import from_problem, load_json, parse, write
from farkas.model.errors import LimitError
from farkas.model.limits import SizeLimits
from farkas.schema.problem import Problem

# Larger than the parsers' first arrays, so that the limits are met while they grow.
ROWS, COLUMNS = 70, 150
DENSE = np.eye(ROWS, COLUMNS) + np.eye(ROWS, COLUMNS, 5)
MODEL = Model(cost=np.ones(COLUMNS), matrix=DENSE, row_upper=1)
SIZES = {"rows": ROWS, "columns": COLUMNS, "nonzeros": 2 * ROWS}
MATRIX = {"format": "matrix", "c": [1] * COLUMNS, "A_ub": DENSE.tolist(), "b_ub": [1] * ROWS}
PLACES = dict(zip(("rows", "columns"), np.array(DENSE.nonzero()).tolist(), strict=True))
FILES = {
    **{form: write(MODEL, form)[0] for form in ("lp", "mps", "json")},
    "mps without an objective": write(MODEL.replace(cost=np.zeros(COLUMNS)), "mps")[0]
    .replace("COST ", "c1")
    .replace(" N  COST\n", ""),
    "dense": json.dumps(MATRIX),
    "triplets": json.dumps(MATRIX | {"A_ub": PLACES | {"values": [1] * 2 * ROWS}}),
}


def broken_limit(read, *arguments, **limits):
    with pytest.raises(LimitError) as caught:
        read(*arguments, SizeLimits(**limits))
    assert f'"{caught.value.limit}"' in str(caught.value)
    return caught.value.limit


@pytest.mark.parametrize("form", FILES)
@pytest.mark.parametrize("limit", SIZES)
def test_sizes_just_under_and_just_over(form, limit):
    data = FILES[form].encode()
    assert parse(data, SizeLimits(**SIZES)).matrix.nnz == SIZES["nonzeros"]
    assert broken_limit(parse, data, **{limit: SIZES[limit] - 1}) == limit


@pytest.mark.parametrize("limit", SIZES)
@pytest.mark.parametrize("form", ["json", "triplets"])
def test_a_validated_problem_is_held_to_them_too(form, limit):
    problem = TypeAdapter(Problem).validate_json(FILES[form])
    assert broken_limit(from_problem, problem, **{limit: SIZES[limit] - 1}) == limit


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_unpacked_size(pack):
    data = FILES["lp"].encode()
    assert parse(pack(data), SizeLimits(unpacked_bytes=len(data))).matrix.shape == (ROWS, COLUMNS)
    assert broken_limit(parse, pack(data), unpacked_bytes=len(data) - 1) == "unpacked_bytes"


def test_reading_stops_at_the_limit():
    """Each file is damaged further on, which a reader that went on would report instead."""
    assert broken_limit(parse, gzip.compress(b" " * 5_000_000)[:-99], unpacked_bytes=1000) == "unpacked_bytes"
    assert broken_limit(parse, FILES["lp"].replace("End", "?").encode(), nonzeros=9) == "nonzeros"
    assert broken_limit(parse, FILES["mps"].replace("ENDATA", "?").encode(), columns=9) == "columns"
    assert broken_limit(parse, b"min " + b"+ x" * 99 + b"?", nonzeros=9, columns=9) == "nonzeros"
    assert broken_limit(load_json, b'{"problem": {"variables": [1, 2, 3]}}', columns=2) == "columns"
    assert broken_limit(load_json, b"[" + b"[]," * 1_000_100 + b"?", rows=9, columns=9) == "rows"


@pytest.mark.parametrize(("shape", "limit"), [([10**12, 1], "rows"), ([1, 10**12], "columns")])
def test_a_declared_size(shape, limit):
    problem = {"format": "matrix", "c": [1], "A_ub": {"shape": shape, "rows": [], "columns": [], "values": []}}
    assert broken_limit(parse, json.dumps(problem).encode(), rows=9, columns=9) == limit


def test_json_nesting():
    nested = b'{"a": [["[[[[\\\\", "\\"{{{{", "", {}]]}'
    assert load_json(nested, SizeLimits(json_depth=4)) == json.loads(nested)
    assert broken_limit(load_json, nested, json_depth=3) == "json_depth"
    assert broken_limit(load_json, b"[" * 100_000) == "json_depth"

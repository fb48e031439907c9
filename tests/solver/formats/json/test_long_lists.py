"""A document that is parsed in slices gives the same model, or the same error, as one that is parsed whole."""

import json
import random
import tracemalloc

import pytest

from benchmarks import json_inputs
from farkas import ModelError, formats
from farkas.formats.json import long_lists, matrix, text

SIZE = 12
NAMES = [f"x{j}" for j in range(SIZE - 3)] + ['a},{"b', "c],[d", "ö,"]
PROBLEMS = {
    "named": {
        "variables": [
            {"name": name, "cost": j, "type": "binary" if j % 2 else "continuous"} for j, name in enumerate(NAMES)
        ],
        "constraints": [{"terms": {name: 1.5, NAMES[j - 1]: -2}, "upper": j} for j, name in enumerate(NAMES)],
    },
    "dense": {
        "format": "matrix",
        "c": [0.5] * SIZE,
        "A_ub": [[(i * j) % 3 for j in range(SIZE)] for i in range(SIZE)],
        "b_ub": [None, *range(SIZE - 1)],
        "bounds": [[j, None] for j in range(SIZE)],
        "integrality": [0, 1, 1.0] * (SIZE // 3),
    },
    "triplets": {
        "format": "matrix",
        "c": list(range(SIZE)),
        "A_eq": {"rows": [*range(SIZE)] * 3, "columns": [0, 5, 11] * SIZE, "values": [0.1, 2, -3e5] * SIZE},
        "b_eq": [1] * SIZE,
    },
}


def reading(document):
    try:
        return formats.write(formats.parse(document.encode()), "json")
    except ModelError as error:
        return str(error)


def reading_in_slices(document, characters=16):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "MIN_SLICED_BYTES", 0)
        patch.setattr(matrix, "BLOCK_ENTRIES", 5 * SIZE)
        patch.setattr(long_lists, "SLICE_CHARACTERS", characters)
        patch.setattr(long_lists, "MAX_SLICE_CHARACTERS", 5 * characters)
        return reading(document)


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("layout", [{"separators": (",", ":")}, {"indent": 1}])
@pytest.mark.parametrize("characters", [1, 16, 90])
def test_slices_give_the_same_model(name, layout, characters):
    for document in (PROBLEMS[name], {"problem": PROBLEMS[name]}):
        written = json.dumps(document, **layout)
        assert isinstance(reading(written), tuple)
        assert reading_in_slices(written, characters) == reading(written)


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_damaged_document_gives_the_same_error(name):
    rng, written, errors = random.Random(1), json.dumps({"problem": PROBLEMS[name]}), 0
    slips = ["", ",", "]", "}", "[", '"', "-", "9", "null", '"cost":1,', '"upper":1,', "1e99,", "[1],", '"a",']
    for _ in range(300):
        at = rng.randrange(1, len(written))
        damaged = written[:at] + rng.choice(slips) + written[at + rng.randrange(2) :]
        whole, sliced = reading(damaged), reading_in_slices(damaged)
        errors += isinstance(whole, str)
        if sliced != whole:  # Of several faults, a slice shows only its own.
            assert isinstance(sliced, str) and isinstance(whole, str), damaged
            assert set(sliced.split("; ")) <= set(whole.split("; ")), damaged
    assert 100 < errors < 300


def test_json_that_is_no_problem_keeps_its_long_lists():
    document = {"c": [1] * text.MIN_SLICED_BYTES}
    assert formats.load_json(json.dumps(document).encode()) == document


def test_a_large_dense_matrix_is_never_whole_in_memory(monkeypatch):
    monkeypatch.setattr(long_lists, "SLICE_CHARACTERS", 1 << 14)
    monkeypatch.setattr(matrix, "BLOCK_ENTRIES", 1 << 14)
    document = json_inputs.nested_lists(750)
    formats.parse(json_inputs.nested_lists(2))
    tracemalloc.start()
    try:
        model = formats.parse(document)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert model.matrix.nnz == 750
    assert peak < 8 * len(document)

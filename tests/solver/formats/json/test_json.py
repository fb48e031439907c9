import gzip
import json
from base64 import b64encode
from math import inf

import pytest
from pydantic import BaseModel, TypeAdapter, ValidationError

from farkas import ModelError
from farkas.formats import describe_errors, from_problem, load_json
from farkas.schema.problem import BREWERY, BREWERY_LP, Problem
from tests.support.model_files import bounds, contents, integers, parsed, refusal, rows

MATRIX = {"format": "matrix", "c": [1, 2], "A_ub": [[1, 0], [3, 4]], "b_ub": [5, 6]}
TRIPLETS = {"rows": [0, 1, 1], "columns": [0, 0, 1], "values": [1, 3, 4]}


class Submission(BaseModel):
    problem: Problem


def model_of(problem):
    return parsed(json.dumps(problem))


def named(variable=(), constraint=()):
    return {
        "variables": [{"name": "ale"}, {"name": "beer", **dict(variable)}],
        "constraints": [
            {"name": "corn", "terms": {}, "upper": 1},
            {"terms": {"ale": 1}, "upper": 1, **dict(constraint)},
        ],
    }


@pytest.mark.parametrize(
    "problem",
    [
        BREWERY,
        {"problem": BREWERY},
        {"format": "lp", "text": "\ufeff" + BREWERY_LP.replace("\n", "\r\n").replace("<=", "≤")},
    ],
)
def test_the_brewery(problem):
    assert contents(model_of(problem)) == contents(parsed(BREWERY_LP))


def test_a_file_in_base64():
    problem = {"format": "file", "base64": b64encode(gzip.compress(BREWERY_LP.encode())).decode()}
    assert contents(from_problem(Submission(problem=problem).problem)) == contents(parsed(BREWERY_LP))
    assert "may not hold another" in refusal(json.dumps(problem))
    with pytest.raises(ModelError, match=r"problem\.base64: this is not valid Base64"):
        from_problem(Submission(problem=problem | {"base64": "é!"}).problem)


def test_every_example_in_the_schema_is_valid():
    schema = TypeAdapter(Problem).json_schema()["$defs"]
    for name, definition in schema.items():
        assert definition["additionalProperties"] is False
        assert all(field["description"] for field in definition["properties"].values())
        if name.endswith("Problem"):
            model = from_problem(Submission(problem=definition["examples"][0]).problem)
            assert contents(model, names=False) == contents(parsed(BREWERY_LP), names=False)


@pytest.mark.parametrize(
    ("variable", "expected", "integer"),
    [
        ({}, (0, inf), False),
        ({"lower": None, "upper": -1}, (-inf, -1), False),
        ({"lower": -1e20, "upper": 1e20, "type": "integer"}, (-inf, inf), True),
        ({"type": "binary"}, (0, 1), True),
        ({"type": "binary", "lower": 1, "upper": 7}, (1, 1), True),
    ],
)
def test_variables(variable, expected, integer):
    model = model_of(named(variable))
    assert (bounds(model)["beer"], integers(model)) == (expected, ["beer"] * integer)


def test_constraints():
    assert rows(model_of(named(constraint={"lower": -2})))["c2"] == (-2, {"ale": 1}, 1)
    assert rows(model_of(named(constraint={"upper": None, "equals": 0})))["c2"] == (0, {"ale": 1}, 0)


def test_the_matrix_form():
    repeated = {"shape": [1, 2], "rows": [0, 0], "columns": [1, 1], "values": [0.1, 0.2]}
    model = model_of(
        MATRIX | {"A_ub": TRIPLETS, "b_ub": [None, 6], "A_eq": repeated, "b_eq": [7], "integrality": [0, 1]}
    )
    assert rows(model) == {
        "ub1": (-inf, {"x1": 1}, inf),
        "ub2": (-inf, {"x1": 3, "x2": 4}, 6),
        "eq1": (7, {"x2": 0.3}, 7),
    }
    assert integers(model) == ["x2"]
    assert integers(model_of({"format": "matrix", "c": [1, 2], "integrality": 1})) == ["x1", "x2"]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (None, [(0, inf)] * 2),
        ([], [(0, inf)] * 2),
        ([None, 3], [(-inf, 3)] * 2),
        ([[1, None]], [(1, inf)] * 2),
        ([[1, 2], [None, None]], [(1, 2), (-inf, inf)]),
    ],
)
def test_matrix_bounds_are_those_of_linprog(given, expected):
    assert list(bounds(model_of(MATRIX | {"bounds": given})).values()) == expected


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (named({"name": "ale"}), 'variables[1].name: variable "ale" is declared twice, first as variables[0]'),
        (named({"name": ""}), "variables[1].name: it may not be empty"),
        (named({"name": "\ud800"}), "variables[1].name: the text holds half of a surrogate pair"),
        (named({"cots": 1}), "variables[1].cots: there is no such field"),
        (named({"cost": "12,5"}), 'variables[1].cost: expected a number, got the string "12,5"'),
        (named({"cost": True}), "variables[1].cost: expected a number, got true"),
        (named({"cost": float("nan")}), "variables[1].cost: NaN is not a number"),
        (named({"cost": 1e20}), "variables[1].cost: 1e+20 is too large"),
        (named({"cost": 10**400}), "variables[1].cost: the number is too large"),
        (named({"upper": inf}), "variables[1].upper: the number must be finite"),
        (named({"lower": 1e30}), "variables[1].lower: no value can meet"),
        (
            named({"type": "int"}),
            'variables[1].type: expected "continuous", "integer" or "binary", got the string "int"',
        ),
        (named((), {"name": "corn"}), 'constraints[1].name: constraint "corn" is declared twice'),
        (
            named((), {"terms": {"bear": 1}}),
            'constraints[1].terms.bear: variable "bear" is not declared; did you mean "beer"?',
        ),
        (named((), {"terms": {"a b": None}}), 'constraints[1].terms["a b"]: expected a number, got null'),
        (named((), {"terms": {"beer": -1e21}}), "constraints[1].terms.beer: -1e+21 is too large"),
        (named((), {"upper": None}), "constraints[1]: it has no limit"),
        (named((), {"equals": 1}), 'constraints[1]: "equals" stands beside another limit'),
        ({"varaibles": []}, "varaibles: there is no such field; variables: this field is required"),
        ({"c": [1]}, 'expected an object whose "format" is'),
        ({"format": "xml"}, 'expected an object whose "format" is "named"'),
        ({"format": "mps", "text": BREWERY_LP}, 'line 1: the text is LP, but "format" says "mps"'),
        ({"problem": BREWERY, "options": {}}, 'this is a whole submission, with "options" beside "problem"'),
        ([1, 2], "line 1: this JSON is a list"),
        (MATRIX | {"A_ub": [[1, 0], [3]]}, "A_ub[1]: this row has 1 entries, but c has 2"),
        (MATRIX | {"A_ub": [[1, 0], [3, "4"]]}, "A_ub[1][1]: expected a number"),
        (MATRIX | {"A_ub": [[1, 0], [1e99, 4]]}, "A_ub[1][0]: 1e+99 is too large"),
        (MATRIX | {"b_ub": [5]}, "A_ub: it has 2 rows, but b_ub has 1 entries"),
        (MATRIX | {"b_eq": [5]}, "A_eq: it has 0 rows, but b_eq has 1 entries"),
        (MATRIX | {"b_ub": [5, -1e30]}, "b_ub[1]: no value can meet"),
        (
            MATRIX | {"A_ub": TRIPLETS | {"shape": [2, 3]}},
            "A_ub.shape: it is [2, 3], but b_ub has 2 entries and c has 2",
        ),
        (MATRIX | {"A_ub": TRIPLETS | {"rows": [0, 2**70, 1]}}, f"A_ub.rows[1]: {2**70} is out of range"),
        (
            MATRIX | {"A_ub": TRIPLETS | {"columns": [0, -1, 1]}},
            "A_ub.columns[1]: input should be greater than or equal to 0",
        ),
        (MATRIX | {"A_ub": TRIPLETS | {"columns": [0]}}, "A_ub.columns: it has 1 entries, but values has 3"),
        (MATRIX | {"bounds": [[0, 1]] * 3}, "bounds: it has 3 pairs, but c has 2 entries"),
        (MATRIX | {"bounds": [[0, 1], [0]]}, "bounds[1]: list should have at least 2 items, not 1"),
        (MATRIX | {"integrality": [0, 4]}, "integrality[1]: expected 0 (continuous)"),
        (MATRIX | {"integrality": [0, 1, 0]}, "integrality: it has 3 entries, but c has 2"),
    ],
)
def test_refusals_name_the_field(problem, message):
    assert refusal(json.dumps(problem)).startswith(message)


def test_paths_start_at_the_request():
    with pytest.raises(ValidationError) as invalid:
        Submission(problem=MATRIX | {"A_ub": [[None]]})
    assert describe_errors(invalid.value.errors()) == "problem.A_ub[0][0]: expected a number, got null"
    with pytest.raises(ModelError, match=r"^problem\.A_ub: it has 2 rows"):
        from_problem(Submission(problem=MATRIX | {"b_ub": []}).problem)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"a": [{"terms": {"x": 1, "y": 2, "x": 3}}]}', "a[0].terms.x: this key is given twice"),
        ('{"a": {"b": 1, "b": 2}, "a": 3}', "a: this key is given twice"),
        ('{"a":\n 12,5}', 'line 2: not valid JSON (column 5, at "5}"): a number takes a decimal point'),
        ('{"a": [1,\n]}', "no comma after the last item"),
        ('{"a": [1, 2', "cut short"),
        ('{"a": "b', "cut short"),
        ("{'a': 1}", "double quotation marks"),
        ('{"a": None}', "JSON writes null"),
        ('{"a": 1} {"b": 2}', "extra data"),
        ('{"a": 1' + "0" * 5000 + "}", "thousands of digits"),
        (" \n", "line 1: the JSON is empty"),
    ],
)
def test_faults_in_the_json_itself(text, cause):
    with pytest.raises(ModelError) as caught:
        load_json(text.encode())
    assert cause in str(caught.value)


def test_pasted_characters_are_mended_outside_strings_only():
    assert load_json('{\u00a0“a”: [−1, "−\u00a0“b”"]}'.encode()) == {"a": [-1, "−\u00a0“b”"]}

"""The server "local", and large answers that travel as arrays."""

import asyncio
import copy
import inspect
import pickle
import sys
from base64 import b64encode

import numpy as np
import pytest
from scipy import optimize, sparse

import farkas
from farkas.result.json_writer import packed_result_json
from farkas.result.unpacking import unpacked_result_json
from farkas.schema.problem import BREWERY, BREWERY_LP
from farkas_client import AsyncFarkas, Farkas, FarkasError, LimitError, ModelError, OptionWarning, Result, linprog
from farkas_client.generated import models
from farkas_client.program import Program, Triplets, distinct
from farkas_client.vectors import Packed

MODEL = farkas.Model(cost=[13, 23], matrix=[[5, 15], [4, 4]], row_upper=[480, 160], sense="maximize")
INFEASIBLE = "Minimize\n x\nSubject To\n a: x >= 2\n b: x <= 1\nEnd\n"
UNBOUNDED = "Maximize\n x + y\nSubject To\n a: x - y <= 1\nEnd\n"


def timeless(result):
    return result.to_dict() | {"stats": None}


@pytest.mark.parametrize("problem", [BREWERY, BREWERY_LP, MODEL, MODEL.replace(integer=True), INFEASIBLE, UNBOUNDED])
@pytest.mark.parametrize("sensitivity", ["none", "full"])
def test_local_and_remote_give_the_same_result(client, problem, sensitivity):
    here, there = (each.solve(problem, sensitivity=sensitivity) for each in (Farkas("local"), client))
    assert timeless(here) == timeless(there) and here.values == there.values


def test_local_solves_build_on_each_other_and_have_a_log(monkeypatch):
    monkeypatch.setenv("FARKAS_URL", "local")
    lines = []
    first = Farkas().solve(BREWERY, log=lines.append)
    second = Farkas().solve(from_job=first, changes={"constraints": {"corn": {"upper": 500}}})
    assert (second.objective, second.stats.iterations) == (pytest.approx(820), 0) and lines
    good, bad = Farkas().solve_many([BREWERY, "Minimize\n x +* y"], return_exceptions=True)
    assert good.objective == pytest.approx(800) and isinstance(bad, ModelError)


def test_a_remote_solve_has_a_log(client):
    lines = []
    result = client.solve(BREWERY, log=lines.append)
    assert lines == client.job(result.job_id).log().splitlines() != []


def test_what_needs_a_server_says_so(monkeypatch):
    with pytest.raises(FarkasError, match="jobs need a server"):
        Farkas("local").submit(BREWERY)
    with pytest.raises(FarkasError, match="jobs need a server"):
        asyncio.run(AsyncFarkas("local").solve(BREWERY))
    monkeypatch.setitem(sys.modules, "farkas.pipeline.embedded", None)
    with pytest.raises(FarkasError, match="needs the `farkas` package"):
        linprog([1], server="local")


def test_the_librarys_own_linprog_and_milp():
    assert farkas.linprog([-13, -23], [[5, 15], [4, 4]], [480, 160]).ineqlin.marginals == pytest.approx([-1, -2])
    assert farkas.milp([-1], integrality=1, bounds=(0, 2.5)).fun == -2
    assert list(inspect.signature(farkas.milp).parameters) == list(inspect.signature(optimize.milp).parameters)
    with pytest.raises(farkas.ModelError, match="b_ub"):
        farkas.linprog([1], [[1]], [1, 2])


def test_our_warning_is_scipys_too():
    with pytest.warns(optimize.OptimizeWarning) as caught:
        linprog([1], options={"tol": 1}, server="local")
    assert isinstance(pickle.loads(pickle.dumps(caught[0].message)), OptionWarning)


def test_a_large_result_comes_packed_and_reads_the_same(client, server):
    rng = np.random.default_rng(0)
    matrix = sparse.random_array((5, 5000), density=0.2, rng=rng)
    result = linprog(-rng.random(5000), matrix, np.full(5, 400), bounds=(0, 1), server=client).farkas
    whole = server.http.get(f"/v1/jobs/{result.job_id}").json()["result"]
    assert isinstance(result._entries, Packed) and "arrays" not in whole
    assert "x5000" in client.job(result.job_id).report("csv")
    assert pickle.loads(pickle.dumps(result)).to_dict() == copy.copy(result).to_dict() == whole
    assert result.variables["x7"].value == result.values["x7"]


def test_a_status_from_a_newer_server_is_kept(client):
    result = Result.from_dict(client.solve(BREWERY).to_dict() | {"status": "sublime"})
    assert result.status == "sublime" and models.JobError.from_dict({"code": "new", "detail": ""}).code == "new"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"cost": "?"}, "problem.cost: expected Base64"),
        ({"row_upper": ""}, "problem.row_upper: expected 1 entries"),
        ({"upper": b64encode(np.array([np.nan])).decode()}, "not a number"),
        ({"matrix": Triplets([1], [0], [1]).to_dict()}, r"problem.matrix.rows\[0\]: 1 is out of range"),
        ({"matrix": Triplets([0], [-1], [1]).to_dict()}, r"problem.matrix.columns\[0\]: -1 is out of range"),
        ({"matrix": Triplets([0], [0], [np.inf]).to_dict()}, r"problem.matrix.values\[0\]"),
        ({"variable_names": ["a", "b"]}, "expected 1 names"),
    ],
)
def test_faulty_arrays_are_refused_by_field(client, change, words):
    limits = {"lower": [0], "upper": [1], "row_lower": [0], "row_upper": [1]}
    program = Program(cost=[1], integer=[0], matrix=Triplets([0], [0], [1]), **limits)
    with pytest.raises(ModelError, match=words):
        client.solve(program.to_dict() | change)


def test_names_are_made_distinct():
    assert distinct(["a", "a", "a#2", "b", "a"]) == ["a", "a#3", "a#2", "b", "a#4"]


@pytest.mark.parametrize("model", [MODEL, MODEL.replace(row_upper=-1), farkas.Model(cost=[-1]), farkas.Model(cost=[])])
def test_a_packed_result_unpacks_to_the_same_bytes(model):
    solution = farkas.solve(model)
    assert unpacked_result_json(packed_result_json(solution)) == solution.to_json()


@pytest.mark.parametrize("kind", ["continuous", "integer"])
def test_changes_add_and_remove_and_the_solve_goes_on_from_the_last(client, kind):
    problem = BREWERY | {"variables": [each | {"type": kind} for each in BREWERY["variables"]]}
    useless = {"remove_constraints": ["malt"], "add_variables": [{"name": "mead", "cost": 1, "terms": {"corn": 9}}]}
    useful = {
        "remove_variables": ["mead"],
        "add_variables": [{"name": "stout", "cost": 19, "terms": {"corn": 10}}],
        "add_constraints": [{"name": "casks", "terms": {"stout": 1}, "upper": 30}],
        "coefficients": {"hops": {"stout": 4}},
        "constraints": {"casks": {"upper": 20}},
    }
    for each in (client, Farkas("local")):
        second = each.solve(from_job=each.solve(problem), changes=useless)
        assert second.objective == pytest.approx(800) and (kind == "integer" or second.stats.iterations == 0)
        third = each.solve(from_job=second, changes=useful)
        assert third.values == pytest.approx({"ale": 2, "beer": 18, "stout": 20})
        assert [row.name for row in third.constraints] == ["corn", "hops", "casks"] and not third.warnings


def test_faulty_additions_are_refused_by_field(client):
    with pytest.raises(ModelError, match=r'changes.add_variables\[0\]: the model has no constraint "corm"'):
        client.solve(BREWERY, changes={"add_variables": [{"name": "x", "terms": {"corm": 1}}]})
    with pytest.raises(ModelError, match=r"scenarios\[0\].*remove_variables"):
        client.solve(BREWERY, scenarios=[{"name": "less", "changes": {"remove_variables": ["ale"]}}])
    with pytest.raises(LimitError, match="changes: the model has more than 5,000 rows"):
        client.solve(BREWERY, changes={"add_constraints": [{"terms": {}, "upper": 1}] * 5000})

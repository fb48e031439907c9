"""Asking further about a job, and getting it back as a document."""

import json

import pytest
from pytest import approx

from farkas import formats
from farkas.schema.problem import BREWERY_LP
from tests.support.jobs import brewery, endless, refusal, solve, submit, wide


@pytest.fixture
def base(http):
    return solve(http)["id"]


def test_a_later_job_starts_from_the_earlier_basis(http, base):
    result = solve(http, from_job=base, changes={"constraints": {"corn": {"upper": 500}}})["result"]
    assert (result["objective"], result["stats"]["iterations"]) == (approx(820), 0)


def test_changes_add_up_along_a_chain_and_outlive_the_earlier_job(http, base):
    second = solve(http, from_job=base, changes={"constraints": {"corn": {"upper": 500}}})
    http.delete(f"/v1/jobs/{base}")
    third = solve(http, from_job=second["id"], changes={"constraints": {"hops": {"upper": 161}}})
    assert third["objective"] == approx(822)
    assert "from_job" in refusal(http.post("/v1/jobs", json={"from_job": base}), 404)["detail"]


def test_scenarios_and_curves_reach_the_solver_as_they_were_asked(http, base):
    scenarios = [
        {"name": "any corn", "constraints": {"corn": {"upper": None}}},
        {"name": "too much ale", "variables": {"ale": {"lower": 100}}},
        {"name": "as it is"},
    ]
    curves = [{"constraint": "corn", "from": 400, "to": 700}]
    result = solve(http, from_job=base, scenarios=scenarios, curves=curves)["result"]
    assert [scenario["objective"] for scenario in result["scenarios"]] == [approx(920), None, approx(800)]
    assert [point["at"] for point in result["curves"][0]["points"]] == approx([400, 600, 700])


def test_an_integer_model_starts_from_a_given_solution_and_then_from_its_own(http):
    problem = endless()
    start = {variable["name"]: 0 for variable in problem["variables"]}
    start |= {f"under{i}": row["equals"] for i, row in enumerate(problem["constraints"])}
    first = solve(http, problem, start=start, options={"node_limit": 0})
    assert first["objective"] <= sum(start.values())
    better = solve(http, from_job=first["id"], options={"node_limit": 300})
    assert solve(http, from_job=better["id"], options={"node_limit": 0})["objective"] <= better["objective"]


def test_steps_come_in_the_result_and_as_text(http, base):
    job = solve(http, steps={})
    assert job["result"]["steps"]["outcome"] == "optimal"
    assert "800" in http.get(f"/v1/jobs/{job['id']}/steps").text
    assert "\\begin{document}" in http.get(f"/v1/jobs/{job['id']}/steps", params={"format": "latex"}).text
    assert "no steps" in refusal(http.get(f"/v1/jobs/{base}/steps"), 409)["detail"]


def test_a_file_can_ask_for_steps(http):
    def post(**query):
        return http.post("/v1/jobs/file", content=BREWERY_LP, params={"wait": 60, **query})

    assert post(steps="tableau").json()["result"]["steps"]["items"][0]["entering"] == "beer"
    assert post(steps="tableau", rule="bland").json()["result"]["steps"]["items"][0]["entering"] == "ale"
    assert "only together with `steps`" in refusal(post(rule="bland"), 422)["detail"]


@pytest.mark.parametrize(("name", "media_type"), [("text", "text/plain"), ("csv", "text/csv"), ("html", "text/html")])
def test_a_report_comes_in_each_format(http, base, name, media_type):
    response = http.get(f"/v1/jobs/{base}/report", params={"format": name})
    assert response.headers["content-type"] == f"{media_type}; charset=utf-8"
    assert "default-src 'none'" in response.headers["content-security-policy"]
    assert "corn" in response.text


@pytest.mark.parametrize("form", ["original", "standard", "dual"])
@pytest.mark.parametrize("name", ["json", "lp", "mps"])
def test_an_exported_model_can_be_sent_back(http, base, name, form):
    exported = http.get(f"/v1/jobs/{base}/problem", params={"format": name, "form": form})
    job = http.post("/v1/jobs/file", content=exported.content, params={"wait": 60}).json()
    assert abs(job["objective"]) == approx(800)  # The standard form may be a minimisation.
    assert job["model"]["variables"] == {"original": 2, "standard": 5, "dual": 3}[form]


def test_what_a_format_cannot_hold_is_told_in_a_header(http):
    job = solve(http, json.loads(json.dumps(brewery()).replace('"ale"', '"pale ale\\r\\nX: ☃"')))
    response = http.get(f"/v1/jobs/{job['id']}/problem", params={"format": "lp"})
    assert "☃" in json.loads(response.headers["Farkas-Warnings"])[0]
    assert "X" not in response.headers


def test_a_large_job_is_exported_and_built_on(http):
    job = submit(http, wide(20_000))
    assert len(formats.parse(http.get(f"/v1/jobs/{job['id']}/problem").content).cost) == 20_000
    assert solve(http, from_job=job["id"], changes={"variables": {"x1": {"upper": 2}}})["objective"] == 20_001
    assert "x20000" in http.get(f"/v1/jobs/{job['id']}/report", params={"format": "csv"}).text

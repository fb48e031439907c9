"""Submitting, reading, listing and removing jobs."""

import gzip
import json
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

import pytest
from prometheus_client.parser import text_string_to_metric_families
from pytest import approx

from farkas.schema.problem import BREWERY_LP
from farkas_service.schema import Job
from tests.support.jobs import brewery, fetch, refusal, solve, submit, wide

MATRIX = {"format": "matrix", "sense": "maximize", "c": [13, 23], "A_ub": [[5, 15], [4, 4]], "b_ub": [480, 160]}


@pytest.mark.parametrize("problem", [brewery(), MATRIX, {"format": "lp", "text": BREWERY_LP}])
def test_each_form_of_problem_is_solved(http, problem):
    result = solve(http, problem)["result"]
    assert [variable["value"] for variable in result["variables"]] == approx([12, 28])
    assert result["constraints"][0]["dual"] == approx(1)


@pytest.mark.parametrize("content_type", ["application/x-www-form-urlencoded", "application/json", "text/plain"])
@pytest.mark.parametrize(
    "body", [BREWERY_LP.encode(), gzip.compress(BREWERY_LP.encode(), mtime=0), json.dumps(brewery())]
)
def test_a_file_is_told_from_its_bytes(http, body, content_type):
    query = {"wait": 60, "sensitivity": "none", "label": "a file", "priority": "high"}
    job = http.post("/v1/jobs/file", content=body, params=query, headers={"Content-Type": content_type}).json()
    assert (job["objective"], job["label"], job["priority"]) == (approx(800), "a file", 10)
    assert job["result"]["variables"][0]["cost_range"] is None


def test_a_job_tells_its_whole_story_and_keeps_to_its_schema(http):
    answer = solve(http, label='<b>"wöche" 12</b>', priority=-3)
    job = Job.model_validate(answer)
    assert (job.label, job.priority, job.attempts, job.status) == ('<b>"wöche" 12</b>', -3, 1, "optimal")
    assert answer["model"] == {"name": "brewery", "variables": 2, "constraints": 3, "integers": 0, "nonzeros": 6}
    assert job.created_at <= job.started_at <= job.ended_at == job.expires_at - timedelta(days=7)
    assert fetch(http, answer) == answer


def test_without_a_wait_the_answer_is_202_and_says_where_to_look(http):
    response = http.post("/v1/jobs", json={"problem": brewery()})
    assert (response.status_code, response.json()["state"], response.json()["result"]) == (202, "queued", None)
    assert http.get(response.headers["Location"], params={"wait": 60}).json()["objective"] == approx(800)


def test_an_infeasible_model_is_a_job_that_succeeded(http):
    problem = brewery()
    problem["variables"][0]["lower"] = 100
    assert solve(http, problem)["result"]["status"] == "infeasible"


def test_a_model_and_a_result_of_several_chunks_arrive_whole(http):
    job = solve(http, wide(100_000))
    assert job["objective"] == len(job["result"]["variables"]) == 100_000


def test_many_callers_waiting_at_once_each_get_their_own_answer(http):
    with ThreadPoolExecutor(60) as callers:
        jobs = list(callers.map(lambda k: solve(http, brewery(k)), range(60)))
    assert [job["objective"] for job in jobs] == approx([800 + k for k in range(60)])


@pytest.mark.parametrize(
    ("body", "place"),
    [
        ({}, "problem"),
        ({"problem": brewery(), "from_job": "0" * 32}, "exactly one"),
        ({"problem": brewery(), "option": {}}, "option: there is no such field"),
        ({"problem": brewery(), "options": {"time_limit": -1}}, "options.time_limit"),
        ({"problem": brewery(), "priority": "urgent"}, "priority: expected a whole number"),
        ({"problem": brewery(), "label": "x" * 201}, "label"),
        ({"problem": brewery(), "label": "\ud800"}, "label"),
        ({"problem": brewery(), "from\ud800": 1}, "surrogate"),
        ({"problem": brewery(float("nan"))}, "problem.objective_constant"),
        ({"problem": brewery() | {"variables": [{"name": "ale"}, {"name": "bear"}]}}, '"bear"'),
        ({"problem": {"format": "lp", "text": "Maximize\n x\nSubject To\n c: x <= 1,5\nEnd"}}, "line 4"),
        ({"problem": brewery(), "changes": {"constraints": {"corm": {"upper": 1}}}}, '"corn"'),
        ({"problem": brewery(), "curves": [{"variable": "mead"}]}, "curves[0]"),
        ({"problem": brewery(), "start": {"mead": 1}}, "start"),
        ([], "expected an object"),
    ],
)
def test_a_bad_submission_is_refused_with_its_place_and_never_queued(http, body, place):
    before = http.get("/v1/jobs", params={"limit": 1}).json()["next_cursor"]
    assert place in refusal(http.post("/v1/jobs", content=json.dumps(body)), 422)["detail"]
    assert http.get("/v1/jobs", params={"limit": 1}).json()["next_cursor"] == before


@pytest.mark.parametrize("query", ["wait=61", "wait=nan", "wiat=5", "time_limit=-1", "method=barrier", "priority=101"])
def test_a_bad_query_parameter_is_refused_by_name(http, query):
    detail = refusal(http.post(f"/v1/jobs/file?{query}", content=BREWERY_LP), 422)["detail"]
    assert detail.startswith(query.partition("=")[0])


@pytest.mark.parametrize(
    ("wait", "key", "status"),
    [("30.5", "k" * 255, 200), ("30", "k" * 256, 422), ("30", "", 422), ("1.2.3", "k", 422), ("60.1", "k", 422)],
)
def test_a_submission_is_judged_alike_with_and_without_the_shortcut(http, wait, key, status):
    """An escaped letter means the same, and takes the request through FastAPI's own parsing."""
    usual, escaped = (
        http.post(f"/v1/jobs?{name}={wait}", json={"problem": brewery()}, headers={"Idempotency-Key": key})
        for name in ("wait", "%77ait")
    )
    assert b"%77" in escaped.request.url.query
    assert usual.status_code == escaped.status_code == status and usual.json() == escaped.json()


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [
        ("GET", "/v1/jobs/nothing", 404),
        ("GET", "/v2", 404),
        ("PUT", "/v1/jobs", 405),
        ("GET", "/v1/jobs?cursor=x", 422),
    ],
)
def test_every_error_is_a_problem_document(http, method, path, status):
    assert refusal(http.request(method, path), status)["detail"]


def test_a_wrong_method_is_told_all_the_right_ones(http):
    assert http.put("/v1/jobs/any").headers["Allow"] == "GET, DELETE, HEAD"


def test_a_retried_submission_is_one_job(http):
    def post(k=0, **query):
        return http.post("/v1/jobs", json={"problem": brewery(k)}, params=query, headers={"Idempotency-Key": "retried"})

    with ThreadPoolExecutor(8) as callers:
        assert len({response.json()["id"] for response in callers.map(lambda _: post(), range(8))}) == 1
    assert post(wait=60).json()["result"]["objective"] == approx(800)
    assert "Idempotency-Key" in refusal(post(1), 422)["detail"]


def test_a_retried_file_must_have_the_same_options(http):
    def post(**query):
        return http.post("/v1/jobs/file", content=BREWERY_LP, params=query, headers={"Idempotency-Key": "a file"})

    assert post(method="dual").json()["id"] == post(method="dual", wait=60).json()["id"]
    refusal(post(method="primal"), 422)


def test_the_list_is_paged_newest_first_and_is_not_shifted_by_changes(http):
    ids = [solve(http)["id"] for _ in range(5)][::-1]
    first = http.get("/v1/jobs", params={"limit": 2, "state": "succeeded"}).json()
    solve(http)
    http.delete(f"/v1/jobs/{ids[1]}")
    second = http.get("/v1/jobs", params={"limit": 3, "cursor": first["next_cursor"]}).json()

    jobs = first["jobs"] + second["jobs"]
    assert [job["id"] for job in jobs] == ids
    assert "result" not in jobs[0]
    assert datetime.fromisoformat(jobs[0]["created_at"]) >= datetime.fromisoformat(jobs[-1]["created_at"])
    assert http.get("/v1/jobs", params={"state": "failed"}).json() == {"jobs": [], "next_cursor": None}


def test_a_deleted_job_is_gone(http):
    path = f"/v1/jobs/{solve(http)['id']}"
    assert http.delete(path).status_code == 204
    for method, suffix in [("GET", ""), ("DELETE", ""), ("POST", "/cancel"), ("GET", "/events"), ("GET", "/report")]:
        refusal(http.request(method, path + suffix), 404)


def test_the_metrics_count_a_job(http):
    def read():
        families = text_string_to_metric_families(http.get("/metrics").text)
        return {(sample.name, *sample.labels.values()): sample.value for each in families for sample in each.samples}

    solve(http)  # Whatever was queued before has now ended.
    before = read()
    solve(http)
    after = read()
    for counter in [
        ("farkas_jobs_submitted_total",),
        ("farkas_jobs_ended_total", "succeeded"),
        ("farkas_results_total", "optimal"),
        ("farkas_job_wait_seconds_count",),
        ("farkas_job_solve_seconds_bucket", "600.0"),
    ]:
        assert after[counter] == before[counter] + 1
    assert [after[f"farkas_{gauge}",] for gauge in ("workers", "queue_depth", "jobs_running")] == [1, 0, 0]


def test_the_log_follows_a_job_by_its_id(shared_server, http):
    job = submit(http, wait=60)
    solve(http)  # The worker has logged the first job by the time it ends the second.
    events = {entry["event"] for entry in shared_server.events() if entry.get("job") == job["id"]}
    assert events == {"job accepted", "job started", "job succeeded"}

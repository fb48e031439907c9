"""Each limit, just under and just over."""

import gzip
import json

import pytest

from farkas.schema.problem import BREWERY_LP
from farkas_service.settings import Settings
from tests.support.jobs import brewery, refusal, submit, wide
from tests.support.server import eventually, serving

LIMITS = {
    "max_body_bytes": 300_000,
    "max_unpacked_bytes": 400_000,
    "max_nonzeros": 60,
    "max_rows": 20,
    "max_columns": 30_000,
    "max_json_depth": 5,
    "max_time_limit": 30,
    "max_waiting_jobs": 40,
    "max_store_bytes": 12 << 20,
}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("limits"), workers=0, result_ttl=0.2, **LIMITS) as server:
        yield server


@pytest.fixture
def http(server):
    yield server.http
    for job in server.http.get("/v1/jobs").json()["jobs"]:
        server.http.delete(f"/v1/jobs/{job['id']}")


def padded(size):
    return BREWERY_LP.encode().ljust(size, b"\n")


def as_json(problem, **fields):
    return {"url": "/v1/jobs", "json": {"problem": problem, **fields}}


def as_file(content, **query):
    return {"url": "/v1/jobs/file", "content": content, "params": query}


def one_row(nonzeros):
    return wide(nonzeros) | {"A_ub": [[1] * nonzeros], "b_ub": [1]}


def one_column(rows):
    return wide(1) | {"A_ub": [[1]] * rows, "b_ub": [1] * rows}


def lp_with_rows(rows):
    return "Maximize\n x\nSubject To\n" + "".join(f" x <= {i}\n" for i in range(rows)) + "End\n"


def nested(depth):
    """A named problem in a submission is five deep."""
    problem = brewery()
    problem["constraints"][0]["terms"]["ale"] = json.loads("[" * (depth - 5) + "5" + "]" * (depth - 5))
    return problem


@pytest.mark.parametrize(
    ("limit", "status", "request_of"),
    [
        ("max_body_bytes", 413, lambda size: as_file(padded(size))),
        ("max_body_bytes", 413, lambda size: as_file(iter([padded(size - 9), b"\n" * 9]))),
        (
            "max_body_bytes",
            413,
            lambda size: {"url": "/v1/jobs", "content": json.dumps({"problem": wide(1)}).ljust(size)},
        ),
        ("max_unpacked_bytes", 413, lambda size: as_file(gzip.compress(padded(size)))),
        ("max_nonzeros", 422, lambda size: as_json(one_row(size))),
        ("max_rows", 422, lambda size: as_json(one_column(size))),
        ("max_rows", 422, lambda size: as_file(lp_with_rows(size))),
        ("max_columns", 422, lambda size: as_json(wide(size))),
        ("max_json_depth", 422, lambda size: as_json(nested(size))),
        ("max_time_limit", 422, lambda size: as_json(brewery(), options={"time_limit": size})),
        ("max_time_limit", 422, lambda size: as_file(BREWERY_LP, time_limit=size)),
    ],
)
def test_a_request_at_a_limit_is_taken_and_one_past_it_is_refused(http, limit, status, request_of):
    assert http.post(**request_of(LIMITS[limit])).status_code == 202
    problem = refusal(http.post(**request_of(LIMITS[limit] + 1)), status)
    assert problem["limit"] == limit
    assert limit in problem["detail"]
    assert len(http.get("/v1/jobs").json()["jobs"]) == 1


def test_a_declared_size_counts(http):
    problem = wide(1) | {"A_ub": {"shape": [10**12, 1], "rows": [], "columns": [], "values": []}, "b_ub": []}
    assert refusal(http.post(**as_json(problem)), 422)["limit"] == "max_rows"


def test_a_caller_may_have_only_so_many_jobs_waiting(http):
    jobs = [submit(http) for _ in range(LIMITS["max_waiting_jobs"])]
    response = http.post(**as_json(brewery()))
    assert refusal(response, 429)["limit"] == "max_waiting_jobs"
    assert int(response.headers["Retry-After"]) > 0
    http.post(f"/v1/jobs/{jobs[0]['id']}/cancel")
    assert submit(http)["state"] == "queued"


def test_without_room_a_large_body_is_not_parsed_unless_it_is_a_repeat(http):
    body, again = json.dumps({"problem": brewery()}).ljust(200_000), {"Idempotency-Key": "again"}
    first = http.post("/v1/jobs", content=body, headers=again).json()
    for _ in range(LIMITS["max_waiting_jobs"] - 1):
        submit(http)
    assert refusal(http.post("/v1/jobs", content="nonsense".ljust(200_000)), 429)["limit"] == "max_waiting_jobs"
    assert http.post("/v1/jobs", content=body, headers=again).json()["id"] == first["id"]


def test_a_full_store_refuses_new_jobs_and_keeps_the_old(http):
    jobs = []
    while (response := http.post(**as_json(wide(30_000)))).status_code == 202:
        jobs.append(response.json())
    assert refusal(response, 429)["limit"] == "max_store_bytes"
    assert len(jobs) > 2
    assert all(http.get(f"/v1/jobs/{job['id']}/problem?format=lp").status_code == 200 for job in jobs)
    for job in jobs:
        http.delete(f"/v1/jobs/{job['id']}")
    assert submit(http, wide(30_000))["state"] == "queued"


def test_an_ended_job_expires_and_a_waiting_one_does_not(http):
    ended, waiting = submit(http), submit(http)
    http.post(f"/v1/jobs/{ended['id']}/cancel")
    eventually(lambda: http.get(f"/v1/jobs/{ended['id']}").status_code == 404)
    assert [job["id"] for job in http.get("/v1/jobs").json()["jobs"]] == [waiting["id"]]


def test_the_default_time_limit_keeps_within_the_greatest(server, http):
    job = submit(http)
    with server.store() as store:
        assert float(store.hget(f"farkas:job:{job['id']}", "time_limit")) == LIMITS["max_time_limit"]


def test_without_a_worker_the_api_is_alive_but_not_ready(http):
    assert http.get("/healthz").status_code == 200
    assert "no worker" in refusal(http.get("/readyz"), 503)["detail"]


def test_the_defaults_are_the_promised_ones():
    defaults = Settings.model_construct()
    assert (defaults.max_body_bytes, defaults.max_unpacked_bytes) == (64 << 20, 256 << 20)
    assert (defaults.max_nonzeros, defaults.max_rows, defaults.max_columns) == (5_000_000, 1_000_000, 1_000_000)
    assert (defaults.default_time_limit, defaults.max_time_limit, defaults.max_waiting_jobs) == (60, 3600, 1000)

"""The spliced JSON of a job stays what its schema would have written."""

import json

import pytest

from farkas_service.schema import Job
from farkas_worker.store.jobs import PIECE_BYTES
from tests.support.jobs import brewery, endless, solve, submit, wide


def written_by_the_schema(response):
    return json.loads(Job.model_validate_json(response.content, extra="forbid").model_dump_json(by_alias=True))


@pytest.mark.parametrize("problem", [brewery(), wide(PIECE_BYTES // 80)], ids=["whole", "streamed"])
def test_a_job_with_a_result(http, problem):
    job = solve(http, problem, curves=[{"variable": "x1" if "c" in problem else "ale"}])
    response = http.get(f"/v1/jobs/{job['id']}")
    assert (len(response.content) > PIECE_BYTES) == ("c" in problem)
    assert int(response.headers["Content-Length"]) == len(response.content)
    assert response.json() == written_by_the_schema(response) == job


def test_a_job_without_a_result(http):
    job = submit(http, endless())
    response = http.get(f"/v1/jobs/{job['id']}")
    http.post(f"/v1/jobs/{job['id']}/cancel?wait=60")
    assert response.json() == written_by_the_schema(response)

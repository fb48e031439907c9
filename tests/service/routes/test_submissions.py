"""Repeats of a submission, and the lanes in which bodies are read."""

import asyncio
import gzip
import json
import sys
from types import SimpleNamespace

import pytest

from farkas.model.errors import LimitError
from farkas.schema.problem import BREWERY_LP
from farkas_service import intake, offload
from farkas_service.routes import submissions
from farkas_service.schema import FileQuery
from farkas_service.settings import Settings
from tests.support.jobs import refusal, solve, wide

SETTINGS = Settings.model_construct()


def test_a_repeat_finds_its_job_although_the_earlier_job_is_gone(http):
    parent, key = solve(http), {"Idempotency-Key": "child"}
    child = http.post("/v1/jobs", json={"from_job": parent["id"]}, headers=key).json()
    http.delete(f"/v1/jobs/{parent['id']}")
    assert http.post("/v1/jobs", json={"from_job": parent["id"]}, headers=key).json()["id"] == child["id"]
    refusal(http.post("/v1/jobs", json={"from_job": parent["id"], "label": "other"}, headers=key), 422)
    refusal(http.post("/v1/jobs", json={"from_job": parent["id"]}, headers={"Idempotency-Key": "new"}), 404)


def test_a_submission_that_is_parsed_in_slices_is_solved_whole(http):
    problem = wide(3) | {"A_ub": [[1, 1, 1]] * 2000 + [[2, 2, 2]], "b_ub": [2] * 2001}
    body = json.dumps({"problem": problem}, indent=50)
    assert len(body) > 1 << 20
    job = http.post("/v1/jobs?wait=60", content=body).json()
    assert (job["model"]["constraints"], job["objective"]) == (2001, pytest.approx(1))


def test_a_small_packed_body_waits_in_the_lane_of_its_unpacked_size_and_holds_up_no_ordinary_one():
    session = SimpleNamespace(service=SimpleNamespace(settings=SETTINGS))

    def prepare(size):
        body = gzip.compress(BREWERY_LP.encode().ljust(size))
        assert len(body) < offload.LIGHT_BYTES
        return asyncio.create_task(submissions._prepare(session, intake.read_file, body, FileQuery()))

    async def run():
        middle = offload.LANES[1].slots
        async with middle, asyncio.timeout(90):
            large = prepare(offload.ORDINARY_BYTES + 1)
            while not middle.statistics().tasks_waiting:
                await asyncio.sleep(0.01)
            ordinary = await prepare(offload.ORDINARY_BYTES)
            assert not large.done()
        assert await large == ordinary

    asyncio.run(run())


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the ceiling")
def test_a_body_that_needs_too_much_memory_is_refused(monkeypatch):
    monkeypatch.setattr(intake, "MIN_MEMORY_BYTES", 1 << 26)
    rules = intake.Rules.of(SETTINGS).lightened
    with pytest.raises(LimitError, match="bytes of memory"):
        intake.read_within_memory(lambda *_: bytes(1 << 28), rules, b"", None)
    assert len(bytes(1 << 28)) == 1 << 28  # The ceiling is lifted again.

"""A job's solver log, through the API, the clients and the command."""

import asyncio

import pytest

from farkas.schema.problem import BREWERY_LP
from farkas_client import AsyncFarkas, Farkas
from farkas_service.cli.solve.remote import new_lines
from tests.support.jobs import brewery, endless, solve, submit
from tests.support.server import eventually, run_farkas


def log_of(http, job):
    response = http.get(f"/v1/jobs/{job['id']}/log")
    assert (response.status_code, response.headers["content-type"]) == (200, "text/plain; charset=utf-8")
    return response.text


def test_a_small_jobs_log_is_there_with_its_answer(http):
    lines = log_of(http, solve(http)).splitlines()
    assert lines[0].startswith('Model "brewery": maximize, 3 rows')
    assert lines[-2].startswith("Answer: optimal, objective 800")


def test_the_log_grows_while_the_job_runs_and_outlasts_a_cancel(http):
    running, queued = submit(http, endless()), submit(http)
    early = eventually(lambda: "\n*" in (text := log_of(http, running)) and text)
    assert "Answer" not in early
    assert log_of(http, queued) == ""
    assert http.post(f"/v1/jobs/{running['id']}/cancel", params={"wait": 60}).json()["state"] == "cancelled"
    assert log_of(http, running).startswith(early)
    assert "Answer: interrupted" in log_of(http, running)


def test_both_clients_give_the_log(shared_server):
    async def awaited(job_id):
        async with AsyncFarkas(shared_server.url, api_key="") as farkas:
            return await (await farkas.job(job_id)).log()

    with Farkas(shared_server.url, api_key="") as farkas:
        job = farkas.submit(brewery())
        job.wait()
        assert job.log() == asyncio.run(awaited(job.id)) == log_of(shared_server.http, {"id": job.id}) != ""


def test_the_command_shows_a_remote_log_on_standard_error(shared_server, tmp_path):
    (model := tmp_path / "brewery.lp").write_text(BREWERY_LP)
    done = run_farkas("solve", model, "--server", shared_server.url, "--log", "--json")
    [job] = shared_server.http.get("/v1/jobs", params={"limit": 1}).json()["jobs"]
    assert (done.returncode, done.stderr) == (0, log_of(shared_server.http, job))
    assert done.stdout.startswith("{")


@pytest.mark.parametrize(
    ("before", "now", "new"),
    [("", "ab", "ab"), ("ab", "ab", ""), ("ab", "abcd", "cd"), ("abcd", "a_cdef", "ef"), ("abcd", "xy", "xy")],
)
def test_a_follower_shows_each_line_once(before, now, new):
    assert new_lines(list(before), list(now)) == list(new)

"""One server that several keys share: quick jobs, quotas, and the operator's commands."""

import pytest
from pytest import approx
from rq.suspension import resume, suspend
from typer.testing import CliRunner

from farkas_service.cli import app
from tests.support.jobs import brewery, endless, fetch, once, refusal, solve, submit, wide, with_incumbent
from tests.support.server import eventually, serving


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("sharing"), workers=1, quick_workers=None, max_key_bytes="1MiB") as server:
        yield server


def farkas(server, *arguments):
    done = CliRunner().invoke(app, [*arguments, *map(str, server.store_flags)])
    assert done.exit_code == 0, done.output
    return done.stdout.strip()


def caller(server, name):
    return server.client(farkas(server, "keys", "create", name))


def test_quick_jobs_pass_long_ones_which_lose_nothing(server):
    with caller(server, "researcher") as researcher, caller(server, "student") as student:
        running = with_incumbent(researcher, submit(researcher, endless()))
        waiting = [submit(researcher, endless(rows)) for rows in (6, 7)]
        for k, http in enumerate([student, researcher]):
            job = solve(http, brewery(k))
            assert (job["objective"], job["attempts"]) == (approx(800 + k), 1)
            assert job["created_at"] <= job["started_at"] <= job["ended_at"]
            assert "Answer: optimal" in http.get(f"/v1/jobs/{job['id']}/log").text

        assert solve(student, endless(), options={"node_limit": 10})["status"] == "node_limit"
        later = fetch(researcher, running)
        assert (later["state"], later["attempts"], later["started_at"]) == ("running", 1, running["started_at"])
        assert [(job["state"], job["attempts"]) for job in (fetch(researcher, job) for job in waiting)] == [
            ("queued", 0)
        ] * 2

        researcher.post(f"/v1/jobs/{running['id']}/cancel")
        once(researcher, waiting[0], lambda job: job["state"] == "running")
        farkas(server, "keys", "revoke", "researcher")
        assert farkas(server, "jobs", "list", "--state", "cancelled").split("\t")[0] == waiting[1]["id"]
        assert farkas(server, "jobs", "list", "--state", "running").split("\t")[0] == waiting[0]["id"]
        assert farkas(server, "jobs", "purge", waiting[0]["id"]).startswith("Removed 1 job,")


def test_a_key_that_fills_its_quota_is_refused_alone_and_an_operator_can_mend_that(server):
    with caller(server, "greedy") as greedy, caller(server, "modest") as modest:
        assert "max_key_bytes" in submit(greedy, wide(20_000), wait=60)["error"]["detail"]
        response = greedy.post("/v1/jobs", json={"problem": wide(20_000)})
        problem = refusal(response, 429)
        assert (problem["limit"], "delete some" in problem["detail"]) == ("max_key_bytes", True)
        assert solve(modest)["objective"] == approx(800)

        [job] = [line.split("\t") for line in farkas(server, "jobs", "list", "--key", "greedy").splitlines()]
        keys = {line.split("\t")[0]: line.split("\t")[2:] for line in farkas(server, "keys", "list").splitlines()}
        assert keys["greedy"] == ["1 job", f"{job[4]} bytes", f"quota {1 << 20}"]
        assert f"{int(job[4]):,}" in problem["detail"]

        farkas(server, "keys", "quota", "greedy", "10MiB")
        solve(greedy, wide(20_000), label="two\nlines")
        assert farkas(server, "jobs", "list", "--limit", "1").endswith("\ttwo\\nlines")
        assert "Would remove 2 jobs" in farkas(server, "jobs", "purge", "--key", "greedy", "--dry-run")
        assert "Removed 0 jobs" in farkas(server, "jobs", "purge", "--older-than", "1")
        assert "Removed 2 jobs" in farkas(server, "jobs", "purge", "--key", "greedy")
        assert (len(greedy.get("/v1/jobs").json()["jobs"]), len(modest.get("/v1/jobs").json()["jobs"])) == (0, 1)


def test_a_purge_of_everything_must_be_asked_for(server):
    assert CliRunner().invoke(app, ["jobs", "purge", *map(str, server.store_flags)]).exit_code == 2


def test_a_suspended_server_is_not_ready_and_starts_no_job(server):
    with caller(server, "patient") as http, server.store() as store:
        suspend(store)
        job = submit(http, wait=0.5)
        assert "rq resume" in refusal(http.get("/readyz"), 503)["detail"]
        eventually(lambda: [store.hget(key, "state") for key in store.smembers("rq:workers")] == [b"suspended"])
        assert fetch(http, job)["state"] == "queued"
        resume(store)
        assert fetch(http, job, wait=60)["objective"] == approx(800)

"""An accepted job ends, whatever dies."""

import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
from pytest import approx

from benchmarks.chaos import Plan, run_chaos
from tests.support.jobs import brewery, endless, fetch, once, refusal, solve, submit, wide, with_incumbent
from tests.support.server import Redis, Server, Workers, eventually, is_gone, run_farkas, serving


def attempt(http, job, number):
    return once(http, job, lambda job: job["attempts"] == number and job["progress"])


@pytest.fixture(scope="module")
def fragile(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("fragile"), max_attempts=2, max_solver_bytes="200MiB") as server:
        yield server


def test_a_model_that_keeps_crashing_its_solver_fails_and_the_worker_lives_on(fragile):
    [worker], job = fragile.workers(), submit(fragile.http, endless())
    for number in (1, 2):
        attempt(fragile.http, job, number)
        fragile.solvers()[0].kill()
    error = fetch(fragile.http, job, wait=60)["error"]
    assert error["code"] == "solver_crashed"
    assert "signal 9" in error["detail"]
    assert fragile.http.get(f"/v1/jobs/{job['id']}/log").text.count('Model "split"') == 1
    assert solve(fragile.http)["objective"] == approx(800)
    assert fragile.workers() == [worker]


def test_a_model_that_passes_the_memory_cap_fails_and_a_smaller_one_does_not(fragile):
    error = submit(fragile.http, wide(1_000_000), wait=60)["error"]
    assert error["code"] == "out_of_memory"
    assert "max_solver_bytes" in error["detail"]
    assert solve(fragile.http, wide(10_000))["objective"] == 10_000


def test_a_dead_workers_job_runs_again(fragile):
    job = attempt(fragile.http, submit(fragile.http, endless()), 1)
    [worker], [solver] = fragile.workers(), fragile.solvers()
    worker.kill()
    assert attempt(fragile.http, job, 2)["state"] == "running"
    assert is_gone(solver)
    fragile.http.delete(f"/v1/jobs/{job['id']}")


def test_a_server_that_is_stopped_or_killed_leaves_nothing_behind_and_carries_on(tmp_path):
    with Server(tmp_path / ("a löng name%20 " * 12), max_attempts=1) as server, ThreadPoolExecutor() as pool:
        done = solve(server.http, wide(20_000))  # Large enough to start a helper process.
        second = run_farkas("serve", "--port", 0, "--data-dir", server.data_dir)
        assert second.returncode == 1
        assert f"already in use by another farkas server (process {server.process.pid})" in second.stderr

        running = attempt(server.http, submit(server.http, endless()), 1)
        waiter = pool.submit(submit, server.http, brewery(1), wait=60)
        eventually(lambda: server.http.get("/v1/jobs?state=queued").json()["jobs"])
        family = server.descendants()
        assert server.stop(signal.SIGINT) == 0
        assert waiter.result()["state"] == "queued"
        assert all(map(is_gone, family))

        server.start()
        attempt(server.http, running, 2)  # With one attempt allowed, only a job that was handed back gets here.
        last = submit(server.http, wide(20_001))
        server.http.delete(f"/v1/jobs/{running['id']}")
        assert fetch(server.http, last, wait=60)["objective"] == 20_001
        family = server.descendants()
        server.kill()
        eventually(lambda: all(map(is_gone, family)))

        server.start()
        assert fetch(server.http, done) == done
        assert fetch(server.http, waiter.result())["objective"] == approx(801)

        server.descendants("-server")[0].kill()
        eventually(lambda: server.events("restarting a process") and server.http.get("/readyz").is_success)
        assert solve(server.http)["objective"] == approx(800)
    assert "Traceback" not in server.log()


def test_while_redis_is_away_the_api_says_so_and_then_everything_resumes(tmp_path):
    with (
        Redis(tmp_path) as redis,
        Workers(tmp_path, redis.url) as workers,
        Server(tmp_path, workers=0, redis_url=redis.url) as server,
        ThreadPoolExecutor() as pool,
    ):
        http = server.http
        running = with_incumbent(http, submit(http, endless(), options={"time_limit": 3}))
        waiter = pool.submit(solve, http)
        eventually(lambda: len(http.get("/v1/jobs").json()["jobs"]) == 2)
        [worker], [solver] = workers.workers(), workers.solvers()
        redis.kill()

        for response in (http.post("/v1/jobs", json={"problem": brewery()}), http.get("/v1/jobs"), http.get("/readyz")):
            refusal(response, 503)
            assert response.headers["Retry-After"] == "1"
        assert http.get("/healthz").status_code == 200
        assert "farkas_store_up 0.0" in http.get("/metrics").text
        eventually(lambda: solver.status() == "sleeping")  # The job has ended, and its result has nowhere to go.

        redis.start()
        assert waiter.result()["objective"] == approx(800)
        job = fetch(http, running)
        assert (job["status"], job["attempts"]) == ("time_limit", 1)
        assert workers.workers() == [worker]

        job = attempt(http, submit(http, endless()), 1)
        assert workers.stop() == 0
        assert fetch(http, job)["state"] == "queued"
    assert "sesame" not in server.log() + workers.log()


def test_a_short_chaos_run_loses_nothing(tmp_path):
    report = run_chaos(
        tmp_path,
        Plan(jobs=60, workers=2, solvers=2, redis=1, api=1, quick_workers=0, failovers=1, long_pairs=1),
        seed=1,
    )
    assert (report.right, report.stored, report.mishaps) == (62, 62, 7)

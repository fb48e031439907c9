"""Progress, events and cancelling."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.jobs import endless, fetch, once, read_events, refusal, solve, submit, with_incumbent


@pytest.fixture
def running(http):
    """A job that holds the only worker, and has a solution."""
    job = submit(http, endless())
    yield with_incumbent(http, job)
    http.delete(f"/v1/jobs/{job['id']}")


def cancel(http, job):
    response = http.post(f"/v1/jobs/{job['id']}/cancel", params={"wait": 60})
    assert response.status_code == 200
    return response.json()


def test_a_cancelled_job_keeps_its_best_solution(http, running):
    job = cancel(http, running)
    assert (job["state"], job["status"], job["progress"]) == ("cancelled", "interrupted", None)
    assert job["result"]["objective"] <= running["progress"]["incumbent"] + 1e-6
    assert job["result"]["verification"]["passed"]
    assert cancel(http, running) == job


def test_a_queued_job_is_cancelled_at_once_and_never_runs(http, running):
    queued = submit(http)
    assert "no result yet" in refusal(http.get(f"/v1/jobs/{queued['id']}/report"), 409)["detail"]
    assert http.post(f"/v1/jobs/{queued['id']}/cancel", params={"wait": 0}).json()["state"] == "cancelled"
    cancel(http, running)
    solve(http)
    assert fetch(http, queued)["attempts"] == 0


def test_cancelling_a_job_that_has_succeeded_changes_nothing(http):
    job = solve(http)
    assert cancel(http, job) == job


def test_deleting_a_running_job_frees_its_worker_and_its_waiters(http, running):
    with ThreadPoolExecutor() as pool:
        waiter = pool.submit(http.get, f"/v1/jobs/{running['id']}", params={"wait": 60})
        assert http.delete(f"/v1/jobs/{running['id']}").status_code == 204
        refusal(waiter.result(), 404)
    assert solve(http)["attempts"] == 1


def test_a_wait_that_runs_out_gives_the_job_as_it_stands(http, running):
    later = once(http, running, lambda job: job["progress"]["nodes"] > running["progress"]["nodes"])
    assert later["progress"]["bound"] <= later["progress"]["incumbent"]
    assert fetch(http, running, wait=0.05)["state"] == "running"
    assert http.post("/v1/jobs", json={"from_job": running["id"], "options": {"node_limit": 0}}).status_code == 202


def test_priorities_decide_what_runs_next(http, running):
    jobs = [submit(http, endless(), priority=name, options={"time_limit": 0.01}) for name in ("low", "normal", "high")]
    cancel(http, running)
    low, normal, high = (fetch(http, job, wait=60)["started_at"] for job in jobs)
    assert high < normal < low


def test_incumbent_events_carry_their_values_on_request(http):
    job = submit(http, endless(seed=2), options={"incumbent_values": True, "node_limit": 20})
    result = fetch(http, job, wait=60)["result"]
    events = read_events(http.get(f"/v1/jobs/{job['id']}/events"))
    last = [data["values"] for name, data in events if name == "incumbent"][-1]
    assert last == pytest.approx({each["name"]: each["value"] for each in result["variables"] if each["value"]})


def test_the_event_stream_tells_a_jobs_life(http, running):
    job = submit(http, endless(seed=2))
    events = []
    with http.stream("GET", f"/v1/jobs/{job['id']}/events") as stream:
        assert stream.headers["content-type"].startswith("text/event-stream")
        for name, data in read_events(stream):
            events.append((name, data))
            if len(events) == 1:
                cancel(http, running)
            elif name == "progress" and data["incumbent"] is not None:
                cancel(http, job)

    assert [data["state"] for name, data in events if name == "state"] == ["queued", "running", "cancelled"]
    incumbents = [data["incumbent"] for name, data in events if name == "incumbent"]
    assert incumbents == sorted(set(incumbents), reverse=True)
    assert incumbents[-1] == pytest.approx(events[-1][1]["objective"], abs=1e-6)

    replay = list(read_events(http.get(f"/v1/jobs/{job['id']}/events")))
    assert replay == [event for event in events if event[0] == "incumbent"] + events[-1:]

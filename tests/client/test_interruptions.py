"""Cancelling, Ctrl-C, and a server that goes away."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from farkas.schema.problem import BREWERY
from farkas_client import AccessError, AsyncFarkas, Farkas, JobCancelledError, ModelError, WaitTimeoutError
from tests.support.jobs import endless
from tests.support.server import eventually, serving


class Tampering(httpx.HTTPTransport):
    """Delivers every request, but raises `error` in place of the answer to the request of this number."""

    def __init__(self, error, number):
        super().__init__()
        self.error, self.left = error, number

    def handle_request(self, request):
        response = super().handle_request(request)
        self.left -= 1
        if self.left == 0:
            response.close()
            raise self.error
        return response


def labelled(client, label):
    return [job for job in client.jobs(limit=10) if job.label == label]


def all_cancelled(client, label, count):
    return eventually(lambda: [job.state for job in labelled(client, label)] == ["cancelled"] * count)


def test_a_wait_shows_progress_and_times_out_and_cancel_keeps_the_best(client):
    running, queued, seen = client.submit(endless()), client.submit(BREWERY), []

    def has_a_solution():
        with pytest.raises(WaitTimeoutError):
            running.wait(0.2, progress=seen.append)
        return seen and seen[-1].incumbent is not None

    eventually(has_a_solution)
    queued.cancel()
    with pytest.raises(JobCancelledError):
        queued.wait()
    running.cancel()
    result = running.wait()
    assert (running.state, result.status) == ("cancelled", "interrupted")
    assert result.objective <= round(seen[-1].incumbent)  # The objective is whole, and progress comes unpolished.


@pytest.mark.parametrize("number", [1, 2], ids=["while submitting", "while waiting"])
def test_ctrl_c_cancels_the_job(client, server, number):
    farkas = Farkas(server.url, http_options={"transport": Tampering(KeyboardInterrupt(), number)})
    with pytest.raises(KeyboardInterrupt):
        farkas.solve(endless(), label=f"ctrl-c {number}", progress=lambda _: None)
    assert all_cancelled(client, f"ctrl-c {number}", 1)


def test_ctrl_c_or_one_bad_model_cancels_a_whole_batch(client, server):
    farkas = Farkas(server.url, http_options={"transport": Tampering(KeyboardInterrupt(), 3)})
    with pytest.raises(KeyboardInterrupt):
        farkas.solve_many([endless()] * 4, label="interrupted batch")
    assert all_cancelled(client, "interrupted batch", 3)
    with pytest.raises(ModelError):
        client.solve_many([endless(), endless(), {}], label="bad batch")
    assert all_cancelled(client, "bad batch", 2)


def test_a_wait_may_leave_its_job_running(client):
    job = client.submit(endless())
    with pytest.raises(ZeroDivisionError):
        job.wait(progress=lambda _: 1 / 0, cancel_on_interrupt=False)
    job.refresh()
    assert job.state == "running"
    job.cancel()


def test_a_cancelled_task_cancels_its_job(client, server):
    async def give_up():
        async with AsyncFarkas(server.url) as farkas:
            task = asyncio.create_task(farkas.solve(endless(), label="task", progress=lambda _: task.cancel()))
            with pytest.raises(asyncio.CancelledError):
                await task

    asyncio.run(give_up())
    assert all_cancelled(client, "task", 1)


def test_a_lost_answer_makes_one_job(client, server):
    farkas = Farkas(server.url, http_options={"transport": Tampering(httpx.ReadError("reset"), 1)})
    result = farkas.solve(BREWERY, label="lost answer")
    assert [job.id for job in labelled(client, "lost answer")] == [result.job_id]


def test_keys_and_riding_out_a_restart(tmp_path, monkeypatch):
    with serving(tmp_path) as server, ThreadPoolExecutor() as threads:
        key = server.create_key("ada")
        with pytest.raises(AccessError):
            Farkas(server.url).jobs()
        monkeypatch.setenv("FARKAS_API_KEY", f"{key}\n")
        farkas = Farkas(server.url)
        job = farkas.submit(endless(), time_limit=1)
        server.kill()
        waiting, submitting = threads.submit(job.wait), threads.submit(farkas.solve, BREWERY)
        server.start(wait_for_workers=False)
        assert waiting.result().status == "time_limit" and submitting.result().objective == pytest.approx(800)
        assert len(farkas.jobs()) == 2

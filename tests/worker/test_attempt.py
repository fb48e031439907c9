"""An attempt with a real solver process, in the cases that a running server cannot be steered into."""

import json
import os
import signal
from dataclasses import dataclass

import psutil
import pytest

from farkas import Model, formats
from farkas_worker import attempt, solving
from farkas_worker.attempt import Attempt
from farkas_worker.payloads import Task, pack_task, unpack_task
from farkas_worker.solver_process import SolverProcess
from tests.support.jobs import brewery
from tests.support.server import eventually

MODEL = formats.parse(json.dumps(brewery()).encode())
TASK = pack_task(Task(MODEL, {"options": {}}))


@dataclass
class Worker:
    solver: SolverProcess
    max_solver_bytes: int = 1 << 40
    stopping: bool = False

    def keep_alive(self):
        pass


@pytest.fixture(scope="module")
def solver():
    solver = SolverProcess(max_threads=1)
    yield solver
    solver.close()


@pytest.fixture
def worker(solver):
    eventually(lambda: solver.is_ready(0.1))
    return Worker(solver)


def freeze_solver():
    [child] = [child for child in psutil.Process().children() if "farkas_worker.solver_loop" in child.cmdline()]
    os.kill(child.pid, signal.SIGSTOP)


def run(store, worker, job):
    Attempt(store.claim(), worker).run()
    return store.record(job.owner, job.id)


def test_a_stuck_solver_is_killed_and_its_job_fails(store, worker, monkeypatch):
    monkeypatch.setattr(attempt, "OVERTIME_SECONDS", 0)
    freeze_solver()
    assert run(store, worker, store.add(task=TASK, time_limit=0.01)).error["code"] == "timed_out"


def test_a_cancel_ends_a_solver_that_does_not_listen(store, worker):
    job = store.add(task=TASK)
    lease = store.claim()
    store.cancel(job.owner, job.id)
    freeze_solver()
    Attempt(lease, worker).run()
    assert store.state(job) == "cancelled"


def test_a_job_gets_no_more_threads_than_the_worker_allows(monkeypatch):
    asked, solve = [], solving.solve
    monkeypatch.setattr(solving, "solve", lambda *given, **more: asked.append(more["threads"]) or solve(*given, **more))
    tasks = (pack_task(Task(MODEL, {"options": {"threads": threads}})) for threads in (2, 8))
    kept, cut = (solving.solve_task(task, 3, progress=print, log=print, cancel=None).result for task in tasks)
    assert asked == [2, 3]
    assert b"`threads` was cut from 8 to this server's limit of 3" in cut and b"`threads`" not in kept


def test_a_fault_in_the_solver_fails_the_job_at_once_and_says_why(store, worker):
    record = run(store, worker, store.add(task=b"not a task"))
    assert (record.state, record.attempts, record.error["code"]) == ("failed", 1, "internal_error")


def test_an_interruption_that_comes_too_late_spares_the_next_job(store, worker):
    worker.solver.send(b"")
    record = run(store, worker, store.add(task=TASK))
    assert (record.status, record.objective) == ("optimal", pytest.approx(800))


@pytest.mark.parametrize("names", [None, ("x1", "x2"), ("x1", "x3"), ("x2", "x1")])
def test_a_task_keeps_its_names_and_stores_none_that_a_model_makes_itself(names):
    model = Model(cost=[1, 1], variable_names=names)
    stored = pack_task(Task(model, {}))
    assert unpack_task(stored).model.variable_names == model.variable_names
    assert (b'"x1"' in stored) == (model.variable_names != ("x1", "x2"))

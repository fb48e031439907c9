"""Trials with the real solver, in this process."""

import json
import signal

import pytest

import farkas
from farkas import formats
from farkas_worker import quick_worker
from farkas_worker.payloads import Task, pack_task
from farkas_worker.quick_worker import QuickWorker
from tests.support.jobs import brewery, endless


def model(problem):
    return formats.parse(json.dumps(problem).encode())


def task(problem, **options):
    return pack_task(Task(model(problem), {"options": options}))


@pytest.fixture
def worker(store):
    farkas.solve(model(endless(3)), node_limit=1)  # Loading the search would use up a slice.
    store.add("researcher")
    store.age(store.claim(), 1)
    return QuickWorker(store.connection, max_bytes=1 << 40, max_threads=1)


@pytest.mark.parametrize(("time_limit", "passed"), [(60.0, "succeeded"), (20.0, "queued")])
def test_a_new_job_preempts_a_trial_unless_that_has_little_time(store, worker, monkeypatch, time_limit, passed):
    monkeypatch.setattr(quick_worker, "SLICE_SECONDS", 0.3)
    long, arrivals, solve_task = store.add(task=task(endless()), time_limit=time_limit), [], quick_worker.solve_task

    def solve_with_an_arrival(*arguments, **options):
        if not arrivals:
            arrivals.append(store.add("bob", task=task(brewery())))
        return solve_task(*arguments, **options)

    monkeypatch.setattr(quick_worker, "solve_task", solve_with_an_arrival)
    assert worker.try_next(depth=0)
    assert (store.state(long), store.state(arrivals[0])) == ("queued", passed)
    assert signal.getitimer(signal.ITIMER_PROF) == (0, 0)


def test_a_solve_that_stands_still_for_others_ends_just_as_it_would_have():
    def figures(solution):
        return solution.x.tolist(), solution.best_bound, solution.stats.iterations, solution.stats.nodes

    outer, inner, inside = model(endless(4)), model(endless(3)), []
    preempted = farkas.solve(outer, node_limit=300, progress=lambda _: inside.append(farkas.solve(inner, node_limit=5)))
    assert figures(preempted) == figures(farkas.solve(outer, node_limit=300))
    assert figures(inside[0]) == figures(farkas.solve(inner, node_limit=5))


def test_a_job_that_the_solver_refuses_fails_in_its_trial(store, worker):
    job = store.add(task=task(brewery(), mip_gap=-1))
    worker.try_next(depth=0)
    assert store.record("ann", job.id).error["code"] == "invalid_request"

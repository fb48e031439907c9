"""The order in which jobs run."""

import random

from rq import Queue
from rq.serializers import JSONSerializer

from farkas_worker.attempt import solve
from farkas_worker.store import layout
from farkas_worker.store.records import Answer, Failure

ANSWER = Answer("optimal", 1.0, b"{}", b"restart")


def labels_in_order(store):
    return [lease.record.about["label"] for lease in iter(store.claim, None)]


def test_a_job_is_one_that_rq_itself_can_read(store):
    record = store.add()
    [job] = Queue(layout.QUEUE_NAME, store.redis, serializer=JSONSerializer).jobs
    assert (job.id, job.func, job.get_status()) == (record.id, solve, "queued")


def test_a_callers_jobs_run_by_priority_and_then_in_order(store):
    for label, priority in [("c", 0), ("e", -100), ("a", 100), ("d", 0), ("b", 1)]:
        store.add(label=label, priority=priority)
    assert labels_in_order(store) == list("abcde")


def test_callers_take_turns(store):
    for owner, count in [("a", 4), ("b", 1), ("c", 2)]:
        for _ in range(count):
            store.add(owner, label=owner)
    assert labels_in_order(store) == list("abcacaa")


def test_a_higher_priority_passes_another_callers_job(store):
    store.add("ann", "ordinary")
    store.add("bob", "urgent", priority=10)
    assert labels_in_order(store) == ["urgent", "ordinary"]


def test_a_thousand_urgent_jobs_do_not_starve_anothers_single_one(store):
    for _ in range(1000):
        store.add("ann", "flood", priority=100)
    store.add("bob", "single", priority=-100)
    assert [store.claim().record.about["label"] for _ in range(5)] == ["flood"] * 4 + ["single"]


def test_a_job_that_is_given_back_runs_next(store):
    store.add("ann", "first")
    lease = store.claim()
    store.add("ann", "second")
    store.add("bob", "other")
    lease.release()
    assert labels_in_order(store) == ["first", "other", "second"]


def test_a_job_taken_by_a_worker_that_died_before_its_claim_is_not_stranded(store):
    store.add(label="taken")
    store.redis.lmove(layout.RQ_QUEUE, layout.RQ_TAKEN)
    store.add(label="later")
    assert labels_in_order(store) == ["taken", "later"]


def test_whatever_happens_every_job_ends_and_deleting_them_leaves_nothing(store):
    rng, jobs, held, trials = random.Random(4), [], [], []
    moves = [
        lambda: jobs.append(store.add(rng.choice("abc"), priority=rng.randint(-1, 1))),
        lambda: jobs.append(store.add(rng.choice("abc"))),
        lambda: held.extend(filter(None, [store.claim()])),
        lambda: store.redis.lmove(layout.RQ_QUEUE, layout.RQ_TAKEN),
        lambda: held and store.redis.hexists(layout.JOB + held[-1].record.id, "started_at") and store.age(held[-1], 9),
        lambda: trials.extend(filter(None, [store.claim_trial()])),
        lambda: trials and rng.choice([trials[-1].miss, lambda: trials[-1].finish(ANSWER)])(),
        lambda: jobs and store.cancel((job := rng.choice(jobs)).owner, job.id),
        lambda: jobs and store.delete((job := jobs.pop(rng.randrange(len(jobs)))).owner, job.id),
        lambda: held and rng.choice(held[-3:]).finish(ANSWER),
        lambda: held and rng.choice(held[-3:]).release(Failure("solver_crashed", "crash")),
        lambda: held and (store.lapse(rng.choice(held[-3:])), store.reap()),
    ]
    for _ in range(1500):
        rng.choice(moves)()
    assert len(trials) > 10
    assert store.redis.llen(layout.RQ_QUEUE) + store.redis.llen(layout.RQ_TAKEN) == store.census().queued
    for lease in [*held, *iter(store.claim, None)]:
        lease.finish(ANSWER)

    assert {store.state(job) for job in jobs} - {"failed"} == {"succeeded", "cancelled"}
    for job in jobs:
        store.delete(job.owner, job.id)
    assert {key.decode() for key in store.redis.scan_iter() if store.redis.ttl(key) < 0} == {
        layout.SERIAL,
        layout.METRICS,
        layout.REAPER,
        "rq:queues",
    }

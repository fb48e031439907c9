"""Which queued job a quick worker tries, and what a trial may do to it."""

import pytest

from farkas_worker.store import layout
from farkas_worker.store.records import Answer

ANSWER = Answer("optimal", 1.0, b"{}", b"restart")


@pytest.fixture
def busy(store):
    """The lease of a job that has held the only worker for a second."""
    store.add("researcher", task=b"a long job")
    lease = store.claim()
    store.age(lease, 1)
    return lease


def add(store, owner, *labels):
    """Each job has a shape of its own."""
    return [store.add(owner, label, task=bytes(ord(label))) for label in labels]


def tried(store, quick=""):
    """The labels in the order of their trials, with a + for a whole slice. Only those in `quick` end."""
    order = []
    for trial in iter(store.claim_trial, None):
        label = trial.record.about["label"]
        order.append(label if trial.is_brief else f"{label}+")
        trial.finish(ANSWER) if label in quick else trial.miss()
    return " ".join(order)


def test_nothing_is_tried_while_no_job_has_run_for_long(store):
    store.add()
    assert store.claim_trial() is None


def test_callers_take_turns_and_their_quick_jobs_keep_their_order(store, busy):
    add(store, "ann", *"abc")
    add(store, "bob", "x")
    assert tried(store, quick="abcx") == "a x b c+"


def test_every_job_has_a_brief_trial_before_any_has_a_whole_one_and_the_newest_follows_a_miss(store, busy):
    jobs = add(store, "ann", *"ABCq")
    assert tried(store, quick="q") == "A q B C+ B+ A+"
    assert [(record.state, record.attempts) for record in (store.record("ann", job.id) for job in jobs)] == [
        *[("queued", 0)] * 3,
        ("succeeded", 1),
    ]
    assert [store.claim().record.about["label"] for _ in range(3)] == list("ABC")


def test_jobs_like_a_long_one_are_tried_only_when_the_queue_stands_still(store, busy):
    store.add("researcher", "alike", task=b"a long jab")
    assert tried(store) == ""
    store.age(busy, 5)
    assert tried(store) == "alike+"


def test_a_long_job_is_remembered_after_its_end(store, busy):
    busy.finish(ANSWER)
    store.add("other", task=b"another long job")
    store.age(store.claim(), 1)
    store.add("researcher", "alike", task=b"a long jab")
    store.add("student", "unlike", task=b"a long jab")
    assert tried(store) == "unlike+"


def test_a_worker_takes_over_a_job_that_is_being_tried(store, busy):
    [job], trial = add(store, "ann", "a"), store.claim_trial()
    lease = store.claim()
    assert (trial.finish(ANSWER), trial.miss(), store.state(job)) == (None, None, "running")
    assert lease.finish(ANSWER) == "succeeded"


def test_a_job_that_is_cancelled_during_its_trial_stays_so(store, busy):
    [job], trial = add(store, "ann", "a"), store.claim_trial()
    store.cancel("ann", job.id)
    assert (trial.finish(ANSWER), store.state(job)) == (None, "cancelled")


def test_a_trial_that_dies_is_repeated_but_not_for_ever(store, busy):
    [job], count = add(store, "ann", "a"), 0
    while store.claim_trial() and count < 10:
        count += 1
        store.redis.zadd(layout.TRIALS, {job.id: 0})
        store.reap()
    assert (count, store.claim().record.attempts) == (3, 1)

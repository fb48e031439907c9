"""RQ's own command tells the truth about the queue, and what it does is heeded."""

import pytest
from click.testing import CliRunner
from rq.cli import main

from farkas_worker.store import layout, leases
from farkas_worker.store.records import Answer, Failure

ANSWER = Answer("optimal", 1.0, b"{}", b"restart")


@pytest.fixture
def rq(redis_url):
    def run(*arguments):
        done = CliRunner().invoke(main, [*arguments, "--url", redis_url, "--serializer", "json"])
        assert done.exit_code == 0, done.output
        return done.output

    return run


def test_info_counts_every_job(store, rq):
    jobs = [store.add(owner) for owner in "aaaaaabbb"]
    store.claim().finish(ANSWER)
    store.claim().finish(ANSWER)
    store.claim().fail(Failure("timed_out", "stuck"))
    lease = store.claim()
    assert "queue farkas 5, 1 executing, 2 finished, 1 failed" in rq("info", "--raw")
    assert lease.release() == "queued"
    assert "queue farkas 6, 0 executing" in rq("info", "--raw")
    for job in jobs:
        store.delete(job.owner, job.id)
    assert "queue farkas 0, 0 executing, 0 finished, 0 failed" in rq("info", "--raw")


def test_suspend_holds_jobs_back_until_resume(store, rq):
    job = store.add()
    rq("suspend")
    with pytest.raises(leases.SuspendedError):
        store.claim()
    assert "queue farkas 1, 0 executing" in rq("info", "--raw")
    rq("resume")
    assert store.claim().record.id == job.id


@pytest.mark.parametrize("reaper_is_first", [True, False])
def test_empty_cancels_the_waiting_jobs_and_later_ones_run(store, rq, reaper_is_first):
    running, lease = store.add(), store.claim()
    removed = [store.add(owner) for owner in ("ann", "ann", "bob")]
    assert "3 jobs removed" in rq("empty", "farkas")
    if reaper_is_first:
        store.reap()
        assert {store.state(job) for job in removed} == {"cancelled"}
    later = store.add()
    assert store.claim().record.id == later.id
    assert {store.state(job) for job in removed} == {"cancelled"}
    assert (lease.finish(ANSWER), store.state(running)) == ("succeeded", "succeeded")


def test_the_queue_of_release_0_1_is_taken_over(store):
    """It listed only each caller's next job, and named those in a hash."""
    jobs = [store.add(owner) for owner in ("ann", "ann", "bob")]
    store.redis.delete(layout.TURNS, layout.RQ_QUEUE, layout.USAGE)
    store.redis.rpush(layout.RQ_QUEUE, jobs[2].id, jobs[0].id)
    store.redis.hset(layout.HEADS, mapping={"ann": jobs[0].id, "bob": jobs[2].id})
    for job in jobs:
        store.redis.hdel(layout.JOB + job.id, "bytes")
    store.start_accounting()
    assert store.usage("ann") == 2 * store.usage("bob") == 2 * jobs[2].stored_bytes
    assert [lease.record.id for lease in iter(store.claim, None)] == [jobs[k].id for k in (2, 0, 1)]

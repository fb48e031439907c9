"""Leases, expiry, idempotency, room, and values larger than one command."""

import random

import pytest
from redis import ResponseError

from farkas_worker.store import layout, leases
from farkas_worker.store.audit import audit
from farkas_worker.store.errors import KeyReusedError, NoRoomError, NoSuchJobError
from farkas_worker.store.jobs import Idempotency
from farkas_worker.store.layout import ANONYMOUS
from farkas_worker.store.records import Answer, Failure, NewJob
from farkas_worker.store.scripts import CHUNK_BYTES, run
from tests.support.server import eventually

ANSWER = Answer("optimal", 0.1 + 0.2, b'{"first": true}', b"restart")
CRASH = Failure("solver_crashed", "it crashed")


def test_only_the_holder_of_the_lease_may_write(store):
    job = store.add()
    stale = store.claim()
    store.lapse(stale)
    assert store.reap() == [job.id]
    current = store.claim()

    assert (stale.standing(), current.standing()) == ("lost", "held")
    assert [stale.finish(ANSWER._replace(result=b"stale")), stale.release(CRASH), stale.fail(CRASH)] == [None] * 3
    assert current.finish(ANSWER) == "succeeded"
    record, result, _ = store.snapshot("ann", job.id)
    assert (record.attempts, record.objective, result) == (2, 0.1 + 0.2, ANSWER.result)


def test_a_renewed_lease_is_not_taken_back(store):
    store.add()
    lease = store.claim()
    store.lapse(lease)
    lease.renew()
    assert store.reap() == []


def test_after_an_outage_workers_get_time_to_renew(store):
    job = store.add()
    store.lapse(store.claim())
    store.redis.hset(layout.REAPER, "called_at", 0)
    assert store.reap() == []
    assert eventually(store.reap, interval=0.2) == [job.id]


def test_failed_attempts_are_bounded_and_handing_back_is_free(store):
    job = store.add()
    assert [store.claim().release() for _ in range(5)] == ["queued"] * 5
    assert [store.claim().release(CRASH) for _ in range(2)] == ["queued"] * 2
    store.lapse(store.claim())
    store.reap()
    record = store.record("ann", job.id)
    assert (record.state, record.error["code"]) == ("failed", "worker_lost")
    assert "3 failed attempts" in record.error["detail"]


def test_a_cancelled_job_does_not_run_again_when_its_worker_dies(store):
    job = store.add()
    lease = store.claim()
    assert store.cancel("ann", job.id).state == "running"
    assert lease.standing() == "cancelled"
    store.lapse(lease)
    store.reap()
    assert (store.state(job), store.claim()) == ("cancelled", None)


def test_a_job_expires_only_after_it_has_ended_and_frees_its_idempotency_key(store):
    store.set_terms(retention_ms=0)
    job = store.add(idempotency=Idempotency("once", "body"))
    lease = store.claim()
    store.reap()
    assert lease.finish(ANSWER) == "succeeded"
    store.reap()
    with pytest.raises(NoSuchJobError):
        store.state(job)
    assert store.page("ann", None, None, 10) == []
    assert store.add(idempotency=Idempotency("once", "another body")).id != job.id


def test_an_idempotency_key_is_one_job_for_each_caller_even_when_the_queue_is_full(store):
    store.set_terms(max_waiting_jobs=1)
    key = Idempotency("once", "body")
    first = store.add(idempotency=key)
    assert store.add(idempotency=key).id == first.id != store.add("bob", idempotency=key).id
    with pytest.raises(KeyReusedError):
        store.add(idempotency=Idempotency("once", "another body"))


def test_a_submission_whose_reply_was_lost_can_be_repeated(store):
    job = store.add()
    assert store.submit("ann", job.id, NewJob(b"task", {}, 60.0)) == job
    assert store.census().queued == 1


@pytest.mark.parametrize("size", [1, CHUNK_BYTES - 1, CHUNK_BYTES, CHUNK_BYTES + 1, 2 * CHUNK_BYTES])
def test_values_of_any_size_come_back_whole(store, size):
    value = random.Random(size).randbytes(size)
    job = store.add(task=value)
    lease = store.claim()
    assert lease.task() == store.read(job, "task") == value
    lease.finish(ANSWER._replace(result=value[::-1], attachments={"proof": value}))
    assert store.snapshot("ann", job.id).result_size == size
    assert [store.read(job, part) for part in ("result", "restart", "proof")] == [value[::-1], b"restart", value]
    assert {store.redis.ttl(key) for key in store.redis.scan_iter()} == {-1}


def test_a_result_that_would_overdraw_the_store_too_far_fails_its_job(store):
    store.set_terms(max_store_bytes=store.census().used_bytes + CHUNK_BYTES)
    job = store.add(ANONYMOUS)
    assert store.claim().finish(ANSWER._replace(result=bytes(3 * CHUNK_BYTES))) == "failed"
    assert store.record(ANONYMOUS, job.id).error["code"] == "result_too_large"


def test_a_value_with_a_missing_piece_is_refused(store):
    with pytest.raises(ResponseError, match="lost on its way in"):
        run(store.redis, "stage", b"second", name="value", offset=CHUNK_BYTES)


def test_at_rediss_own_memory_limit_new_jobs_are_refused_and_accepted_ones_still_end(store):
    job = store.add()
    store.redis.config_set("maxmemory", 1)
    try:
        with pytest.raises(NoRoomError, match="max_store_bytes"):
            store.add(ANONYMOUS)
        leases.register(store.connection, "rq:worker:one", {"state": "idle"})
        assert store.census().workers == 1
        assert store.claim().finish(ANSWER) == "succeeded"
        store.delete("ann", job.id)
    finally:
        store.redis.config_set("maxmemory", 0)


def test_a_store_that_has_forgotten_the_scripts_is_taught_them_again(store):
    store.redis.script_flush()
    job = store.add()
    assert store.claim().record.id == job.id


def test_a_redis_that_could_lose_jobs_is_reported(store):
    store.redis.config_set("maxmemory", "1gb", "maxmemory-policy", "allkeys-lru")
    try:
        not_durable, evicting = audit(store.redis)
    finally:
        store.redis.config_set("maxmemory", 0, "maxmemory-policy", "noeviction")
    assert "appendonly yes" in not_durable
    assert "noeviction" in evicting

"""Quotas, and the store's own bound."""

import pytest

from farkas_worker.store import layout
from farkas_worker.store.errors import NoKeyError, NoRoomError
from farkas_worker.store.keys import KeyRing
from farkas_worker.store.layout import ANONYMOUS
from farkas_worker.store.records import Answer
from farkas_worker.store.scripts import CHUNK_BYTES

MIB = 1 << 20


def answer(result=2, proof=0):
    return Answer("optimal", 1.0, bytes(result), b"", {"proof": bytes(proof)} if proof else {})


def test_every_part_counts_until_its_job_is_gone(store):
    job = store.add(task=bytes(1000))
    lease, before = store.claim(), store.usage()
    lease.unsent.log = bytes(30)
    lease.finish(answer(result=200, proof=50_000))
    assert store.usage() - before == 50_230
    store.delete("ann", job.id)
    assert store.usage() == 0
    assert not list(store.redis.scan_iter(f"*{job.id}*"))


def test_by_default_a_key_may_hold_a_quarter_of_the_store_and_anonymous_callers_all(store):
    store.set_terms(max_store_bytes=40 * MIB)
    with pytest.raises(NoRoomError) as refusal:
        store.add(task=bytes(10 * MIB))
    assert (refusal.value.limit, refusal.value.size) == ("max_key_bytes", 10 * MIB)
    assert store.add(ANONYMOUS, task=bytes(10 * MIB)).state == "queued"


def test_a_job_that_was_accepted_before_there_were_quotas_has_none(store):
    store.set_terms(max_store_bytes=40 * MIB)
    jobs = [store.add(), store.add("bob")]
    store.redis.hdel(layout.JOB + jobs[1].id, "max_key_bytes")
    assert [store.claim().finish(answer(13 * MIB)) for _ in jobs] == ["failed", "succeeded"]


@pytest.mark.parametrize("size", [MIB, 5 * MIB])
def test_an_answer_is_kept_without_an_attachment_that_does_not_fit(store, size):
    store.set_terms(max_key_bytes=MIB // 2)
    job = store.add()
    assert store.claim().finish(answer(result=10_000, proof=size)) == "succeeded"
    record = store.record("ann", job.id)
    assert (record.dropped, store.size(record, "proof"), store.size(record, "result")) == (["proof"], 0, 10_000)


def test_jobs_that_were_accepted_together_cannot_pass_the_quota_with_their_answers(store):
    store.set_terms(max_key_bytes=10 * MIB)
    jobs = [store.add() for _ in range(4)]
    assert [store.claim().finish(answer(5 * MIB)) for _ in jobs] == ["succeeded"] * 2 + ["failed"] * 2
    assert "max_key_bytes" in store.record("ann", jobs[-1].id).error["detail"]
    assert not list(store.redis.scan_iter(f"{layout.STAGED}*"))


@pytest.mark.parametrize("size", [MIB // 2, CHUNK_BYTES + 1])
def test_results_keep_within_rediss_maxmemory(store, size):
    jobs = [store.add(ANONYMOUS) for _ in range(40 * MIB // size)]
    store.redis.config_set("maxmemory", 30 * MIB)
    try:
        assert {store.claim().finish(answer(size)) for _ in jobs} == {"succeeded", "failed"}
        assert store.census().used_bytes <= 30 * MIB
    finally:
        store.redis.config_set("maxmemory", 0)


def test_revoking_a_key_cancels_its_waiting_jobs_and_stops_one_on_its_way_in(store):
    ring = KeyRing(store.redis)
    ring.create("ann"), ring.create("bob")
    jobs = [store.add(owner) for owner in ("ann", "ann", "ann", "bob")]
    store.claim()
    assert ring.revoke("ann") == 2
    assert [store.state(job) for job in jobs] == ["running", "cancelled", "cancelled", "queued"]
    with pytest.raises(NoKeyError):
        store.add("ann")

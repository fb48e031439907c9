"""What a subscriber hears."""

import psutil
import pytest

from farkas_worker.store import layout, notifications
from farkas_worker.store.records import Answer, Failure

ANSWER = Answer("optimal", 0.1 + 0.2, b'{"two\nlines": "\xc3\xb6"}', b"restart")


def test_a_small_result_comes_with_the_notification_just_as_it_is_stored(store):
    with store.listening() as hear, store.listening(layout.CHANGED) as hear_change:
        job = store.add(owner="änn", label='a "label"\nwith/slashes \\ ö')
        store.claim().finish(ANSWER)
        started, ended = hear_change(), hear()
    assert (started.job_id, started.snapshot(), ended.job_id) == (job.id, None, job.id)
    assert ended.snapshot() == store.snapshot("änn", job.id)
    assert ended.snapshot().result == ANSWER.result


@pytest.mark.parametrize(
    "end",
    [
        lambda store, lease: lease.finish(ANSWER._replace(result=bytes(32769))),
        lambda store, lease: lease.fail(Failure("timed_out", "it was stuck")),
        lambda store, lease: store.delete("ann", lease.record.id),
    ],
)
def test_any_other_end_is_only_announced(store, end):
    job, lease = store.add(), store.claim()
    with store.listening() as hear:
        end(store, lease)
        assert hear() == (job.id, b"")


def test_a_store_that_falls_silent_is_given_up_for_a_new_subscription(store, monkeypatch):
    monkeypatch.setattr(notifications, "QUIET_SECONDS", 0.05)
    server = psutil.Process(store.redis.info()["process_id"])
    with store.listening() as hear:
        server.suspend()
        try:
            with pytest.raises(StopAsyncIteration):
                hear()
        finally:
            server.resume()

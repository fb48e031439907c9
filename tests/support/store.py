"""The job store without an API or workers: a test plays their parts by hand."""

import asyncio
from contextlib import contextmanager
from dataclasses import replace

from farkas_worker.store import layout, leases, notifications
from farkas_worker.store.connection import AsyncRedis, PipelinedConnection, connect
from farkas_worker.store.jobs import JobStore, new_job_id
from farkas_worker.store.records import NewJob, Terms

TERMS = Terms(max_waiting_jobs=1000, max_store_bytes=1 << 30, max_attempts=3, retention_ms=60_000)


class Store:
    """`JobStore`'s methods as plain calls, and a worker's moves."""

    def __init__(self, runner, redis, async_redis):
        self._runner, self.redis, self._async_redis = runner, redis, async_redis
        self.connection = PipelinedConnection(redis)
        self.set_terms()

    def set_terms(self, **terms):
        self._jobs = JobStore(self._async_redis, replace(TERMS, **terms))

    def __getattr__(self, name):
        return lambda *args: self._runner.run(getattr(self._jobs, name)(*args))

    def add(self, owner="ann", label=None, priority=0, task=b"task", idempotency=None, time_limit=60.0):
        return self.submit(owner, new_job_id(), NewJob(task, {"label": label}, time_limit, priority), idempotency)

    def claim(self):
        return (
            leases.claim(self.connection, "worker", 0.001)
            if self.redis.exists(layout.RQ_QUEUE, layout.RQ_TAKEN)
            else None
        )

    def claim_trial(self):
        return leases.claim_trial(self.connection)

    def age(self, lease, seconds):
        """Make a running job older."""
        self.redis.hincrby(layout.JOB + lease.record.id, "started_at", -1000 * seconds)

    def usage(self, owner="ann"):
        return int(self.redis.hget(layout.USAGE, owner) or 0)

    @contextmanager
    def listening(self, channel=layout.ENDED):
        """A function that waits for the next notification."""
        items = notifications.subscribe(self._async_redis, channel)

        async def hear():
            return await anext(items)

        assert self._runner.run(hear()) is None
        yield lambda: self._runner.run(hear())
        self._runner.get_loop().run_until_complete(items.aclose())

    def state(self, record):
        return self.record(record.owner, record.id).state

    def lapse(self, lease):
        """Let a lease run out, in a store that has been up all along."""
        self.redis.zadd(layout.LEASES, {lease.record.id: 0}, xx=True)
        self.redis.hset(layout.REAPER, mapping={"called_at": 2**50, "grace_ends_at": 0})


@contextmanager
def opened(url, *, emptied=True):
    with asyncio.Runner() as runner, connect(url) as redis:
        if emptied:
            # By default Valkey frees in the background, and the last test's values would still count as used.
            redis.execute_command("FLUSHALL", "SYNC")
        async_redis = AsyncRedis(url)
        store = Store(runner, redis, async_redis)
        yield store
        store.connection.close()
        runner.run(async_redis.aclose())

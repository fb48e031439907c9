"""The job store without an API or workers: a test plays their parts by hand."""

import asyncio
from contextlib import contextmanager
from dataclasses import replace

from farkas_worker.store import layout, leases, news
from farkas_worker.store.connection import Line, connect
from farkas_worker.store.jobs import JobStore, new_job_id
from farkas_worker.store.link import Link
from farkas_worker.store.records import NewJob, Terms

TERMS = Terms(max_waiting_jobs=1000, max_store_bytes=1 << 30, max_attempts=3, retention_ms=60_000)


class Store:
    """`JobStore`'s methods as plain calls, and a worker's moves."""

    def __init__(self, runner, redis, link):
        self._runner, self.redis, self._link = runner, redis, link
        self.line = Line(redis)
        self.set_terms()

    def set_terms(self, **terms):
        self._jobs = JobStore(self._link, replace(TERMS, **terms))

    def __getattr__(self, name):
        return lambda *args: self._runner.run(getattr(self._jobs, name)(*args))

    def add(self, owner="ann", label=None, priority=0, task=b"task", idempotency=None, time_limit=60.0):
        return self.submit(owner, new_job_id(), NewJob(task, {"label": label}, time_limit, priority), idempotency)

    def claim(self):
        return leases.claim(self.line, "worker", 0.001) if self.redis.exists(layout.RQ_QUEUE, layout.RQ_TAKEN) else None

    @contextmanager
    def listening(self, channel=layout.ENDED):
        """A function that waits for the next news."""
        items = news.listen(self._link, channel)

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
def opened(url):
    """An emptied store."""
    with asyncio.Runner() as runner, connect(url) as redis:
        redis.flushall()
        link = Link(url)
        store = Store(runner, redis, link)
        yield store
        store.line.close()
        runner.run(link.close())

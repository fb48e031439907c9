"""The store's pub/sub messages about jobs. A message may be lost, so nothing may rest on one alone."""

import asyncio
import json
from collections.abc import AsyncIterator
from typing import NamedTuple

from farkas_worker.store.connection import TIMEOUT_SECONDS, AsyncRedis
from farkas_worker.store.records import Snapshot, parse_record

QUIET_SECONDS = 10.0  # So long a silence may mean a dead connection, or one to a node that a failover left behind.


class Notification(NamedTuple):
    """A message that a job has moved on, or has ended. If it ended with a small result, the job is `attached`."""

    job_id: str
    attached: bytes

    def snapshot(self) -> Snapshot | None:
        record, _, result = self.attached.partition(b"\n")
        return Snapshot(parse_record(json.loads(record)), result, len(result)) if record else None


async def subscribe(redis: AsyncRedis, channel: str) -> AsyncIterator[Notification | None]:
    """A channel's messages, until it falls quiet or a RedisError cuts it off. None marks each (re)subscription."""
    async with redis.pubsub() as subscription:
        try:
            await asyncio.wait_for(subscription.subscribe(channel), TIMEOUT_SECONDS)
        except TimeoutError:
            return
        while message := await subscription.get_message(timeout=QUIET_SECONDS):
            if message["type"] == "message":
                job_id, _, attached = message["data"].partition(b"\n")
                yield Notification(job_id.decode(), attached)
            else:
                yield None

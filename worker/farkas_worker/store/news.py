"""What the store tells its subscribers. A message may be lost, so nothing may rest on one alone."""

import json
from collections.abc import AsyncIterator
from typing import NamedTuple

import redis

from farkas_worker.store.link import Link
from farkas_worker.store.records import Snapshot, parse_record

QUIET_SECONDS = 4.0  # After this long without a message, a ping finds out whether the connection still lives.


class News(NamedTuple):
    """A job has moved on, or has ended. The end of one with a small result has the whole job `attached`."""

    job_id: str
    attached: bytes

    def snapshot(self) -> Snapshot | None:
        record, _, result = self.attached.partition(b"\n")
        return Snapshot(parse_record(json.loads(record)), result) if record else None


async def listen(link: Link, channel: str) -> AsyncIterator[News | None]:
    """The news, until a RedisError cuts it off. None comes first, once the channel is heard."""
    connection = link.new_connection()
    try:
        await connection.send_command("SUBSCRIBE", channel)
        is_pinged = False
        while True:
            match await connection.read_response(timeout=QUIET_SECONDS):
                case None if is_pinged:
                    raise redis.TimeoutError("the store did not answer a ping")
                case None:
                    await connection.send_command("PING")
                    is_pinged = True
                    continue
                case [b"subscribe", *_]:
                    yield None
                case [b"message", _, message]:
                    job_id, _, attached = message.partition(b"\n")
                    yield News(job_id.decode(), attached)
            is_pinged = False
    finally:
        await connection.disconnect(nowait=True)

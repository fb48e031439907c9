"""The API's connections to the store.

It uses redis-py's connections without its asyncio client, which starts a task for every write and costs a small job
more than solving it does. Replies are as Redis sends them: a hash is a flat list.
"""

import asyncio
from typing import Any

import redis
from redis.asyncio import Connection, ConnectionPool

from farkas_worker.store.connection import CLIENT_OPTIONS, TIMEOUT_SECONDS, Command, pack

MAX_CONNECTIONS = 32  # A waiting request holds none, so a few serve hundreds of callers.


class Link:
    def __init__(self, url: str) -> None:
        self._url = url
        self._idle: list[Connection] = []
        self._slots = asyncio.Semaphore(MAX_CONNECTIONS)

    def new_connection(self, socket_timeout: float | None = TIMEOUT_SECONDS) -> Connection:
        """One that is the caller's to close. It connects when it is first used."""
        factory = ConnectionPool.from_url(self._url, **CLIENT_OPTIONS | {"socket_timeout": socket_timeout})
        connection: Connection = factory.make_connection()  # type: ignore[no-untyped-call]
        return connection

    async def call(self, *command: str | bytes | int | float) -> Any:
        return (await self.calls(command))[0]

    async def calls(self, *commands: Command) -> list[Any]:
        """Send commands in one round trip. They may be sent twice, since a connection may have died while idle."""
        packed = pack(commands)
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS), self._slots:
                try:
                    return await self._exchange(packed, len(commands))
                except redis.ConnectionError:
                    return await self._exchange(packed, len(commands))
        except TimeoutError:
            raise redis.TimeoutError(f"the store gave no answer in {TIMEOUT_SECONDS} s") from None

    async def _exchange(self, packed: bytes, replies: int) -> list[Any]:
        # The last in is the first out, so a second try connects the same one afresh.
        connection = self._idle.pop() if self._idle else self.new_connection(socket_timeout=None)
        try:
            await connection.send_packed_command(packed)
            return [await connection.read_response() for _ in range(replies)]
        except BaseException:
            await connection.disconnect(nowait=True)  # A reply that is still on its way must not reach another caller.
            raise
        finally:
            self._idle.append(connection)

    async def close(self) -> None:
        for connection in self._idle:
            await connection.disconnect()

"""A client for the store, and what is asked of a Redis that somebody else runs."""

from typing import Any, TypeAlias

import hiredis
import redis.retry
from redis.backoff import NoBackoff

from farkas_worker.store.errors import StoreError

Command: TypeAlias = tuple[str | bytes | int | float, ...]

OLDEST_VERSION = 7  # The first with flags on scripts.
TIMEOUT_SECONDS = 5
CLIENT_OPTIONS: dict[str, Any] = {
    "protocol": 2,
    "socket_timeout": TIMEOUT_SECONDS,
    "socket_connect_timeout": TIMEOUT_SECONDS,
}


def connect(url: str) -> redis.Redis:
    """One immediate retry replaces a connection that died with an earlier Redis. Longer outages are the caller's."""
    retry = redis.retry.Retry(NoBackoff(), 1, (redis.ConnectionError,))
    return redis.Redis.from_url(url, retry=retry, **CLIENT_OPTIONS)


class Line:
    """One connection for one thread. It spares each job the cost of a client's pool, pipeline and packing."""

    def __init__(self, client: redis.Redis) -> None:
        self.client = client
        self._connection = client.connection_pool.make_connection()

    def call(self, *command: str | bytes | int | float) -> Any:
        [reply] = self.calls(command)
        if isinstance(reply, redis.ResponseError):
            raise reply
        return reply

    def calls(self, *commands: Command) -> list[Any]:
        """Send commands in one round trip. A refusal is among the replies, and is not raised.

        They may be sent twice, since the connection may have died while idle.
        """
        try:
            return self._exchange(commands)
        except redis.ConnectionError:
            return self._exchange(commands)

    def _exchange(self, commands: tuple[Command, ...]) -> list[Any]:
        self._connection.send_packed_command([pack(commands)])  # type: ignore[no-untyped-call]
        return [self._reply() for _ in commands]

    def _reply(self) -> Any:
        try:
            return self._connection.read_response()
        except redis.ResponseError as refusal:
            return refusal

    def close(self) -> None:
        self._connection.disconnect()  # type: ignore[no-untyped-call]


def pack(commands: tuple[Command, ...]) -> bytes:
    return b"".join(map(hiredis.pack_command, commands))  # type: ignore[arg-type]


def audit(client: redis.Redis) -> list[str]:
    """The ways in which this Redis could lose an accepted job. Raises StoreError if it cannot be used at all."""
    try:
        info: Any = client.info()
    except redis.AuthenticationError as error:
        raise StoreError(f"Redis refused the password in the URL: {error}") from None
    if int(str(info["redis_version"]).partition(".")[0]) < OLDEST_VERSION:
        raise StoreError(f"Redis {info['redis_version']} is too old; use Redis {OLDEST_VERSION} or later, or Valkey")
    risks = []
    if not info.get("aof_enabled"):
        risks.append("appendonly is off, so a restart of Redis loses jobs and keys; set `appendonly yes`")
    elif _setting(client, "appendfsync") not in ("always", None):
        risks.append("a power cut could lose the last jobs accepted; set `appendfsync always`")
    if info.get("maxmemory") and str(info.get("maxmemory_policy")).startswith("allkeys"):
        risks.append("Redis evicts jobs when it is full; set `maxmemory-policy noeviction`")
    return risks


def _setting(client: redis.Redis, name: str) -> str | None:
    try:
        settings: Any = client.config_get(name)
    except redis.ResponseError:  # Hosted services switch CONFIG off.
        return None
    return str(settings.get(name))

"""Clients for the store: blocking and asynchronous, direct or through Sentinel, and able to follow a failover."""

import asyncio
from typing import Any, TypeAlias
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

import hiredis
import redis.asyncio
import redis.asyncio.retry
import redis.retry
from redis.backoff import NoBackoff
from redis.connection import parse_url

Command: TypeAlias = tuple[str | bytes | int | float, ...]

TIMEOUT_SECONDS = 5
SENTINEL_TIMEOUT_SECONDS = 1  # Several may be asked in turn within TIMEOUT_SECONDS.
SENTINEL_PORT = 26379
SENTINEL_SUFFIX = "+sentinel"
MAX_COMMANDS = (
    32  # In flight at once in an API process. A waiting request has none, so these serve hundreds of callers.
)
# Replies are read as RESP2 gives them, so these win over the options in a URL.
REPLY_OPTIONS: dict[str, Any] = {"protocol": 2, "decode_responses": False}
# One immediate retry replaces a connection that died with an earlier Redis, or that leads to one demoted to a replica.
RETRIED = (redis.ConnectionError, redis.ReadOnlyError)
# How a primary refuses writes for the time being: its disk is full, it lacks replicas, or another's script is running.
PASSING_REFUSALS = ("MISCONF", "NOREPLICAS", "BUSY")


def connect(url: str) -> redis.Redis:
    """A blocking client. Outages that outlast one retry are the caller's to deal with."""
    retry = redis.retry.Retry(NoBackoff(), 1, RETRIED)
    return redis.Redis.from_pool(_pool(redis, url, retry=retry, socket_timeout=TIMEOUT_SECONDS))


class AsyncRedis(redis.asyncio.Redis):
    """The API's client. Each command has one deadline, which includes the wait for a connection."""

    def __init__(self, url: str) -> None:
        retry = redis.asyncio.retry.Retry(NoBackoff(), 1, (redis.ConnectionError,))
        super().__init__(connection_pool=_pool(redis.asyncio, url, retry=retry, socket_timeout=None))
        self.auto_close_connection_pool = True
        self._slots = asyncio.Semaphore(MAX_COMMANDS)

    async def execute_command(self, *command: Any, **options: Any) -> Any:
        execute: Any = super().execute_command
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS), self._slots:
                try:
                    return await execute(*command, **options)
                except (redis.ReadOnlyError, redis.exceptions.MasterDownError):
                    # A failover: the other idle connections lead to the demoted node too, and would read stale data.
                    await self.connection_pool.disconnect(inuse_connections=False)
                    return await execute(*command, **options)
        except TimeoutError:
            raise redis.TimeoutError(f"the store gave no answer in {TIMEOUT_SECONDS} s") from None


class PipelinedConnection:
    """A worker's one connection, which sends several commands in a round trip and hands back each refusal."""

    def __init__(self, client: redis.Redis) -> None:
        self._client = client  # A Sentinel connection holds its pool only weakly.
        self._connection: Any = client.connection_pool.make_connection()

    def call(self, *command: str | bytes | int | float) -> Any:
        [reply] = self.calls(command)
        if isinstance(reply, redis.ResponseError):
            raise reply
        return reply

    def calls(self, *commands: Command) -> list[Any]:
        """The replies, with a ResponseError for each refusal. A store that may yet recover raises ConnectionError.

        The commands may be sent twice, since the connection may have died while idle.
        """
        try:
            return self._exchange(commands)
        except redis.ConnectionError:
            return self._exchange(commands)

    def _exchange(self, commands: tuple[Command, ...]) -> list[Any]:
        if not self._connection.is_connected:
            self._connection.connect()  # Sending would connect too, but without asking Sentinel for the address.
        self._connection.send_packed_command([b"".join(map(hiredis.pack_command, commands))])  # type: ignore[arg-type]
        return [self._reply() for _ in commands]

    def _reply(self) -> Any:
        try:
            return self._connection.read_response()
        except redis.ResponseError as refusal:
            is_replica = isinstance(refusal, redis.ReadOnlyError | redis.exceptions.MasterDownError)
            if not (is_replica or str(refusal).startswith(PASSING_REFUSALS)):
                return refusal
            self.close()  # The same address may lead to the new primary.
            raise redis.ConnectionError(str(refusal)) from None

    def close(self) -> None:
        self._connection.disconnect()


def check_url(url: str) -> None:
    """Raise ValueError or TypeError if no connection can be made from this URL. Nothing is opened."""
    _pool(redis, url).make_connection()


def _pool(library: Any, url: str, **defaults: Any) -> Any:
    """A connection pool of `redis` or of `redis.asyncio`, which have the same classes."""
    defaults["socket_connect_timeout"] = TIMEOUT_SECONDS
    if urlsplit(url.partition("//")[0]).scheme.endswith(SENTINEL_SUFFIX):
        return _sentinel_pool(library, url, defaults)
    return library.ConnectionPool(**defaults | library.connection.parse_url(url) | REPLY_OPTIONS)


def _sentinel_pool(library: Any, url: str, defaults: dict[str, Any]) -> Any:
    """For `redis+sentinel://[USER]:PASSWORD@HOST:PORT,HOST:PORT/SERVICE[/DB][?sentinel_password=…]`."""
    scheme, _, rest = url.partition("://")
    authority, _, rest = rest.partition("/")
    credentials, at, hosts = authority.rpartition("@")
    path, _, query = rest.partition("?")
    service, _, database = path.partition("/")
    addresses = [
        (place.hostname, place.port or SENTINEL_PORT) for place in (urlsplit(f"//{h}") for h in hosts.split(","))
    ]
    if not service or not all(host for host, _ in addresses):
        raise ValueError("a Sentinel URL names its hosts and its service")

    given = dict(parse_qsl(query))
    logins = {name: given.pop(f"sentinel_{name}", None) for name in ("username", "password")}
    # The primary's options are those of a plain URL, but for its address.
    plain = f"{scheme.removesuffix(SENTINEL_SUFFIX)}://{credentials}{at}primary/{database}?{urlencode(given)}"
    options = defaults | parse_url(plain) | REPLY_OPTIONS  # type: ignore[no-untyped-call]
    options.update(host="127.0.0.1", port=0)  # No address at all, until Sentinel has given one.
    if options.pop("connection_class", None):
        options["ssl"] = True
    tls = {name: value for name, value in options.items() if name.startswith("ssl")}
    patience = dict.fromkeys(("socket_timeout", "socket_connect_timeout"), SENTINEL_TIMEOUT_SECONDS)
    asking = logins | tls | patience | REPLY_OPTIONS | {"retry": library.retry.Retry(NoBackoff(), 0)}
    sentinels = library.Sentinel(addresses, sentinel_kwargs=asking)
    return library.SentinelConnectionPool(unquote(service), sentinels, **options)

"""The way to the server, and the only place where blocking and asynchronous code differ.

Whatever the client does is a flow: a generator that yields a request and is sent its response, or yields a number of
seconds to pause. An exception, Ctrl-C included, is thrown into it at that point. A channel runs flows, and
`Operation` makes a flow into a plain method or a coroutine, whichever its object's channel calls for.
"""

import asyncio
import functools
import os
import random
import time
from collections.abc import Callable, Coroutine, Generator, Iterator, Mapping
from contextlib import suppress
from email.utils import parsedate_to_datetime
from types import MethodType
from typing import Any, Concatenate, Generic, ParamSpec, Self, TypeAlias, TypeVar, overload

import httpx

from .errors import AccessError, FarkasError, UnavailableError, address, refusal

T = TypeVar("T")
P = ParamSpec("P")
Request: TypeAlias = dict[str, Any]  # The arguments of httpx.Client.request.
Flow: TypeAlias = Generator[Request | float, Any, T]

DEFAULT_URL = "http://localhost:8000"
LOCAL = "local"  # In place of an address: solve in this process.
LOOPBACK = ("localhost", "127.0.0.1", "::1")
# A server that has answered before is probably restarting. One that never has is probably at another address.
RETRY_SECONDS, FIRST_CONTACT_SECONDS = 120.0, 15.0
FIRST_PAUSE, MAX_PAUSE = 0.1, 3.0
PASSING_STATUSES = (429, 502, 503, 504)
TIMEOUT = httpx.Timeout(180, connect=5)  # A large model may queue behind others to be read.


class Channel:
    """The HTTP transport to one server: its address, the key, and the policy for retries."""

    is_local = False  # Also for a channel that was pickled before there were local ones.

    def __init__(
        self, url: str | None, api_key: str | None, retry_seconds: float | None, http_options: Mapping[str, Any] | None
    ) -> None:
        given = url or os.environ.get("FARKAS_URL") or DEFAULT_URL
        self.url, self.is_local = _server_url(given), given.strip() == LOCAL
        self._retry_seconds = retry_seconds
        self._has_answered = False
        self._http_options: dict[str, Any] = {
            "base_url": self.url,
            "timeout": TIMEOUT,
            "limits": httpx.Limits(max_connections=None),  # Every waiting job holds one.
            "trust_env": self.url.host not in LOOPBACK,  # A proxy's own machine is not ours.
            **(http_options or {}),
        }
        self._http_options["headers"] = httpx.Headers(self._http_options.get("headers"))
        self._http_options["headers"].setdefault("Prefer", "result=arrays")
        if key := (os.environ.get("FARKAS_API_KEY", "") if api_key is None else api_key).strip():
            if not (key.isascii() and key.isprintable()):
                raise AccessError("the API key holds a character that no key has")
            self._http_options["headers"]["Authorization"] = f"Bearer {key}"

    def __getstate__(self) -> dict[str, Any]:
        """A copy, or another process, opens connections of its own."""
        return vars(self) | {"_pool": None}

    def exchange(self, request: Request, within: float = float("inf")) -> Flow[httpx.Response]:
        """The successful response. Every request is safe to repeat, so a fault that may pass is met with more tries."""
        if self.is_local:
            raise FarkasError('jobs need a server: with "local", only `solve` and `solve_many` of `Farkas` work')
        pause, first_fault = FIRST_PAUSE, None
        while True:
            asked_pause = 0.0
            try:
                response: httpx.Response = yield request
            except httpx.RequestError as error:
                reason = str(error) or type(error).__name__
                fault: FarkasError = UnavailableError(f"cannot reach {address(self.url)}: {reason}")
                fault.__cause__ = error
            else:
                self._has_answered = True
                if response.is_success:
                    return response
                fault, asked_pause = refusal(response), _retry_after(response)
                if response.status_code not in PASSING_STATUSES:
                    raise fault
            first_fault = first_fault or time.monotonic()
            left = first_fault + min(self._patience(), within) - time.monotonic()
            if left <= asked_pause:
                raise fault
            # The random share keeps callers who failed together from coming back together.
            yield min(asked_pause + pause * random.uniform(0.5, 1), left)
            pause = min(2 * pause, MAX_PAUSE)

    def _patience(self) -> float:
        if self._retry_seconds is not None:
            return self._retry_seconds
        return RETRY_SECONDS if self._has_answered else FIRST_CONTACT_SECONDS


class Run(Generic[T]):
    """A flow's steps. Carry out each inside `with run:`, so that its `reply` or its exception goes back to the flow."""

    value: T

    def __init__(self, flow: Flow[T]) -> None:
        self._flow = flow
        self._error: BaseException | None = None
        self.reply: httpx.Response | None = None

    def __iter__(self) -> Iterator[Request | float]:
        try:
            while True:
                yield self._flow.send(self.reply) if self._error is None else self._flow.throw(self._error)
        except StopIteration as end:
            self.value = end.value

    def __enter__(self) -> None:
        self.reply = None

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        self._error = error
        return True


class BlockingChannel(Channel):
    """The channel that runs flows on `httpx.Client`."""

    _pool: tuple[int, httpx.Client] | None = None

    def run(self, flow: Flow[T]) -> T:
        for step in (run := Run(flow)):
            with run:
                if isinstance(step, dict):
                    run.reply = self._http().request(**step)
                else:
                    time.sleep(step)
        return run.value

    def _http(self) -> httpx.Client:
        """A forked process opens connections of its own. On shared ones, two callers would get each other's answers."""
        if self._pool is None or self._pool[0] != os.getpid():
            self._pool = os.getpid(), httpx.Client(**self._http_options)
        return self._pool[1]

    def close(self) -> None:
        pool, self._pool = self._pool, None
        if pool and pool[0] == os.getpid():
            pool[1].close()


class AsyncChannel(Channel):
    """The channel that runs flows on `httpx.AsyncClient`."""

    _pool: tuple[asyncio.AbstractEventLoop, httpx.AsyncClient] | None = None

    async def run(self, flow: Flow[T]) -> T:
        for step in (run := Run(flow)):
            with run:
                run.reply = await (self._http().request(**step) if isinstance(step, dict) else asyncio.sleep(step))
        return run.value

    def _http(self) -> httpx.AsyncClient:
        """Connections belong to the event loop that opened them."""
        if self._pool is None or self._pool[0] is not asyncio.get_running_loop():
            self._pool = asyncio.get_running_loop(), httpx.AsyncClient(**self._http_options)
        return self._pool[1]

    async def close(self) -> None:
        pool, self._pool = self._pool, None
        if pool and pool[0] is asyncio.get_running_loop():
            await pool[1].aclose()


ChannelT = TypeVar("ChannelT", bound=Channel)


class Connected(Generic[ChannelT]):
    """An object whose `Operation` methods run on its channel."""

    _channel: ChannelT


class Operation(Generic[P, T]):
    """A method written once, as a flow. Other flows reach it as `Class.method.flow`."""

    def __init__(self, flow: Callable[Concatenate[Any, P], Flow[T]]) -> None:
        def blocking(owner: Connected[BlockingChannel], /, *arguments: P.args, **keywords: P.kwargs) -> T:
            return owner._channel.run(flow(owner, *arguments, **keywords))

        async def awaiting(owner: Connected[AsyncChannel], /, *arguments: P.args, **keywords: P.kwargs) -> T:
            return await owner._channel.run(flow(owner, *arguments, **keywords))

        self.flow, self.__doc__ = flow, flow.__doc__
        self._blocking, self._awaiting = functools.wraps(flow)(blocking), functools.wraps(flow)(awaiting)

    @overload
    def __get__(self, owner: None, kind: type) -> Self: ...
    @overload
    def __get__(self, owner: Connected[BlockingChannel], kind: type) -> Callable[P, T]: ...
    @overload
    def __get__(self, owner: Connected[AsyncChannel], kind: type) -> Callable[P, Coroutine[Any, Any, T]]: ...
    def __get__(self, owner: Connected[Any] | None, kind: type) -> Any:
        if owner is None:
            return self
        return MethodType(self._awaiting if isinstance(owner._channel, AsyncChannel) else self._blocking, owner)


def _server_url(text: str) -> httpx.URL:
    with suppress(httpx.InvalidURL):
        url = httpx.URL(text.strip() if "://" in text else f"http://{text.strip()}")
        if url.scheme in ("http", "https") and url.host and not url.query and (url.port or 0) < 2**16:
            return url
    raise FarkasError(f"the server's address must be an http or https URL, such as {DEFAULT_URL}")


def _retry_after(response: httpx.Response) -> float:
    """The header holds either seconds or a date."""
    header = response.headers.get("Retry-After", "")
    with suppress(ValueError):
        seconds = int(header) if header.isdigit() else parsedate_to_datetime(header).timestamp() - time.time()
        return max(float(seconds), 0.0)
    return 0.0

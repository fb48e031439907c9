"""Who may call: keys, and what stands in for them on a server that has none."""

from functools import lru_cache
from typing import NamedTuple
from urllib.parse import urlsplit

from farkas_service.errors import ApiError
from farkas_service.settings import Settings, is_loopback
from farkas_worker.store.keys import KeyChecker
from farkas_worker.store.layout import ANONYMOUS


class Caller(NamedTuple):
    """Who sent a request. `name` owns the caller's jobs."""

    name: str
    key: str | None


class Access:
    """The checks on who calls, and from where."""

    def __init__(self, keys: KeyChecker, settings: Settings) -> None:
        self._keys = keys
        self._any_host = settings.allow_anonymous
        self._origins = settings.cors_origins
        self._closed = not settings.admits_anonymous
        self._was_open = False

    async def is_open(self) -> bool:
        """Once closed, a server stays closed, even if its store should lose its data."""
        self._closed = self._closed or await self._keys.are_needed()
        self._was_open = not self._closed
        return self._was_open

    async def identify(self, key: str | None) -> Caller:
        """The store is asked every time, so that a new or a revoked key takes effect at once."""
        if await self.is_open():
            return Caller(ANONYMOUS, None)
        if key and (name := await self._keys.name_of(key)):
            return Caller(name, key)
        cause = "this key is not valid" if key else "this server needs a key, sent as `Authorization: Bearer KEY`"
        raise ApiError(401, cause, headers={"WWW-Authenticate": "Bearer"})

    async def presume(self, key: str | None) -> Caller:
        """`identify` for a submission. While the server seems open, that takes no round trip of its own.

        The script that stores a job refuses an anonymous one once there is a key. Whoever answers a presumed caller
        in any other way must call `identify` first.
        """
        return Caller(ANONYMOUS, None) if self._was_open and not key else await self.identify(key)

    async def check_source(self, host: str | None, origin: str | None) -> None:
        """Keep web pages away from an open server: one may post to it, or point its own name at 127.0.0.1."""
        if host is not None and not self._any_host and not _names_this_machine(host):
            cause = "Host: a server without keys answers only as localhost, 127.0.0.1 or [::1]"
        elif origin is not None and not self._is_welcome(origin.lower(), host):
            cause = "Origin: a server without keys takes no requests from other sites' pages"
        else:
            return
        if await self.is_open():
            raise ApiError(403, cause)

    def _is_welcome(self, origin: str, host: str | None) -> bool:
        return origin.partition("://")[2] == (host or "?").lower() or origin in self._origins or "*" in self._origins


@lru_cache(maxsize=16)
def _names_this_machine(host: str) -> bool:
    try:
        return "@" not in host and is_loopback(urlsplit(f"//{host}").hostname or "")
    except ValueError:
        return False

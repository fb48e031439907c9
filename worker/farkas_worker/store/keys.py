"""API keys. Only a key's SHA-256 is stored: it holds 256 random bits, so a slow hash would add nothing."""

import hashlib
import json
import re
import secrets
from datetime import datetime
from typing import Any

from redis import Redis

from farkas_worker.store import layout
from farkas_worker.store.connection import AsyncRedis
from farkas_worker.store.errors import StoreError
from farkas_worker.store.records import moment
from farkas_worker.store.scripts import run

NAME = re.compile(r"\w[\w.@-]{0,63}")  # No colon, since a name is a part of Redis keys.


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()


class KeyRing:
    """The keys as an operator manages them."""

    def __init__(self, redis: Redis) -> None:
        self._redis = redis

    def create(self, name: str) -> str:
        if not NAME.fullmatch(name):
            raise StoreError(f"{name!r} cannot name a key: use up to 64 letters, digits and the signs _ . @ -")
        key = f"farkas_{secrets.token_hex(32)}"
        if not run(self._redis, "create_key", name=name, digest=_digest(key)):
            raise StoreError(f"there is a key named {name!r} already; revoke it first, or choose another name")
        return key

    def revoke(self, name: str) -> int:
        """Remove a key, and return how many waiting jobs were cancelled with it."""
        if not (reply := NAME.fullmatch(name) and run(self._redis, "revoke_key", name=name)):
            raise StoreError(f"there is no key named {name!r}")
        return int(reply[0])

    def set_quota(self, name: str, size: int | None) -> None:
        """Give a name a quota of its own, or with None the server's. It outlasts a replacement of the key."""
        if not (NAME.fullmatch(name) and self._redis.hexists(layout.KEYS_BY_NAME, name)):
            raise StoreError(f"there is no key named {name!r}")
        if size is None:
            self._redis.hdel(layout.QUOTAS, name)
        else:
            self._redis.hset(layout.QUOTAS, name, str(size))

    def names(self) -> dict[str, datetime]:
        """Each key's name, with when it was created."""
        records: Any = self._redis.hgetall(layout.KEYS_BY_NAME)
        return {name.decode(): moment(json.loads(records[name])["created_at"]) for name in sorted(records)}

    def was_ever_used(self) -> bool:
        return bool(self._redis.exists(layout.KEYED))


class KeyChecker:
    """The keys as the API checks them."""

    def __init__(self, redis: AsyncRedis) -> None:
        self._redis = redis

    async def are_needed(self) -> bool:
        return bool(await self._redis.execute_command("EXISTS", layout.KEYED))

    async def name_of(self, key: str) -> str | None:
        name = await self._redis.execute_command("HGET", layout.KEYS_BY_DIGEST, _digest(key))
        return name.decode() if name else None

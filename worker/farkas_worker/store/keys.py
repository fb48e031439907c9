"""API keys. Only a key's SHA-256 is stored: it holds 256 random bits, so a slow hash would add nothing."""

import hashlib
import json
import re
import secrets
from datetime import datetime
from typing import Any, NamedTuple

from redis import Redis
from redis.asyncio import Redis as AsyncRedis

from farkas_worker.store import layout
from farkas_worker.store.connection import StoreError
from farkas_worker.store.records import moment
from farkas_worker.store.scripts import run

NAME = re.compile(r"\w[\w.@-]{0,63}")  # No colon, since a name is a part of Redis keys.


class KeyInfo(NamedTuple):
    name: str
    created_at: datetime | None


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()


def create_key(redis: Redis, name: str) -> str:
    if not NAME.fullmatch(name):
        raise StoreError(f"{name!r} cannot name a key: use up to 64 letters, digits and the signs _ . @ -")
    key = f"farkas_{secrets.token_hex(32)}"
    if not run(redis, "create_key", name=name, digest=_digest(key)):
        raise StoreError(f"there is a key named {name!r} already; revoke it first, or choose another name")
    return key


def revoke_key(redis: Redis, name: str) -> None:
    if not (NAME.fullmatch(name) and run(redis, "revoke_key", name=name)):
        raise StoreError(f"there is no key named {name!r}")


def list_keys(redis: Redis) -> list[KeyInfo]:
    records: Any = redis.hgetall(layout.KEYS_BY_NAME)
    return sorted(KeyInfo(name.decode(), moment(json.loads(record)["created_at"])) for name, record in records.items())


def is_keyed(redis: Redis) -> bool:
    """Whether a key was ever created here."""
    return bool(redis.exists(layout.KEYED))


async def is_keyed_async(redis: AsyncRedis) -> bool:
    return bool(await redis.exists(layout.KEYED))


async def name_of_key(redis: AsyncRedis, key: str) -> str | None:
    name: Any = await redis.hget(layout.KEYS_BY_DIGEST, _digest(key))
    return name.decode() if name else None

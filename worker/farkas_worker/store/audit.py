"""What Farkas asks of a Redis that somebody else runs, checked before any job is entrusted to it."""

import re
from typing import Any

import redis

from farkas_worker.store import layout
from farkas_worker.store.errors import StoreError

MIN_VERSION = 7  # The first with flags on scripts.
KEY_PATTERNS = (f"{layout.PREFIX}*", "rq:*")
CHANNELS = (layout.CHANGED, layout.ENDED)

# Every command that is used, with arguments that fit it. KEY and CHANNEL stand for each of ours in turn.
COMMANDS = (
    *(f"{name} KEY" for name in ("DEL", "EXISTS", "HGETALL", "HKEYS", "INCR", "LLEN", "LPOP", "PERSIST", "SMEMBERS")),
    *(f"{name} KEY" for name in ("GET", "STRLEN", "ZCARD")),
    *(
        f"{name} KEY 1"
        for name in ("APPEND", "EXPIRE", "HDEL", "HEXISTS", "HGET", "HMGET", "LINDEX", "LPUSH", "PEXPIRE")
    ),
    *(f"{name} KEY 1" for name in ("RPUSH", "SADD", "SET", "SREM", "ZREM")),
    *(f"{name} KEY 1 1" for name in ("GETRANGE", "HINCRBY", "HSET", "HSETNX", "LRANGE", "LREM", "SETRANGE", "ZADD")),
    "ZRANGE KEY 1 1",
    *("BLMOVE KEY KEY LEFT RIGHT 1", "LMOVE KEY KEY LEFT RIGHT", "LINSERT KEY BEFORE 1 1", "RENAME KEY KEY"),
    *("PUBLISH CHANNEL 1", "SUBSCRIBE CHANNEL", "EVAL 1 0", "EVALSHA 1 0", "INFO", "SCAN 0", "TIME"),
)
COMMAND_NAMES = sorted(command.split()[0] for command in COMMANDS)
RIGHTS = f"~{KEY_PATTERNS[0]} ~{KEY_PATTERNS[1]} &{layout.PREFIX}* +@all -@dangerous +info"

# The commands among ARGV that this user may not run, or that the server does not have.
FIND_REFUSED = """#!lua flags=no-writes,allow-stale
local refused = {}
for _, command in ipairs(ARGV) do
  local words = {}
  for word in command:gmatch('%S+') do table.insert(words, word) end
  local is_known, is_allowed = pcall(redis.acl_check_cmd, unpack(words))
  if not (is_known and is_allowed) then table.insert(refused, command) end
end
return refused
"""


def audit(client: redis.Redis) -> list[str]:
    """The ways in which this Redis could lose an accepted job. Raises StoreError if it cannot be used at all."""
    info = _info(client)
    if int(str(info["redis_version"]).partition(".")[0]) < MIN_VERSION:
        raise StoreError(f"Redis {info['redis_version']} is too old; use Redis {MIN_VERSION} or later, or Valkey")
    if info.get("cluster_enabled"):
        raise StoreError("this Redis is in cluster mode; Farkas needs a single primary, with or without replicas")
    if "sentinel" in (info.get("redis_mode"), info.get("server_mode")):
        raise StoreError("this is a Sentinel; name it as redis+sentinel://HOST:PORT/SERVICE")
    if info.get("role") == "slave":
        raise StoreError("this Redis is a replica, which takes no writes; give the address of its primary")
    _check_rights(client)
    if client.exists(layout.RESTORING):
        raise StoreError("a restore into this store has not finished; if it was cut short, run it again")
    risks = []
    if not info.get("aof_enabled"):
        risks.append("appendonly is off, so a restart of Redis loses jobs and keys; set `appendonly yes`")
    elif _setting(client, "appendfsync") not in ("always", None):
        risks.append("a power cut could lose the last jobs accepted; set `appendfsync always`")
    if info.get("maxmemory") and str(info.get("maxmemory_policy")).startswith("allkeys"):
        risks.append("Redis evicts jobs when it is full; set `maxmemory-policy noeviction`")
    return risks


def _info(client: redis.Redis) -> Any:
    try:
        return client.info()
    except redis.AuthenticationError as error:
        raise StoreError(f"Redis refused the password in the URL: {error}") from None
    except redis.ResponseError as error:
        raise _lacking(f"INFO, or the database in the URL ({error})") from None


def _check_rights(client: redis.Redis) -> None:
    probes = {
        re.sub(r"\bKEY\b", key, command).replace("CHANNEL", channel)
        for command in COMMANDS
        for key, channel in zip(KEY_PATTERNS, CHANNELS, strict=True)
    }
    try:
        refused: Any = client.eval(FIND_REFUSED, 0, *probes)
    except redis.ResponseError as error:
        raise _lacking(f"scripts ({error})") from None
    if names := sorted({probe.decode().split()[0] for probe in refused}):
        if set(names) <= {"PUBLISH", "SUBSCRIBE"}:
            raise _lacking(f"{' and '.join(names)} on the channels {layout.PREFIX}*")
        raise _lacking(f"{', '.join(names)} on the keys {' and '.join(KEY_PATTERNS)}")


def _lacking(what: str) -> StoreError:
    return StoreError(f"this Redis does not allow {what}; these ACL rules give all that Farkas needs: {RIGHTS}")


def _setting(client: redis.Redis, name: str) -> str | None:
    try:
        settings: Any = client.config_get(name)
    except redis.ResponseError:  # Hosted services switch CONFIG off.
        return None
    return str(settings.get(name))

"""Everything an operator can set. Each is a FARKAS_… environment variable, and some are flags too."""

import ipaddress
import math
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ByteSize, Field, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict
from redis import RedisError

from farkas_worker.pool import WorkerConfig
from farkas_worker.store.connection import check_url
from farkas_worker.store.records import Terms

PREFIX = "FARKAS_"
MIB = 1 << 20
CENTURY_SECONDS = 100 * 365 * 86_400  # Keeps every moment within what a date can hold.
PATH_PREFIX = r"(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*"  # Nothing here needs escaping in a header, in HTML or in a script.
ORIGIN = r"\*|[a-z][a-z0-9+.-]*://[^/\s*]+"
WORKERS_PER_QUICK_WORKER = 4

Size = Annotated[ByteSize, Field(gt=0)]
Count = Annotated[int, Field(gt=0)]
Seconds = Annotated[float, Field(gt=0, le=CENTURY_SECONDS)]
AnyCase = BeforeValidator(str.lower)


class SettingsError(Exception):
    """The settings cannot be used. The message says which, and why."""


def default_data_dir() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or "~/.local/share") / "farkas"


def default_workers() -> int:
    """One for each core, up to a number whose idle memory nobody will mind."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


class Settings(BaseSettings):
    """The server's settings. docs/settings.md describes each."""

    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True, frozen=True)

    host: str = "127.0.0.1"
    port: int = Field(default=8000, ge=0, le=65535)
    workers: int = Field(default_factory=default_workers, ge=0)
    quick_workers: int | None = Field(default=None, ge=0)
    data_dir: Path = Field(default_factory=default_data_dir)
    redis_url: str | None = Field(default=None, repr=False)
    root_path: str = ""
    cors_origins: Annotated[tuple[str, ...], NoDecode] = ()
    require_keys: bool = False
    allow_anonymous: bool = False
    log_level: Annotated[Literal["debug", "info", "warning", "error"], AnyCase] = "info"
    log_format: Annotated[Literal["auto", "json", "text"], AnyCase] = "auto"

    max_body_bytes: Size = ByteSize(64 * MIB)
    max_unpacked_bytes: Size = ByteSize(256 * MIB)
    max_nonzeros: Count = 5_000_000
    max_rows: Count = 1_000_000
    max_columns: Count = 1_000_000
    max_json_depth: Count = 32
    max_time_limit: Seconds = 3600
    max_waiting_jobs: Count = 1000
    max_store_bytes: Size = ByteSize(2048 * MIB)
    max_key_bytes: Size | None = None
    max_solver_bytes: Size = ByteSize(4096 * MIB)
    max_threads: Count = 2
    max_attempts: Count = 5
    default_time_limit: Seconds = 60
    result_ttl: Seconds = 7 * 86_400

    @field_validator("redis_url")
    @classmethod
    def _is_a_redis_url(cls, url: str | None) -> str | None:
        if url is not None:
            try:
                check_url(url)
            except ValueError:  # Its own message may quote a part of the password.
                forms = (
                    "redis://[:PASSWORD@]HOST[:PORT][/DB], rediss://…, unix://PATH or redis+sentinel://HOSTS/SERVICE"
                )
                raise ValueError(f"expected {forms}") from None
            except (TypeError, AttributeError, RedisError):
                raise ValueError("it has an option, after the `?`, that a Redis connection does not take") from None
        return url

    @field_validator("root_path")
    @classmethod
    def _is_a_path_prefix(cls, path: str) -> str:
        if not re.fullmatch(PATH_PREFIX, path.rstrip("/")):
            raise ValueError("expected a path such as /farkas, of letters, digits and the signs . _ ~ -")
        return path.rstrip("/")

    @field_validator("cors_origins", mode="before")
    @classmethod
    def _are_origins(cls, given: str | Iterable[str]) -> tuple[str, ...]:
        listed = given.replace(",", " ").split() if isinstance(given, str) else given
        origins = tuple(origin.lower().rstrip("/") for origin in listed)
        if not all(re.fullmatch(ORIGIN, origin) for origin in origins):
            raise ValueError("expected origins such as https://app.example, with commas between them, or *")
        return origins

    @property
    def quick_worker_count(self) -> int:
        if self.quick_workers is None:
            return math.ceil(self.workers / WORKERS_PER_QUICK_WORKER)
        return self.quick_workers

    @property
    def admits_anonymous(self) -> bool:
        """Whether a caller needs no key, for as long as the store has never had one."""
        return not self.require_keys and (self.allow_anonymous or is_loopback(self.host))

    def terms(self) -> Terms:
        retention_ms = round(self.result_ttl * 1000)
        return Terms(self.max_waiting_jobs, self.max_store_bytes, self.max_attempts, retention_ms, self.max_key_bytes)

    def worker_config(self, redis_url: str) -> WorkerConfig:
        return WorkerConfig(redis_url, self.max_solver_bytes, self.max_threads, self.log_level, self.log_format)


def load_settings(**flags: Any) -> Settings:
    """The environment's settings under the flags that were given, which are those that are not None."""
    try:
        return Settings(**{name: value for name, value in flags.items() if value is not None})
    except ValidationError as error:
        fault = error.errors()[0]
        name = str(fault["loc"][0])
        source = f"{PREFIX}{name.upper()}" if flags.get(name) is None else f"--{name.replace('_', '-')}"
        raise SettingsError(f"{source}: {fault['msg'].removeprefix('Value error, ')}") from None

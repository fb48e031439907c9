"""What `farkas serve` and `farkas worker` start, and the order in which they stop it."""

import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from redis import RedisError

from farkas_service.settings import Settings, SettingsError
from farkas_worker.embedded import EmbeddedStore
from farkas_worker.logs import configure_logs, log
from farkas_worker.pool import start_workers
from farkas_worker.processes import CHILD_ENVIRONMENT, Supervised, stop_all
from farkas_worker.store.audit import audit
from farkas_worker.store.connection import connect
from farkas_worker.store.errors import StoreError
from farkas_worker.store.keys import KeyRing

SUPERVISE_SECONDS = 0.1
RECHECK_SECONDS = 1.0
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


def serve(settings: Settings) -> None:
    """Run the API, its workers and perhaps its store, until a signal comes. They stop in that order."""
    if settings.require_keys and settings.allow_anonymous:
        raise SettingsError("--require-keys and --allow-anonymous contradict each other")
    with _until_signal(settings) as stack:
        store = None
        if (url := settings.redis_url) is None:
            store = stack.enter_context(closing(EmbeddedStore(settings.data_dir)))
            store.start()
            url = store.url
            log.info("store started", data_dir=str(settings.data_dir.expanduser().absolute()))
        check = StoreCheck(url)
        _check_exposure(settings, check.has_had_keys)
        listener = stack.enter_context(_bind(settings))
        workers = _workers(stack, settings, url)

        def supervise() -> str | None:
            check.raise_if_refused()
            for worker in workers:
                worker.revive()
            return store.revive() if store else None

        from farkas_service.server import Server  # Slow, so the workers start meanwhile.

        Server(settings, url, supervise).run([listener])


def work(settings: Settings) -> None:
    """Run workers for an outside store, until a signal comes."""
    if settings.redis_url is None:
        raise SettingsError("a worker needs --redis-url (or FARKAS_REDIS_URL): the Redis that `farkas serve` uses")
    if not settings.workers:
        raise SettingsError("--workers: a worker command needs at least 1")
    with _until_signal(settings) as stack:
        check = StoreCheck(settings.redis_url)
        workers = _workers(stack, settings, settings.redis_url)
        while True:
            time.sleep(SUPERVISE_SECONDS)
            check.raise_if_refused()
            for worker in workers:
                worker.revive()


@contextmanager
def _until_signal(settings: Settings) -> Iterator[ExitStack]:
    """A stop signal unwinds the stack and exits with 0. Further signals cannot cut the unwinding short."""
    configure_logs(settings.log_level, settings.log_format)
    os.environ.update(CHILD_ENVIRONMENT)  # For NumPy here, and for the API's helper processes.
    for number in STOP_SIGNALS:
        signal.signal(number, lambda *_: sys.exit(0))
    with ExitStack() as stack:
        try:
            yield stack
        finally:
            for number in STOP_SIGNALS:
                signal.signal(number, signal.SIG_IGN)


def _workers(stack: ExitStack, settings: Settings, url: str) -> list[Supervised]:
    workers = start_workers(settings.workers, settings.quick_worker_count, settings.worker_config(url))
    stack.callback(lambda: stop_all([worker.process for worker in workers]))
    return workers


class StoreCheck:
    """The audit of the store, which raises StoreError for one that cannot work, and warns of one that could lose jobs.

    A store that is away at the start is audited when it comes, on a thread.
    """

    def __init__(self, url: str) -> None:
        self._url = url
        self._refusal: StoreError | None = None
        self.has_had_keys: bool | None = None  # Not known while the store is away.
        try:
            self._audit()
        except RedisError as error:
            log.warning("the store is away; waiting for it", cause=str(error))
            threading.Thread(target=self._audit_when_there, daemon=True).start()

    def _audit(self) -> None:
        with connect(self._url) as client:
            for risk in audit(client):
                log.warning("this Redis could lose accepted jobs", cause=risk)
            self.has_had_keys = KeyRing(client).was_ever_used()

    def _audit_when_there(self) -> None:
        while self.has_had_keys is None and self._refusal is None:
            time.sleep(RECHECK_SECONDS)
            try:
                self._audit()
            except RedisError:
                continue
            except StoreError as refusal:
                self._refusal = refusal

    def raise_if_refused(self) -> None:
        if self._refusal:
            raise self._refusal


def _check_exposure(settings: Settings, keyed: bool | None) -> None:
    """This is for a clear message only: `Access` never admits an anonymous caller that the settings do not."""
    if keyed is False and not (settings.admits_anonymous or settings.require_keys):
        raise SettingsError(
            f"there are no keys, so anyone who can reach {settings.host} could use this server; create one with "
            "`farkas keys create NAME`, or pass --allow-anonymous if that is what you want"
        )


def _bind(settings: Settings) -> socket.socket:
    """Take the port early, to fail early. The server begins to listen when it can answer."""
    listener = socket.socket(socket.AF_INET6 if ":" in settings.host else socket.AF_INET)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((settings.host, settings.port))
    except OSError as error:
        listener.close()
        place = f"{settings.host}:{settings.port}"
        raise SettingsError(f"cannot listen on {place}: {error.strerror}; choose another --host or --port") from None
    return listener

"""What `farkas serve` and `farkas worker` start, and the order in which they stop it."""

import os
import signal
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from redis import RedisError

from farkas_service.settings import Settings, SettingsError
from farkas_worker.embedded import EmbeddedStore
from farkas_worker.logs import configure_logs, log
from farkas_worker.pool import start_workers
from farkas_worker.processes import CHILD_ENVIRONMENT, Supervised, stop_all
from farkas_worker.store.connection import audit, connect
from farkas_worker.store.keys import KeyRing

SUPERVISE_SECONDS = 0.1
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
        _check_exposure(settings, _check_store(url))
        listener = stack.enter_context(_bind(settings))
        workers = _workers(stack, settings, url)

        def supervise() -> None:
            if store:
                store.revive()
            for worker in workers:
                worker.revive()

        from farkas_service.server import Server  # Slow, so the workers start meanwhile.

        Server(settings, url, supervise).run([listener])


def work(settings: Settings) -> None:
    """Run workers for an outside store, until a signal comes."""
    if settings.redis_url is None:
        raise SettingsError("a worker needs --redis-url (or FARKAS_REDIS_URL): the Redis that `farkas serve` uses")
    if not settings.workers:
        raise SettingsError("--workers: a worker command needs at least 1")
    with _until_signal(settings) as stack:
        _check_store(settings.redis_url)
        workers = _workers(stack, settings, settings.redis_url)
        while True:
            time.sleep(SUPERVISE_SECONDS)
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
    workers = start_workers(settings.workers, settings.worker_config(url))
    stack.callback(stop_all, workers)
    return workers


def _check_store(url: str) -> bool | None:
    """Warn of a store that could lose jobs. Return whether it has had keys, or None if it is away."""
    with connect(url) as client:
        try:
            for risk in audit(client):
                log.warning("this Redis could lose accepted jobs", cause=risk)
            return KeyRing(client).was_ever_used()
        except RedisError as error:
            log.warning("the store is away; waiting for it", cause=str(error))
            return None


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

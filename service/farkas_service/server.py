"""The HTTP server's own loop, which also looks after the processes beside it."""

import socket
from collections.abc import Callable

import uvicorn

from farkas_service.app import create_app
from farkas_service.service import Service
from farkas_service.settings import Settings
from farkas_worker.logs import log
from farkas_worker.processes import tune_memory

DRAIN_SECONDS = 3  # For requests in flight. Waits and event streams end at once.
KEEP_ALIVE_SECONDS = 75  # Longer than clients and proxies keep an idle connection, so that they close it first.


class Server(uvicorn.Server):
    """Uvicorn's server. It calls `supervise` at each tick, which returns why the store is down, if it knows."""

    def __init__(self, settings: Settings, redis_url: str, supervise: Callable[[], str | None]) -> None:
        self._service, self._supervise = Service(settings, redis_url), supervise
        config = uvicorn.Config(
            create_app(self._service),
            lifespan="on",
            ws="none",
            log_config=None,
            access_log=False,
            proxy_headers=False,  # Nothing here depends on the caller's address or scheme.
            server_header=False,
            timeout_keep_alive=KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=DRAIN_SECONDS,
        )
        super().__init__(config)

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        tune_memory()
        for listener in sockets or ():
            host, port = listener.getsockname()[:2]
            url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
            log.info("listening", url=url, docs=f"{url}/docs")

    async def on_tick(self, counter: int) -> bool:
        self._service.store_trouble = self._supervise()
        return await super().on_tick(counter)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._service.watcher.close()
        await super().shutdown(sockets)

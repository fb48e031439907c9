"""A container's health check: exits with 0 if a worker on this host has a live heartbeat in FARKAS_REDIS_URL."""

import os
import socket
import sys
from typing import Any

from farkas_worker.store.connection import connect
from farkas_worker.store.layout import RQ_WORKERS


def main() -> None:
    with connect(os.environ["FARKAS_REDIS_URL"]) as client:
        workers: Any = client.smembers(RQ_WORKERS)
        if socket.gethostname().encode() not in {client.hget(worker, "hostname") for worker in workers}:
            sys.exit("no worker on this host has a live heartbeat")


if __name__ == "__main__":
    main()

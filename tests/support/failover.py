"""A primary and a replica behind one address, as a hosted Redis has them."""

import socket
import socketserver
import threading
from contextlib import ExitStack, suppress
from pathlib import Path

from farkas_worker.store.connection import connect
from tests.support.server import Redis, eventually

OPTIONS = ("--masterauth", "sesame", "--repl-diskless-sync-delay", "0")


class Forwarder(socketserver.ThreadingTCPServer):
    """Passes each new connection on to `port`. Like a change in DNS, a new port leaves the open ones where they are."""

    daemon_threads = True

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), None)
        self.port = port

    def finish_request(self, request, client_address):
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)) as upstream:
            threading.Thread(target=_copy, args=(upstream, request), daemon=True).start()
            _copy(request, upstream)


def _copy(source, target):
    with suppress(OSError):
        target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while data := source.recv(1 << 16):
            target.sendall(data)
    with suppress(OSError):
        target.shutdown(socket.SHUT_RDWR)


def replication(node):
    with connect(node.url) as client:
        return client.info("replication")


class ReplicatedRedis(ExitStack):
    """`url` leads to `primary`, for connections that are opened now."""

    def __init__(self, folder, *options):
        super().__init__()
        self.primary, self.replica = (Redis(Path(folder) / name, *OPTIONS, *options) for name in ("one", "two"))

    def __enter__(self):
        self.enter_context(self.primary)
        self.enter_context(self.replica)
        with connect(self.replica.url) as client:
            client.replicaof("127.0.0.1", self.primary.port)
        self._forwarder = self.enter_context(Forwarder(self.primary.port))
        threading.Thread(target=self._forwarder.serve_forever, args=(0.05,), daemon=True).start()
        self.callback(self._forwarder.shutdown)
        self.url = f"redis://:sesame@127.0.0.1:{self._forwarder.server_address[1]}/0"
        return self

    def wait_for_replica(self):
        eventually(lambda: replication(self.primary).get("slave0", {}).get("state") == "online")
        eventually(lambda: replication(self.replica).get("master_link_status") == "up")

    def fail_over(self):
        """Redis's own FAILOVER, which waits until the replica has every write; then the address moves."""
        self.wait_for_replica()
        with connect(self.primary.url) as client:
            client.execute_command("FAILOVER")
        eventually(lambda: replication(self.replica)["role"] == "master")
        self.primary, self.replica = self.replica, self.primary
        self._forwarder.port = self.primary.port

"""nginx on loopback, with the `location` block that docs/operations.md gives."""

import re
import shutil
import socket
from contextlib import suppress
from pathlib import Path

import pytest

from tests.support.server import Program, eventually, free_port

MANUAL = Path(__file__).parents[2] / "docs" / "operations.md"
CONFIGURATION = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {{}}
http {{ access_log off; {folders} server {{ listen 127.0.0.1:{port}; {location} }} }}
"""


class Nginx(Program):
    """A proxy that serves a Farkas server at `url`, which ends in /farkas."""

    def __init__(self, folder, server):
        if not (program := shutil.which("nginx") or shutil.which("/usr/sbin/nginx")):
            pytest.skip("not installed: nginx")
        self.port = free_port()
        self.origin = f"http://127.0.0.1:{self.port}"
        self.url = f"{self.origin}/farkas"
        location = re.findall(r"```nginx\n(.*?)```", MANUAL.read_text(), re.DOTALL)[0]
        location = location.replace("http://127.0.0.1:8000", server.url)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        folders = " ".join(f"{kind}_temp_path {kind};" for kind in kinds)
        (folder / "nginx.conf").write_text(CONFIGURATION.format(folders=folders, port=self.port, location=location))
        super().__init__([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"], folder / "nginx.log")

    def start(self):
        self.launch()
        eventually(self.answers, interval=0.01)
        return self

    def answers(self):
        self.check_alive()
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
            return True

"""Full disks, and a failover."""

import shlex
import subprocess
from pathlib import Path

import httpx
import pytest
from pytest import approx

from farkas_worker.store.audit import COMMAND_NAMES
from tests.support.failover import ReplicatedRedis
from tests.support.jobs import brewery, endless, fetch, refusal, solve, submit, with_incumbent
from tests.support.server import FARKAS, PATIENCE, Program, Server, environment, eventually, free_port


def is_ready(http):
    try:
        return http.get("/readyz").is_success
    except httpx.TransportError:
        return False


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
def test_a_failover_with_the_least_rights_another_protocol_and_the_log_on_a_full_disk(tmp_path):
    rules = ["on", ">sesame", "~farkas:*", "~rq:*", "&farkas:*", *(f"+{name}" for name in COMMAND_NAMES)]
    port = free_port()
    with ReplicatedRedis(tmp_path, "--user", "farkas", *rules) as pair:
        url = pair.url.replace("//:", "//farkas:") + "?protocol=3&decode_responses=yes"
        command = ["/bin/sh", "-c", f"exec {shlex.join(FARKAS)} serve 2>/dev/full"]
        settings = environment(port=port, redis_url=url, workers=1, quick_workers=0)
        with (
            Program(command, tmp_path / "output", settings) as server,
            httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=PATIENCE, trust_env=False) as http,
        ):
            eventually(lambda: server.check_alive() or is_ready(http))
            first = solve(http)
            assert fetch(http, first) == first
            running = with_incumbent(http, submit(http, endless(), options={"time_limit": 1}))
            queued = submit(http, brewery(1))

            pair.fail_over()
            assert fetch(http, queued, wait=60)["objective"] == approx(801)
            assert (fetch(http, running)["status"], fetch(http, running)["attempts"]) == ("time_limit", 1)
            pair.fail_over()  # Now under a worker that is blocked, waiting for a job.
            eventually(lambda: is_ready(http))
            assert solve(http, brewery(2))["objective"] == approx(802)
            assert server.stop() == 0


def test_a_full_data_disk_is_named_and_waited_out(tmp_path):
    """The disk is a small tmpfs, in a mount namespace of the server's own."""
    (disk := tmp_path / "data").mkdir()
    mount = f"mount -t tmpfs -o size=8m tmpfs {shlex.quote(str(disk))}"
    if subprocess.run(f"unshare -rm {mount}", shell=True, capture_output=True).returncode:
        pytest.skip("this machine does not allow a mount namespace")
    program = ["/usr/bin/env", "unshare", "-rm", "sh", "-c", f'{mount} && exec "$@"', "sh", *FARKAS]
    with Server(tmp_path, workers=0, program=program) as server:
        http, filler = server.http, Path(f"/proc/{server.process.pid}/root{disk}/filler")
        kept = submit(http)
        with pytest.raises(OSError, match="No space"):
            filler.write_bytes(bytes(8 << 20))

        def pauses_under_submissions():
            http.post("/v1/jobs", json={"problem": endless()})
            return [event["pause_seconds"] for event in server.events("restarting a process")]

        eventually(lambda: len(pauses_under_submissions()) > 1, interval=0.1)
        first, second, *_ = server.events("restarting a process")
        assert (first["pause_seconds"], second["pause_seconds"]) == (1, 2)
        assert "disk of its data folder is full" in second["cause"]
        eventually(
            lambda: pauses_under_submissions() and second["cause"] in refusal(http.get("/readyz"), 503)["detail"]
        )

        filler.unlink()
        eventually(lambda: http.post("/v1/jobs", json={"problem": brewery()}).status_code == 202)
        assert fetch(http, kept) == kept

"""What an earlier release stored must stay usable.

format_1.jsonl is a whole store in format 1, as Redis commands with each byte as one character. It holds a key and
four jobs: solved, failed, running and queued. Never write it again; a new format gets a file of its own.
"""

import json
from pathlib import Path

import pytest
from pytest import approx

from farkas_service.schema import Job
from farkas_worker.embedded import reach_store
from farkas_worker.payloads import unpack_restart
from farkas_worker.store.connection import connect
from farkas_worker.store.errors import StoreError
from farkas_worker.store.records import FORMAT, parse_record
from tests.support.jobs import brewery, fetch, refusal, solve
from tests.support.server import Server

KEY = "farkas_" + "0" * 64


def test_a_store_in_format_1_carries_on(tmp_path):
    server = Server(tmp_path)
    with reach_store(server.data_dir) as url, connect(url) as store:
        restore = store.pipeline()
        for line in Path(__file__).with_name("format_1.jsonl").read_text().splitlines():
            name, *words = json.loads(line)
            restore.execute_command(name, *(word.encode("latin-1") for word in words))
        restore.execute()

    with server, server.client(KEY) as http:
        refusal(server.http.get("/v1/jobs"), 401)
        jobs = {job["label"]: fetch(http, job, wait=60) for job in http.get("/v1/jobs").json()["jobs"]}
        assert [Job.model_validate(job).objective for job in jobs.values()] == [approx(820), approx(801), None, 800]
        assert jobs["failed"]["error"]["code"] == "out_of_memory"
        assert jobs["running"]["attempts"] == 2
        asked = jobs["queued"]["result"]
        assert (asked["stats"]["iterations"], asked["exact"]["objective"], asked["steps"]["rule"]) == (
            0,
            "820",
            "bland",
        )
        assert (asked["scenarios"][0]["objective"], asked["curves"][0]["points"][0]["at"]) == (approx(920), 400)

        solved = jobs["solved"]["id"]
        assert http.get(f"/v1/jobs/{solved}/log").content == b""
        assert "corn" in http.get(f"/v1/jobs/{solved}/report").text
        assert solve(http, from_job=solved)["result"]["stats"]["iterations"] == 0
        again = json.dumps({"problem": brewery(), "label": "solved"}, separators=(",", ":"))
        assert http.post("/v1/jobs", content=again, headers={"Idempotency-Key": "first"}).json()["id"] == solved


def test_what_a_newer_release_stored_is_refused_and_not_misread():
    header = json.dumps({"format": FORMAT + 1}).encode()
    with pytest.raises(StoreError, match="newer Farkas"):
        unpack_restart(len(header).to_bytes(4, "little") + header)
    with pytest.raises(StoreError, match="newer Farkas"):
        parse_record({"format": str(FORMAT + 1)})

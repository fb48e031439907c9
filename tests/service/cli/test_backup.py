"""`farkas backup` and `farkas restore`."""

import random
from contextlib import contextmanager

import pytest
from typer.testing import CliRunner

from farkas_service.cli import app
from farkas_worker.embedded import reach_store
from farkas_worker.store import layout
from farkas_worker.store.audit import audit
from farkas_worker.store.connection import connect
from farkas_worker.store.errors import StoreError
from farkas_worker.store.jobs import Idempotency
from farkas_worker.store.keys import KeyRing
from farkas_worker.store.records import Answer, Failure
from farkas_worker.store.scripts import CHUNK_BYTES
from tests.support.server import Redis
from tests.support.store import opened

LARGE = random.Random(0).randbytes(1024) * (CHUNK_BYTES // 1024) + b"tail"


def farkas(*arguments, status=0, **options):
    done = CliRunner().invoke(app, list(map(str, arguments)), **options)
    assert done.exit_code == status, done.output
    return done


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """An outside store with a key, and a job in each state."""
    with Redis(tmp_path_factory.mktemp("source")) as redis, opened(redis.url) as store:
        KeyRing(store.redis).create("änn")
        KeyRing(store.redis).set_quota("änn", 1 << 29)
        jobs = [store.add("änn", f'"{k}"\n', idempotency=Idempotency(str(k), "body")) for k in range(5)]
        lease = store.claim()
        lease.unsent.log, lease.unsent.incumbents = b"a log\n", [{"incumbent": 1}]
        lease.finish(Answer("optimal", 0.1 + 0.2, LARGE, b"\0\xff", {"proof": b"proof"}))
        store.claim().fail(Failure("timed_out", "stuck"))
        store.cancel("änn", jobs[2].id)
        store.claim()
        store.url, store.jobs = redis.url, jobs
        yield store


@pytest.fixture(scope="module")
def backup(source, tmp_path_factory):
    file = tmp_path_factory.mktemp("backup") / "jobs.backup"
    for _ in range(2):  # The second takes the place of the first.
        assert "5 jobs and 1 key" in farkas("backup", file, "--redis-url", source.url).stderr
    assert (list(file.parent.iterdir()), file.stat().st_mode & 0o777) == ([file], 0o600)
    return file


@contextmanager
def embedded(folder):
    with reach_store(folder) as url, connect(url) as client:
        yield client


def test_a_backup_of_an_outside_store_is_whole_in_an_embedded_one(source, backup, tmp_path):
    assert "restored 5 jobs and 1 key" in farkas("restore", backup, "--data-dir", tmp_path).stderr
    with reach_store(tmp_path) as url, opened(url, emptied=False) as store:
        for job in source.jobs[:3]:
            assert store.record("änn", job.id) == source.record("änn", job.id)
            assert store.incumbents(job, 0) == source.incumbents(job, 0)
            assert [store.read(job, part) for part in layout.PARTS] == [source.read(job, part) for part in layout.PARTS]
        for name in (layout.KEYS_BY_DIGEST, layout.KEYS_BY_NAME, layout.QUOTAS, layout.USAGE, layout.IDEMPOTENCY):
            assert store.redis.hgetall(name) == source.redis.hgetall(name) != {}
        assert KeyRing(store.redis).was_ever_used()
        assert [lease.record.id for lease in iter(store.claim, None)] == [job.id for job in source.jobs[3:]]
        assert store.add("änn").serial == 6
        assert [record.serial for record in store.page("änn", None, None, 10)] == [6, 5, 4, 3, 2, 1]

        assert "--replace" in farkas("restore", backup, "--data-dir", tmp_path, status=1).stderr
        piped = farkas("backup", "-", "--redis-url", source.url).stdout_bytes
        farkas("restore", "-", "--replace", "--data-dir", tmp_path, input=piped)
        assert len(store.page("änn", None, None, 10)) == 5


@pytest.mark.parametrize(
    "damage",
    [lambda data: data[:-3], lambda data: data[:9000] + bytes(9) + data[9009:], lambda data: b"text", lambda data: b""],
)
def test_a_damaged_backup_changes_nothing(source, backup, tmp_path, damage):
    (damaged := tmp_path / "damaged").write_bytes(damage(backup.read_bytes()))
    assert "damaged" in farkas("restore", damaged, "--replace", "--redis-url", source.url, status=1).stderr
    assert len(source.page("änn", None, None, 10)) == 5


def test_a_restore_that_was_cut_short_keeps_servers_away_until_it_is_run_again(backup, tmp_path):
    with embedded(tmp_path) as client:
        farkas("restore", backup, "--data-dir", tmp_path)
        client.set(layout.RESTORING, 1)
        with pytest.raises(StoreError, match="restore"):
            audit(client)
        farkas("restore", backup, "--data-dir", tmp_path)
        assert audit(client) == []


def test_a_backup_replaces_no_other_file_and_is_made_of_no_missing_store(source, backup, tmp_path):
    (other := tmp_path / "thesis").write_text("precious")
    assert "not an earlier backup" in farkas("backup", other, "--redis-url", source.url, status=1).stderr
    before = backup.read_bytes()
    assert "there is no store" in farkas("backup", backup, "--data-dir", tmp_path / "typo", status=1).stderr
    assert (other.read_text(), backup.read_bytes()) == ("precious", before)

"""A Redis that cannot work is refused, with the reason."""

import re
from pathlib import Path

import pytest

from farkas_service.launch import StoreCheck
from farkas_worker import store as store_package
from farkas_worker.store.audit import COMMAND_NAMES, RIGHTS, audit
from farkas_worker.store.connection import connect
from farkas_worker.store.errors import StoreError
from tests.support.server import Redis, eventually, free_port


def audit_under(store, redis_url, rules):
    store.redis.execute_command("ACL", "SETUSER", "farkas", "reset", "on", ">sesame", *rules.split())
    with connect(redis_url.replace("//:", "//farkas:")) as client:
        return audit(client)


@pytest.mark.parametrize(
    ("rules", "reason"),
    [
        ("~* resetchannels +@all", "PUBLISH and SUBSCRIBE on the channels farkas:"),
        ("~* &* +@all -info", "INFO"),
        ("~* &* +@all -@scripting", "scripts"),
        ("~* &* +@all -evalsha -blmove", "BLMOVE, EVALSHA"),
        ("~farkas:* &* +@all", "on the keys farkas:. and rq:"),
    ],
)
def test_missing_rights_are_named(store, redis_url, rules, reason):
    with pytest.raises(StoreError, match=reason):
        audit_under(store, redis_url, rules)


def test_the_rights_that_are_asked_for_are_enough_and_in_the_manual(store, redis_url):
    assert "appendonly" in audit_under(store, redis_url, RIGHTS)[0]
    manual = (Path(__file__).parents[3] / "docs" / "operations.md").read_text()
    assert RIGHTS in manual
    assert " ".join(COMMAND_NAMES) in " ".join(manual.split())


def test_every_command_of_the_scripts_is_checked():
    scripts = Path(store_package.__file__).with_name("lua").glob("*.lua")
    used = {name for script in scripts for name in re.findall(r"redis\.call\('(\w+)'", script.read_text())}
    assert len(used) > 30
    assert used <= set(COMMAND_NAMES)


def test_a_replica_is_refused(tmp_path):
    with (
        Redis(tmp_path) as primary,
        Redis(tmp_path / "replica", "--replicaof", "127.0.0.1", primary.port) as replica,
        connect(replica.url) as client,
        pytest.raises(StoreError, match="replica"),
    ):
        audit(client)


def test_a_cluster_is_refused_even_if_it_was_away_at_the_start(tmp_path):
    redis = Redis(tmp_path, "--cluster-enabled", "yes", "--cluster-port", free_port())
    check = StoreCheck(redis.url)
    with redis, pytest.raises(StoreError, match="cluster mode"):
        eventually(check.raise_if_refused)

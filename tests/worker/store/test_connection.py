"""Following a primary through Sentinel."""

from contextlib import suppress

import pytest
import redis

from farkas_worker.store.audit import audit
from farkas_worker.store.connection import check_url, connect
from farkas_worker.store.errors import StoreError
from farkas_worker.store.records import Answer
from tests.support.failover import ReplicatedRedis
from tests.support.server import OUTSIDE_REDIS, Program, eventually, find_server, free_port
from tests.support.store import opened

SENTINEL = """
bind 127.0.0.1
port {port}
requirepass watchword
sentinel monitor jobs 127.0.0.1 {primary} 1
sentinel auth-pass jobs sesame
sentinel down-after-milliseconds jobs 1000
sentinel failover-timeout jobs 3000
"""


def despite_outages(call):
    def attempt():
        with suppress(redis.RedisError):
            return call()

    return eventually(attempt, interval=0.1)


def test_the_api_and_a_worker_follow_sentinel_to_the_new_primary(tmp_path):
    port, configuration = free_port(), tmp_path / "sentinel.conf"
    command = ["/usr/bin/env", OUTSIDE_REDIS or find_server(), configuration, "--sentinel"]
    with ReplicatedRedis(tmp_path) as pair:
        pair.wait_for_replica()
        configuration.write_text(SENTINEL.format(port=port, primary=pair.primary.port))
        url = f"redis+sentinel://:sesame@127.0.0.1:{port}/jobs/2?sentinel_password=watchword"
        with Program(command, tmp_path / "sentinel.log") as sentinel, connect(url) as client:
            eventually(lambda: "+slave" in sentinel.log())
            assert audit(client) == []
            with connect(f"redis://:watchword@127.0.0.1:{port}") as direct, pytest.raises(StoreError, match="Sentinel"):
                audit(direct)

            with opened(url) as store, connect(pair.replica.url.removesuffix("0") + "2") as replica:
                job, lease = store.add(), store.claim()
                eventually(lambda: replica.hget(f"farkas:job:{job.id}", "state") == b"running")
                pair.primary.kill()
                assert despite_outages(lambda: lease.finish(Answer("optimal", 1.0, b"{}", b""))) == "succeeded"
                later = despite_outages(store.add)
                assert (store.state(job), store.claim().record.id) == ("succeeded", later.id)


@pytest.mark.parametrize("url", ["redis+sentinel://one,two", "redis+sentinel:///jobs", "redis+sentinel://one:x/jobs"])
def test_a_sentinel_url_needs_hosts_and_a_service(url):
    with pytest.raises(ValueError, match=r"Sentinel|Port"):
        check_url(url)


def test_a_sentinel_url_may_name_several_hosts_and_use_tls():
    pool = connect("rediss+sentinel://me:p%40ss@[::1]:1,localhost/jobs/3").connection_pool
    sentinels = [each.connection_pool.connection_kwargs for each in pool.sentinel_manager.sentinels]
    assert [(each["host"], each["port"]) for each in sentinels] == [("::1", 1), ("localhost", 26379)]
    connection = pool.make_connection()
    assert isinstance(connection, redis.SSLConnection)
    assert (connection.username, connection.password, connection.db) == ("me", "p@ss", 3)

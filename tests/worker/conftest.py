import pytest

from tests.support.server import Redis
from tests.support.store import opened


@pytest.fixture(scope="module")
def redis_url(tmp_path_factory):
    with Redis(tmp_path_factory.mktemp("redis"), "--appendonly", "no") as redis:
        yield redis.url


@pytest.fixture
def store(redis_url):
    with opened(redis_url) as store:
        yield store

import pytest

from tests.support.server import serving


@pytest.fixture(scope="session")
def shared_server(tmp_path_factory):
    """One worker and the default settings, for the tests that break nothing and leave nothing running."""
    with serving(tmp_path_factory.mktemp("shared")) as server:
        yield server


@pytest.fixture
def http(shared_server):
    return shared_server.http

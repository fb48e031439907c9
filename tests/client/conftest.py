import pytest

from farkas_client import Farkas
from tests.support.server import serving


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("client"), workers=1, max_rows=5000) as running:
        yield running


@pytest.fixture(scope="session")
def client(server):
    with Farkas(server.url, api_key="") as farkas:
        yield farkas


@pytest.fixture(autouse=True)
def _no_settings_from_outside(monkeypatch):
    for name in ("FARKAS_URL", "FARKAS_API_KEY", "FARKAS_SERVER"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def by_environment(server, monkeypatch):
    monkeypatch.setenv("FARKAS_URL", server.url)

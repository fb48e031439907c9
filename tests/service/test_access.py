"""Keys, and the guards of a server that has none."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from farkas_service.settings import Settings
from farkas_worker.store import layout
from farkas_worker.store.errors import StoreError
from farkas_worker.store.keys import KeyRing
from tests.support.jobs import brewery, fetch, read_events, refusal, submit
from tests.support.server import Server, run_farkas, serving

JOB_ROUTES = [("GET", suffix) for suffix in ("", "/events", "/report", "/problem", "/steps", "/log", "/proof")]
JOB_ROUTES += [("POST", "/cancel"), ("DELETE", "")]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("keyed"), workers=0, log_level="debug") as server:
        assert server.http.get("/v1/jobs").status_code == 200
        server.first_key = server.create_key("first")
        yield server


@pytest.fixture
def ring(server):
    with server.store() as store:
        ring = KeyRing(store)
        yield ring
        for name in ring.names().keys() - {"first"}:
            ring.revoke(name)


@pytest.mark.parametrize("header", [None, "Bearer", "Bearer farkas_wrong", "Basic YTpi", b"Bearer \xff"])
def test_once_there_is_a_key_every_job_route_needs_one(server, header):
    routes = [("GET", ""), ("POST", ""), ("POST", "/file"), *((method, f"/x{suffix}") for method, suffix in JOB_ROUTES)]
    for method, path in routes:
        response = server.http.request(method, f"/v1/jobs{path}", headers={"Authorization": header} if header else {})
        refusal(response, 401)
        assert response.headers["WWW-Authenticate"] == "Bearer"


@pytest.mark.parametrize("body", [{"problem": brewery()}, {"problem": "nonsense"}])
def test_the_first_key_stops_the_very_next_submission(tmp_path, body):
    with serving(tmp_path, workers=0) as server:
        submit(server.http)
        server.create_key("first")
        refusal(server.http.post("/v1/jobs", json=body), 401)
        with server.store() as store:
            assert store.get(layout.SERIAL) == b"1"


@pytest.mark.parametrize("path", ["/healthz", "/metrics", "/docs", "/openapi.json"])
def test_health_metrics_and_docs_need_no_key(server, path):
    assert server.http.get(path).status_code == 200


def test_another_keys_job_does_not_exist(server, ring):
    with server.client(ring.create("ann")) as ann, server.client(ring.create("bob")) as bob:
        job = submit(ann)
        for method, suffix in JOB_ROUTES:
            refusal(bob.request(method, f"/v1/jobs/{job['id']}{suffix}"), 404)
        refusal(bob.post("/v1/jobs", json={"from_job": job["id"]}), 404)
        assert bob.get("/v1/jobs").json()["jobs"] == []
        assert fetch(ann, job)["state"] == "queued"


def test_a_revoked_key_stops_at_once_even_while_it_waits_and_its_successor_gets_its_jobs(server, ring):
    with server.client(ring.create("cat")) as old, ThreadPoolExecutor() as pool:
        job = submit(old)
        waiter = pool.submit(old.get, f"/v1/jobs/{job['id']}", params={"wait": 60})
        with old.stream("GET", f"/v1/jobs/{job['id']}/events") as stream:
            events = read_events(stream)
            next(events)
            server.keys("revoke", "cat")
            refusal(old.get("/v1/jobs"), 401)
            assert list(events) == []
        refusal(waiter.result(), 401)
    with server.client(ring.create("cat")) as new:
        assert fetch(new, job)["state"] == "cancelled"


def test_a_name_must_be_plain_to_be_created_and_known_to_be_revoked(ring):
    for name in ["", "a:b", "a b", "x" * 65]:
        with pytest.raises(StoreError, match="cannot name a key"):
            ring.create(name)
    with pytest.raises(StoreError, match="no key named"):
        ring.revoke("nobody")


def test_a_key_is_neither_stored_nor_logged(server):
    with server.client(server.first_key) as http:
        submit(http)
        http.get(f"/v1/jobs/{server.first_key}", params={"key": server.first_key})
    files = [path for path in server.log_path.parent.rglob("*") if path.is_file()]
    assert any(path.suffix == ".aof" for path in files)
    assert not any(server.first_key.removeprefix("farkas_").encode() in path.read_bytes() for path in files)


def test_a_server_with_keys_answers_under_any_name(server):
    with server.client(server.first_key) as http:
        assert http.get("/v1/jobs", headers={"Host": "solver.example", "Origin": "https://app.example"}).is_success


def test_keys_are_managed_without_a_server_and_revoking_the_last_opens_nothing(tmp_path):
    server = Server(tmp_path, workers=0)
    key = server.create_key("ann")
    assert server.keys("list").split()[0] == "ann"
    again = run_farkas("keys", "create", "ann", data_dir=server.data_dir)
    assert (again.returncode, again.stdout) == (1, "")
    assert "already" in again.stderr
    server.keys("revoke", "ann")
    with server, server.client(key) as revoked:
        refusal(revoked.get("/v1/jobs"), 401)
        refusal(server.http.get("/v1/jobs"), 401)


@pytest.mark.parametrize("path", ["/v1/jobs", "/healthz", "/docs"])
@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "rebound.example"},
        {"Host": "localhost.example:8000"},
        {"Host": "x.example@localhost"},
        {"Host": "[::1"},
        {"Origin": "https://site.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_a_server_without_keys_refuses_foreign_hosts_and_origins(http, path, headers):
    assert refusal(http.get(path, headers=headers), 403)["detail"].startswith(next(iter(headers)))


@pytest.mark.parametrize("host", ["localhost:8000", "LOCALHOST", "127.0.0.1:9", "[::1]:8000"])
def test_a_server_without_keys_serves_its_own_page(http, host):
    assert http.get("/v1/jobs", headers={"Host": host, "Origin": f"http://{host}"}).status_code == 200


def test_listening_beyond_loopback_without_keys_is_refused_before_it_begins(tmp_path):
    done = run_farkas("serve", "--host", "0.0.0.0", "--data-dir", tmp_path)
    assert done.returncode == 1
    assert "--allow-anonymous" in done.stderr


def test_only_the_flag_admits_anonymous_callers_beyond_loopback():
    assert not Settings(host="0.0.0.0").admits_anonymous
    assert not Settings(host="127.0.0.1", require_keys=True).admits_anonymous
    assert Settings(host="0.0.0.0", allow_anonymous=True).admits_anonymous


def test_with_the_flag_any_host_is_served_but_still_no_foreign_origin(tmp_path):
    with serving(tmp_path, workers=0, allow_anonymous=True) as server:
        assert server.http.get("/v1/jobs", headers={"Host": "solver.example"}).status_code == 200
        refusal(server.http.get("/v1/jobs", headers={"Host": "solver.example", "Origin": "https://site.example"}), 403)

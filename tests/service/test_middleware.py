"""Path prefixes, HEAD, content encodings and CORS."""

import gzip
import re

import httpx
import pytest

from farkas.schema.problem import BREWERY_LP
from farkas_client import Farkas
from farkas_service.settings import SettingsError, load_settings
from tests.support.jobs import brewery, endless, read_events, refusal, solve, submit
from tests.support.nginx import Nginx
from tests.support.server import PATIENCE, serving

APP = "https://app.example"


def test_everything_works_under_a_prefix_behind_nginx(shared_server, tmp_path):
    with (
        Nginx(tmp_path, shared_server) as proxy,
        httpx.Client(base_url=proxy.origin, timeout=PATIENCE, trust_env=False) as http,
    ):
        accepted = http.post("/farkas/v1/jobs", json={"problem": endless()}, headers={"Origin": proxy.origin})
        address = accepted.headers["Location"]
        assert address == f"/farkas/v1/jobs/{accepted.json()['id']}"
        with http.stream("GET", f"{address}/events") as stream:
            assert next(read_events(stream))[0] == "state"
        assert http.post(f"{address}/cancel?wait=60").json()["state"] == "cancelled"

        for page in ("/farkas/docs", "/farkas/redoc", "/farkas"):
            response = http.get(page, follow_redirects=True)
            links = re.findall(r"""(?:src="|href="|spec-url="|url: ')([^"'#]+)""", response.text)
            assert len(links) >= 3
            assert [link for link in links if not http.get(response.url.join(link)).is_success] == []
        assert http.get("/farkas/openapi.json").json()["servers"] == [{"url": "/farkas"}]
        assert "servers" not in shared_server.http.get("/openapi.json").json()
        with Farkas(proxy.url, api_key="") as farkas:
            assert farkas.solve(brewery()).objective == pytest.approx(800)


@pytest.mark.parametrize("prefix", ["//other.example", "/a'</script>", "https://other.example", "/.."])
def test_a_forwarded_prefix_that_is_no_plain_path_is_ignored(http, prefix):
    assert http.get("/docs", headers={"X-Forwarded-Prefix": prefix}).text == http.get("/docs").text


def test_head_gives_the_headers_of_get_and_no_body(http):
    job = f"/v1/jobs/{solve(http)['id']}"
    for path in ("/", "/healthz", "/readyz", "/docs", job, f"{job}/report", f"{job}/log", "/v1/jobs/none"):
        head, get = http.head(path), http.get(path)
        assert (head.status_code, head.content) == (get.status_code, b"")
        assert [head.headers[name] for name in ("content-type", "content-length")] == [
            get.headers[name] for name in ("content-type", "content-length")
        ]


def test_head_does_not_wait_for_an_event_stream(shared_server, http):
    job = submit(http, endless())
    assert http.head(f"/v1/jobs/{job['id']}/events").status_code == 200
    assert http.post(f"/v1/jobs/{job['id']}/cancel?wait=60").status_code == 200  # On the same connection.
    assert "HeadersSent" not in shared_server.log()


@pytest.mark.parametrize("path", ["/v1/jobs", "/v1/jobs/file"])
@pytest.mark.parametrize("encoding", ["br", "gzip, deflate"])
def test_an_unknown_content_encoding_is_415(http, path, encoding):
    response = http.post(path, content=BREWERY_LP, headers={"Content-Encoding": encoding})
    assert "Content-Encoding" in refusal(response, 415)["detail"]
    assert response.headers["Accept-Encoding"] == "gzip"


def test_gzip_is_a_known_content_encoding(http):
    packed = gzip.compress(BREWERY_LP.encode())
    assert http.post("/v1/jobs/file?wait=60", content=packed, headers={"Content-Encoding": "GZip"}).json()["objective"]


def test_by_default_no_other_site_may_read_answers(http):
    assert "access-control-allow-origin" not in http.get("/healthz", headers={"Origin": APP}).headers


def test_a_server_with_a_set_prefix_and_allowed_origins(tmp_path):
    with serving(tmp_path, workers=0, root_path="/lp/", cors_origins=f"{APP}/, http://localhost:3000") as server:
        http = server.http
        for path in ("/v1/jobs", "/lp/v1/jobs"):  # A proxy may pass the prefix on, or remove it.
            accepted = http.post(path, json={"problem": brewery()}, headers={"Origin": APP})
            assert accepted.headers["Location"].startswith("/lp/v1/jobs/")
            assert accepted.headers["Access-Control-Allow-Origin"] == APP
            assert "Location" in accepted.headers["Access-Control-Expose-Headers"]
        assert http.get("/lp").headers["Location"] == "/lp/"

        asking = {
            "Access-Control-Request-Method": "POST",
            "Access-Control-Request-Headers": "authorization, content-type, idempotency-key",
        }
        assert http.options("/v1/jobs", headers=asking | {"Origin": APP}).status_code == 200
        assert http.options("/v1/jobs", headers=asking | {"Origin": "https://other.example"}).status_code == 400
        refusal(http.get("/v1/jobs", headers={"Origin": "https://other.example"}), 403)
        assert http.get("/v1/jobs/none", headers={"Origin": APP}).headers["Access-Control-Allow-Origin"] == APP


@pytest.mark.parametrize(
    ("name", "value"),
    [("root_path", "farkas"), ("cors_origins", "app.example"), ("redis_url", "redis://localhost?colour=red")],
)
def test_a_setting_of_the_wrong_form_is_refused(monkeypatch, name, value):
    monkeypatch.setenv(f"FARKAS_{name.upper()}", value)
    with pytest.raises(SettingsError, match=name.upper()):
        load_settings()

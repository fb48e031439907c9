"""The retry policy, against scripted answers and a clock that only pauses move."""

from email.utils import formatdate
from types import SimpleNamespace

import httpx
import pytest

from farkas.schema.problem import BREWERY
from farkas_client import AccessError, Farkas, FarkasError, JobFailedError, LimitError, UnavailableError, channel
from farkas_service.schema import Job

QUEUED = Job.model_config["json_schema_extra"]["examples"][0]
START = 1_800_000_000
DOWN = httpx.ConnectError("refused")


@pytest.fixture
def pauses(monkeypatch):
    taken = []

    def now():
        return START + sum(taken)

    monkeypatch.setattr(channel, "time", SimpleNamespace(sleep=taken.append, monotonic=now, time=now))
    return taken


def scripted(*answers, url="http://localhost", **options):
    """A client that is given these answers in turn, and the last for ever; and the requests that it sends."""
    requests = []

    def answer(request):
        requests.append(request)
        given = answers[min(len(requests), len(answers)) - 1]
        if isinstance(given, Exception):
            raise given
        return given

    return Farkas(url, http_options={"transport": httpx.MockTransport(answer)}, **options), requests


def refused(status, limit=None, **headers):
    problem = {"type": "about:blank", "title": "", "status": status, "detail": "its words", "limit": limit}
    return httpx.Response(
        status, json=problem, headers={name.replace("_", "-"): text for name, text in headers.items()}
    )


def accepted(**fields):
    return httpx.Response(202, json=QUEUED | fields)


def test_pauses_grow_and_every_try_is_the_same_submission(pauses):
    farkas, requests = scripted(DOWN, httpx.Response(502), httpx.ReadTimeout(""), httpx.Response(504), accepted())
    assert farkas.submit(BREWERY).state == "queued"
    assert len({(request.headers["Idempotency-Key"], request.content) for request in requests}) == 1
    assert len(pauses) == 4 and pauses == sorted(pauses) and pauses[-1] >= 4 * pauses[0]


@pytest.mark.parametrize("header", ["7", formatdate(START + 7, usegmt=True)])
def test_retry_after_is_honoured(pauses, header):
    scripted(refused(429, Retry_After=header), accepted())[0].submit(BREWERY)
    assert 7 <= pauses[0] <= 7.1


def test_a_garbled_retry_after_is_a_plain_pause(pauses):
    scripted(refused(503, Retry_After="soon"), accepted())[0].submit(BREWERY)
    assert pauses[0] <= channel.FIRST_PAUSE


def test_a_pause_past_its_patience_is_not_taken(pauses):
    with pytest.raises(LimitError, match="its words") as error:
        scripted(refused(429, "max_waiting_jobs", Retry_After="3600"))[0].submit(BREWERY)
    assert (error.value.limit, pauses) == ("max_waiting_jobs", [])


def test_it_waits_longer_for_a_server_that_has_answered(pauses):
    with pytest.raises(UnavailableError, match="cannot reach http://localhost: refused"):
        scripted(DOWN, url="http://ada:secret@localhost")[0].solve(BREWERY)
    assert sum(pauses) == pytest.approx(15)
    with pytest.raises(UnavailableError) as error:
        scripted(accepted(), DOWN)[0].solve(BREWERY)
    assert sum(pauses) == pytest.approx(15 + 120) and error.value.job_id == QUEUED["id"]


@pytest.mark.parametrize(("answer", "options"), [(refused(422), {}), (refused(500), {}), (DOWN, {"retry_seconds": 0})])
def test_what_is_not_retried(pauses, answer, options):
    farkas, requests = scripted(answer, accepted(), **options)
    with pytest.raises(FarkasError):
        farkas.submit(BREWERY)
    assert len(requests) == 1


def test_a_failed_job_raises_its_reason():
    failed = accepted(state="failed", error={"code": "out_of_memory", "detail": "the solver ran out of memory"})
    with pytest.raises(JobFailedError, match="out of memory"):
        scripted(failed)[0].solve(BREWERY)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (httpx.Response(200, html="<h1>Log in</h1>"), "not as a Farkas server"),
        (httpx.Response(404, json={"detail": "Not Found"}), "not as a Farkas server"),
        (httpx.Response(308, headers={"Location": "https://localhost/v1/jobs"}), "points to https://localhost"),
    ],
)
def test_another_kind_of_server_is_named_as_such(answer, words):
    with pytest.raises(FarkasError, match=words) as error:
        scripted(answer)[0].solve(BREWERY)
    assert error.type is FarkasError


def test_an_address_may_have_a_path_and_need_not_have_a_scheme():
    farkas, requests = scripted(accepted(), url="localhost:9/farkas/", api_key="k")
    farkas.job("a")
    assert (requests[0].url.copy_with(query=None), requests[0].headers["Authorization"]) == (
        "http://localhost:9/farkas/v1/jobs/a",
        "Bearer k",
    )


def test_a_bad_address_or_key_is_refused_at_once():
    for url in ("ftp://localhost", "http://", "http://localhost:port", "http://localhost:99999"):
        with pytest.raises(FarkasError, match="http or https URL"):
            Farkas(url)
    with pytest.raises(AccessError) as error:
        Farkas(api_key="sec\nret")
    assert "sec" not in str(error.value)

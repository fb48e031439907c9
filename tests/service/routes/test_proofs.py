"""A job's proof, through the API, the clients and the command."""

import asyncio
import gzip

import pytest
from typer.testing import CliRunner

import farkas
from farkas import formats
from farkas_client import AsyncFarkas, Farkas
from farkas_service.cli import app
from farkas_service.routes import proofs
from tests.support.jobs import refusal, solve

KNAPSACK = "Maximize\n 5 x + 4 y\nSubject To\n a: 6 x + 4 y <= 24\n b: x + 2 y <= 6\nGeneral\n x y\nEnd\n"


def proved_bound(proof):
    return farkas.check_proof(formats.parse(KNAPSACK.encode()), proof).bound


@pytest.mark.parametrize(
    ("accepted", "encoding"), [("gzip, br", "gzip"), ("*", "gzip"), ("identity", None), ("*, gzip; q=0.0", None)]
)
def test_a_proof_is_served_as_text_and_gzipped_if_that_is_accepted(http, accepted, encoding):
    job = http.post("/v1/jobs/file?wait=60&proof=full&mip_gap=0", content=KNAPSACK).json()
    response = http.get(f"/v1/jobs/{job['id']}/proof", headers={"Accept-Encoding": accepted})
    assert response.headers.get("Content-Encoding") == encoding
    assert "VER 1.0" in response.text
    assert proved_bound(response.content) == 20


def test_a_job_without_a_proof_says_how_to_ask_for_one(http):
    assert "proof=full" in refusal(http.get(f"/v1/jobs/{solve(http)['id']}/proof"), 409)["detail"]


def test_a_long_proof_is_unpacked_in_bounded_pieces():
    text = b"a line of a proof\n" * 200_000
    packed = gzip.compress(text)

    async def pieces():
        yield packed[:100]
        yield packed[100:]

    async def unpack():
        return [piece async for piece in proofs._unpacked(pieces())]

    unpacked = asyncio.run(unpack())
    assert b"".join(unpacked) == text
    assert max(map(len, unpacked)) == proofs.PIECE_BYTES


def test_both_clients_give_the_proof(shared_server):
    async def awaited(job_id):
        async with AsyncFarkas(shared_server.url, api_key="") as client:
            return await (await client.job(job_id)).proof()

    with Farkas(shared_server.url, api_key="") as client:
        job = client.job(client.solve(KNAPSACK, proof="full", mip_gap=0).job_id)
        assert job.proof() == asyncio.run(awaited(job.id))
        assert proved_bound(job.proof().encode()) == 20


def test_the_command_writes_a_remote_proof_or_says_why_not(shared_server, tmp_path):
    def run(model, file):
        arguments = ["solve", "-", "--server", shared_server.url, "--mip-gap", "0", "--proof-file", str(file)]
        return CliRunner().invoke(app, arguments, input=model)

    assert run(KNAPSACK, tmp_path / "kept.vipr").exit_code == 0
    assert proved_bound((tmp_path / "kept.vipr").read_bytes()) == 20
    unbounded = run("Maximize\n x\nSubject To\n a: x >= 1\nEnd\n", tmp_path / "none.vipr")
    assert (unbounded.exit_code, "was not written" in unbounded.stderr) == (4, True)
    assert not (tmp_path / "none.vipr").exists()

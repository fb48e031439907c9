"""A job's proof, streamed from the store, where it lies gzipped."""

import re
import zlib
from collections.abc import AsyncIterator
from typing import Annotated

import fastapi
from fastapi import APIRouter, Request
from fastapi.responses import StreamingResponse

from farkas_service.errors import ApiError, documented
from farkas_service.routes.downloads import INERT, with_result
from farkas_service.schema import Query
from farkas_service.service import Admitted, JobId
from farkas_worker.store.jobs import PIECE_BYTES

GZIP_WINDOW_BITS = 16 + zlib.MAX_WBITS  # The 16 tells zlib to expect gzip's header.
NO_PROOF = "the job has no proof; ask for one with the option proof=full, or if it had that, see its warnings"
NO_ROOM = (
    "the job's proof was not kept, since your quota or the store had no room for it; delete old jobs and ask again"
)

router = APIRouter(tags=["jobs"])


@router.get(
    "/v1/jobs/{id}/proof",
    summary="Get a job's proof",
    response_class=StreamingResponse,
    responses={200: {"description": "The proof.", "content": {"text/plain": {"schema": {"type": "string"}}}}}
    | documented(401, 403, 404, 409, 422, 503),
)
async def get_proof(
    request: Request, session: Admitted, job_id: JobId, _: Annotated[Query, fastapi.Query()]
) -> StreamingResponse:
    """The proof of a job that was solved with `proof=full`, in the VIPR format. It is gzipped if you accept that."""
    jobs, record = session.service.jobs, await with_result(session, job_id)
    if not (size := await jobs.size(record, "proof")):
        raise ApiError(409, NO_ROOM if "proof" in record.dropped else NO_PROOF)
    headers = {"Content-Disposition": f'inline; filename="{record.id}.vipr"', "Vary": "Accept-Encoding", **INERT}
    pieces = jobs.stream(record, "proof")
    if accepts_gzip(",".join(request.headers.getlist("accept-encoding"))):
        headers |= {"Content-Encoding": "gzip", "Content-Length": str(size)}
    else:
        pieces = _unpacked(pieces)
    return StreamingResponse(pieces, headers=headers, media_type="text/plain")


def accepts_gzip(header: str) -> bool:
    codings = (item.partition(";") for item in header.lower().replace(" ", "").split(","))
    accepted = {name: not re.fullmatch(r"q=0(\.0*)?", weight) for name, _, weight in codings}
    return accepted.get("gzip", accepted.get("*", False))


async def _unpacked(pieces: AsyncIterator[bytes]) -> AsyncIterator[bytes]:
    unpacker = zlib.decompressobj(GZIP_WINDOW_BITS)
    async for piece in pieces:
        while piece:
            yield unpacker.decompress(piece, PIECE_BYTES)
            piece = unpacker.unconsumed_tail
    yield unpacker.flush()

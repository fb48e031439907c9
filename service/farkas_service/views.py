"""A stored job as callers see it."""

from collections.abc import AsyncIterator

from fastapi import Request, Response
from fastapi.responses import StreamingResponse

from farkas_service.schema import JobSummary
from farkas_service.service import service_of
from farkas_worker.store.layout import MIN_PACKED_BYTES
from farkas_worker.store.records import Record, Snapshot

_STORED_FIELDS = JobSummary.model_fields.keys() - {"label", "model"}


def summary(record: Record) -> JobSummary:
    return JobSummary.model_validate({name: getattr(record, name) for name in _STORED_FIELDS} | record.about)


def job_response(request: Request, job: Snapshot) -> Response:
    """A `Job`, with the result's JSON spliced in as it was stored. A large one is streamed from the store.

    Parsing the result to write it again would take several times its size in memory, and longer than many a solve.
    """
    head = summary(job.record).model_dump_json().encode()[:-1] + b',"result":'
    prefers_arrays = job.result_size >= MIN_PACKED_BYTES and "result=arrays" in request.headers.get("prefer", "")
    if not prefers_arrays and (job.result or not job.result_size):
        return Response(b"".join([head, job.result or b"null", b"}"]), media_type="application/json")

    async def pieces() -> AsyncIterator[bytes]:
        jobs = service_of(request).jobs
        part = "arrays" if prefers_arrays and await jobs.size(job.record, "arrays") else "result"
        yield head
        async for piece in jobs.stream(job.record, part):
            yield piece
        yield b"}"

    length = {} if prefers_arrays else {"Content-Length": str(len(head) + job.result_size + 1)}
    return StreamingResponse(pieces(), headers={"Vary": "Prefer"} | length, media_type="application/json")


def outcome_response(request: Request, job: Snapshot) -> Response:
    """200 for a job that has ended; otherwise 202, and where to look again."""
    response = job_response(request, job)
    if not job.record.ended:
        response.status_code = 202
        response.headers["Location"] = f"{request.scope.get('root_path', '')}/v1/jobs/{job.record.id}"
    return response

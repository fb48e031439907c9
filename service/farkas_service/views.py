"""A stored job as callers see it."""

from collections.abc import AsyncIterator

from fastapi import Request, Response
from fastapi.responses import StreamingResponse

from farkas.result.unpacking import unpacked_result_json
from farkas_service.offload import in_helper, lanes_for
from farkas_service.schema import JobSummary
from farkas_service.service import service_of
from farkas_worker.store.records import Record, Snapshot

UNPACKED_SIZE = 3  # About how many times larger a result is than its packed form.
_STORED_FIELDS = JobSummary.model_fields.keys() - {"label", "model"}


def summary(record: Record) -> JobSummary:
    return JobSummary.model_validate({name: getattr(record, name) for name in _STORED_FIELDS} | record.about)


def job_response(request: Request, job: Snapshot) -> Response:
    """A `Job`, with the result's JSON spliced in as it was stored. A large one is streamed from the store.

    Parsing the result to write it again would take several times its size in memory, and longer than many a solve.
    """
    head = summary(job.record).model_dump_json().encode()[:-1] + b',"result":'
    is_packed = bool(job.record.about.get("packed") and (job.result or job.result_size))
    headers, jobs = {"Vary": "Prefer"} if is_packed else {}, service_of(request).jobs

    async def unpacked() -> AsyncIterator[bytes]:
        async with lanes_for(UNPACKED_SIZE * (job.result_size or len(job.result or b"")))[0].slots:
            result = await in_helper(unpacked_result_json, job.result or await jobs.read(job.record, "result"))
        for piece in (head, result, b"}"):
            yield piece

    async def pieces() -> AsyncIterator[bytes]:
        yield head
        async for piece in jobs.stream(job.record, "result"):
            yield piece
        yield b"}"

    if is_packed and "result=arrays" not in request.headers.get("prefer", ""):
        return StreamingResponse(unpacked(), headers=headers, media_type="application/json")
    if job.result or not job.result_size:
        return Response(b"".join([head, job.result or b"null", b"}"]), headers=headers, media_type="application/json")
    headers["Content-Length"] = str(len(head) + job.result_size + 1)
    return StreamingResponse(pieces(), headers=headers, media_type="application/json")


def outcome_response(request: Request, job: Snapshot) -> Response:
    """200 for a job that has ended; otherwise 202, and where to look again."""
    response = job_response(request, job)
    if not job.record.ended:
        response.status_code = 202
        response.headers["Location"] = f"{request.scope.get('root_path', '')}/v1/jobs/{job.record.id}"
    return response

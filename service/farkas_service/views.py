"""A stored job as callers see it."""

from fastapi import Request, Response

from farkas_service.schema import JobSummary
from farkas_worker.store.records import Record, Snapshot

_STORED_FIELDS = JobSummary.model_fields.keys() - {"label", "model"}


def summary(record: Record) -> JobSummary:
    return JobSummary.model_validate({name: getattr(record, name) for name in _STORED_FIELDS} | record.about)


def job_response(job: Snapshot) -> Response:
    """The result is spliced in as it was stored. It was valid when it was written, and it may be huge."""
    head = summary(job.record).model_dump_json().encode()
    return Response(b"".join([head[:-1], b',"result":', job.result or b"null", b"}"]), media_type="application/json")


def outcome_response(request: Request, job: Snapshot) -> Response:
    """200 for a job that has ended; otherwise 202, and where to look again."""
    response = job_response(job)
    if not job.record.ended:
        response.status_code = 202
        response.headers["Location"] = f"{request.scope.get('root_path', '')}/v1/jobs/{job.record.id}"
    return response

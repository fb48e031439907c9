"""Submitting a job."""

import asyncio
import hashlib
from collections.abc import Awaitable, Callable
from typing import Annotated, Any, TypeAlias, TypeVar

from fastapi import APIRouter, Query, Request, Response

from farkas.model.errors import LimitError
from farkas.schema.problem import BREWERY_LP
from farkas_service.errors import ApiError, documented
from farkas_service.intake import Earlier, NeedsEarlierError, Rules, read_file, read_submission
from farkas_service.offload import LIGHT_BYTES, in_helper
from farkas_service.routes.direct import IdempotencyKey, SubmissionRoute
from farkas_service.schema import FileQuery, Job, Submission, WaitQuery
from farkas_service.service import Admitted, Session
from farkas_service.views import outcome_response
from farkas_worker.logs import log
from farkas_worker.store.errors import NoSuchJobError
from farkas_worker.store.jobs import Idempotency, is_job_id, new_job_id
from farkas_worker.store.records import NewJob, Snapshot

T = TypeVar("T")
Taken: TypeAlias = tuple[NewJob, Idempotency | None]

GZIP_GROWTH = 10  # A guess at how much larger a packed model is, used only to choose its helper.

ANSWERS: dict[int | str, dict[str, Any]] = {
    200: {"model": Job, "description": "The job has ended."},
    202: {
        "model": Job,
        "description": "The job is stored, and has not ended yet.",
        "headers": {"Location": {"description": "The job's address.", "schema": {"type": "string"}}},
    },
}

router = APIRouter(tags=["jobs"], route_class=SubmissionRoute)


def _body(media_type: str, schema: dict[str, Any]) -> dict[str, Any]:
    """These routes read their own bodies, after the key is checked and within the limits, so they declare them too."""
    return {"requestBody": {"required": True, "content": {media_type: {"schema": schema}}}}


@router.post(
    "/v1/jobs",
    summary="Submit a problem",
    responses=ANSWERS | documented(401, 403, 404, 413, 422, 429, 503),
    openapi_extra=_body("application/json", {"$ref": f"#/components/schemas/{Submission.__name__}"}),
)
async def submit_job(
    request: Request, session: Admitted, query: Annotated[WaitQuery, Query()], idempotency_key: IdempotencyKey = None
) -> Response:
    """Solve a problem given as JSON, or ask further about an earlier job's. A bad model is refused, never queued."""
    return await _submit(request, session, _take_json(request, session, idempotency_key), query.wait)


@router.post(
    "/v1/jobs/file",
    summary="Submit a model file",
    responses=ANSWERS | documented(401, 403, 404, 413, 422, 429, 503),
    openapi_extra=_body("application/octet-stream", {"type": "string", "format": "binary", "examples": [BREWERY_LP]}),
)
async def submit_file(
    request: Request, session: Admitted, query: Annotated[FileQuery, Query()], idempotency_key: IdempotencyKey = None
) -> Response:
    """Solve the file that is the body. LP, MPS or JSON, gzipped or not, is told from the bytes alone."""
    return await _submit(request, session, _take_file(request, session, idempotency_key, query), query.wait)


async def _submit(request: Request, session: Session, taking: Awaitable[Taken], wait: float) -> Response:
    """The body and the model live only inside `taking` and the store's call, so a long wait holds neither."""
    service, caller = session
    job_id = new_job_id()
    with service.watcher.watch(job_id) as bell:
        record = await service.jobs.submit(caller.name, job_id, *await taking)
        if record.id == job_id and not record.ended:
            log.info("job accepted", job=job_id, caller=caller.name or None)
            return outcome_response(request, await service.until_ended(caller, Snapshot(record), bell, wait))
    return outcome_response(request, await service.follow(caller, record.id, wait))


async def _take_json(request: Request, session: Session, key: str | None) -> Taken:
    body = await _read_body(request, session, key)
    try:
        job = await _prepare(session, read_submission, body, None)
    except NeedsEarlierError as need:
        earlier = await _fetch_earlier(session, str(need))
        job = await _prepare(session, read_submission, body, earlier, len(earlier.task))
    return job, await _idempotency(key, "", body)


async def _take_file(request: Request, session: Session, key: str | None, query: FileQuery) -> Taken:
    body = await _read_body(request, session, key)
    job = await _prepare(session, read_file, body, query)
    return job, await _idempotency(key, query.model_dump_json(exclude={"wait"}, exclude_defaults=True), body)


async def _read_body(request: Request, session: Session, key: str | None) -> bytes:
    """A large one takes seconds to parse, which a caller who has no room for its job is spared."""
    limit = session.service.settings.max_body_bytes
    size = int(request.headers.get("content-length", 0))
    if size <= limit:
        chunks, size = [], 0
        async for chunk in request.stream():
            chunks.append(chunk)
            if (size := size + len(chunk)) > limit:
                break
    if size > limit:
        raise ApiError(413, f"the body is larger than the limit of {limit:,} bytes; gzip may help", "max_body_bytes")
    if size > LIGHT_BYTES:
        await session.service.jobs.check_room(session.caller.name, key)
    return b"".join(chunks)


async def _prepare(
    session: Session, read: Callable[[Rules, bytes, T], NewJob], body: bytes, context: T, context_size: int = 0
) -> NewJob:
    """Read a small model here. One that proves larger than its body suggested is read again, in a helper."""
    rules = Rules.of(session.service.settings)
    size = len(body) + context_size
    if size <= LIGHT_BYTES:
        light = rules.lightened
        try:
            return read(light, body, context)
        except LimitError as error:
            if getattr(light.sizes, error.limit, None) == getattr(rules.sizes, error.limit, None):
                raise
    return await in_helper(size * GZIP_GROWTH if body.startswith(b"\x1f\x8b") else size, read, rules, body, context)


async def _fetch_earlier(session: Session, job_id: str) -> Earlier:
    jobs = session.service.jobs
    try:
        if not is_job_id(job_id):
            raise NoSuchJobError
        record = await jobs.record(session.caller.name, job_id)
        return Earlier(await jobs.task(record), await jobs.restart(record))
    except NoSuchJobError:
        raise ApiError(404, "from_job: there is no such job; it may have been deleted, or have expired") from None


async def _idempotency(key: str | None, query: str, body: bytes) -> Idempotency | None:
    if key is None:
        return None
    digest = hashlib.sha256(query.encode())
    if len(body) <= LIGHT_BYTES:
        digest.update(body)
    else:
        await asyncio.to_thread(digest.update, body)  # Hashing lets go of the interpreter's lock.
    return Idempotency(key, digest.hexdigest())

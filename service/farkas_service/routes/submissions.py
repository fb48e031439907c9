"""Submitting a job."""

import asyncio
import hashlib
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from functools import partial
from typing import Annotated, Any, TypeVar

from fastapi import APIRouter, Header, Query, Request, Response

from farkas.model.errors import LimitError
from farkas.schema.problem import BREWERY_LP
from farkas_service.errors import ApiError, documented
from farkas_service.intake import Earlier, NeedsEarlierError, Rules, read_file, read_submission, read_within_memory
from farkas_service.offload import LIGHT_BYTES, ORDINARY_BYTES, in_helper, lanes_for
from farkas_service.routes.shortcut import MAX_KEY_LENGTH, SubmissionRoute
from farkas_service.schema import FileQuery, Job, Submission, WaitQuery
from farkas_service.service import Presumed, Session
from farkas_service.views import outcome_response
from farkas_worker.logs import log
from farkas_worker.store.errors import NoSuchJobError
from farkas_worker.store.jobs import Idempotency, is_job_id, new_job_id
from farkas_worker.store.records import NewJob, Record, Snapshot

T = TypeVar("T")

ENCODINGS = {"", "identity", "gzip", "x-gzip"}  # The readers tell gzip from the bytes, whatever the header says.

IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        min_length=1,
        max_length=MAX_KEY_LENGTH,
        description="Any unique text. The same submission under the same key gives the same job, however often sent.",
    ),
]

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
    responses=ANSWERS | documented(401, 403, 404, 413, 415, 422, 429, 503),
    openapi_extra=_body("application/json", {"$ref": f"#/components/schemas/{Submission.__name__}"}),
)
async def submit_job(
    request: Request, session: Presumed, query: Annotated[WaitQuery, Query()], idempotency_key: IdempotencyKey = None
) -> Response:
    """Solve a problem given as JSON, or ask further about an earlier job's. A bad model is refused, never queued."""
    return await _submit(request, session, partial(_store_json, session, idempotency_key), idempotency_key, query.wait)


@router.post(
    "/v1/jobs/file",
    summary="Submit a model file",
    responses=ANSWERS | documented(401, 403, 404, 413, 415, 422, 429, 503),
    openapi_extra=_body("application/octet-stream", {"type": "string", "format": "binary", "examples": [BREWERY_LP]}),
)
async def submit_file(
    request: Request, session: Presumed, query: Annotated[FileQuery, Query()], idempotency_key: IdempotencyKey = None
) -> Response:
    """Solve the file that is the body. LP, MPS, JSON, a workbook and compression are told from the bytes."""
    return await _submit(
        request, session, partial(_store_file, session, idempotency_key, query), idempotency_key, query.wait
    )


async def _submit(
    request: Request, session: Session, store: Callable[[bytes, str], Awaitable[Record]], key: str | None, wait: float
) -> Response:
    """`store` takes the body and the job's id. The body and the model end with it, so a long wait holds neither."""
    service, caller = session
    job_id = new_job_id()
    with service.watcher.watch(job_id) as waiter:
        try:
            async with AsyncExitStack() as held:
                record = await store(await _read_body(request, session, key, held), job_id)
        except Exception:
            await service.access.identify(caller.key)  # The caller was only presumed, and 401 comes before all else.
            raise
        if record.id == job_id and not record.ended:
            log.info("job accepted", job=job_id, caller=caller.name or None)
            return outcome_response(request, await service.until_ended(caller, Snapshot(record), waiter, wait))
    return outcome_response(request, await service.follow(caller, record.id, wait))


async def _store_json(session: Session, key: str | None, body: bytes, job_id: str) -> Record:
    jobs, owner = session.service.jobs, session.caller.name
    idempotency = await _idempotency(key, "", body)
    try:
        job = await _prepare(session, read_submission, body, None)
    except NeedsEarlierError as need:
        # A repeat finds its job although the earlier one is gone, for it has its own copy of the model.
        if idempotency and (repeated := await jobs.submitted_before(owner, idempotency)):
            await session.service.access.identify(session.caller.key)
            return repeated
        earlier = await _fetch_earlier(session, str(need))
        job = await _prepare(session, read_submission, body, earlier, len(earlier.task))
    return await jobs.submit(owner, job_id, job, idempotency)


async def _store_file(session: Session, key: str | None, query: FileQuery, body: bytes, job_id: str) -> Record:
    job = await _prepare(session, read_file, body, query)
    idempotency = await _idempotency(key, query.model_dump_json(exclude={"wait"}, exclude_defaults=True), body)
    return await session.service.jobs.submit(session.caller.name, job_id, job, idempotency)


async def _read_body(request: Request, session: Session, key: str | None, held: AsyncExitStack) -> bytes:
    """The body, within the limits. A large one takes one of the caller's places for uploads, which goes into `held`."""
    service, caller = session
    encodings = {
        name.strip().lower() for line in request.headers.getlist("content-encoding") for name in line.split(",")
    }
    if unknown := encodings - ENCODINGS:
        cause = f"Content-Encoding: {min(unknown)[:40]!r} is not supported; send the body as it is, or with gzip"
        raise ApiError(415, cause, headers={"Accept-Encoding": "gzip"})
    limit = service.settings.max_body_bytes
    size = int(request.headers.get("content-length", 0))
    if size <= limit:
        chunks, size = [], 0
        async for chunk in request.stream():
            chunks.append(chunk)
            if size <= ORDINARY_BYTES < size + len(chunk):
                await held.enter_async_context(service.uploads[caller.name])
            if (size := size + len(chunk)) > limit:
                break
    if size > limit:
        raise ApiError(413, f"the body is larger than the limit of {limit:,} bytes; gzip may help", "max_body_bytes")
    if size > LIGHT_BYTES:
        await service.jobs.check_room(caller.name, key)  # Parsing may take seconds, which would be in vain.
    return b"".join(chunks)


async def _prepare(
    session: Session, read: Callable[[Rules, bytes, T], NewJob], body: bytes, context: T, context_size: int = 0
) -> NewJob:
    """Read a small model here, and another in the smallest lane that can take it.

    Only unpacking tells how large a body is. So each place reads under a limit of its own size, and a body that
    passes it moves on to the next.
    """
    rules = Rules.of(session.service.settings)
    size = len(body) + context_size
    if size <= LIGHT_BYTES:
        try:
            return read(rules.lightened, body, context)
        except LimitError as error:
            if rules.shares_limit(rules.lightened, error):
                raise
    *smaller, largest = lanes_for(size)
    for lane in smaller:
        narrowed = rules.narrowed(unpacked_bytes=lane.max_bytes)
        try:
            async with lane.slots:
                return await in_helper(read_within_memory, read, narrowed, body, context)
        except LimitError as error:
            if rules.shares_limit(narrowed, error):
                raise
    async with largest.slots:
        return await in_helper(read_within_memory, read, rules, body, context)


async def _fetch_earlier(session: Session, job_id: str) -> Earlier:
    jobs = session.service.jobs
    try:
        if not is_job_id(job_id):
            raise NoSuchJobError
        record = await jobs.record(session.caller.name, job_id)
        return Earlier(await jobs.read(record, "task"), await jobs.read(record, "restart") if record.status else b"")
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

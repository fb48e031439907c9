"""Reading, listing, cancelling and deleting jobs."""

from typing import Annotated

import fastapi
from fastapi import APIRouter, Request, Response
from pydantic import Field

from farkas_service.errors import documented
from farkas_service.routes.submissions import ANSWERS
from farkas_service.schema import Job, JobPage, Query, Wait, WaitQuery
from farkas_service.service import Admitted, JobId
from farkas_service.views import job_response, outcome_response, summary
from farkas_worker.logs import log
from farkas_worker.store.records import State

router = APIRouter(tags=["jobs"])


class ListQuery(Query):
    """The query for a page of jobs."""

    state: State | None = Field(default=None, description="Only the jobs in this state.")
    limit: int = Field(default=50, ge=1, le=1000, description="The most jobs on the page.")
    cursor: str | None = Field(
        default=None, pattern="^[0-9]{1,15}$", description="The `next_cursor` of the page before."
    )


class CancelQuery(Query):
    """The query of a cancel, which by default waits briefly for the job to end."""

    wait: Wait = 2


@router.get("/v1/jobs", summary="List your jobs", responses=documented(401, 403, 422, 503))
async def list_jobs(session: Admitted, query: Annotated[ListQuery, fastapi.Query()]) -> JobPage:
    """Your jobs, newest first, without their results. Jobs that come or go between pages do not shift the others."""
    records = await session.service.jobs.page(session.caller.name, query.state, query.cursor, query.limit + 1)
    page = records[: query.limit]
    next_cursor = str(page[-1].serial) if len(records) > len(page) else None
    return JobPage(jobs=[summary(record) for record in page], next_cursor=next_cursor)


@router.get(
    "/v1/jobs/{id}",
    summary="Get a job",
    responses={200: {"model": Job, "description": "The job, ended or not."}} | documented(401, 403, 404, 422, 503),
)
async def get_job(
    request: Request, session: Admitted, job_id: JobId, query: Annotated[WaitQuery, fastapi.Query()]
) -> Response:
    """The job, with its progress or its result."""
    return job_response(request, await session.service.follow(session.caller, job_id, query.wait))


@router.post("/v1/jobs/{id}/cancel", summary="Cancel a job", responses=ANSWERS | documented(401, 403, 404, 422, 503))
async def cancel_job(
    request: Request, session: Admitted, job_id: JobId, query: Annotated[CancelQuery, fastapi.Query()]
) -> Response:
    """Stop a job. A running one keeps its best integer solution, and one that has ended stays as it is."""
    service, caller = session
    await service.jobs.cancel(caller.name, job_id)
    log.info("job asked to stop", job=job_id)
    return outcome_response(request, await service.follow(caller, job_id, query.wait))


@router.delete(
    "/v1/jobs/{id}",
    summary="Delete a job",
    status_code=204,
    response_description="The job is gone.",
    responses=documented(401, 403, 404, 422, 503),
)
async def delete_job(session: Admitted, job_id: JobId, _: Annotated[Query, fastapi.Query()]) -> None:
    """Remove a job with its model and result, stopping it if it runs."""
    await session.service.jobs.delete(session.caller.name, job_id)
    log.info("job deleted", job=job_id)
